// The views that directives name, and the sections and stacks through which a page fills its layout.
import type { NamedThing, NameKind, NamePlace, NameUse, Reflector } from '../../../../daemon/api/index.js';
import type { Views } from '../../named/views.js';
import { CALLS } from '../generated-calls.js';
import { outlineOf, outlineOfFile } from '../outline.js';
import { escaped } from '../spelling.js';

const view = 'laravel.view';

export const LAYOUT_PLACES: readonly NamePlace[] = [
  { kind: view, function: [CALLS.extends, CALLS.include, CALLS.includeIsolated, CALLS.each] },
  { kind: view, function: CALLS.startComponent, when: ({ string }) => !string.value.includes('\\') },
  { kind: view, function: CALLS.includeIf, isOptional: true },
  { kind: view, function: CALLS.includeWhen, argument: 1 },
  { kind: view, function: CALLS.each, argument: 3, when: ({ string }) => !string.value.startsWith('raw|') },
  {
    kind: view,
    function: [CALLS.extendsFirst, CALLS.includeFirst, CALLS.startComponentFirst],
    in: 'items',
    isOptional: true,
  },

  { kind: 'blade.section', function: [CALLS.section, CALLS.hasSection] },
  { kind: 'blade.section', function: CALLS.yield, defines: true },
  { kind: 'blade.stack', function: CALLS.push },
  { kind: 'blade.stack', function: CALLS.pushIf, argument: 1 },
  { kind: 'blade.stack', function: CALLS.stack, defines: true },
];

const ANY_NAME = '';

/** Where a layout shows what pages fill. */
interface Outlet {
  readonly part: 'yields' | 'stacks';
  readonly directive: string;
}

export function sectionKind(views: Views): NameKind {
  return { id: 'blade.section', label: 'section', ...lookUps(views, { part: 'yields', directive: 'yield' }) };
}

export function stackKind(views: Views): NameKind {
  return { id: 'blade.stack', label: 'stack', ...lookUps(views, { part: 'stacks', directive: 'stack' }) };
}

/** A page's own layouts come first. A partial has none, and may fill any. */
function lookUps(views: Views, outlet: Outlet): Pick<NameKind, 'things' | 'find'> {
  const lookUp = (use: NameUse, name: string): NamedThing[] => {
    const { reflector } = use;
    const soughtIn = (paths: readonly string[]): NamedThing[] =>
      outletsIn(reflector, views, paths, outlet).filter((thing) => name === ANY_NAME || thing.name === name);
    const inLayouts = soughtIn(layoutsOf(views, use));
    if (inLayouts.length > 0) return inLayouts;
    const pattern = new RegExp(String.raw`@${outlet.directive}\s*\(\s*['"]${escaped(name)}`);
    return soughtIn(reflector.ownFilesMatching(`${outlet.directive} ${name}`, pattern));
  };
  return { things: (use) => lookUp(use, ANY_NAME), find: (use) => lookUp(use, use.name) };
}

function outletsIn(reflector: Reflector, views: Views, paths: readonly string[], { part }: Outlet): NamedThing[] {
  const locations = new Map<string, { path: string; offset: number }[]>();
  for (const path of paths)
    for (const { name, offset } of outlineOfFile(reflector, path)[part])
      locations.set(name, [...(locations.get(name) ?? []), { path, offset }]);
  return Array.from(locations, ([name, places]) => ({
    name,
    description: views.namesOf(reflector, places[0]?.path ?? '')[0],
    locations: places,
  }));
}

/** The layouts above a template, with what they include. */
function layoutsOf(views: Views, { reflector, analysis }: NameUse): string[] {
  const pathsOf = (names: readonly string[]): string[] => names.flatMap((name) => views.pathOf(reflector, name) ?? []);
  const paths = new Set(pathsOf(outlineOf(analysis.document).layouts));
  for (const path of paths) {
    const { layouts, includes } = outlineOfFile(reflector, path);
    for (const other of pathsOf([...layouts, ...includes])) paths.add(other);
  }
  return [...paths];
}

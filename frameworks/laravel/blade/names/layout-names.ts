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

export function layoutKinds(views: Views): NameKind[] {
  const thingsIn = (reflector: Reflector, paths: readonly string[], part: 'yields' | 'stacks'): NamedThing[] => {
    const locations = new Map<string, { path: string; offset: number }[]>();
    for (const path of paths)
      for (const { name, offset } of outlineOfFile(reflector, path)[part])
        locations.set(name, [...(locations.get(name) ?? []), { path, offset }]);
    return Array.from(locations, ([name, places]) => ({
      name,
      description: views.namesOf(reflector, places[0]?.path ?? '')[0],
      locations: places,
    }));
  };

  /** The layouts above a template, with what they include. */
  const layoutsOf = ({ reflector, analysis }: NameUse): string[] => {
    const pathsOf = (names: readonly string[]): string[] =>
      names.flatMap((name) => views.pathOf(reflector, name) ?? []);
    const paths = new Set(pathsOf(outlineOf(analysis.document).layouts));
    for (const path of paths) {
      const { layouts, includes } = outlineOfFile(reflector, path);
      for (const other of pathsOf([...layouts, ...includes])) paths.add(other);
    }
    return [...paths];
  };

  /** A page's own layouts come first. A partial has none, and may fill any. */
  const kindOf = (id: string, label: string, part: 'yields' | 'stacks', directive: string): NameKind => {
    const lookUp = (use: NameUse, name: string): NamedThing[] => {
      const isSought = (thing: NamedThing): boolean => name === ANY_NAME || thing.name === name;
      const inLayouts = thingsIn(use.reflector, layoutsOf(use), part).filter(isSought);
      if (inLayouts.length > 0) return inLayouts;
      const pattern = new RegExp(String.raw`@${directive}\s*\(\s*['"]${escaped(name)}`);
      return thingsIn(use.reflector, use.reflector.ownFilesMatching(`${directive} ${name}`, pattern), part).filter(
        isSought,
      );
    };
    return { id, label, things: (use) => lookUp(use, ANY_NAME), find: (use) => lookUp(use, use.name) };
  };
  return [kindOf('blade.section', 'section', 'yields', 'yield'), kindOf('blade.stack', 'stack', 'stacks', 'stack')];
}

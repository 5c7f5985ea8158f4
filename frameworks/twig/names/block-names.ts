// Blocks and macros, which one template defines and others name.
import type { NamedThing, NameKind, NamePlace, NameUse } from '../../../daemon/api/index.js';
import { CALLS, functionCalls, isCallOf, stringArgument } from '../generated-calls.js';
import type { Loader } from '../loader.js';
import { embeddedBy, type Outline, outlineOf, outlineOfFile } from '../outline.js';
import { SELF } from '../syntax/context.js';

export const BLOCK_PLACES: readonly NamePlace[] = [
  { kind: 'twig.block', function: [CALLS.block, ...functionCalls('block')] },
  {
    kind: 'twig.block',
    class: 'Symfony\\Bundle\\FrameworkBundle\\Controller\\AbstractController',
    method: 'renderBlock renderBlockView',
    argument: 1,
  },
  { kind: 'twig.macro', function: CALLS.macro },
  { kind: 'twig.macro', function: CALLS.macroDefinition, defines: true },
];

interface Template {
  readonly path: string;
  readonly outline: Outline;
}

function ownTemplate({ analysis: { document } }: NameUse): Template {
  return { path: document.path, outline: outlineOf(document) };
}

/** The templates of those names with all that they take blocks from, the nearest first. */
function withAncestors(loader: Loader, { reflector }: NameUse, names: readonly string[]): Template[] {
  const pathsOf = (name: string): string[] => loader.likelyPathsOf(reflector, name);
  const paths = new Set(names.flatMap(pathsOf));
  const found: Template[] = [];
  for (const path of paths) {
    const outline = outlineOfFile(reflector, path);
    found.push({ path, outline });
    for (const ancestor of [...outline.used, ...outline.parents].flatMap(pathsOf)) paths.add(ancestor);
  }
  return found;
}

/** Those whose blocks a `block` tag at this place overrides. */
function overriddenTemplates(loader: Loader, use: NameUse): Template[] {
  const { used, parents } = ownTemplate(use).outline;
  return withAncestors(loader, use, use.path.map(embeddedBy).findLast(Boolean) ?? [...used, ...parents]);
}

/** The nearest of each name. */
function blocksIn(templates: readonly Template[]): NamedThing[] {
  const byName = new Map<string, NamedThing>();
  for (const { path, outline } of templates)
    for (const { name, offset } of outline.blocks)
      if (!byName.has(name)) byName.set(name, { name, locations: [{ path, offset }] });
  return [...byName.values()];
}

/** For `parent()`: the block that the one around it overrides. */
export function parentBlockAt(loader: Loader, use: NameUse): NamedThing | undefined {
  const name = blockAround(use);
  return blocksIn(overriddenTemplates(loader, use)).find((block) => block.name === name);
}

function blockAround({ analysis, string }: NameUse): string | undefined {
  const open: string[] = [];
  const before = analysis.document.file.source.slice(0, string.start);
  for (const [, name, hasValue] of before.matchAll(/\{%[-~]?\s*(?:endblock\b|block\s+(\w+)\s*([^-~%\s])?)/g)) {
    if (!name) open.pop();
    else if (!hasValue) open.push(name);
  }
  return open.at(-1);
}

export function blockKind(loader: Loader): NameKind {
  const templatesFor = (use: NameUse): Template[] => {
    const { call } = use;
    if (isCallOf(call, CALLS.block)) return overriddenTemplates(loader, use);
    const named = stringArgument(call, call?.kind === 'MethodCall' ? 0 : 1);
    return named ? withAncestors(loader, use, [named]) : [ownTemplate(use), ...overriddenTemplates(loader, use)];
  };
  return {
    id: 'twig.block',
    label: 'block',
    isLinked: false,
    things: (use) => blocksIn(templatesFor(use)),

    find(use) {
      const { name, analysis, string, call } = use;
      const inherited = blocksIn(templatesFor(use)).filter((block) => block.name === name);
      if (inherited.length > 0 || !isCallOf(call, CALLS.block)) return inherited;
      return [{ name, locations: [{ path: analysis.document.path, offset: string.start }] }];
    },
  };
}

export function macroKind(loader: Loader): NameKind {
  const macrosFor = (use: NameUse): NamedThing[] => {
    const template = stringArgument(use.call, 1) ?? SELF;
    const templates = template === SELF ? [ownTemplate(use)] : withAncestors(loader, use, [template]);
    return templates.flatMap(({ path, outline }) =>
      outline.macros.map(({ name, offset, signature }): NamedThing => {
        return { name, icon: 'function', description: signature, locations: [{ path, offset }] };
      }),
    );
  };
  return {
    id: 'twig.macro',
    label: 'macro',
    isLinked: false,
    things: (use) => (use.place.defines ? [] : macrosFor(use)),

    // It may have been imported under another name.
    find(use) {
      const name = stringArgument(use.call, 2) ?? use.name;
      return macrosFor(use)
        .filter((macro) => macro.name === name)
        .slice(0, 1);
    },
  };
}

// Drupal documents each hook as a function in a `*.api.php` file, such as `hook_cron()` and `hook_form_FORM_ID_alter()`.
// Goto leads there from `#[Hook('cron')]`, `invokeAll('cron')`, `function pond_cron()` and "Implements hook_cron()."
import {
  type DefinitionProvider,
  docblockOf,
  type FunctionDeclaration,
  type Location,
  type NamedThing,
  type NameKind,
  type NamePlace,
  pathAt,
  type StringUse,
} from '../../daemon/api/index.js';
import { moduleAround } from './module-folders.js';

type Analysed = StringUse['analysis'];

const KIND = 'drupal.hook';
const PREFIX = 'hook_';
const MODULE_HANDLER = 'Drupal\\Core\\Extension\\ModuleHandlerInterface';
const THEME_MANAGER = 'Drupal\\Core\\Theme\\ThemeManagerInterface';
/** The part of a hook's name that each implementation fills in, such as `FORM_ID`. */
const PLACEHOLDER = /[A-Z]+(?:_[A-Z]+)*/g;
const HOOK_FILE = /\.(?:module|install|theme|profile|engine|inc)$|\.(?:post_update|deploy)\.php$/;

export const HOOK_PLACES: readonly NamePlace[] = [
  { kind: KIND, attribute: 'Drupal\\Core\\Hook\\Attribute\\Hook', argument: [0, 'hook'] },
  { kind: KIND, class: MODULE_HANDLER, method: 'invokeAll invokeAllWith hasImplementations' },
  { kind: KIND, class: MODULE_HANDLER, method: 'invoke invokeAllDeprecated', argument: 1 },
  { kind: KIND, class: [MODULE_HANDLER, THEME_MANAGER], method: 'alter', in: 'string items' },
];

export const hookKind: NameKind = {
  id: KIND,
  label: 'Drupal hook',
  isLinked: false,

  things(use) {
    const suffix = suffixAt(use);
    return hookFunctionNames(use.analysis)
      .filter((name) => name.endsWith(suffix))
      .map((name) => ({ name: name.slice(PREFIX.length, name.length - suffix.length), description: `${name}()` }));
  },

  find(use) {
    const declaration = hookFunction(use.analysis, use.name + suffixAt(use));
    return declaration ? [thingOf(use.name, declaration)] : [];
  },
};

export const implementedHooks: DefinitionProvider = {
  definitionsAt(analysis, offset) {
    const name = hookInComment(analysis, offset) ?? hookOfFunctionAt(analysis, offset);
    const declaration = name === undefined ? undefined : hookFunction(analysis, name);
    return declaration && [locationOf(declaration)];
  },
};

/** `alter('form')` runs `hook_form_alter()`. */
function suffixAt({ place }: StringUse): string {
  return place.method === 'alter' ? '_alter' : '';
}

function hookFunctionNames({ view }: Analysed): string[] {
  return Array.from(view.namesByShortPrefix('function', PREFIX), ({ fqn }) => fqn);
}

/** The one of that name, or else the longest whose placeholders make it fit. */
function hookFunction(analysis: Analysed, name: string): FunctionDeclaration | undefined {
  const { reflector } = analysis.types;
  const exact = reflector.findFunction(PREFIX + name);
  if (exact) return exact;
  const literalLength = (candidate: string): number => candidate.replace(PLACEHOLDER, '').length;
  const [best] = hookFunctionNames(analysis)
    .filter((candidate) => new RegExp(`^${candidate.replace(PLACEHOLDER, patternOfPlaceholder)}$`).test(PREFIX + name))
    .sort((a, b) => literalLength(b) - literalLength(a));
  return best === undefined ? undefined : reflector.findFunction(best);
}

function patternOfPlaceholder(placeholder: string): string {
  return placeholder === 'N' ? String.raw`\d+` : '.+';
}

function hookInComment({ document: { file } }: Analysed, offset: number): string | undefined {
  const lineStart = file.source.lastIndexOf('\n', offset) + 1;
  const found = /^(\s*(?:\/\*)?\* Implements )hook_(\w+)/.exec(file.source.slice(lineStart, offset + 100));
  const column = offset - lineStart;
  return found?.[1] !== undefined && found[1].length <= column && column <= found[0].length ? found[2] : undefined;
}

/** On the name of `function pond_cron()` in the module `pond`. */
function hookOfFunctionAt({ document, view }: Analysed, offset: number): string | undefined {
  if (!HOOK_FILE.test(document.path)) return undefined;
  const [owner, name] = pathAt(document.file, offset).slice(-2);
  if (owner?.kind !== 'Function' || name !== owner.name) return undefined;
  const module = moduleAround(document.path, view.root);
  return module && owner.fqn.startsWith(`${module.name}_`) ? owner.fqn.slice(module.name.length + 1) : undefined;
}

function thingOf(name: string, declaration: FunctionDeclaration): NamedThing {
  const documentation = docblockOf(declaration).description || undefined;
  return { name, description: `${declaration.name}()`, documentation, locations: [locationOf(declaration)] };
}

function locationOf({ path, offset }: FunctionDeclaration): Location {
  return { path, offset };
}

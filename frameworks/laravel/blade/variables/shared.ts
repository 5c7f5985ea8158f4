// Variables that views get from elsewhere than their renderers: `View::share('site', $site)`, and composers.
import {
  type AnalysedCode,
  argumentOf,
  calledName,
  classTypesOf,
  derived,
  type Location,
  type Reflector,
  sameData,
  stringValue,
  type Syntax,
  type Type,
  walk,
} from '../../../../daemon/api/index.js';
import { canonicalViewName } from '../../named/views.js';
import { escaped } from '../spelling.js';
import { addWithCall, stringsIn } from './renderings.js';
import { unitsMatching } from '../../../templates/search.js';
import { addArray, emptyData, joinedVariables, type ViewData } from '../../../templates/view-data.js';

const SHARE = String.raw`(?:View::|[vV]iew(?:Factory)?(?:\(\)|['"][)\]])?->)share\(\s*`;
const COMPOSER = /(?:::|->)(?:composers?|creator)\(/;
/** Where variables are shared with every view. Controllers share theirs for one request. */
const GLOBAL_SHARER = /[\\/](?:Providers|Middleware)[\\/]|[\\/](?:Base)?Controller\.php$/;
/** Some applications share `title` in every controller. A few of those tell its type. */
const MAX_SHARERS = 3;

function calls(
  code: AnalysedCode,
  within: Syntax.Node,
  names: readonly string[],
): (Syntax.MethodCall | Syntax.StaticCall)[] {
  const found: (Syntax.MethodCall | Syntax.StaticCall)[] = [];
  walk(within, (node) => {
    if ((node.kind === 'MethodCall' || node.kind === 'StaticCall') && names.includes(calledName(node)))
      found.push(node);
    return node === code.node || node.kind !== 'ClassLike';
  });
  return found;
}

function sharedIn(code: AnalysedCode): ViewData {
  const data = emptyData();
  for (const call of calls(code, code.node, ['share'])) {
    const [first, second] = [argumentOf(call, 0), argumentOf(call, 1)];
    const name = first && stringValue(code.typeOf(first));
    if (name !== undefined && second) data.variables.set(name, code.typeOf(second));
    else if (first && !second) addArray(data, code.typeOf(first));
  }
  return { ...data, isOpen: false };
}

/** The functions that share a variable, alone or in an array. */
export function sharersOf(reflector: Reflector, name: string): { units: Location[]; isSample: boolean } {
  const pattern = new RegExp(String.raw`${SHARE}(?:(?:\[|compact\(|array\()[^;]*?)?['"]${escaped(name)}['"]`);
  const paths = reflector.ownFilesMatching(`share ${name}`, pattern);
  const units = paths.slice(0, MAX_SHARERS).flatMap((path) => unitsMatching(reflector, path, pattern));
  return { units, isSample: paths.length > MAX_SHARERS };
}

export const sharedVariable = derived<Type | undefined, string>(
  (reflector, name) => {
    const { units, isSample } = sharersOf(reflector, name);
    const data = units.flatMap(
      ({ path, offset }) => reflector.code.inspect(path, offset, { topic: 'shared', answer: sharedIn }) ?? [],
    );
    return joinedVariables([...data, { variables: new Map(), isOpen: isSample }]).get(name);
  },
  { fallback: undefined, isSame: sameData },
);

/** For completion. It takes no analysis, since most templates use few of them. */
export const globallySharedNames = derived(
  (reflector): readonly string[] => {
    const paths = reflector.ownFilesMatching('share', new RegExp(SHARE)).filter((path) => GLOBAL_SHARER.test(path));
    const texts = paths.map((path) => reflector.declaringFile(path)?.file.source ?? '');
    const names = texts.flatMap((text) => [...text.matchAll(new RegExp(String.raw`${SHARE}['"](\w+)['"]`, 'g'))]);
    return [...new Set(names.map(([, name = '']) => name))];
  },
  { fallback: [], isSame: sameData },
);

interface Composer {
  /** Views' names, in which `*` stands for anything. */
  readonly patterns: readonly string[];
  /** What a closure gives, or else the class and the method that run. */
  readonly action: ViewData | { readonly class: string; readonly method: string };
}

/** What a composer adds to the view that is its first parameter. */
function addedBy(code: AnalysedCode, composer: Syntax.Node): ViewData {
  const data = emptyData();
  const view = 'parameters' in composer ? composer.parameters[0]?.variable.name : undefined;
  const isOnView = (node: Syntax.Node): boolean =>
    node.kind === 'MethodCall' ? isOnView(node.object) : node.kind === 'Variable' && node.name === view;
  walk(composer, (node) => {
    if (node.kind === 'MethodCall' && isOnView(node)) addWithCall(data, node, code);
  });
  return { ...data, isOpen: false };
}

function classAction(written: string, method: string): Composer['action'] {
  const [className = '', named = method] = written.replace(/^\\/, '').split('@');
  return { class: className, method: named };
}

function composersIn(code: AnalysedCode): Composer[] {
  return calls(code, code.node, ['composer', 'creator', 'composers']).flatMap((call): Composer[] => {
    const [views, callback] = [argumentOf(call, 0), argumentOf(call, 1)];
    if (views?.kind === 'ArrayLiteral' && calledName(call) === 'composers') {
      return views.items.flatMap(({ key, value }) => {
        const className = key && stringValue(code.typeOf(key));
        return className && value
          ? { patterns: stringsIn(code.typeOf(value)), action: classAction(className, 'compose') }
          : [];
      });
    }
    if (!views || !callback) return [];
    const patterns = stringsIn(code.typeOf(views));
    if ('parameters' in callback) return [{ patterns, action: addedBy(code, callback) }];
    const className = stringValue(code.typeOf(callback)) ?? classTypesOf(code.typeOf(callback))[0]?.name;
    return className
      ? [{ patterns, action: classAction(className, calledName(call) === 'creator' ? 'create' : 'compose') }]
      : [];
  });
}

const composers = derived(
  (reflector): readonly (Composer & { readonly unit: Location })[] =>
    ['composer', 'composers', 'creator']
      .flatMap((word) =>
        reflector.ownFilesMatching(`view ${word}`, new RegExp(String.raw`(?:::|->)${word}\(\s*['"[$]`)),
      )
      .filter((path, index, paths) => paths.indexOf(path) === index)
      .flatMap((path) => unitsMatching(reflector, path, COMPOSER))
      .flatMap((unit) =>
        (reflector.code.inspect(unit.path, unit.offset, { topic: 'composers', answer: composersIn }) ?? []).map(
          (composer) => ({ ...composer, unit }),
        ),
      ),
  { fallback: [], isSame: sameData },
);

/** What the composers of a view give it, each with the function that holds its code. */
export function composedData(
  reflector: Reflector,
  viewNames: readonly string[],
): (ViewData & { readonly unit: Location })[] {
  const matches = (pattern: string): boolean => {
    const whole = new RegExp(`^${escaped(canonicalViewName(pattern)).replaceAll('\\*', '.*')}$`);
    return viewNames.some((name) => whole.test(name));
  };
  return composers(reflector)
    .filter(({ patterns }) => patterns.some(matches))
    .flatMap(({ action, unit }) => {
      if ('variables' in action) return { ...action, unit };
      const owner = reflector.findClass(action.class);
      const method = owner && reflector.members.find(owner, 'method', action.method);
      const question = { topic: 'composed', answer: (code: AnalysedCode) => addedBy(code, code.node) };
      const data = method && reflector.code.inspect(method.path, method.offset, question);
      return data ? { ...data, unit: { path: method.path, offset: method.offset } } : [];
    });
}

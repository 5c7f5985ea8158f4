// What a route runs: `[PostController::class, 'show']`, `'PostController@show'`, `'show'` in a controller's group,
// an invokable class or a closure. Any of them may stand under `uses` in an array.
import type { Reflector, Syntax } from '../../../daemon/api/index.js';
import { arrayIn, isKind, textOf, usual, type Written } from '../dry-run/values.js';
import type { Attributes } from './attributes.js';
import type { ActionString, RouteAction } from './route.js';

export function actionOf(
  reflector: Reflector,
  group: Attributes,
  written: Written | undefined,
): RouteAction | undefined {
  const value = usual(written?.value);
  if (!written) return undefined;
  if (isKind(value, 'closure')) return { closure: { path: value.outer.path, offset: value.node.start } };
  if (typeof value === 'string') return actionOfText(reflector, group, value, written);

  const items = arrayIn(value)?.items;
  const [first, second] = [items?.get(0), items?.get(1)];
  const [owner, method] = [textOf(first?.value), textOf(second?.value)];
  if (items?.has('uses') || owner === undefined) return actionOf(reflector, group, items?.get('uses') ?? first);
  if (second && method === undefined) return undefined;
  const string = second && actionString('method', second, method);
  return { class: owner.replace(/^\\/, ''), method: method ?? '__invoke', string };
}

function actionOfText(reflector: Reflector, group: Attributes, text: string, written: Written): RouteAction {
  const [owner = '', method] = text.split('@');
  if (method !== undefined)
    return { class: controllerClass(reflector, group, owner), method, string: actionString('at', written, method) };
  const isClass = written.source?.node.kind === 'ClassConstantFetch' || text.includes('\\');
  if (!group.controller || isClass)
    return {
      class: controllerClass(reflector, group, text),
      method: '__invoke',
      string: actionString('class', written),
    };
  const string = actionString('method', written, text);
  return { class: controllerClass(reflector, group, group.controller), method: text, string };
}

export function controllerClass(reflector: Reflector, { namespace }: Attributes, name: string): string {
  if (!namespace || name.startsWith('\\') || name.startsWith(namespace)) return name.replace(/^\\/, '');
  const qualified = `${namespace}\\${name}`;
  // Laravel would fail on a full name inside another namespace's group, but it is plain what is meant.
  const isFullAlready = name.includes('\\') && !reflector.findClass(qualified) && reflector.findClass(name);
  return isFullAlready ? name : qualified;
}

/** The method's name ends the string, and needs no escapes, so its place can be counted from the closing quote. */
export function actionString(
  form: ActionString['form'],
  { source }: Written,
  method?: string,
): ActionString | undefined {
  const node = source && lastPartOf(source.node);
  const isQuoted = node?.kind === 'StringLiteral' && (node.style === 'single' || node.style === 'double');
  if (!source || !isQuoted) return undefined;
  const [start, end] = [node.start + 1, node.end - 1];
  const isWhole = node === source.node;
  if (method === undefined) return isWhole ? { form, path: source.path, start, end } : undefined;
  if (!isWhole && !node.value.endsWith(`@${method}`)) return undefined;
  return {
    form: isWhole ? form : 'method',
    path: source.path,
    start,
    end,
    method: { start: end - method.length, end },
  };
}

function lastPartOf(node: Syntax.Node): Syntax.Node {
  return node.kind === 'Binary' && node.operator === '.' ? node.right : node;
}

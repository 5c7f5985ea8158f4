// What one chain of calls on the router says, once the groups around it are known.
import type { ChainLink, Literal, Location, Syntax } from '../../../daemon/api/index.js';
import { argumentOf, literalList, literalMap, literalText } from '../../../daemon/api/index.js';
import { byWords } from '../../classes.js';
import { definesResources, resourceRoutes } from './resource-routes.js';

export type RouteAction =
  | { readonly class: string; readonly method: string }
  | { readonly closure: Syntax.Closure | Syntax.ArrowFunction }
  | { readonly answers: 'view' | 'redirect'; readonly status: number };

export interface RouteAttributes {
  /** Undefined where some part of it is computed. */
  readonly prefix: string | undefined;
  readonly name: string;
  readonly namespace?: string;
  readonly controller?: string;
  readonly middleware: readonly string[];
  /** A pattern for each parameter that has one. */
  readonly wheres: ReadonlyMap<string, string>;
}

export interface Route extends Pick<RouteAttributes, 'middleware' | 'wheres'> {
  /** In lower case. */
  readonly methods: readonly string[];
  readonly uri: string | undefined;
  readonly name: string | undefined;
  readonly action: RouteAction | undefined;
  readonly location: Location;
}

export type Evaluate = (node: Syntax.Node | undefined) => Literal;

export const NO_ATTRIBUTES: RouteAttributes = { prefix: '', name: '', middleware: [], wheres: new Map() };
export const UUID_PATTERN = '[\\da-fA-F]{8}-[\\da-fA-F]{4}-[\\da-fA-F]{4}-[\\da-fA-F]{4}-[\\da-fA-F]{12}';

const PATTERNS = byWords({
  whereNumber: '[0-9]+',
  whereAlpha: '[a-zA-Z]+',
  whereAlphaNumeric: '[a-zA-Z0-9]+',
  whereUuid: UUID_PATTERN,
  whereUlid: '[0-7][0-9a-hjkmnp-tv-zA-HJKMNP-TV-Z]{25}',
});
const VERBS = ['get', 'post', 'put', 'patch', 'delete', 'options'];

export function definesRoutes({ name }: ChainLink): boolean {
  return VERBS.includes(name) || definesResources(name) || /^(?:any|match|view|(?:permanent)?redirect)$/.test(name);
}

function joined(prefix: string | undefined, part: string | undefined): string | undefined {
  return prefix === undefined || part === undefined
    ? undefined
    : `${prefix}/${part}`.replace(/\/+/g, '/').replace(/^\/|\/$/g, '');
}

/** After a call such as `prefix('api')`, or that key in a group's array. */
export function withAttribute(outer: RouteAttributes, key: string, values: readonly Literal[]): RouteAttributes {
  const [first, second] = values;
  const text = literalText(first);
  const constrained = (names: readonly string[], pattern: string | undefined): RouteAttributes =>
    pattern === undefined
      ? outer
      : { ...outer, wheres: new Map([...outer.wheres, ...names.map((name) => [name, pattern] as const)]) };
  switch (key) {
    case 'prefix':
      return { ...outer, prefix: first === null ? outer.prefix : joined(outer.prefix, text) };
    case 'name':
    case 'as':
      // With two arguments, it names one action of a resource.
      return second === undefined ? { ...outer, name: outer.name + (text ?? '') } : outer;
    case 'namespace':
      return text
        ? { ...outer, namespace: outer.namespace && !text.startsWith('\\') ? `${outer.namespace}\\${text}` : text }
        : outer;
    case 'controller':
      return { ...outer, controller: text };
    case 'middleware':
      return { ...outer, middleware: [...outer.middleware, ...values.flatMap(literalList)] };
    case 'can':
      return { ...outer, middleware: [...outer.middleware, 'can'] };
    case 'withoutmiddleware':
      return { ...outer, middleware: outer.middleware.filter((one) => !values.flatMap(literalList).includes(one)) };
    case 'where':
    case 'pattern':
    case 'patterns':
      if (text) return constrained([text], literalText(second));
      return [...literalMap(first)].reduce((sum, pair) => withAttribute(sum, 'where', pair), outer);
    case 'wherein':
      return constrained(literalList(first), literalList(second).join('|') || undefined);
    default:
      return constrained(values.flatMap(literalList), PATTERNS.get(key));
  }
}

export function withCalls(outer: RouteAttributes, links: readonly ChainLink[], evaluate: Evaluate): RouteAttributes {
  return links.reduce(
    (sum, { name, node }) =>
      withAttribute(
        sum,
        name,
        node.arguments.items.map(({ value }) => evaluate(value)),
      ),
    outer,
  );
}

/** `defining` is the call that makes the routes, and `links` all the calls of its chain. */
export function routesOf(
  outer: RouteAttributes,
  defining: ChainLink,
  links: readonly ChainLink[],
  evaluate: Evaluate,
  path: string,
): Route[] {
  const { name: verb, node } = defining;
  const attributes = withCalls(outer, links, evaluate);
  const location = { path, offset: node.name.start };
  const { middleware, wheres } = attributes;
  if (definesResources(verb))
    return resourceRoutes(defining, links, evaluate).map(({ methods, uri, name, controller, method }) => ({
      methods,
      uri: joined(attributes.prefix, uri),
      name: name && attributes.name + name,
      action: controller === undefined ? undefined : { class: qualified(attributes, controller), method },
      middleware,
      wheres,
      location,
    }));

  const skip = verb === 'match' ? 1 : 0;
  const [subject, target] = [evaluate(argumentOf(node, skip, 'uri')), argumentOf(node, skip + 1, 'action')];

  const listed = literalList(evaluate(argumentOf(node, 0, 'methods'))).map((one) => one.toLowerCase());
  const methods =
    verb === 'match'
      ? listed.filter((one) => VERBS.includes(one))
      : verb === 'any'
        ? VERBS
        : [VERBS.includes(verb) ? verb : 'get'];
  const named = literalText(literalMap(evaluate(target)).get('as'));
  const name =
    named === undefined ? (attributes.name === outer.name ? undefined : attributes.name) : attributes.name + named;
  const status = Number(evaluate(argumentOf(node, 2, 'status'))) || (verb === 'redirect' ? 302 : 301);
  const action: RouteAction | undefined =
    verb === 'view'
      ? { answers: 'view', status: 200 }
      : verb.endsWith('redirect')
        ? { answers: 'redirect', status }
        : actionOf(attributes, target, evaluate);
  return [
    { methods, uri: joined(attributes.prefix, literalText(subject)), name, action, middleware, wheres, location },
  ];
}

function actionOf(
  attributes: RouteAttributes,
  target: Syntax.Node | undefined,
  evaluate: Evaluate,
): RouteAction | undefined {
  if (target?.kind === 'Closure' || target?.kind === 'ArrowFunction') return { closure: target };
  const value = evaluate(target);
  const [owner, method] = [literalMap(value).get(0), literalMap(value).get(1)].map(literalText);
  if (owner) return { class: owner.replace(/^\\/, ''), method: method ?? '__invoke' };
  const text = literalText(value) ?? literalText(literalMap(value).get('uses'));
  if (text === undefined) return undefined;
  const [className = '', named] = text.split('@');
  const isClass = target?.kind === 'ClassConstantFetch' || text.includes('\\');
  if (attributes.controller && named === undefined && !isClass)
    return { class: qualified(attributes, attributes.controller), method: text };
  return { class: qualified(attributes, className), method: named ?? '__invoke' };
}

function qualified({ namespace }: RouteAttributes, name: string): string {
  const isFull =
    !namespace || name.startsWith('\\') || name.startsWith(namespace.replace(/^\\/, '').replace(/\\.*/, '\\'));
  return (isFull ? name : `${namespace}\\${name}`).replace(/^\\/, '');
}

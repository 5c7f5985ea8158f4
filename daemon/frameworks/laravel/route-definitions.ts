// What one chain of calls on the router says, once the groups around it are known.
import type { ChainLink, Literal, Location, Syntax } from '../../index.js';
import { argumentOf, literalList, literalMap, literalText } from '../../index.js';
import { byWords } from '../classes.js';
import { inflector } from './names.js';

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
const RESOURCE_ACTIONS = [
  ['index', ['get'], ''],
  ['create', ['get'], '/create'],
  ['store', ['post'], ''],
  ['show', ['get'], '/{}'],
  ['edit', ['get'], '/{}/edit'],
  ['update', ['put', 'patch'], '/{}'],
  ['destroy', ['delete'], '/{}'],
] as const;

export function definesRoutes({ name }: ChainLink): boolean {
  return VERBS.includes(name) || /^(?:any|match|view|(?:permanent)?redirect|(?:api)?resources?)$/.test(name);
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
      return { ...outer, name: outer.name + (text ?? '') };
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
  const skip = verb === 'match' ? 1 : 0;
  const [subject, target] = [
    evaluate(argumentOf(node, skip, verb.includes('resource') ? 'name' : 'uri')),
    argumentOf(node, skip + 1, verb.includes('resource') ? 'controller' : 'action'),
  ];

  if (verb.includes('resource')) {
    const isSeveral = verb.endsWith('s');
    const options = new Map([...literalMap(evaluate(argumentOf(node, isSeveral ? 1 : 2, 'options')))]);
    for (const { name, node: call } of links) {
      const values = call.arguments.items.map(({ value }) => evaluate(value));
      if (name === 'parameter')
        options.set(
          'parameters',
          new Map([...literalMap(options.get('parameters')), [String(literalText(values[0])), values[1]]]),
        );
      else options.set(name, name === 'shallow' || (values.length > 1 ? new Map(values.entries()) : values[0]));
    }
    const resources: [Literal, Literal][] = isSeveral ? [...literalMap(subject)] : [[subject, evaluate(target)]];
    return resources.flatMap(([name, controller]) =>
      resourceRoutes(attributes, literalText(name), literalText(controller), verb.startsWith('api'), options).map(
        (route) => ({ ...route, middleware, wheres, location }),
      ),
    );
  }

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

function resourceRoutes(
  attributes: RouteAttributes,
  written: string | undefined,
  controller: string | undefined,
  isApi: boolean,
  options: ReadonlyMap<string | number, Literal>,
): Pick<Route, 'methods' | 'uri' | 'name' | 'action'>[] {
  if (written === undefined) return [{ methods: ['get'], uri: undefined, name: undefined, action: undefined }];
  const folder = written.slice(0, written.lastIndexOf('/') + 1);
  const name = written.slice(folder.length);
  const parts = name.split('.');
  const placeholder = (part: string): string => {
    const parameter =
      literalText(literalMap(options.get('parameters')).get(part)) ?? inflector().singular(part).replaceAll('-', '_');
    const field = literalText(literalMap(options.get('scoped')).get(parameter));
    return `{${parameter}${field ? `:${field}` : ''}}`;
  };
  const last = parts.at(-1) ?? '';
  const nested = [...parts.slice(0, -1).map((part) => `${part}/${placeholder(part)}`), last].join('/');
  const [only, except] = [literalList(options.get('only')), literalList(options.get('except'))];
  return RESOURCE_ACTIONS.filter(([method]) => (only.length === 0 || only.includes(method)) && !except.includes(method))
    .filter(([method]) => !isApi || (method !== 'create' && method !== 'edit'))
    .map(([method, methods, ending]) => {
      const isShallow = options.get('shallow') && ending.includes('{}');
      const names = options.get('names');
      return {
        methods,
        uri: joined(attributes.prefix, folder + (isShallow ? last : nested) + ending.replace('{}', placeholder(last))),
        name:
          attributes.name +
          (literalText(literalMap(names).get(method)) ??
            `${literalText(names) ?? (isShallow ? last : name)}.${method}`),
        action: controller === undefined ? undefined : { class: qualified(attributes, controller), method },
      };
    });
}

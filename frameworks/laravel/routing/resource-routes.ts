// The routes that `Route::resource()`, `Route::singleton()` and their kin stand for.
import type { ChainLink, Literal, Syntax } from '../../../daemon/api/index.js';
import { argumentOf, literalAt, literalList, literalMap, literalText } from '../../../daemon/api/index.js';
import { inflector } from '../names.js';

/** Before the groups around it are applied. What is computed is undefined. */
interface ResourceRoute {
  readonly methods: readonly string[];
  readonly uri: string | undefined;
  readonly name: string | undefined;
  readonly controller: string | undefined;
  readonly method: string;
}

type Options = ReadonlyMap<string | number, Literal>;

const ACTIONS = [
  ['index', ['get'], ''],
  ['create', ['get'], '/create'],
  ['store', ['post'], ''],
  ['show', ['get'], '/{}'],
  ['edit', ['get'], '/{}/edit'],
  ['update', ['put', 'patch'], '/{}'],
  ['destroy', ['delete'], '/{}'],
] as const;
const FLAGS = ['shallow', 'creatable', 'destroyable'];

export function definesResources(verb: string): boolean {
  return /^(?:api)?(?:resource|singleton)s?$/.test(verb);
}

/** `defining` is the call that makes the routes, and `links` all the calls of its chain. */
export function resourceRoutes(
  { name: verb, node }: ChainLink,
  links: readonly ChainLink[],
  evaluate: (node: Syntax.Node | undefined) => Literal,
): ResourceRoute[] {
  const isSeveral = verb.endsWith('s');
  const options = new Map([...literalMap(evaluate(argumentOf(node, isSeveral ? 1 : 2, 'options')))]);
  for (const { name, node: call } of links) {
    const values = call.arguments.items.map(({ value }) => evaluate(value));
    if (name === 'parameter' || (name === 'name' && values.length > 1))
      options.set(
        `${name}s`,
        new Map([...literalMap(options.get(`${name}s`)), [String(literalText(values[0])), values[1]]]),
      );
    else options.set(name, FLAGS.includes(name) || (values.length > 1 ? new Map(values.entries()) : values[0]));
  }
  const subject = evaluate(argumentOf(node, 0, 'name'));
  const resources: [Literal, Literal][] = isSeveral
    ? [...literalMap(subject)]
    : [[subject, evaluate(argumentOf(node, 1, 'controller'))]];
  return resources.flatMap(([name, controller]) =>
    routesFor(verb, literalText(name), literalText(controller), options),
  );
}

function hasAction(verb: string, options: Options, method: string): boolean {
  const [only, except] = [literalList(options.get('only')), literalList(options.get('except'))];
  if ((only.length > 0 && !only.includes(method)) || except.includes(method)) return false;
  if (verb.startsWith('api') && (method === 'create' || method === 'edit')) return false;
  if (!verb.includes('singleton') || ['show', 'edit', 'update'].includes(method)) return true;
  return method !== 'index' && (options.has('creatable') || (method === 'destroy' && options.has('destroyable')));
}

function routesFor(
  verb: string,
  written: string | undefined,
  controller: string | undefined,
  options: Options,
): ResourceRoute[] {
  if (written === undefined)
    return [{ methods: ['get'], uri: undefined, name: undefined, controller: undefined, method: '' }];
  const folder = written.slice(0, written.lastIndexOf('/') + 1);
  const name = written.slice(folder.length);
  const parts = name.split('.');
  const placeholder = (part: string): string => {
    const parameter =
      literalText(literalAt(options.get('parameters'), part)) ?? inflector().singular(part).replaceAll('-', '_');
    const field = literalText(literalAt(options.get('scoped'), parameter));
    return `/{${parameter}${field ? `:${field}` : ''}}`;
  };
  const last = parts.at(-1) ?? '';
  const nested = [...parts.slice(0, -1).map((part) => part + placeholder(part)), last].join('/');
  const names = options.get('names');
  return ACTIONS.filter(([method]) => hasAction(verb, options, method)).map(([method, methods, ending]) => {
    const isShallow = options.get('shallow') && ending.includes('{}');
    const own = ending.replace('/{}', () => (verb.includes('singleton') ? '' : placeholder(last)));
    return {
      methods,
      uri: folder + (isShallow ? last : nested) + own,
      name:
        literalText(literalMap(names).get(method)) ?? `${literalText(names) ?? (isShallow ? last : name)}.${method}`,
      controller,
      method,
    };
  });
}

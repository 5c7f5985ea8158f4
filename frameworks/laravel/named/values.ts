// Works out the values in set-up code, which is mostly paths: `dirname(__DIR__) . '/views'`, `$this->configPath()`.
// Beyond literals it follows variables that are set once, and a class's own properties and getters.
import { dirname, join } from 'node:path';
import {
  argumentOf,
  calledName,
  type Literal,
  type LiteralContext,
  literalMap,
  literalOf,
  literalText,
  type Location,
  methodNodeOf,
  propertyDefaultOf,
  type ReflectedClass,
  type Reflector,
  returnedBy,
  type Syntax,
  toBytes,
  toText,
  walk,
} from '../../../daemon/api/index.js';
import { extendsClass } from '../../classes.js';
import { APPLICATION, isFrameworks } from '../names.js';

/** Variables and methods that stand for each other end here. */
const MAX_DEPTH = 8;

/** By the names of the helpers and of the application's methods, in lower case and with no underscore. */
const USUAL_FOLDERS = new Map([
  ['basepath', ''],
  ['apppath', 'app'],
  ['configpath', 'config'],
  ['databasepath', 'database'],
  ['resourcepath', 'resources'],
  ['storagepath', 'storage'],
  ['publicpath', 'public'],
  ['langpath', 'lang'],
]);

/** Where some code stands. */
export interface Script {
  readonly reflector: Reflector;
  readonly root: string;
  readonly path: string;
  readonly class?: ReflectedClass;
  /** What `config()` gives, where that may be asked. */
  readonly configured?: (key: string) => Literal;
  /** The variables of the loops around it. */
  readonly variables?: ReadonlyMap<string, Literal>;
}

export interface SetupCall {
  /** In lower case. */
  readonly method: string;
  /** The start of what it is called on, such as `$this->app['view']`; for a class, its full name. */
  readonly receiver: string;
  /** By position. What cannot be known is undefined. */
  readonly values: readonly Literal[];
  /** Of each argument, past its quote. */
  readonly locations: readonly Location[];
  /** The names of the arguments that are passed by name. */
  readonly labels?: readonly string[];
}

/** `body` is the file or method that holds the value. A parameter counts as its default. */
export function valueIn(body: Syntax.Node, value: Syntax.Node | undefined, script: Script, depth = 0): Literal {
  const other = (node: Syntax.Node): Literal => {
    if (depth > MAX_DEPTH) return undefined;
    if (node.kind === 'Variable')
      return script.variables?.get(node.name) ?? valueIn(body, onlyValueOf(body, node.name), script, depth + 1);
    return (
      ownMemberValue(node, script, depth) ?? pathValue(node, script.root, context) ?? helperValue(node, script, context)
    );
  };
  const context: LiteralContext = { reflector: script.reflector, class: script.class, path: script.path, other };
  return literalOf(value, context);
}

/** What a method of the application's own gives when it is called with no arguments. */
export function resultOf(name: string, script: Script, depth = 0): Literal {
  const { reflector, class: own } = script;
  const declared = own && reflector.members.find(own, 'method', name);
  const method = declared && !isFrameworks(declared.owner) ? methodNodeOf(reflector, declared) : undefined;
  const [returned, another] = method ? returnedBy(method.node) : [];
  if (!method || another) return undefined;
  return valueIn(method.node, returned, { ...script, path: method.source.path, variables: undefined }, depth + 1);
}

/** The path that a call gives: `base_path('x')`, `$app->resourcePath('x')`, `dirname(__DIR__)` or `realpath(…)`. */
export function pathValue(node: Syntax.Node, root: string, context: LiteralContext): Literal {
  if (node.kind !== 'FunctionCall' && node.kind !== 'MethodCall') return undefined;
  const name = calledName(node).replace(/^.*\\|_/g, '');
  const textOf = (position: number): string | undefined =>
    argumentOf(node, position) ? literalText(literalOf(argumentOf(node, position), context)) : '';
  const joined = (...parts: (string | undefined)[]): Literal =>
    parts.every((part) => part !== undefined) ? toBytes(join(...parts.map(toText))) : undefined;
  const folder = USUAL_FOLDERS.get(name);
  if (folder !== undefined) return joined(toBytes(root), folder, textOf(0));
  if (name === 'joinpaths') return joined(...node.arguments.items.map((_, position) => textOf(position)));
  // The helper of nwidart/laravel-modules.
  if (name === 'modulepath') return joined(toBytes(root), 'Modules', textOf(0), textOf(1));
  if (name === 'realpath') return textOf(0);
  if (name !== 'dirname') return undefined;
  const levels = argumentOf(node, 1) ? literalOf(argumentOf(node, 1), context) : 1;
  const path = textOf(0);
  return typeof levels === 'number' && path !== undefined ? parentOf(path, levels) : undefined;
}

/** The one expression that a variable is ever given. */
export function onlyValueOf(body: Syntax.Node, variable: string): Syntax.Node | undefined {
  const values: (Syntax.Node | undefined)[] = [];
  walk(body, (node) => {
    if (node.kind === 'Parameter' && node.variable.name === variable) values.push(node.default);
    if (node.kind !== 'Assignment' && node.kind !== 'CompoundAssignment') return;
    if (node.target.kind === 'Variable' && node.target.name === variable)
      values.push(node.kind === 'Assignment' ? node.value : undefined);
  });
  return values.length === 1 ? values[0] : undefined;
}

/** `config()`, and `array_merge()` of lists. An unknown list stands as one unknown item. */
function helperValue(node: Syntax.Node, script: Script, context: LiteralContext): Literal {
  if (node.kind !== 'FunctionCall') return undefined;
  const given = (): Literal[] => node.arguments.items.map(({ value }) => literalOf(value, context));
  if (calledName(node) === 'config') {
    const key = literalText(given()[0]);
    return key === undefined ? undefined : script.configured?.(key);
  }
  if (calledName(node) !== 'array_merge') return undefined;
  const entries = given().flatMap((list): [string | number, Literal][] =>
    list === undefined ? [[0, undefined]] : [...literalMap(list)],
  );
  return new Map(entries.map(([key, item], position) => [typeof key === 'string' ? key : position, item]));
}

function ownMemberValue(node: Syntax.Node, script: Script, depth: number): Literal {
  if ((node.kind !== 'PropertyFetch' && node.kind !== 'MethodCall') || !script.class) return undefined;
  if (node.object.kind !== 'Variable' || node.object.name !== 'this' || node.name.kind !== 'Identifier')
    return undefined;
  const { name } = node.name;
  if (node.kind === 'MethodCall') return node.arguments.items.length === 0 ? resultOf(name, script, depth) : undefined;
  if (name === 'basePath' && extendsClass(script.class, APPLICATION)) return toBytes(script.root);
  return propertyDefaultOf(script.reflector, script.class, name);
}

function parentOf(path: string, levels: number): string {
  return levels > 0 && dirname(path) !== path ? parentOf(dirname(path), levels - 1) : path;
}

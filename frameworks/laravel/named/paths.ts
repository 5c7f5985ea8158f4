import { dirname, join } from 'node:path';
import {
  argumentOf,
  calledName,
  type Literal,
  type LiteralContext,
  literalOf,
  literalText,
  type Syntax,
  toBytes,
  toText,
} from '../../../daemon/api/index.js';

/** By the names of the helpers and of the application's methods, in lower case and with no underscore. */
const FOLDERS = new Map([
  ['basepath', ''],
  ['apppath', 'app'],
  ['configpath', 'config'],
  ['databasepath', 'database'],
  ['resourcepath', 'resources'],
  ['storagepath', 'storage'],
  ['publicpath', 'public'],
  ['langpath', 'lang'],
]);

/** The path that a call gives: `base_path('x')`, `$app->resourcePath('x')`, `dirname(__DIR__)` or `realpath(…)`. */
export function pathValue(node: Syntax.Node, root: string, context: LiteralContext): Literal {
  if (node.kind !== 'FunctionCall' && node.kind !== 'MethodCall') return undefined;
  const name = calledName(node).replace('_', '');
  const folder = FOLDERS.get(name);
  if (folder === undefined && name !== 'realpath' && name !== 'dirname') return undefined;
  const given = argumentOf(node, 0);
  const path = given ? literalText(literalOf(given, context)) : '';
  if (path === undefined) return undefined;
  if (folder !== undefined) return toBytes(join(root, folder, toText(path)));
  if (name === 'realpath') return path;
  const levels = argumentOf(node, 1) ? literalOf(argumentOf(node, 1), context) : 1;
  return typeof levels === 'number' ? parentOf(path, levels) : undefined;
}

function parentOf(path: string, levels: number): string {
  return levels > 0 && dirname(path) !== path ? parentOf(dirname(path), levels - 1) : path;
}

// The path that an expression spells, from strings, `__DIR__`, `__FILE__`, `dirname()` and constants that hold such:
//
//     define('ROOT', dirname(__DIR__));     require ROOT . '/lib/db.php';
import type { Reflector } from '../../reflection/reflector.js';
import type { ConstantFetch, Expression, FunctionCall, Node } from '../../syntax/ast.js';
import { calledFunction } from '../../syntax/lookup.js';
import { parseExpression } from '../../syntax/parser.js';
import { toBytes, toText } from '../../text/bytes.js';
import { stringOf, stringValue } from '../../types/type.js';
import { Folder } from '../fold.js';

/** Stands for a part that is not known. No path has this byte. */
export const UNKNOWN_PART = '\0';
const MAX_LEVELS_UP = 100;
/** Constants that are defined by other constants are followed this deep, which also ends a cycle. */
const MAX_CONSTANT_DEPTH = 6;

/** What the functions of one argument make of a path. The last three are WordPress's. */
const PATH_FUNCTIONS = new Map<string, (path: string) => string>([
  ['realpath', withoutLastSlash],
  ['untrailingslashit', withoutLastSlash],
  ['trailingslashit', (path) => `${withoutLastSlash(path)}/`],
  ['plugin_dir_path', (path) => `${folderOf(path)}/`],
]);

interface Speller {
  /** The file that holds the expression. */
  readonly from: string;
  /** Without one, only what the expression itself says is read. */
  readonly reflector: Reflector | undefined;
  readonly depth: number;
}

/** By the expression alone. Undefined if any part of it is not known. */
export function spelledPath(node: Expression, from: string): string | undefined {
  const path = spell(node, { from, reflector: undefined, depth: 0 });
  return path.includes(UNKNOWN_PART) ? undefined : path;
}

/** With the project's constants, and with `UNKNOWN_PART` for the rest. */
export function pathPattern(node: Expression, from: string, reflector: Reflector): string {
  return spell(node, { from, reflector, depth: 0 });
}

/** As PHP's `dirname()`. */
export function folderOf(path: string): string {
  const folder = withoutLastSlash(path).replace(/[^/\\]*$/, '');
  if (folder === '') return /^[/\\]/.test(path) ? '/' : '.';
  return withoutLastSlash(folder) || folder;
}

export function lastSegmentOf(path: string): string {
  return path.replace(/^.*[/\\]/s, '');
}

function withoutLastSlash(path: string): string {
  return path.replace(/[/\\]+$/, '');
}

function spell(node: Expression, speller: Speller): string {
  const folder = new Folder((part) => stringOf(toBytes(spellPart(part, speller) ?? UNKNOWN_PART)), undefined);
  const folded = folder.fold(node);
  const bytes = folded.kind === 'string' ? stringValue(folded) : undefined;
  return bytes === undefined ? UNKNOWN_PART : toText(bytes);
}

function spellPart(node: Node, speller: Speller): string | undefined {
  switch (node.kind) {
    case 'MagicConstant':
      if (speller.from === '') return undefined;
      if (node.name === '__FILE__') return speller.from;
      return node.name === '__DIR__' ? folderOf(speller.from) : undefined;
    case 'ConstantFetch':
      return node.name.text.endsWith('DIRECTORY_SEPARATOR') ? '/' : spellConstant(node, speller);
    case 'FunctionCall':
      return spellCall(node, speller);
    default:
      return undefined;
  }
}

function spellConstant({ name }: ConstantFetch, { reflector, depth }: Speller): string | undefined {
  const declaration = depth < MAX_CONSTANT_DEPTH ? reflector?.constantNamed(name) : undefined;
  if (declaration?.value === undefined || declaration.extension !== undefined) return undefined;
  const value = parseExpression(declaration.value, declaration.scope);
  return spell(value, { from: declaration.path, reflector, depth: depth + 1 });
}

function spellCall(call: FunctionCall, speller: Speller): string | undefined {
  const name = calledFunction(call) ?? '';
  const [argument, levels] = call.arguments.items.map(({ value }) => value);
  const convert = speller.reflector && PATH_FUNCTIONS.get(name);
  if (!argument || (name !== 'dirname' && !convert)) return undefined;
  let path = spell(argument, speller);
  if (path.includes(UNKNOWN_PART)) return undefined;
  if (convert) return convert(path);
  if (levels && levels.kind !== 'IntLiteral') return undefined;
  for (let level = 0; level < Math.min(levels?.value ?? 1, MAX_LEVELS_UP); level++) path = folderOf(path);
  return path;
}

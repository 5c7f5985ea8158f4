// Moving code from one function to another: what ties it to the function where it stands, and its text for the new
// place. `echo $a;` can move. `echo __METHOD__;`, `static $n;` and `yield $a;` would mean something else there.
import type { Node, SourceFile, Statement } from '../../../php/syntax/ast.js';
import { calledFunction, textOf } from '../../../php/syntax/lookup.js';
import { walk } from '../../../php/syntax/walk.js';
import type { Range } from '../../../php/text/bytes.js';
import { reachesAnyVariable } from './accesses.js';
import { isFunctionLike, nodesRunBy } from './nodes.js';

const TIED_KINDS = new Set(
  'Yield YieldFrom StaticVariables Goto Label Function Namespace Use ConstantGroup Declare HaltCompiler'.split(' '),
);
const TIED_FUNCTIONS = /^func_(?:get_args?|num_args)$|^debug_(?:print_)?backtrace$/;
const TIED_CONSTANTS = new Set(['__FUNCTION__', '__METHOD__', '__PROPERTY__']);

function isTiedToFunction(node: Node): boolean {
  if (node.kind === 'MagicConstant') return TIED_CONSTANTS.has(node.name);
  if (node.kind === 'ClassLike') return node.name !== undefined;
  // PHP sets this variable in the function that makes a request.
  if (node.kind === 'Variable') return node.name === 'http_response_header';
  return TIED_KINDS.has(node.kind) || TIED_FUNCTIONS.test(calledFunction(node) ?? '') || reachesAnyVariable(node);
}

/** Inside a hook, `$this->name` is the stored value. In any other function it would call the hook again. */
function storedValueIn(root: Node, path: readonly Node[]): Node | undefined {
  const hookIndex = path.findLastIndex(isFunctionLike);
  const property = path[hookIndex]?.kind === 'PropertyHook' ? path[hookIndex - 1] : undefined;
  const name =
    property?.kind === 'Parameter'
      ? property.variable.name
      : property?.kind === 'PropertyGroup' && property.items[0]?.name.name;
  if (!name) return undefined;
  return nodesRunBy(root).find(
    (node) =>
      (node.kind === 'PropertyFetch' || node.kind === 'StaticPropertyFetch') &&
      node.name.kind === 'Identifier' &&
      node.name.name === name,
  );
}

/** The first thing in `roots` whose meaning depends on the function around them. `path` leads to what holds them. */
export function tieToFunction(roots: readonly Node[], path: readonly Node[]): Node | undefined {
  return (
    roots.flatMap(nodesRunBy).find(isTiedToFunction) ?? roots.flatMap((root) => storedValueIn(root, path) ?? [])[0]
  );
}

/** The first `$this`, `self`, `static` or `parent` in `roots`, closures included, that means the class around them. */
export function tieToClass(roots: readonly Node[]): Node | undefined {
  let found: Node | undefined;
  const look = (node: Node): boolean => {
    const isThis = node.kind === 'Variable' && node.name === 'this';
    if (isThis || (node.kind === 'Name' && ['self', 'static', 'parent'].includes(node.resolved))) found ??= node;
    if (node.kind === 'ClassLike' && node.arguments) walk(node.arguments, look);
    return node.kind !== 'ClassLike';
  };
  for (const root of roots) walk(root, look);
  return found;
}

/** Whether the text just before a statement is outside PHP's tags. */
export function startsInHtml({ source }: SourceFile, statement: Node): boolean {
  return statement.kind === 'InlineHtml' || source.startsWith('<?=', statement.start);
}

/** Whether the text just after a statement is. `?>` can end a statement in place of `;`. */
export function endsInHtml(file: SourceFile, statement: Node): boolean {
  const tail = textOf(file, { start: Math.max(statement.start, statement.end - '?>\r\n'.length), end: statement.end });
  return statement.kind === 'InlineHtml' || /\?>(?:\r\n?|\n)?$/.test(tail);
}

/** The text of statements, with the tags that make it start and end as PHP code. */
export function asPhpCode(file: SourceFile, statements: readonly Statement[], text: string, eol: string): string {
  const [first, last] = [statements[0], statements.at(-1)];
  // PHP drops one line break after `?>`, so it is given one that is not the text's own.
  const opening = first && startsInHtml(file, first) ? `?>${eol}` : '';
  return opening + text + (last && endsInHtml(file, last) ? '<?php' : '');
}

/** PHP code, with the tags that it needs to stand in place of the statements in `range`. */
export function inPlaceOfStatements(
  file: SourceFile,
  statements: readonly Statement[],
  range: Range,
  code: string,
  eol: string,
): string {
  const [first, last] = [statements[0], statements.at(-1)];
  const opening = first && startsInHtml(file, first) ? '<?php ' : '';
  if (!last || !endsInHtml(file, last)) return opening + code;
  const keepsLineBreak = /[\r\n]/.test(file.source.slice(range.end - 1, range.end + 1));
  return `${opening}${code} ?>${keepsLineBreak ? eol : ''}`;
}

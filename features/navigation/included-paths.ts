// Paths in code lead to their files: `require ROOT . '/lib/db.php'`, and `__DIR__ . '/rates.json'` wherever it stands.
import { fileIncludedBy } from '../../php/inference/outside/included-files.js';
import { spelledPath } from '../../php/inference/outside/spelled-paths.js';
import type { Expression, Node } from '../../php/syntax/ast.js';
import { pathAt, walk } from '../../php/syntax/walk.js';
import type { Range } from '../../php/text/bytes.js';
import { withoutParentheses } from '../../php/inference/expression-key.js';
import { contentRange, isText, partsOf, wholeStringAround } from '../refactor/move/concatenation.js';
import type { TypedDocument } from '../typed-document.js';
import type { Location } from './places.js';

/** The whole path that the last of the nodes is a piece of text in, and whether it is the operand of an include. */
export function pathExpressionAround(nodes: readonly Node[]): { whole: Expression; isIncluded: boolean } | undefined {
  if (!isText(nodes.at(-1))) return undefined;
  const around = wholeStringAround(nodes);
  const user = around.slice(0, -1).findLast(({ kind }) => kind !== 'Parenthesized');
  return { whole: around.at(-1) as Expression, isIncluded: user?.kind === 'Include' };
}

export function fileNamedAt({ document, types: { reflector } }: TypedDocument, offset: number): Location | undefined {
  const { whole, isIncluded } = pathExpressionAround(pathAt(document.file, offset)) ?? {};
  if (!whole) return undefined;
  const anchored = isIncluded || isText(whole) ? undefined : spelledPath(whole, document.path);
  const path = isIncluded
    ? fileIncludedBy(whole, document.path, reflector)?.path
    : anchored && reflector.findFile(anchored, document.path);
  return path ? { path, offset: 0 } : undefined;
}

/** The last string of each include whose file is known. */
export function includeLinksIn({ document, types }: TypedDocument): (Range & { readonly target: Location })[] {
  const links: (Range & { target: Location })[] = [];
  walk(document.file, (node) => {
    if (node.kind !== 'Include') return;
    const last = partsOf(withoutParentheses(node.operand)).at(-1);
    const path = fileIncludedBy(node.operand, document.path, types.reflector)?.path;
    if (!isText(last) || path === undefined) return;
    const { start, end } = contentRange(document.file, last);
    links.push({ start, end, target: { path, offset: 0 } });
  });
  return links;
}

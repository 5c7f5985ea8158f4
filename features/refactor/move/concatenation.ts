// Reads `'App\\' . $kind . "\\{$name}Handler"` as one flat list of parts.
import type { Node, SourceFile, StringLiteral, StringPart } from '../../../php/syntax/ast.js';
import { textOf } from '../../../php/syntax/lookup.js';
import type { Range } from '../../../php/text/bytes.js';

export function isText(node: Node | undefined): node is StringLiteral | StringPart {
  return node?.kind === 'StringLiteral' || node?.kind === 'StringPart';
}

export function joinsText(node: Node | undefined): boolean {
  return node?.kind === 'InterpolatedString' || (node?.kind === 'Binary' && node.operator === '.');
}

/** The path of the whole string that the last node is a part of. */
export function wholeStringAround(path: readonly Node[]): readonly Node[] {
  let length = path.length;
  while (joinsText(path[length - 2])) length--;
  return path.slice(0, length);
}

export function partsOf(node: Node | undefined): Node[] {
  if (node?.kind === 'InterpolatedString') return [...node.parts];
  if (node?.kind === 'Binary' && node.operator === '.') return [...partsOf(node.left), ...partsOf(node.right)];
  return node ? [node] : [];
}

/** Without the quotes. A heredoc keeps its markers, which line breaks set apart from its text. */
export function contentRange(file: SourceFile, node: StringLiteral | StringPart): Range {
  const isQuoted = node.kind === 'StringLiteral' && (node.style === 'single' || node.style === 'double');
  return isQuoted ? { start: node.start + textOf(file, node).search(/['"]/) + 1, end: node.end - 1 } : node;
}

/** Whether `\n` is a line break there. */
export function hasEscapes(node: StringLiteral | StringPart): boolean {
  return node.kind === 'StringPart' || node.style === 'double' || node.style === 'heredoc';
}

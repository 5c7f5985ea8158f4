// A name that PHP puts together. What is known of it is a pattern, and each old name that fits is a doubt:
//
//     'App\\Driver\\' . ucfirst($name) . 'Driver'     fits App\Driver\DiskDriver, and not App\Driver\Manager
import type { Node, SourceFile } from '../../../../php/syntax/ast.js';
import { nameScopeAt } from '../../../../php/syntax/lookup.js';
import type { Range } from '../../../../php/text/bytes.js';
import { NAME_BYTES } from '../../../../php/text/identifiers.js';
import { contentRange, hasEscapes, isText, partsOf, wholeStringAround } from '../concatenation.js';
import type { NameChange, NameChanges } from '../name-changes.js';
import { withoutEscapes } from '../../../symbols/written-name.js';

/** Stands for a part whose value is not known. */
const HOLE = '*';
const FORMAT_HOLE = /%(?:\d+\$)?s/g;
const NAME_OR_HOLE = String.raw`[${NAME_BYTES}\\*]`;
const LEADING_RUN = new RegExp(`^${NAME_OR_HOLE}*`);
const IS_IN_RUN = new RegExp(NAME_OR_HOLE);

export function isNamespaceConstant(node: Node | undefined): boolean {
  return node?.kind === 'MagicConstant' && node.name === '__NAMESPACE__';
}

/**
 * The name that `range` is a part of, with `*` for each unknown part. `path` ends at the string that has the range,
 * or at a `__NAMESPACE__` that is the range.
 */
export function builtNameAt(file: SourceFile, path: readonly Node[], range: Range): string {
  const parts = partsOf(wholeStringAround(path).at(-1));
  const textWithin = (from: number, to: number): string =>
    parts.map((part) => knownText(file, part, from, to)).join('');
  const before = textWithin(0, range.start);
  let start = before.length;
  while (start > 0 && IS_IN_RUN.test(before.charAt(start - 1))) start--;
  const rest = LEADING_RUN.exec(textWithin(range.start, file.end))?.[0] ?? '';
  return (before.slice(start) + rest).replace(/\\+/g, '\\').replace(/^\\/, '');
}

function knownText(file: SourceFile, part: Node, from: number, to: number): string {
  if (part.end <= from || to <= part.start) return '';
  if (isNamespaceConstant(part)) return nameScopeAt(file, part.start).namespace;
  if (!isText(part)) return part.kind === 'ConstantFetch' && part.name.text.endsWith('PHP_EOL') ? ' ' : HOLE;
  const { start, end } = contentRange(file, part);
  const text = file.source.slice(Math.max(start, from), Math.min(end, to)).replaceAll(HOLE, ' ');
  return (hasEscapes(part) ? withoutEscapes(text) : text).replace(FORMAT_HOLE, HOLE);
}

/** A hole at the start may be a whole namespace. Any other is taken for one segment at most, with or without its backslash. */
export function changeFitting({ symbols }: NameChanges, builtName: string): NameChange | undefined {
  const source = builtName
    .replaceAll('\\', '\\\\')
    .replace(/\*+/g, (_, at) => (at === 0 ? '.*' : String.raw`\\?[^\\]*`));
  const pattern = new RegExp(`^${source}$`);
  return [...symbols.values()].find(({ from }) => pattern.test(from));
}

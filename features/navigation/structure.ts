// What the shape of the tree alone can tell an editor: what folds, what a selection grows to, and what a debugger may evaluate.
import type { Node, SourceFile, Statement } from '../../php/syntax/ast.js';
import { commentAt, textOf } from '../../php/syntax/lookup.js';
import { pathAt, walk } from '../../php/syntax/walk.js';
import { touches, type Range } from '../../php/text/bytes.js';
import { LineMap } from '../../php/text/line-map.js';

/** In 0-based lines. A closing bracket that starts its line stays in sight. */
export interface Fold {
  readonly startLine: number;
  readonly endLine: number;
  readonly kind?: 'comment' | 'imports' | 'region';
}

const FOLDING = new Set<Node['kind']>([
  'Block',
  'ArrayLiteral',
  'ArgumentList',
  'Match',
  'Switch',
  'SwitchCase',
  'AttributeGroup',
  'StringLiteral',
  'InterpolatedString',
]);

/** In source order, and at most one from each line. */
export function foldsOf(file: SourceFile): Fold[] {
  const lines = new LineMap(file.source);
  const lineOf = (offset: number): number => lines.positionAt(offset).line;
  const folds = new Map<number, Fold>();
  const add = ({ start, end }: Range, kind?: Fold['kind']): void => {
    const [startLine, last] = [lineOf(start), lineOf(end)];
    const endLine = !kind && /^[ \t]*(?:[)\]}]|end[a-z]+\b)/.test(lines.lineText(last)) ? last - 1 : last;
    if (endLine > (folds.get(startLine)?.endLine ?? startLine)) folds.set(startLine, { startLine, endLine, kind });
  };
  const addRuns = <Item extends Range>(
    items: readonly Item[],
    continues: (a: Item, b: Item) => boolean,
    kind: Fold['kind'],
  ): void => {
    let first: Item | undefined;
    items.forEach((item, index) => {
      const next = items[index + 1];
      first ??= item;
      if (next && continues(item, next)) return;
      add({ start: first.start, end: item.end }, kind);
      first = undefined;
    });
  };
  const addImports = (statements: readonly Statement[]): void => {
    const follows = (a: Statement, b: Statement): boolean => statements[statements.indexOf(a) + 1] === b;
    addRuns(
      statements.filter(({ kind }) => kind === 'Use'),
      follows,
      'imports',
    );
  };

  addImports(file.statements);
  walk(file, (node) => {
    if (node.kind === 'Namespace' && node.body) addImports(node.body.statements);
    if (FOLDING.has(node.kind)) add(node);
    if (node.kind === 'ClassLike') add(node.bodyRange);
    if ('parameterList' in node) add(node.parameterList);
  });

  const regions: number[] = [];
  const plain = file.comments.filter((comment) => {
    const [marker, isEnd] = /^(?:#|\/\/)[ \t]*#?(end)?region\b/.exec(textOf(file, comment)) ?? [];
    if (marker && !isEnd) regions.push(comment.start);
    if (isEnd) add({ start: regions.pop() ?? comment.start, end: comment.start }, 'region');
    const { line, column } = lines.positionAt(comment.start);
    return !marker && /^[ \t]*(?:<\?php[ \t]*)?$/.test(lines.lineText(line).slice(0, column));
  });
  addRuns(
    plain,
    (a, b) => a.style === 'line' && b.style === 'line' && lineOf(b.start) === lineOf(a.start) + 1,
    'comment',
  );
  return [...folds.values()].sort((a, b) => a.startLine - b.startLine);
}

/** Ever smaller ranges around an offset, from the whole file inwards. */
export function selectionsAt(file: SourceFile, offset: number): Range[] {
  const ranges = pathAt(file, offset).flatMap((node, index, path): Range[] => {
    const inner = node.kind === 'ClassLike' ? node.bodyRange : 'parameterList' in node ? node.parameterList : undefined;
    const isQuoted = node.kind === 'StringLiteral' && (node.style === 'single' || node.style === 'double');
    const part = isQuoted ? { start: node.start + 1, end: node.end - 1 } : inner;
    const next = path[index + 1];
    return part && touches(part, offset) && (!next || (next.start >= part.start && next.end <= part.end))
      ? [node, part]
      : [node];
  });
  const comment = commentAt(file, offset);
  const all = comment
    ? [...ranges.filter(({ start, end }) => start <= comment.start && end >= comment.end), comment]
    : ranges;
  return all.filter(({ start, end }, index) => start !== all[index - 1]?.start || end !== all[index - 1]?.end);
}

/** Reading it runs no call. */
function isPlainRead(node: Node | undefined): boolean {
  switch (node?.kind) {
    case 'Variable':
    case 'ConstantFetch':
    case 'StringLiteral':
    case 'IntLiteral':
      return true;
    case 'PropertyFetch':
      return node.name.kind === 'Identifier' && isPlainRead(node.object);
    case 'StaticPropertyFetch':
    case 'ClassConstantFetch':
      return node.name.kind === 'Identifier' && (node.class.kind === 'Name' || isPlainRead(node.class));
    case 'OffsetAccess':
      return isPlainRead(node.target) && isPlainRead(node.offset);
    default:
      return false;
  }
}

/** The variable, property, element or constant at an offset. */
export function evaluatableAt(file: SourceFile, offset: number): Range | undefined {
  const [parent, node] = pathAt(file, offset).slice(-2);
  const isKey = parent?.kind === 'OffsetAccess' && parent.offset === node && node?.kind !== 'Variable';
  const found = node?.kind === 'Identifier' || node?.kind === 'Name' || isKey ? parent : node;
  return isPlainRead(found) && !found?.kind.endsWith('Literal') ? found : undefined;
}

/** The variables in a range that belong to the function in which a debugger has stopped. */
export function variablesInFrame(file: SourceFile, range: Range, stoppedAt: number): Range[] {
  const isFrame = (node: Node): boolean => 'parameters' in node;
  const frame = pathAt(file, stoppedAt).findLast(isFrame) ?? file;
  const found: Range[] = [];
  walk(frame, (node) => {
    if (node.kind === 'Variable' && node.name !== 'this' && node.name !== '' && node.start >= range.start)
      found.push(node);
    return (
      node.start < range.end &&
      node.end > range.start &&
      (node === frame || !(isFrame(node) || node.kind === 'ClassLike'))
    );
  });
  return found.filter(({ end }) => end <= range.end);
}

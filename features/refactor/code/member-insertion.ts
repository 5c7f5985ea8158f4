import type { ClassLike, Member, SourceFile } from '../../../php/syntax/ast.js';
import { commentsBetween } from '../../../php/syntax/lookup.js';
import { insertion, Refusal, replacement, type TextEdit } from '../change-set.js';
import type { Layout } from './layout.js';

/** Generated code for each, as `Layout.format` takes it. */
export interface NewMembers {
  readonly constants?: readonly string[];
  readonly properties?: readonly string[];
  /** Before the other methods, as for a constructor. */
  readonly firstMethods?: readonly string[];
  readonly methods?: readonly string[];
}

const GROUPS = ['constants', 'properties', 'firstMethods', 'methods'] as const;

/** Where the class's members start on their lines. */
export function memberIndentation(layout: Layout, node: ClassLike): string {
  const first = node.members.find((member) => layout.startsLine(member.start));
  return first ? layout.indentAt(first.start) : layout.indentAt(node.start) + layout.indent;
}

/**
 * Constants go first, properties after the others or else before the methods, and methods last. Call it once for a
 * class. With `isFormatted`, the code is laid out for `memberIndentation` already.
 */
export function insertMembers(
  file: SourceFile,
  layout: Layout,
  node: ClassLike,
  members: NewMembers,
  isFormatted = false,
): TextEdit[] {
  const [open, close] = [node.bodyRange.start + 1, node.bodyRange.end - 1];
  if (file.source[open - 1] !== '{' || file.source[close] !== '}' || close < open)
    throw new Refusal('The class has a syntax error, and its braces cannot be found');
  const { eol } = layout;
  const indentation = memberIndentation(layout, node);
  const byOffset = new Map<number, string[]>();
  for (const group of GROUPS) {
    const after = anchorFor(node, group);
    const tail = group === 'methods' ? commentsBetween(file, after?.end ?? open, close).at(-1) : undefined;
    const offset = Math.min(close, layout.afterTrailingComment(tail?.end ?? after?.end ?? open));
    const codes = (members[group] ?? []).map(
      (code) => indentation + (isFormatted ? code : layout.format(code, indentation)),
    );
    if (codes.length > 0) byOffset.set(offset, [...(byOffset.get(offset) ?? []), ...codes]);
  }
  return [...byOffset].map(([offset, codes]) => {
    const gap = /^[ \t\r\n]*/.exec(file.source.slice(offset, close))?.[0] ?? '';
    const isFirst = offset === Math.min(close, layout.afterTrailingComment(open));
    const text = (isFirst ? eol : eol + eol) + codes.join(eol + eol);
    const [lineBreaks, isLast] = [gap.split('\n').length - 1, offset + gap.length === close];
    if (lineBreaks > 0) return insertion(offset, isLast || lineBreaks > 1 ? text : text + eol);
    return replacement(
      { start: offset, end: offset + gap.length },
      text + eol + (isLast ? layout.indentAt(node.start) : eol + indentation),
    );
  });
}

/** The member after which a group goes; none for the start of the class. */
function anchorFor({ members }: ClassLike, group: keyof NewMembers): Member | undefined {
  const firstMethod = members.findIndex((member) => member.kind === 'Method');
  const beforeMethods = firstMethod < 0 ? members : members.slice(0, firstMethod);
  switch (group) {
    case 'constants':
      return beforeMethods.findLast(
        (member, index) =>
          member.kind === 'TraitUse' && beforeMethods.slice(0, index).every(({ kind }) => kind === 'TraitUse'),
      );
    case 'properties':
      return members.findLast((member) => member.kind === 'PropertyGroup') ?? beforeMethods.at(-1);
    case 'firstMethods':
      return beforeMethods.at(-1);
    case 'methods':
      return members.at(-1);
  }
}

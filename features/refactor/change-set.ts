import { parse } from '../../php/syntax/parser.js';
import { toText, type ByteString, type Range } from '../../php/text/bytes.js';
import { LineMap } from '../../php/text/line-map.js';
import { UserError } from '../../php/text/user-error.js';
import type { Document } from '../../index-store/project-view.js';

/** A refactoring would not keep the program's meaning, or does not apply. The message says why. */
export class Refusal extends UserError {
  override readonly name: string = 'Refusal';
}

/** Puts bytes in place of a range. Insertions at one offset keep their order. */
export interface TextEdit extends Range {
  readonly text: string;
}

/** `base` is the text that the plan was made from. A file that no longer has it is not written. */
export type FileChange =
  | {
      readonly kind: 'edit';
      readonly path: string;
      readonly base: ByteString;
      readonly edits: readonly TextEdit[];
      readonly moveTo?: string;
      /** The file is not PHP, so its syntax is not checked. */
      readonly isVerbatim?: boolean;
    }
  /** With a `base` it replaces that file; without one, there must be none. What is copied verbatim need not be PHP. */
  | {
      readonly kind: 'create';
      readonly path: string;
      readonly content: ByteString;
      readonly base?: ByteString;
      readonly isVerbatim?: boolean;
    }
  /** One file, whatever is in it. */
  | { readonly kind: 'move'; readonly path: string; readonly moveTo: string }
  | { readonly kind: 'delete'; readonly path: string; readonly base: ByteString };

/** Something that the user should know. Unlike a doubt, it asks for no decision. */
export interface Notice {
  readonly message: string;
  readonly path?: string;
  /** 0-based. */
  readonly line?: number;
  /** A reference that may be to what was renamed, and was left as it is. */
  readonly isRisky?: boolean;
}

/** A place that may depend on what a refactoring changes, and that it could neither follow nor rule out. */
export interface Doubt {
  readonly path: string;
  /** In the text that the plan was made from. */
  readonly range: Range;
  /** 0-based. */
  readonly line: number;
  /** The code around it, as text for display. */
  readonly excerpt: string;
  /** Why it is in doubt, as text: `the type of the object is not known`. */
  readonly reason: string;
  /** The edit to make if the place does refer to what changes. Without one, only the user can mend it. */
  readonly fix?: FileChange & { readonly kind: 'edit' };
}

/** What a refactoring gives. It has changed nothing yet. */
export interface ChangeSet {
  /** As text, such as `Rename Cart::add to put`. With no changes, it says why there are none. */
  readonly title: string;
  /** At most one for each file. */
  readonly changes: readonly FileChange[];
  readonly notices?: readonly Notice[];
  /** Their fixes are not part of `changes`. Whoever applies the changes must show each doubt, and settle it. */
  readonly doubts?: readonly Doubt[];
  /** A refactoring for an editor to run next on the changed buffer, at what is now this far from its end. */
  readonly next?: { readonly name: string; readonly offsetFromEnd: number };
}

export function insertion(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

export function replacement({ start, end }: Range, text: string): TextEdit {
  return { start, end, text };
}

export function editOf(
  { path, file }: Pick<Document, 'path' | 'file'>,
  edits: readonly TextEdit[],
): FileChange & { kind: 'edit' } {
  return { kind: 'edit', path, base: file.source, edits };
}

export function applyEdits(base: string, edits: readonly TextEdit[]): ByteString {
  const pieces: string[] = [];
  let done = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (start < done || end < start || end > base.length)
      throw new Refusal(`Two edits overlap at byte ${start}, so nothing was changed`);
    pieces.push(base.slice(done, start), text);
    done = end;
  }
  return (pieces.join('') + base.slice(done)) as ByteString;
}

/** The file's new text. It refuses edits that overlap, and a result with more syntax errors than there were. */
export function checkedText(change: FileChange & { kind: 'edit' | 'create' }, phpVersion: number): ByteString {
  const text = change.kind === 'edit' ? applyEdits(change.base, change.edits) : change.content;
  if (change.isVerbatim) return text;
  const { errors } = parse(text, { phpVersion });
  if (errors.length === 0) return text;
  const known = change.kind === 'edit' ? parse(change.base, { phpVersion }).errors : [];
  const fresh = errors.find(({ message }) => !known.some((error) => error.message === message)) ?? errors[0];
  if (errors.length <= known.length || !fresh) return text;
  const line = new LineMap(text).positionAt(fresh.start).line + 1;
  throw new Refusal(
    `The result would have a syntax error on line ${line} of ${change.path || 'the buffer'}, so nothing was changed: ${toText(fresh.message)}`,
  );
}

import type { Range } from '../text/bytes.js';
import { countLeading } from '../text/sorted-search.js';
import type { Comment, SourceFile } from './ast.js';
import { GLOBAL_SCOPE, type NameScope } from './names.js';

export function nameScopeAt(file: SourceFile, offset: number): NameScope {
  return file.nameScopes[countLeading(file.nameScopes, ({ start }) => start <= offset) - 1]?.scope ?? GLOBAL_SCOPE;
}

/** The comment that a cursor is in. At the end of a line comment, or of an unclosed one, it still is. */
export function commentAt(file: SourceFile, offset: number): Comment | undefined {
  const comment = file.comments[countLeading(file.comments, ({ start }) => start < offset) - 1];
  if (comment === undefined || offset > comment.end) return undefined;
  return offset < comment.end || comment.style === 'line' || !textOf(file, comment).endsWith('*/')
    ? comment
    : undefined;
}

/** The comments that lie wholly between two offsets. */
export function commentsBetween(file: SourceFile, start: number, end: number): Comment[] {
  return file.comments.slice(
    countLeading(file.comments, (comment) => comment.start < start),
    countLeading(file.comments, (comment) => comment.end <= end),
  );
}

export function textOf(file: SourceFile, range: Range): string {
  return file.source.slice(range.start, range.end);
}

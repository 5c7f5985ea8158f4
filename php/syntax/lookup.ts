import { lowerAscii, type Range } from '../text/bytes.js';
import { countLeading } from '../text/sorted-search.js';
import type { Comment, Node, SourceFile, Statement } from './ast.js';
import { GLOBAL_SCOPE, type NameScope } from './names.js';

export function nameScopeAt(file: SourceFile, offset: number): NameScope {
  return file.nameScopes[countLeading(file.nameScopes, ({ start }) => start <= offset) - 1]?.scope ?? GLOBAL_SCOPE;
}

function readBodiesBetween({ deferredBodies }: SourceFile, start: number, end: number): void {
  if (!deferredBodies) return;
  for (let n = countLeading(deferredBodies, (body) => body.end <= start); ; n++) {
    const body = deferredBodies[n];
    if (!body || body.start >= end) return;
    void body.statements;
  }
}

/** The comment that a cursor is in. At the end of a line comment, or of an unclosed one, it still is. */
export function commentAt(file: SourceFile, offset: number): Comment | undefined {
  readBodiesBetween(file, offset, offset);
  const comment = file.comments[countLeading(file.comments, ({ start }) => start < offset) - 1];
  if (comment === undefined || offset > comment.end) return undefined;
  return offset < comment.end || comment.style === 'line' || !textOf(file, comment).endsWith('*/')
    ? comment
    : undefined;
}

/** The comments that lie wholly between two offsets. */
export function commentsBetween(file: SourceFile, start: number, end: number): Comment[] {
  readBodiesBetween(file, start, end);
  return file.comments.slice(
    countLeading(file.comments, (comment) => comment.start < start),
    countLeading(file.comments, (comment) => comment.end <= end),
  );
}

export function textOf(file: SourceFile, range: Range): string {
  return file.source.slice(range.start, range.end);
}

/** For a call by name, in lower case. A bare name in a namespace is taken for the global function. */
export function calledFunction(node: Node | undefined): string | undefined {
  return node?.kind === 'FunctionCall' && node.callee.kind === 'Name'
    ? lowerAscii(node.callee.fallback ?? node.callee.resolved)
    : undefined;
}

/** With those of braced namespaces in place of the namespaces. */
export function topLevelStatements(file: SourceFile): Statement[] {
  return file.statements.flatMap((statement) =>
    statement.kind === 'Namespace' && statement.body ? statement.body.statements : statement,
  );
}

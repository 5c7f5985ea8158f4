// Types that comments give to variables.
import type { Docblock } from '../phpdoc/ast.js';
import { parseDocblock } from '../phpdoc/docblock.js';
import { tagsOf } from '../reflection/docblocks.js';
import type { Comment, Expression, SourceFile, Statement } from '../syntax/ast.js';
import { commentsBetween, nameScopeAt, textOf } from '../syntax/lookup.js';
import { withItemsInCollections } from '../types/collection-items.js';
import { typeFromDoc, type DocContext } from '../types/from-doc.js';
import { resolveDerived } from '../types/substitute.js';
import type { Type } from '../types/type.js';
import { expressionKey } from './expression-key.js';
import type { Flow } from './flow.js';
import { withValue } from './scope.js';

/** The key of a tag that names no variable. */
export const UNNAMED = '';
const docblocks = new WeakMap<Comment, Docblock | undefined>();

function varDocblock(file: SourceFile, comment: Comment): Docblock | undefined {
  if (!docblocks.has(comment)) {
    const text = textOf(file, comment);
    docblocks.set(comment, /@(?:\w+-)?var\b/.test(text) ? parseDocblock(text, comment.start) : undefined);
  }
  return docblocks.get(comment);
}

/** A script may have several namespaces, and imports between its statements. */
export function docContextAt(flow: Pick<Flow, 'frame' | 'source'>, offset: number): DocContext {
  const { docContext } = flow.frame;
  return { ...docContext, scope: nameScopeAt(flow.source.file, offset) };
}

/** The types that comments between two offsets give to variables. */
export function annotationsBetween(flow: Flow, start: number, end: number): Map<string, Type> | undefined {
  let annotations: Map<string, Type> | undefined;
  for (const comment of commentsBetween(flow.source.file, start, end)) {
    const docblock = varDocblock(flow.source.file, comment);
    for (const { type, variable } of docblock ? tagsOf(docblock, 'var').toReversed() : []) {
      if (!type) continue;
      const written = resolveDerived(typeFromDoc(type, docContextAt(flow, comment.start)), flow.reflector);
      const annotated = withItemsInCollections(written, flow.reflector);
      (annotations ??= new Map()).set(variable ? `$${variable.name}` : UNNAMED, annotated);
    }
  }
  return annotations;
}

/** The expression that a tag with no variable speaks of. */
function subjectOf(statement: Statement): Expression | undefined {
  switch (statement.kind) {
    case 'ExpressionStatement':
      return statement.expression.kind === 'Assignment' ? statement.expression.target : statement.expression;
    case 'Foreach':
      return statement.value;
    case 'StaticVariables':
      return statement.items[0]?.variable;
    case 'Global':
      return statement.variables[0];
    default:
      return undefined;
  }
}

/** A tag types the value that its statement assigns, or else the value that the variable has already. */
export function applyAnnotations(flow: Flow, annotations: Map<string, Type>, statement: Statement | undefined): void {
  const subject = statement && subjectOf(statement);
  const subjectKey = subject && expressionKey(subject);
  const unnamed = annotations.get(UNNAMED);
  if (unnamed && subjectKey !== undefined && !annotations.has(subjectKey)) annotations.set(subjectKey, unnamed);
  const isAssigned = statement?.kind !== 'ExpressionStatement' || statement.expression !== subject;
  for (const [key, type] of annotations) {
    if (key !== UNNAMED && !(isAssigned && key === subjectKey)) flow.scope = withValue(flow.scope, key, type);
  }
}

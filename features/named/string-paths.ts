// Finds the strings that may hold names, each as the nodes from the file down to it. Beside PHP's string literals, these
// are the text between the variables of `"… $id …"`, and the strings of annotations such as `@Route("/")`.
import { annotationsIn } from '../../php/phpdoc/annotations.js';
import type { Comment, Node, SourceFile, StringLiteral } from '../../php/syntax/ast.js';
import { commentAt, textOf } from '../../php/syntax/lookup.js';
import { childrenAround, forEachChild } from '../../php/syntax/walk.js';
import { pathOfComment } from '../symbols/doc-mentions.js';

/** The path is reused, so it must be copied if it is kept. */
type Visitor = (path: readonly Node[], value: string) => void;

const HAS_ANNOTATION_WITH_STRING = /@\\?[A-Z][\w\\]*[ \t]*\([^"]*"/;

/** The path with a `StringLiteral` at its end. A piece of an interpolated string becomes one whose value is its text. */
export function endingInLiteral(file: SourceFile, path: readonly Node[]): readonly Node[] | undefined {
  const last = path.at(-1);
  if (last?.kind !== 'StringPart') return last?.kind === 'StringLiteral' ? path : undefined;
  const literal: StringLiteral = { ...last, kind: 'StringLiteral', style: 'bare', value: textOf(file, last) };
  return [...path.slice(0, -1), literal];
}

export function stringPathAt(file: SourceFile, offset: number): readonly Node[] | undefined {
  const inCode = pathBelow(file, offset);
  if (inCode) return endingInLiteral(file, inCode);
  const comment = commentAt(file, offset);
  const inAnnotation = annotationsIn(file, comment)
    .map((annotation) => pathBelow(annotation, offset))
    .find(Boolean);
  return comment && inAnnotation && [...pathOfComment(file, comment), ...inAnnotation];
}

/** Unlike `pathAt`, it is not led astray by the empty nodes that a template has at the ends of a name. */
function pathBelow(node: Node, offset: number): Node[] | undefined {
  if (node.kind === 'StringLiteral' || node.kind === 'StringPart') return [node];
  for (const child of childrenAround(node, { start: offset, end: offset })) {
    const below = pathBelow(child, offset);
    if (below) return [node, ...below];
  }
  return undefined;
}

export function forEachString(file: SourceFile, visit: Visitor): void {
  visitBelow(file, [], visit);
  for (const comment of file.comments) forEachStringInComment(file, comment, visit);
}

export function forEachStringInComment(file: SourceFile, comment: Comment, visit: Visitor): void {
  if (comment.style !== 'doc' || !HAS_ANNOTATION_WITH_STRING.test(textOf(file, comment))) return;
  const path = pathOfComment(file, comment);
  for (const annotation of annotationsIn(file, comment)) visitBelow(annotation, path, visit);
}

function visitBelow(top: Node, path: Node[], visit: Visitor): void {
  const descend = (node: Node): void => {
    path.push(node);
    if (node.kind === 'StringLiteral' || node.kind === 'StringPart') visit(path, node.value);
    else forEachChild(node, descend);
    path.pop();
  };
  descend(top);
}

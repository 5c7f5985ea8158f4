import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import type { ClassLike, FunctionLike, Method, Node } from '../../../php/syntax/ast.js';
import { pathAt, walk } from '../../../php/syntax/walk.js';
import { equalsIgnoringCase } from '../../../php/text/bytes.js';
import type { Analysis } from '../../analyser.js';
import { Refusal } from '../change-set.js';

export interface WrittenClass {
  readonly node: ClassLike;
  readonly reflected: ReflectedClass;
}

/** In source order, anonymous ones too. */
export function classesOf({ document, types }: Analysis): WrittenClass[] {
  const classes: WrittenClass[] = [];
  walk(document.file, (node) => {
    const reflected = node.kind === 'ClassLike' && types.reflector.classOfNode(node, document);
    if (reflected) classes.push({ node, reflected });
    // Most files have one class, whose bodies need no search.
    return classes.length < document.declarations.classes.length;
  });
  return classes;
}

export function classAround({ document, types }: Analysis, offset: number): WrittenClass | undefined {
  const node = pathAt(document.file, offset).findLast((outer) => outer.kind === 'ClassLike');
  const reflected = node && types.reflector.classOfNode(node, document);
  return reflected && { node, reflected };
}

/** The class around the cursor, or else the file's only one. */
export function classToEdit(analysis: Analysis, offset: number): WrittenClass {
  const [only, another] = classesOf(analysis);
  const found = classAround(analysis, offset) ?? (another ? undefined : only);
  if (!found) throw new Refusal(`There is no class at offset ${offset}`);
  return found;
}

export function methodsOf({ members }: ClassLike): Method[] {
  return members.filter((member) => member.kind === 'Method');
}

export function constructorOf(node: ClassLike): Method | undefined {
  return methodsOf(node).find(({ name }) => equalsIgnoringCase(name.name, '__construct'));
}

/** The nodes of a function's body, without those of functions and classes inside it. */
export function ownNodes({ body }: FunctionLike): Node[] {
  const nodes: Node[] = [];
  if (body) walk(body, (node) => !('parameters' in node) && node.kind !== 'ClassLike' && nodes.push(node) > 0);
  return nodes;
}

/** Whether control never passes the end of a statement. */
export function alwaysLeaves(node: Node | undefined): boolean {
  switch (node?.kind) {
    case 'Return':
      return true;
    case 'ExpressionStatement':
      return node.expression.kind === 'Throw' || node.expression.kind === 'Exit';
    case 'Block':
      return alwaysLeaves(node.statements.at(-1));
    case 'If':
      return alwaysLeaves(node.else) && node.branches.every(({ body }) => alwaysLeaves(body));
    case 'Try':
      return alwaysLeaves(node.body) && node.catches.every(({ body }) => alwaysLeaves(body));
    default:
      return false;
  }
}

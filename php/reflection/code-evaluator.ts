import type { Node } from '../syntax/ast.js';
import type { Range } from '../text/bytes.js';
import type { Type } from '../types/type.js';
import type { DeclaringFile, FunctionDeclaration, TopLevelDeclaration } from './declarations.js';
import type { BoundMember, ReflectedMethod, ReflectedProperty } from './member.js';
import { type ReflectedClass } from './reflected-class.js';

/** A function, or the top level of a file, with all of it analysed. */
export interface AnalysedCode {
  readonly source: DeclaringFile;
  readonly node: Node;
  readonly class: ReflectedClass | undefined;
  typeOf(expression: Node): Type;
  /** Just before an expression or statement, or with none, at the end. The names have no `$`. */
  variablesAt(node?: Node): ReadonlyMap<string, Type>;
}

/** Several things to learn from one analysis. */
export interface CodeQuestion<Answer> {
  /** Tells it from other questions. The answer is kept under it. */
  readonly topic: string;
  /** It must give plain data, with no nodes or offsets. */
  answer(code: AnalysedCode): Answer;
}

/** The questions that reflection cannot answer from declarations alone. Each gives `mixed` where it cannot tell. */
export interface CodeEvaluator {
  /** A constant expression, as it is written in that declaration. */
  valueOf(expression: string, within: TopLevelDeclaration): Type;
  /** Of an expression anywhere in a file. */
  typeAt(path: string, expression: Range): Type;
  /**
   * Asks about the function around an offset, or outside any, about the file's top level. In a template, only the
   * statement at the offset and those that set variables are sure to have types.
   */
  inspect<Answer>(path: string, offset: number, question: CodeQuestion<Answer>): Answer | undefined;
  functionReturnType(declaration: FunctionDeclaration): Type;
  methodReturnType(method: ReflectedMethod): Type;
  /** Whether each path through the body throws or exits, whatever is declared. */
  neverReturns(callable: FunctionDeclaration | ReflectedMethod): boolean;
  /** What the body returns, if it is the project's own and no override can run in its place. */
  exactResultOf(callable: FunctionDeclaration | BoundMember<ReflectedMethod>): Type;
  /** Of a property that declares no type, by what the receiver's class and its ancestors assign. */
  propertyType(property: ReflectedProperty, receiver?: ReflectedClass): Type;
  /** Of a property whose declared type says little, such as a bare `array`. */
  filledType(property: ReflectedProperty, declared: Type, receiver?: ReflectedClass): Type;
}

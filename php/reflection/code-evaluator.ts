import type { Range } from '../text/bytes.js';
import type { Type } from '../types/type.js';
import type { FunctionDeclaration, TopLevelDeclaration } from './declarations.js';
import type { BoundMember, ReflectedMethod, ReflectedProperty } from './member.js';
import { type ReflectedClass } from './reflected-class.js';

/** The questions that reflection cannot answer from declarations alone. Each gives `mixed` where it cannot tell. */
export interface CodeEvaluator {
  /** A constant expression, as it is written in that declaration. */
  valueOf(expression: string, within: TopLevelDeclaration): Type;
  /** Of an expression anywhere in a file. */
  typeAt(path: string, expression: Range): Type;
  functionReturnType(declaration: FunctionDeclaration): Type;
  methodReturnType(method: ReflectedMethod): Type;
  /** What the body returns, if it is the project's own and no override can run in its place. */
  exactResultOf(callable: FunctionDeclaration | BoundMember<ReflectedMethod>): Type;
  /** Of a property that declares no type, by what the receiver's class and its ancestors assign. */
  propertyType(property: ReflectedProperty, receiver?: ReflectedClass): Type;
  /** Of a property whose declared type says little, such as a bare `array`. */
  filledType(property: ReflectedProperty, declared: Type, receiver?: ReflectedClass): Type;
}

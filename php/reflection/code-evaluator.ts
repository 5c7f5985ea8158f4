import type { Range } from '../text/bytes.js';
import type { Type } from '../types/type.js';
import type { FunctionDeclaration, TopLevelDeclaration } from './declarations.js';
import type { ReflectedMethod, ReflectedProperty } from './member.js';

/** The questions that reflection cannot answer from declarations alone. Each gives `mixed` where it cannot tell. */
export interface CodeEvaluator {
  /** A constant expression, as it is written in that declaration. */
  valueOf(expression: string, within: TopLevelDeclaration): Type;
  /** Of an expression anywhere in a file. */
  typeAt(path: string, expression: Range): Type;
  functionReturnType(declaration: FunctionDeclaration): Type;
  methodReturnType(method: ReflectedMethod): Type;
  propertyType(property: ReflectedProperty): Type;
  /** What its class puts into an array property. */
  elementType(property: ReflectedProperty): Type;
}

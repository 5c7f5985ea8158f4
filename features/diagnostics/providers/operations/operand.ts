// Judges a value against what an operation does with it. Each check says what PHP does with one kind of value, and
// this file decides for a whole type: `foreach` over `int|false` is reported, and over `array|false` only when strict.
import type { ReflectedClass } from '../../../../php/reflection/reflected-class.js';
import type { Node } from '../../../../php/syntax/ast.js';
import { printType, SHORT } from '../../../../php/types/print.js';
import { asClassType } from '../../../../php/types/subtype.js';
import { upperBound, widenLiterals } from '../../../../php/types/transform.js';
import { alternatives, isArrayType, NULL, type Type } from '../../../../php/types/type.js';
import { unionOf } from '../../../../php/types/union.js';
import { knownClassesOf, mayBeInstanceWhere } from '../../certainty.js';
import type { CheckedFile } from '../../checked-file.js';
import type { Report } from '../../provider.js';
import { isRepeated, trustIn } from './reliability.js';

export const PHP_8 = 80000;

/** PHP throws, or goes on with a value that nobody wanted. Undefined where the operation works, or may. */
export type Outcome = 'error' | 'warning' | undefined;

export interface Operation {
  /** For one alternative of the operand's type. */
  outcomeFor(type: Type): Outcome;
  message(given: string): string;
}

/** A longer type is cut down to `array`, so that a message fits on a line. */
const MAX_PRINTED_LENGTH = 60;
/** The objects of these extensions behave as their declarations say. Others may overload operators, casts and offsets. */
const PLAIN_EXTENSIONS = /^(?:core|standard|spl|date|reflection|json)$/i;
const OVERLOADING_CLASSES = ['GMP', 'SimpleXMLElement', 'Decimal\\Decimal', 'BcMath\\Number', 'FFI\\CData'];

/** Templates are their bounds here, and `void` is the null that it gives. */
export function valuesOf(type: Type): readonly Type[] {
  return alternatives(upperBound(type)).map((part) => (part.kind === 'void' ? NULL : part));
}

export function isScalarOrNull({ kind }: Type): boolean {
  return kind === 'null' || kind === 'bool' || kind === 'int' || kind === 'float' || kind === 'string';
}

export function isNoObject(type: Type): boolean {
  return isScalarOrNull(type) || isArrayType(type) || type.kind === 'resource';
}

export function errorIf(fails: boolean): Outcome {
  return fails ? 'error' : undefined;
}

/** Whether it is an object, and neither its class nor any subclass that it may be passes the test. */
export function isObjectWithout(file: CheckedFile, type: Type, has: (reflected: ReflectedClass) => boolean): boolean {
  if (type.kind !== 'intersection' && !asClassType(type)) return false;
  const classes = knownClassesOf(file, type);
  if (!classes || classes.some(has)) return false;
  return !mayBeInstanceWhere(file, classes, false, (reflected) => !reflected.isFullyKnown || has(reflected));
}

export function hasMethod(file: CheckedFile, reflected: ReflectedClass, name: string): boolean {
  return file.types.reflector.members.find(reflected, 'method', name) !== undefined;
}

/** As `GMP` adds with `+`, and `DOMNodeList` has offsets with no `ArrayAccess`. */
export function mayOverload(reflected: ReflectedClass): boolean {
  return (
    OVERLOADING_CLASSES.some((name) => reflected.isA(name)) ||
    [...reflected.lineage].some(
      ({ declaration: { extension, kind } }) =>
        kind === 'class' && extension !== undefined && !PLAIN_EXTENSIONS.test(extension),
    )
  );
}

export function isReachable(file: CheckedFile, node: Node): boolean {
  const { types } = file;
  // A closure's body starts afresh, so the code around it is asked too.
  const scopes = [node, ...file.ancestorsOf(node)].flatMap((outer) => types.analysedScopeBefore(outer) ?? []);
  return scopes.length > 0 && scopes.every(({ reach }) => reach === 'live');
}

export function describeType(type: Type): string {
  const isOneWord = type.kind === 'string' || type.kind === 'bool';
  const printed = printType(isOneWord || type.kind === 'union' ? type : widenLiterals(type), SHORT);
  if (printed.length <= MAX_PRINTED_LENGTH) return printed;
  const briefly = (part: Type): string => (isArrayType(part) ? 'array' : printType(widenLiterals(part), SHORT));
  return [...new Set(alternatives(type).map(briefly))].join('|');
}

/** The report, if the operand cannot take the operation. */
export function checkOperand(file: CheckedFile, operand: Node, operation: Operation, range: Node = operand): Report[] {
  const type = file.types.typeOf(operand);
  if (type.kind === 'mixed') return [];
  const values = valuesOf(type);
  const unfit = values.filter((value) => operation.outcomeFor(value) !== undefined);
  const alwaysFails = unfit.length === values.length;
  if (unfit.length === 0 || !(alwaysFails || file.isStrict) || !isReachable(file, operand)) return [];
  if (!alwaysFails) {
    const message = `${operation.message(describeType(unionOf(unfit)))}, which this ${describeType(type)} may be`;
    return [{ range, message, severity: 'warning' }];
  }

  const allFail = (known: Type): boolean =>
    known.kind !== 'never' && valuesOf(known).every((value) => operation.outcomeFor(value) !== undefined);
  const trust = trustIn(file, operand, allFail);
  const message = operation.message(describeType(unionOf(values)));
  if (trust === 'none' || (trust === 'documented' && isRepeated(file, operand, message))) return [];
  const throws = trust === 'proven' && values.every((value) => operation.outcomeFor(value) === 'error');
  return [{ range, message, severity: throws ? 'error' : 'warning' }];
}

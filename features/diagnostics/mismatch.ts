// Decides whether a value that is given for a declared type is reported, and how gravely:
//
//     function f(int $id) {}               f([]);   // an error: PHP throws
//     /** @param int $id */ function g($id) {}   g([]);   // a warning: only the docblock is broken
import type { Node } from '../../php/syntax/ast.js';
import { type AcceptContext, accepts } from '../../php/types/accepts.js';
import { printType, SHORT } from '../../php/types/print.js';
import { widenLiterals } from '../../php/types/transform.js';
import { alternatives, classType, scalarValue, stringValue, type Type } from '../../php/types/type.js';
import { filterAlternatives } from '../../php/types/union.js';
import { provenTypeOf } from '../refactor/code/proven-type.js';
import { mayBeInstanceWhere } from './certainty.js';
import type { CheckedFile } from './checked-file.js';

/** A longer type is cut short in a message. */
const MAX_TYPE_LENGTH = 160;

export interface DeclaredType {
  /** With what the docblock adds. */
  readonly type: Type;
  /** What PHP enforces. */
  readonly native?: Type;
}

export interface MismatchOptions {
  /** The expression that gives the value. Without it nothing proves the value's type, so there is no error. */
  readonly node?: Node;
  /** In place of the file's own mode. Defaults and constants are always `strict`. */
  readonly coercion?: 'strict' | 'weak';
}

export interface Mismatch {
  readonly severity: 'error' | 'warning';
  /** As byte strings. */
  readonly expected: string;
  readonly given: string;
}

export function mismatchOf(
  file: CheckedFile,
  declared: DeclaredType,
  value: Type,
  { node, coercion = coercionIn(file) }: MismatchOptions = {},
): Mismatch | undefined {
  if (declared.type.kind === 'mixed' || value.kind === 'mixed') return undefined;
  const context = { ...acceptContextOf(file), coercion, isExact: node !== undefined && isNewOfNamedClass(node) };
  const verdict = accepts(declared.type, value, context);
  if (verdict === 'yes') return undefined;
  if (verdict === 'maybe' && !isSuspect(file, declared.type, value, context)) return undefined;
  const { native } = declared;
  if (!native && isPlaceholder(value) && file.allowsPlaceholders) return undefined;
  if (differsOnlyInCase(declared.type, value)) return undefined;
  const isError = verdict === 'no' && native && node && failsWhenRun(file, native, node, context);
  return { severity: isError ? 'error' : 'warning', ...describe(declared.type, value, context) };
}

/** A function that is documented to take `'asc'|'desc'` mostly takes `'DESC'` too. */
function differsOnlyInCase(target: Type, value: Type): boolean {
  const given = stringValue(value)?.toLowerCase();
  return given !== undefined && alternatives(target).some((member) => stringValue(member) === given);
}

function isPlaceholder(value: Type): boolean {
  return value.kind === 'null' || scalarValue(value) === false || scalarValue(value) === '';
}

export function coercionIn({ tree }: CheckedFile): 'strict' | 'weak' {
  for (const statement of tree.statements) {
    if (statement.kind === 'InlineHtml') continue;
    if (statement.kind !== 'Declare') break;
    const directive = statement.directives.find(({ name }) => name.name.toLowerCase() === 'strict_types');
    if (directive) return tree.source[directive.value.start] === '1' ? 'strict' : 'weak';
  }
  return 'weak';
}

/** Lets `accepts` ask the index which subclasses there are. */
export function acceptContextOf(file: CheckedFile): AcceptContext {
  const { reflector } = file.types;
  return {
    reflector,
    hasSubtype(className, test) {
      const reflected = reflector.findClass(className);
      return (
        !reflected ||
        mayBeInstanceWhere(file, [reflected], false, (own) => !own.isFullyKnown || test(classType(own.name)))
      );
    },
  };
}

function isNewOfNamedClass(node: Node): boolean {
  if (node.kind === 'Parenthesized') return isNewOfNamedClass(node.expression);
  return node.kind === 'New' && node.class.kind === 'Name' && node.class.resolved !== 'static';
}

/** Whether a union that partly fits is reported. It always is if only its `null` fits, as with a `?Tram` for a `?Ferry`. */
function isSuspect(file: CheckedFile, target: Type, value: Type, context: AcceptContext): boolean {
  if (value.kind !== 'union') return false;
  if (file.isStrict) return value.types.some((member) => accepts(target, member, context) === 'no');
  const present = filterAlternatives(value, ({ kind }) => kind !== 'null');
  return present !== value && accepts(target, present, context) === 'no';
}

/** A subclass that nobody has written yet, such as a mock, could still fit. So the index is not asked here. */
function failsWhenRun(file: CheckedFile, native: Type, node: Node, context: AcceptContext): boolean {
  const certain = { ...context, hasSubtype: undefined };
  return (
    accepts(native, file.types.typeOf(node), certain) === 'no' &&
    accepts(native, provenTypeOf(file.types, node), certain) === 'no'
  );
}

function describe(target: Type, value: Type, context: AcceptContext): Pick<Mismatch, 'expected' | 'given'> {
  // `string` reads better than `'abc'`, unless the fault is in that very value.
  const wide = alternatives(value).every((member) => typeof scalarValue(member) !== 'boolean')
    ? widenLiterals(value)
    : value;
  const given = accepts(target, wide, context) === accepts(target, value, context) ? wide : value;
  const options = printType(target, SHORT) === printType(given, SHORT) ? { asWritten: true } : SHORT;
  return { expected: shortened(printType(target, options)), given: shortened(printType(given, options)) };
}

function shortened(text: string): string {
  return text.length > MAX_TYPE_LENGTH ? `${text.slice(0, MAX_TYPE_LENGTH)}...` : text;
}

import { shortName } from '../syntax/names.js';
import { isIdentifier } from '../text/identifiers.js';
import { isEmptyType } from './truthiness.js';
import {
  hasTrait,
  stringValue,
  StringTrait,
  type ArrayType,
  type ClassType,
  type DerivedType,
  type IntType,
  type ShapeItem,
  type Signature,
  type StringType,
  type Type,
} from './type.js';

export interface PrintOptions {
  /** How to write a class's full name. By default, as it is. */
  readonly className?: (fqn: string) => string;
  /** Leaves out a template's bound, and writes `static` for `static(Shop\Cart)`, as a docblock would. */
  readonly asWritten?: boolean;
}

/** For people: short class names and no internal spellings. */
export const SHORT: PrintOptions = { className: shortName, asWritten: true };

const STRING_TRAIT_NAMES: readonly (readonly [number, string])[] = [
  [StringTrait.callable, 'callable-string'],
  [StringTrait.literal, 'literal-string'],
  [StringTrait.lowercase, 'lowercase-string'],
  [StringTrait.nonFalsy, 'non-falsy-string'],
  [StringTrait.numeric, 'numeric-string'],
  [StringTrait.uppercase, 'uppercase-string'],
];
const CONTROL_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** A type in PHPStan's notation, as a byte string. */
export function printType(type: Type, options: PrintOptions = {}): string {
  switch (type.kind) {
    case 'bool':
      return String(type.value ?? 'bool');
    case 'int':
      return printInt(type);
    case 'float':
      return type.value === undefined ? 'float' : String(type.value).replace(/^-?\d+$/, '$&.0');
    case 'string':
      return printString(type, options);
    case 'array':
      return printArray(type, options);
    case 'shape': {
      const rest =
        type.rest &&
        (type.rest.value.kind === 'mixed' ? '...' : `...<${printAll([type.rest.key, type.rest.value], options)}>`);
      return `array{${[...printItems(type.items, options), ...(rest ? [rest] : [])].join(', ')}}`;
    }
    case 'object':
      return type.properties ? `object{${printItems(type.properties, options).join(', ')}}` : 'object';
    case 'iterable':
      if (type.key.kind !== 'mixed') return `iterable<${printAll([type.key, type.value], options)}>`;
      return type.value.kind === 'mixed' ? 'iterable' : `iterable<${printType(type.value, options)}>`;
    case 'class':
      return printClass(type, options);
    case 'callable':
      return (
        (type.isClosure ? 'Closure' : 'callable') + (type.signature ? printSignature(type.signature, options) : '')
      );
    case 'template':
      return options.asWritten || type.bound.kind === 'mixed'
        ? type.name
        : `${type.name} of ${printOperand(type.bound, options)}`;
    case 'union':
      return type.types.map((member) => printOperand(member, options)).join('|');
    case 'intersection':
      return type.types.map((member) => printOperand(member, options)).join('&');
    case 'derived':
      return printDerived(type, options);
    default:
      return type.kind;
  }
}

function printAll(types: readonly Type[], options: PrintOptions): string {
  return types.map((type) => printType(type, options)).join(', ');
}

function printOperand(type: Type, options: PrintOptions): string {
  const needsBrackets =
    type.kind === 'union' || type.kind === 'intersection' || (type.kind === 'callable' && type.signature);
  return needsBrackets ? `(${printType(type, options)})` : printType(type, options);
}

function printInt({ min, max }: IntType): string {
  if (min === max) return String(min);
  if (min === -Infinity && max === Infinity) return 'int';
  return `int<${min === -Infinity ? 'min' : min}, ${max === Infinity ? 'max' : max}>`;
}

function quote(text: string): string {
  if (!/[\n\r\t]/.test(text)) return `'${text.replace(/['\\]/g, '\\$&')}'`;
  return `"${text.replace(/["\\\n\r\t]/g, (char) => CONTROL_ESCAPES[char] ?? `\\${char}`)}"`;
}

function printString(type: StringType, options: PrintOptions): string {
  if (type.classOf)
    return type.classOf.kind === 'object' ? 'class-string' : `class-string<${printType(type.classOf, options)}>`;
  if (type.value !== undefined) return quote(type.value);
  const names: string[] = [];
  let covered = 0;
  for (const [trait, name] of STRING_TRAIT_NAMES) {
    if (!hasTrait(type, trait) || (covered & trait) === trait) continue;
    names.push(name);
    covered |= trait;
  }
  if (type.traits & ~covered & StringTrait.nonEmpty) names.push('non-empty-string');
  return names.join('&') || 'string';
}

function printArray({ key, value, isList, nonEmpty }: ArrayType, options: PrintOptions): string {
  const name = (nonEmpty ? 'non-empty-' : '') + (isList ? 'list' : 'array');
  const keyText = printType(key, options);
  if (!isList && keyText !== 'int|string' && keyText !== 'string|int')
    return `${name}<${keyText}, ${printType(value, options)}>`;
  return value.kind === 'mixed' ? name : `${name}<${printType(value, options)}>`;
}

function printItems(items: readonly ShapeItem[], options: PrintOptions): string[] {
  const isTuple = items.every((item, index) => item.key === index && !item.optional);
  return items.map(({ key, type, optional }) => {
    if (isTuple) return printType(type, options);
    const label = typeof key === 'number' || isIdentifier(key) ? key : quote(key);
    return `${label}${optional ? '?' : ''}: ${printType(type, options)}`;
  });
}

function printClass(type: ClassType, options: PrintOptions): string {
  const late = type.late === 'this' ? '$this' : type.late;
  if (late && options.asWritten) return late;
  const fqn = type.name.replace(/^(class@anonymous):.*/, '$1');
  const name = options.className?.(fqn) ?? fqn;
  if (type.enumCase) return `${name}::${type.enumCase}`;
  const text = type.args.length > 0 ? `${name}<${printAll(type.args, options)}>` : name;
  return late && late !== 'self' ? `${late}(${text})` : text;
}

function printSignature({ parameters, returns }: Signature, options: PrintOptions): string {
  const printed = parameters.map(
    ({ type, variadic, optional }) => printType(type, options) + (variadic ? ' ...' : optional ? '=' : ''),
  );
  return `(${printed.join(', ')}): ${printOperand(returns, options)}`;
}

function printDerived({ operator, operands }: DerivedType, options: PrintOptions): string {
  const [first, second, third, fourth] = operands.map((operand) => printType(operand, { ...options, asWritten: true }));
  if (operator === 'is') {
    const target = operands[1] && isEmptyType(operands[1]) ? 'empty' : second;
    return `(${first} is ${target} ? ${third} : ${fourth})`;
  }
  if (operator === 'provided') return `${stringValue(operands[0])}<${printAll(operands.slice(1), options)}>`;
  return operator === 'offset' ? `${first}[${second}]` : `${operator}<${printAll(operands, options)}>`;
}

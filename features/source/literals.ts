// The values that config-like code spells out. Unlike a type, such a value keeps its order and has no limit of size.
import { dirname } from 'node:path';
import type { ReflectedClass } from '../../php/reflection/reflected-class.js';
import type { Reflector } from '../../php/reflection/reflector.js';
import type { ClassConstantFetch, Node } from '../../php/syntax/ast.js';
import { lowerAscii, toBytes } from '../../php/text/bytes.js';
import { classType, scalarValue, type Scalar, type Type } from '../../php/types/type.js';

/** An array is a map. `undefined` is what cannot be known without running the code. */
export type Literal = Scalar | undefined | ReadonlyMap<string | number, Literal>;

export interface LiteralContext {
  /** For class constants and enum cases. A backed case stands for its value. */
  readonly reflector?: Reflector;
  /** For `self`. */
  readonly class?: ReflectedClass;
  /** For `__DIR__`. */
  readonly path?: string;
  /** For calls, variables and whatever else is not a literal. */
  other?(node: Node): Literal;
}

const KEYWORDS = new Map<string, Scalar>([
  ['true', true],
  ['false', false],
  ['null', null],
]);

export function literalOf(node: Node | undefined, context: LiteralContext = {}): Literal {
  const joined = (parts: readonly Node[]): Literal => {
    const values = parts.map((part) => literalOf(part, context));
    return values.every((value) => typeof value === 'string' || typeof value === 'number')
      ? values.join('')
      : undefined;
  };
  if (!node) return undefined;
  switch (node.kind) {
    case 'StringLiteral':
    case 'StringPart':
    case 'IntLiteral':
    case 'FloatLiteral':
      return node.value;
    case 'Parenthesized':
      return literalOf(node.expression, context);
    case 'InterpolatedString':
      return joined(node.parts);
    case 'Binary':
      return node.operator === '.' ? joined([node.left, node.right]) : undefined;
    case 'Unary': {
      const operand = literalOf(node.operand, context);
      return node.operator === '-' && typeof operand === 'number' ? -operand : undefined;
    }
    case 'ConstantFetch':
      return KEYWORDS.get(lowerAscii(node.name.fallback ?? node.name.resolved));
    case 'MagicConstant':
      return node.name === '__DIR__' && context.path ? toBytes(dirname(context.path)) : undefined;
    case 'ClassConstantFetch':
      return classConstant(node, context);
    case 'ArrayLiteral': {
      const items = new Map<string | number, Literal>();
      let next = 0;
      for (const { key, value, spread } of node.items) {
        const [name, content] = [key ? literalOf(key, context) : undefined, literalOf(value, context)];
        if (spread)
          for (const [its, one] of literalMap(content)) items.set(typeof its === 'number' ? next++ : its, one);
        else if (!key) items.set(next++, content);
        else if (typeof name === 'string' || typeof name === 'number') items.set(name, content);
      }
      return items;
    }
    default:
      return context.other?.(node);
  }
}

/** Empty unless it is an array. */
export function literalMap(value: Literal): ReadonlyMap<string | number, Literal> {
  return typeof value === 'object' && value !== null ? value : new Map();
}

export function literalText(value: Literal): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

/** The strings in an array, or the one string. */
export function literalList(value: Literal): string[] {
  return [value, ...literalMap(value).values()].filter((one) => typeof one === 'string');
}

function classConstant({ class: owner, name }: ClassConstantFetch, { reflector, class: own }: LiteralContext): Literal {
  if (owner.kind !== 'Name' || name.kind !== 'Identifier') return undefined;
  const className = owner.resolved === 'self' || owner.resolved === 'static' ? own?.name : owner.resolved;
  if (className === undefined || lowerAscii(name.name) === 'class') return className;
  const [constant] = reflector?.findMembers(classType(className), 'constant', name.name) ?? [];
  const ofType = (type: Type | undefined): Literal => {
    if (type?.kind === 'shape') return new Map(type.items.map((item) => [item.key, ofType(item.type)]));
    return type?.kind === 'class' && type.enumCase ? ofType(reflector?.enumValues(type)) : type && scalarValue(type);
  };
  return ofType(constant && reflector?.memberTypes.valueType(constant));
}

// Folds an expression such as `60 * 60` or `self::SIZES['s'] ?? 1` by the type engine's rules for operators, casts and
// keys. Only arrays and joined strings are built here, since the engine's types give up on long ones.
import { castType } from './casts.js';
import { comparisonResult, isComparison, isSingleValue } from './comparisons.js';
import type { Flow } from './flow.js';
import { binaryResult, unaryResult } from './operators.js';
import type { Reflector } from '../reflection/reflector.js';
import type { ArrayLiteral, Binary, Cast, Node, OffsetAccess, Ternary, Unary } from '../syntax/ast.js';
import { literalKey } from '../types/arrays.js';
import { truthOf } from '../types/truthiness.js';
import {
  ARRAY,
  type ArrayKey,
  boolOf,
  EMPTY_ARRAY,
  floatOf,
  intOf,
  MIXED,
  NULL,
  STRING,
  stringOf,
  stringValue,
  type Type,
} from '../types/type.js';

export interface FoldedArray {
  readonly kind: 'folded-array';
  readonly items: ReadonlyMap<ArrayKey, Folded>;
  /** It is `approximate` after an unknown key or spread, which may replace or renumber the known items. */
  readonly certainty: 'exact' | 'may-have-more' | 'approximate';
}

/** A type with more than one value, such as `mixed`, stands for what is not known. */
export type Folded = Type | FoldedArray;

/** PHP prints a float with this many digits, and with an exponent below `SMALLEST_PLAIN_FLOAT`. */
const FLOAT_DIGITS = 14;
const SMALLEST_PLAIN_FLOAT = 1e-4;

export function foldedOfType(type: Type): Folded {
  if (type.kind !== 'shape') return type;
  return {
    kind: 'folded-array',
    items: new Map(type.items.map((item) => [item.key, foldedOfType(item.type)])),
    certainty: type.rest || type.items.some(({ optional }) => optional) ? 'approximate' : 'exact',
  };
}

export class Folder {
  constructor(
    /** Is asked about names, calls and the like, and about a cast, ternary or offset that does not fold. */
    private readonly lookUp: (node: Node) => Folded,
    /** Comparisons fold only with one. */
    private readonly reflector: Reflector | undefined,
  ) {}

  fold(node: Node): Folded {
    switch (node.kind) {
      case 'StringLiteral':
      case 'StringPart':
        return stringOf(node.value);
      case 'IntLiteral':
        return intOf(node.value);
      case 'FloatLiteral':
        return floatOf(node.value);
      case 'Parenthesized':
        return this.fold(node.expression);
      case 'InterpolatedString':
        return node.style === 'shell' ? MIXED : this.joined(node.parts);
      case 'ArrayLiteral':
        return this.array(node);
      case 'Binary':
        return this.binary(node);
      case 'Unary':
        return this.unary(node);
      case 'Cast':
        return this.orLookedUp(node, this.cast(node));
      case 'Ternary':
        return this.orLookedUp(node, this.ternary(node));
      case 'OffsetAccess':
        return this.orLookedUp(node, this.offset(node));
      default:
        return this.lookUp(node);
    }
  }

  private orLookedUp(node: Node, folded: Folded): Folded {
    return isKnown(folded) ? folded : this.lookUp(node);
  }

  private typeOf(node: Node): Type {
    return typeOfFolded(this.fold(node));
  }

  private joined(parts: readonly Node[]): Type {
    const texts = parts.map((part) => stringValue(castToString(this.typeOf(part))));
    return texts.includes(undefined) ? STRING : stringOf(texts.join(''));
  }

  private array(node: ArrayLiteral): FoldedArray {
    const items = new Map<ArrayKey, Folded>();
    let isExact = true;
    let highestIndex: number | undefined;
    const set = (key: ArrayKey | undefined, value: Folded): void => {
      if (key === undefined) isExact = false;
      else items.set(key, value);
      if (typeof key === 'number') highestIndex = Math.max(highestIndex ?? key, key);
    };
    const append = (value: Folded): void => set((highestIndex ?? -1) + 1, value);
    const unpack = (array: Folded): void => {
      if (array.kind !== 'folded-array' || array.certainty !== 'exact') isExact = false;
      if (array.kind !== 'folded-array') return;
      for (const [key, value] of array.items) {
        if (typeof key === 'number') append(value);
        else set(key, value);
      }
    };
    for (const { key, value, spread } of node.items) {
      const content = value ? this.fold(value) : MIXED;
      if (spread) unpack(content);
      else if (key) set(literalKey(this.typeOf(key)), content);
      else append(content);
    }
    return { kind: 'folded-array', items, certainty: isExact ? 'exact' : 'approximate' };
  }

  private binary(node: Binary): Folded {
    const { operator } = node;
    if (operator === '.') return this.joined([node.left, node.right]);
    if (operator === '|>') return MIXED;
    const left = this.fold(node.left);
    if (operator === '??' && left.kind !== 'null') return isKnown(left) ? left : MIXED;
    const right = this.fold(node.right);
    if (operator === '??') return right;
    if (operator === '+' && left.kind === 'folded-array' && right.kind === 'folded-array') return added(left, right);
    return this.operatorResult(operator, typeOfFolded(left), typeOfFolded(right));
  }

  private operatorResult(operator: Binary['operator'], left: Type, right: Type): Type {
    const { reflector } = this;
    // Of a flow, a comparison uses the reflector alone.
    if (isComparison(operator))
      return boolOf(reflector && comparisonResult({ reflector } as Flow, operator, left, right));
    const truths = [truthOf(left), truthOf(right)];
    const ifBothKnown = (result: boolean): Type => boolOf(truths.includes(undefined) ? undefined : result);
    switch (operator) {
      case '&&':
      case 'and':
        return truths.includes(false) ? boolOf(false) : ifBothKnown(true);
      case '||':
      case 'or':
        return truths.includes(true) ? boolOf(true) : ifBothKnown(false);
      case 'xor':
        return ifBothKnown(truths[0] !== truths[1]);
      default:
        return isKnown(left) && isKnown(right) ? binaryResult(operator, left, right) : MIXED;
    }
  }

  private unary({ operator, operand }: Unary): Folded {
    if (operator === '@') return this.fold(operand);
    const type = this.typeOf(operand);
    if (operator !== '!') return unaryResult(operator, type);
    const truth = truthOf(type);
    return boolOf(truth === undefined ? undefined : !truth);
  }

  private cast({ to, operand }: Cast): Folded {
    const value = this.fold(operand);
    if (to === 'array' && value.kind === 'folded-array') return value;
    const type = typeOfFolded(value);
    return to === 'string' ? castToString(type) : foldedOfType(castType(to, type));
  }

  private ternary(node: Ternary): Folded {
    const condition = this.fold(node.condition);
    const truth = truthOf(typeOfFolded(condition));
    if (truth === undefined) return MIXED;
    if (!truth) return this.fold(node.else);
    return node.then ? this.fold(node.then) : condition;
  }

  private offset({ target, offset }: OffsetAccess): Folded {
    const array = this.fold(target);
    const key = offset && literalKey(this.typeOf(offset));
    if (array.kind === 'null') return NULL;
    if (array.kind !== 'folded-array' || array.certainty === 'approximate' || key === undefined) return MIXED;
    return array.items.get(key) ?? (array.certainty === 'exact' ? NULL : MIXED);
  }
}

function isKnown(folded: Folded): boolean {
  return folded.kind === 'folded-array' || isSingleValue(folded);
}

/** Of an array, the engine's rules need to know only whether it is empty. */
function typeOfFolded(folded: Folded): Type {
  if (folded.kind !== 'folded-array') return folded;
  const nonEmpty = folded.items.size > 0;
  return folded.certainty === 'exact' && !nonEmpty ? EMPTY_ARRAY : { ...ARRAY, nonEmpty };
}

function added(left: FoldedArray, right: FoldedArray): FoldedArray {
  const items = new Map(left.items);
  for (const [key, value] of right.items) if (!items.has(key)) items.set(key, value);
  return { kind: 'folded-array', items, certainty: left.certainty === 'exact' ? right.certainty : 'approximate' };
}

/** The engine prints a float as JavaScript does, which is not PHP's text for `1 / 3`, `1e20` or `-0.0`. */
function castToString(type: Type): Type {
  const float = type.kind === 'float' ? type.value : undefined;
  if (float === undefined || Object.is(float, 0)) return castType('string', type);
  const needsExponent = Math.abs(float) < SMALLEST_PLAIN_FLOAT || Math.abs(float) >= 10 ** FLOAT_DIGITS;
  const isRounded = Number(float.toPrecision(FLOAT_DIGITS)) !== float;
  return needsExponent || isRounded ? STRING : castType('string', type);
}

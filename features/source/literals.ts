// The values that config-like code spells out. Unlike a type, such a value keeps its order and has no limit of size.
import { EOL } from 'node:os';
import { dirname, sep } from 'node:path';
import type { ReflectedClass } from '../../php/reflection/reflected-class.js';
import type { Reflector } from '../../php/reflection/reflector.js';
import type { ClassConstantFetch, MagicConstant, Name, Node } from '../../php/syntax/ast.js';
import { lowerAscii, toBytes } from '../../php/text/bytes.js';
import {
  boolOf,
  classType,
  FALSE,
  floatOf,
  intOf,
  MIXED,
  normaliseKey,
  NULL,
  type Scalar,
  scalarValue,
  stringOf,
  TRUE,
  type Type,
} from '../../php/types/type.js';
import { type Folded, foldedOfType, Folder } from '../../php/inference/fold.js';

/** An array is a map. `undefined` is what cannot be known without running the code. */
export type Literal = Scalar | undefined | ReadonlyMap<string | number, Literal>;

export interface LiteralContext {
  /** For constants, enum cases and comparisons. A backed case stands for its value. */
  readonly reflector?: Reflector;
  /** For `self`, `static` and `parent`. */
  readonly class?: ReflectedClass;
  /** For `__DIR__`. */
  readonly path?: string;
  /** For calls, variables and whatever else is not a literal. */
  other?(node: Node): Literal;
}

const KEYWORDS = new Map<string, Type>([
  ['true', TRUE],
  ['false', FALSE],
  ['null', NULL],
]);

/** The engine gives these a value for each system. Like `__DIR__`, they are read here as on this machine. */
const SYSTEM_CONSTANTS = new Map<string, Type>([
  ['PHP_EOL', stringOf(EOL)],
  ['DIRECTORY_SEPARATOR', stringOf(sep)],
]);

/** An array keeps the items that are known. Its keys are as PHP has them, so `'404'` is the number 404. */
export function literalOf(node: Node | undefined, context: LiteralContext = {}): Literal {
  if (!node) return undefined;
  const folder = new Folder((inner) => lookUp(inner, context), context.reflector);
  return literalOfFolded(folder.fold(node), context.reflector);
}

/** Empty unless it is an array. */
export function literalMap(value: Literal): ReadonlyMap<string | number, Literal> {
  return typeof value === 'object' && value !== null ? value : new Map();
}

/** The item of an array. As in PHP, the key `'404'` finds the item at 404. */
export function literalAt(array: Literal, key: string | number): Literal {
  return literalMap(array).get(normaliseKey(key));
}

export function literalText(value: Literal): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

/** The strings in an array, or the one string. */
export function literalList(value: Literal): string[] {
  return [value, ...literalMap(value).values()].filter((item) => typeof item === 'string');
}

function lookUp(node: Node, context: LiteralContext): Folded {
  switch (node.kind) {
    case 'ConstantFetch':
      return foldedOfType(globalConstant(node.name, context));
    case 'ClassConstantFetch':
      return foldedOfType(classConstant(node, context));
    case 'MagicConstant':
      return magicConstant(node, context);
    default:
      return foldedOfLiteral(context.other?.(node));
  }
}

function globalConstant(name: Name, { reflector }: LiteralContext): Type {
  const globalName = name.fallback ?? name.resolved;
  const keyword = KEYWORDS.get(lowerAscii(globalName));
  if (keyword) return keyword;
  const declaration = reflector?.constantNamed(name);
  const ofSystem = SYSTEM_CONSTANTS.get(declaration?.name ?? globalName);
  return ofSystem ?? (declaration && reflector?.constantType(declaration)) ?? MIXED;
}

function classConstant({ class: owner, name }: ClassConstantFetch, { reflector, class: own }: LiteralContext): Type {
  const className = owner.kind === 'Name' ? classNamed(owner, own) : undefined;
  if (className === undefined || name.kind !== 'Identifier') return MIXED;
  if (lowerAscii(name.name) === 'class') return stringOf(className);
  const [constant] = reflector?.findMembers(classType(className), 'constant', name.name) ?? [];
  return (constant && reflector?.memberTypes.valueType(constant)) ?? MIXED;
}

function classNamed({ resolved }: Name, own: ReflectedClass | undefined): string | undefined {
  if (resolved === 'parent') return own?.declaration.parent;
  return resolved === 'self' || resolved === 'static' ? own?.name : resolved;
}

function magicConstant({ name }: MagicConstant, { path }: LiteralContext): Type {
  return name === '__DIR__' && path ? stringOf(toBytes(dirname(path))) : MIXED;
}

function literalOfFolded(folded: Folded, reflector: Reflector | undefined): Literal {
  if (folded.kind === 'folded-array')
    return new Map(Array.from(folded.items, ([key, item]) => [key, literalOfFolded(item, reflector)]));
  const isEnumCase = folded.kind === 'class' && folded.enumCase !== undefined;
  return scalarValue(isEnumCase ? (reflector?.enumValues(folded) ?? MIXED) : folded);
}

function foldedOfLiteral(value: Literal): Folded {
  if (value === undefined) return MIXED;
  if (value === null) return NULL;
  if (typeof value === 'string') return stringOf(value);
  if (typeof value === 'boolean') return boolOf(value);
  if (typeof value === 'number') return Number.isSafeInteger(value) ? intOf(value) : floatOf(value);
  const items = new Map(Array.from(value, ([key, item]) => [key, foldedOfLiteral(item)]));
  // A map does not say whether unknown items were left out of it.
  return { kind: 'folded-array', items, certainty: 'may-have-more' };
}

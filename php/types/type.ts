// Types are immutable plain data. Unions are made only by `union`, which keeps them flat and free of repeats.

/** `mixed` and `object` remember the classes that they swallowed: no proof, but what completion should offer. */
export interface MixedType {
  readonly kind: 'mixed';
  /** The code says that any value may come. Without it, the type is merely not known. Both print as `mixed`. */
  readonly isDeclared?: true;
  readonly likely?: Type;
}
export interface ObjectType {
  readonly kind: 'object';
  readonly likely?: Type;
  readonly properties?: readonly ShapeItem[];
}
export interface UnitType {
  readonly kind: 'never' | 'void' | 'null' | 'resource';
}
export interface BoolType {
  readonly kind: 'bool';
  readonly value?: boolean;
}
/** The bounds may be infinite. A literal has equal ones. */
export interface IntType {
  readonly kind: 'int';
  readonly min: number;
  readonly max: number;
}
export interface FloatType {
  readonly kind: 'float';
  readonly value?: number;
}
export interface StringType {
  readonly kind: 'string';
  readonly value?: string;
  /** A set of `StringTrait` bits. */
  readonly traits: number;
  /** Set for a `class-string`; `object` if any class will do. */
  readonly classOf?: Type;
}
export interface ArrayType {
  readonly kind: 'array';
  readonly key: Type;
  readonly value: Type;
  readonly isList: boolean;
  readonly nonEmpty: boolean;
}
export type ArrayKey = string | number;
/** What comments say of a key. */
export interface ItemNotes {
  readonly description?: string;
  readonly examples?: readonly string[];
  /** The reason, which may be empty. */
  readonly deprecation?: string;
  readonly isIgnored?: boolean;
}
export interface ShapeItem extends ItemNotes {
  readonly key: ArrayKey;
  readonly type: Type;
  readonly optional: boolean;
  /** What the code gave, where `@var` overrules it. */
  readonly inferred?: Type;
  /** For a property of a `stdClass`: where the code first sets it. */
  readonly origin?: { readonly path: string; readonly offset: number };
}
export interface Entries {
  readonly key: Type;
  readonly value: Type;
}
/** An array with known keys; `rest` describes any others. */
export interface ShapeType {
  readonly kind: 'shape';
  readonly items: readonly ShapeItem[];
  readonly rest?: Entries;
  /** In a trace, the literal that it grew from. Shapes of one origin are one array, whose keys depend on the path. */
  readonly origin?: object;
}
export interface IterableType extends Entries {
  readonly kind: 'iterable';
}
export interface ClassType {
  readonly kind: 'class';
  readonly name: string;
  /** Empty when none were given. */
  readonly args: readonly Type[];
  /**
   * Arguments that are never printed. A framework keeps here what it knows of one object, such as a factory's model.
   * For a class that declares no templates, they are also the arguments of its nearest generic parent.
   */
  readonly hiddenArgs?: readonly Type[];
  /** Stands for the class that a member is reached through. `self` is late only in a trait. */
  readonly late?: 'this' | 'static' | 'self';
  readonly enumCase?: string;
}
export interface CallableType {
  readonly kind: 'callable';
  readonly isClosure: boolean;
  readonly signature?: Signature;
}
export interface TemplateType {
  readonly kind: 'template';
  /** In a conditional type, `$name` stands for the argument of that parameter. */
  readonly name: string;
  /** A class's name, or a function's followed by `()`. */
  readonly owner: string;
  readonly bound: Type;
  readonly default?: Type;
  /** A class's template with none is invariant. */
  readonly variance?: 'covariant' | 'contravariant';
}
export interface UnionType {
  readonly kind: 'union';
  readonly types: readonly Type[];
}
export interface IntersectionType {
  readonly kind: 'intersection';
  readonly types: readonly Type[];
}
/**
 * Worked out once its templates are bound. The operands of `is` are subject, target, then and else.
 * A `provided` one is an extension's, such as `builder-of<User>`, and its first operand is that name.
 */
export interface DerivedType {
  readonly kind: 'derived';
  readonly operator: 'key-of' | 'value-of' | 'offset' | 'new' | 'template-type' | 'is' | 'provided';
  readonly operands: readonly Type[];
}

export type Type =
  | MixedType
  | ObjectType
  | UnitType
  | BoolType
  | IntType
  | FloatType
  | StringType
  | ArrayType
  | ShapeType
  | IterableType
  | ClassType
  | CallableType
  | TemplateType
  | UnionType
  | IntersectionType
  | DerivedType;
export type AnyArrayType = ArrayType | ShapeType;

export interface SignatureParameter {
  readonly name: string;
  /** For a variadic parameter, the type of each argument. */
  readonly type: Type;
  /** What PHP enforces, to fall back on when a template stays unknown. */
  readonly native?: Type;
  readonly optional: boolean;
  readonly variadic: boolean;
  readonly byRef: boolean;
  /** Source text. */
  readonly default?: string;
  /** What a by-reference argument holds afterwards. */
  readonly out?: Type;
  /** What `$this` is in a closure passed here. */
  readonly closureThis?: Type;
}

export interface Assertion {
  readonly when: 'always' | 'true' | 'false';
  /** A parameter's name, or `this`. */
  readonly subject: string;
  /** '', `->name` or `->name()`. */
  readonly path: string;
  readonly type: Type;
  readonly negated: boolean;
  /** Whether the opposite outcome proves nothing. */
  readonly oneSided: boolean;
}

export interface Signature {
  readonly templates: readonly TemplateType[];
  readonly parameters: readonly SignatureParameter[];
  readonly returns: Type;
  /** What PHP enforces, to fall back on when a template stays unknown. */
  readonly nativeReturns?: Type;
  /** Set when neither code nor docblock says what it returns. */
  readonly isReturnUndeclared?: boolean;
  readonly assertions?: readonly Assertion[];
  readonly selfOut?: Type;
  readonly purity?: 'pure' | 'impure';
}

const NOT_EMPTY_BIT = 1 << 0;
const NOT_ZERO_BIT = 1 << 1;
const NUMERIC_BIT = 1 << 2;
const LITERAL_BIT = 1 << 3;
const LOWERCASE_BIT = 1 << 4;
const UPPERCASE_BIT = 1 << 5;
const CALLABLE_BIT = 1 << 6;
const BASE64_BIT = 1 << 7;

/** What is known of a string. A trait includes the bits of those that it implies: a numeric string is never `''`. */
export const StringTrait = {
  nonEmpty: NOT_EMPTY_BIT,
  nonFalsy: NOT_EMPTY_BIT | NOT_ZERO_BIT,
  numeric: NOT_EMPTY_BIT | NUMERIC_BIT,
  literal: LITERAL_BIT,
  lowercase: LOWERCASE_BIT,
  uppercase: UPPERCASE_BIT,
  callable: NOT_EMPTY_BIT | NOT_ZERO_BIT | CALLABLE_BIT,
  base64: BASE64_BIT,
} as const;

/** What is not known. */
export const MIXED: MixedType = { kind: 'mixed' };
/** What a native type or a docblock calls `mixed`. */
export const DECLARED_MIXED: MixedType = { kind: 'mixed', isDeclared: true };
export const NEVER: Type = { kind: 'never' };
export const VOID: Type = { kind: 'void' };
export const NULL: Type = { kind: 'null' };
export const RESOURCE: Type = { kind: 'resource' };
export const OBJECT: ObjectType = { kind: 'object' };
export const BOOL: BoolType = { kind: 'bool' };
export const TRUE: BoolType = { kind: 'bool', value: true };
export const FALSE: BoolType = { kind: 'bool', value: false };
export const INT: IntType = { kind: 'int', min: -Infinity, max: Infinity };
export const NON_NEGATIVE_INT: IntType = { kind: 'int', min: 0, max: Infinity };
export const POSITIVE_INT: IntType = { kind: 'int', min: 1, max: Infinity };
export const FLOAT: FloatType = { kind: 'float' };
export const STRING = stringWith(0);
export const NON_EMPTY_STRING = stringWith(StringTrait.nonEmpty);
export const NUMERIC_STRING = stringWith(StringTrait.numeric);
export const CLASS_STRING = classString(OBJECT);
export const ARRAY_KEY: Type = { kind: 'union', types: [INT, STRING] };
export const NUMBER: Type = { kind: 'union', types: [INT, FLOAT] };
export const NUMERIC: Type = { kind: 'union', types: [INT, FLOAT, NUMERIC_STRING] };
export const SCALAR: Type = { kind: 'union', types: [BOOL, FLOAT, INT, STRING] };
export const ARRAY: ArrayType = { kind: 'array', key: ARRAY_KEY, value: MIXED, isList: false, nonEmpty: false };
export const EMPTY_ARRAY: ShapeType = { kind: 'shape', items: [] };
export const ITERABLE: IterableType = { kind: 'iterable', key: MIXED, value: MIXED };
export const CALLABLE: CallableType = { kind: 'callable', isClosure: false };

export function boolOf(value: boolean | undefined): BoolType {
  return value === undefined ? BOOL : value ? TRUE : FALSE;
}

/** Bounds that a double cannot hold exactly are dropped. */
export function intRange(min: number, max: number): Type {
  if (min > max) return NEVER;
  return {
    kind: 'int',
    min: Number.isSafeInteger(min) ? min + 0 : -Infinity,
    max: Number.isSafeInteger(max) ? max + 0 : Infinity,
  };
}

export function intOf(value: number): Type {
  return intRange(value, value);
}

export function floatOf(value: number): FloatType {
  return Number.isFinite(value) ? { kind: 'float', value } : FLOAT;
}

export function isNumericText(text: string): boolean {
  return /^[ \t\n\r]*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?[ \t\n\r]*$/.test(text);
}

/** No number starts with a later character. */
const NINE = 57;

export function stringOf(value: string): StringType {
  let traits: number = StringTrait.literal;
  if (value !== '') traits |= value === '0' ? StringTrait.nonEmpty : StringTrait.nonFalsy;
  if (value.charCodeAt(0) <= NINE && isNumericText(value)) traits |= StringTrait.numeric;
  if (!/[A-Z]/.test(value)) traits |= StringTrait.lowercase;
  if (!/[a-z]/.test(value)) traits |= StringTrait.uppercase;
  return { kind: 'string', value, traits };
}

export function stringWith(traits: number): StringType {
  return { kind: 'string', traits };
}

export function hasTrait(type: StringType, trait: number): boolean {
  return (type.traits & trait) === trait;
}

export function classString(classOf: Type): StringType {
  return { kind: 'string', traits: StringTrait.nonFalsy, classOf: classOf.kind === 'mixed' ? OBJECT : classOf };
}

/** The value of `Name::class`. */
export function classNameOf(name: string): StringType {
  return { ...stringOf(name), classOf: classType(name) };
}

export function classType(name: string, args: readonly Type[] = []): ClassType {
  return { kind: 'class', name, args };
}

export function arrayOf(key: Type, value: Type, nonEmpty = false): AnyArrayType {
  if (key.kind === 'never' || value.kind === 'never') return EMPTY_ARRAY;
  return { kind: 'array', key: key.kind === 'mixed' ? ARRAY_KEY : key, value, isList: false, nonEmpty };
}

export function listOf(value: Type, nonEmpty = false): AnyArrayType {
  return value.kind === 'never' ? EMPTY_ARRAY : { kind: 'array', key: NON_NEGATIVE_INT, value, isList: true, nonEmpty };
}

export function shapeOf(items: readonly ShapeItem[], rest?: Entries, origin?: object): ShapeType {
  return { kind: 'shape', items, rest, origin };
}

export function tupleOf(types: readonly Type[]): ShapeType {
  return shapeOf(types.map((type, key) => ({ key, type, optional: false })));
}

export function closureOf(signature: Signature): CallableType {
  return { kind: 'callable', isClosure: true, signature };
}

/** The members of a union; any other type is its own only member, and `never` has none. */
export function alternatives(type: Type): readonly Type[] {
  return type.kind === 'union' ? type.types : type.kind === 'never' ? [] : [type];
}

export function isArrayType(type: Type): type is AnyArrayType {
  return type.kind === 'array' || type.kind === 'shape';
}

export type Scalar = string | number | boolean | null;

/** The one value that a type has, if it has just one. */
export function scalarValue(type: Type): Scalar | undefined {
  switch (type.kind) {
    case 'null':
      return null;
    case 'int':
      return type.min === type.max ? type.min : undefined;
    case 'bool':
    case 'float':
    case 'string':
      return type.value;
    default:
      return undefined;
  }
}

export function stringValue(type: Type | undefined): string | undefined {
  return type?.kind === 'string' ? type.value : undefined;
}

export function intValue(type: Type | undefined): number | undefined {
  return type?.kind === 'int' && type.min === type.max ? type.min : undefined;
}

export function typeOfKey(key: ArrayKey): Type {
  return typeof key === 'number' ? intOf(key) : stringOf(key);
}

/** PHP turns a key such as '12' into an integer. */
export function normaliseKey(key: ArrayKey): ArrayKey {
  return typeof key === 'string' && /^(?:0|-?[1-9]\d{0,14})$/.test(key) ? Number(key) : key;
}

/** Whether the keys count from 0, with no gap whichever optional ones are there. */
export function isListShape(shape: ShapeType): boolean {
  return (
    !shape.rest &&
    shape.items.every((item, index) => item.key === index && (item.optional || !shape.items[index - 1]?.optional))
  );
}

/** Whether nothing is known of the value, as opposed to its being declared `mixed`. */
export function isUnknown(type: Type): boolean {
  return type.kind === 'mixed' && !type.isDeclared;
}

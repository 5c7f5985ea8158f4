// What a dry run knows of a value. `undefined` is whatever cannot be known without running the application.
import type { Literal, Location, ReflectedClass, Syntax } from '../../../daemon/api/index.js';

export type Scalar = string | number | boolean | null;
export type Key = string | number;
export type Value = PlainValue | Configured;
export type PlainValue = Scalar | undefined | ArrayValue | ClosureValue | ObjectValue | StandIn;

/** A value with the expression that gave it. */
export interface Written {
  readonly value: Value;
  readonly source?: { readonly path: string; readonly node: Syntax.Node };
}

export interface ArrayValue {
  readonly kind: 'array';
  readonly items: ReadonlyMap<Key, Written>;
  /** False if it may have further items, as after `...$unknown`. */
  readonly isWhole: boolean;
}

/** The function or file that is being followed. */
export interface Frame {
  readonly path: string;
  readonly variables: Map<string, Value>;
  readonly this?: Value;
  /** What `self` means. */
  readonly owner?: ReflectedClass;
  /** What `static` means. */
  readonly calledClass?: ReflectedClass;
  /** What the `return` statements that may have been reached gave. */
  readonly results: Value[];
}

export interface ClosureValue {
  readonly kind: 'closure';
  readonly node: Syntax.Closure | Syntax.ArrowFunction | Syntax.Method | Syntax.FunctionDefinition;
  readonly outer: Omit<Frame, 'results'>;
  /** The variables that it took by value. */
  readonly captured: ReadonlyMap<string, Value>;
}

export interface ObjectValue {
  readonly kind: 'object';
  readonly class: ReflectedClass;
  /** Those that have been assigned or read. */
  readonly properties: Map<string, Value>;
}

/** Plays one of Laravel's objects, such as the router, and takes note of what it is asked to do. */
export interface StandIn {
  readonly kind: 'stand-in';
  call(call: Call): Value;
  /** For `$app['router']`. */
  at?(key: string): Value;
  /** Set for a collection. */
  readonly array?: ArrayValue;
}

/** It comes from `config()` or `env()`, so another installation may have another value. */
export interface Configured {
  readonly kind: 'configured';
  readonly usual: PlainValue;
}

export interface Argument extends Written {
  readonly label?: string;
}

export interface Call {
  /** In lower case. Empty where it is computed. */
  readonly name: string;
  readonly arguments: readonly Argument[];
  /** Of the name. */
  readonly location: Location;
}

const UNKNOWN: Written = { value: undefined };

export function standIn(call: (call: Call) => Value, more: Pick<StandIn, 'at' | 'array'> = {}): StandIn {
  return { kind: 'stand-in', call, ...more };
}

export function givenFor(
  { arguments: given }: Pick<Call, 'arguments'>,
  position: number,
  name?: string,
): Written | undefined {
  const atPosition = given[position];
  if (atPosition && atPosition.label === undefined) return atPosition;
  return name === undefined ? undefined : given.find(({ label }) => label === name);
}

/** An argument that is left out is null, as most of Laravel's defaults are. */
export function valueFor(call: Pick<Call, 'arguments'>, position: number, name?: string): Value {
  const given = givenFor(call, position, name);
  return given ? given.value : null;
}

export function textFor(call: Pick<Call, 'arguments'>, position: number, name?: string): string | undefined {
  return textOf(valueFor(call, position, name));
}

/** Of a method that takes either an array or several arguments. */
export function textsFor(call: Pick<Call, 'arguments'>): string[] {
  return call.arguments.flatMap(({ value }) => textsOf(value));
}

export function isKind<Kind extends Extract<Value, object>['kind']>(
  value: Value,
  kind: Kind,
): value is Extract<Value, { kind: Kind }> {
  return typeof value === 'object' && value?.kind === kind;
}

export function usual(value: Value): PlainValue {
  return isKind(value, 'configured') ? value.usual : value;
}

export function configured(value: Value): Value {
  return value === undefined ? undefined : { kind: 'configured', usual: usual(value) };
}

/** What is made from a configured value is configured too. */
export function madeFrom(sources: readonly Value[], result: Value): Value {
  return sources.some((source) => isKind(source, 'configured')) ? configured(result) : result;
}

export function scalarOf(value: Value): Scalar | undefined {
  const plain = usual(value);
  return plain === null || typeof plain !== 'object' ? plain : undefined;
}

export function textOf(value: Value): string | undefined {
  const plain = usual(value);
  return typeof plain === 'string' ? plain : undefined;
}

/** As PHP joins it into a string. */
export function printed(value: Value): string | undefined {
  const scalar = scalarOf(value);
  if (scalar === null || scalar === false) return '';
  return scalar === true ? '1' : scalar?.toString();
}

export function truthOf(value: Value): boolean | undefined {
  const plain = usual(value);
  if (plain === undefined) return undefined;
  if (!isKind(plain, 'array')) return Boolean(plain) && plain !== '0';
  if (plain.items.size > 0) return true;
  return plain.isWhole ? false : undefined;
}

/** Of an array or a collection. */
export function arrayIn(value: Value): ArrayValue | undefined {
  const plain = usual(value);
  if (isKind(plain, 'stand-in')) return plain.array;
  return isKind(plain, 'array') ? plain : undefined;
}

export function entriesIn(value: Value): [Key, Value][] {
  return [...(arrayIn(value)?.items ?? [])].map(([key, item]) => [key, madeFrom([value], item.value)]);
}

export function valuesIn(value: Value): Value[] {
  return entriesIn(value).map(([, item]) => item);
}

/** The known strings of an array, or the one string. */
export function textsOf(value: Value): string[] {
  return [value, ...valuesIn(value)].flatMap((item) => textOf(item) ?? []);
}

/** As in PHP, `'404'` is the key 404. */
export function keyOf(value: Value): Key | undefined {
  const plain = usual(value);
  if (typeof plain === 'string') return /^(?:0|-?[1-9]\d{0,14})$/.test(plain) ? Number(plain) : plain;
  return typeof plain === 'number' ? Math.trunc(plain) : undefined;
}

/** Null for a key that the array is known to lack. */
export function itemAt(container: Value, offset: Value): Value {
  const [array, key] = [arrayIn(container), keyOf(offset)];
  if (usual(container) === null) return container;
  if (!array || key === undefined) return undefined;
  const missing = array.isWhole ? { value: null } : UNKNOWN;
  return madeFrom([container, offset], (array.items.get(key) ?? missing).value);
}

export function arrayFrom(entries: Iterable<readonly [Key, Value]>, isWhole = true): ArrayValue {
  return { kind: 'array', items: new Map(Array.from(entries, ([key, value]) => [key, { value }])), isWhole };
}

export function listFrom(values: readonly Value[], isWhole = true): ArrayValue {
  return arrayFrom(values.entries(), isWhole);
}

export function valueOfLiteral(literal: Literal): PlainValue {
  if (typeof literal !== 'object' || literal === null) return literal;
  return arrayFrom(Array.from(literal, ([key, item]) => [key, valueOfLiteral(item)] as const));
}

/** The one value that all of them are. */
export function commonValue(values: readonly Value[]): Value {
  return values.every((value) => value === values[0]) ? values[0] : undefined;
}

/** Numbers its items as PHP does. */
export class ArrayBuilder {
  readonly #items = new Map<Key, Written>();
  #isWhole = true;
  #nextIndex = 0;

  set(key: Key | undefined, item: Written): this {
    if (key === undefined) this.#isWhole = false;
    else this.#items.set(key, item);
    if (typeof key === 'number') this.#nextIndex = Math.max(this.#nextIndex, key + 1);
    return this;
  }

  append(item: Written): this {
    return this.set(this.#nextIndex, item);
  }

  /** As `...` and `array_merge()` do, unless it is to keep numeric keys. */
  unpack(value: Value, { keepsKeys = false } = {}): this {
    const array = arrayIn(value);
    if (!array?.isWhole) this.#isWhole = false;
    for (const [key, { value: content, source }] of array?.items ?? []) {
      const item = { value: madeFrom([value], content), source };
      this.set(typeof key === 'number' && !keepsKeys ? this.#nextIndex : key, item);
    }
    return this;
  }

  build(): ArrayValue {
    return { kind: 'array', items: this.#items, isWhole: this.#isWhole };
  }
}

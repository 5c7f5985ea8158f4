// A `stdClass` has the properties that code gives it, so they are kept in the type of what holds the object:
// after `$reply = new stdClass(); $reply->title = 'Saved';`, `$reply` is an `object{title: string}&stdClass`.
import type { Cast, Expression, PropertyFetch } from '../syntax/ast.js';
import { isPlainObject, plainObjectOf, shapePropertiesOf } from '../types/plain-objects.js';
import { limitSize, widenLiterals } from '../types/transform.js';
import { alternatives, ARRAY, stringValue, type ShapeItem, type Type } from '../types/type.js';
import { mapAlternatives } from '../types/union.js';
import { castType } from './casts.js';
import { expressionKey, withoutParentheses } from './expression-key.js';
import { memberNames } from './fetches.js';
import type { Flow } from './flow.js';
import { knownType, withBinding } from './scope.js';

/** Each assignment copies the list of properties, so later ones are left out of it. */
const MAX_PROPERTIES = 256;

type Change = (properties: readonly ShapeItem[], name: string) => readonly ShapeItem[];

/** For an evaluated target. It does nothing unless the object is a `stdClass`. */
export function noteAssignedProperty(flow: Flow, target: PropertyFetch, value: Type): void {
  if (!holdsPlainObject(flow.typeOf(target.object))) return;
  // The exact value is a fact of the scope. The type outlasts that, through calls that may change the value.
  const type = mapAlternatives(value, (given) =>
    given.kind === 'shape' && given.items.length === 0 ? ARRAY : widenLiterals(given),
  );
  const origin = { path: flow.source.path, offset: target.name.start };
  changeProperties(flow, target, (properties, key) => {
    const earlier = properties.find((property) => property.key === key);
    const assigned = { ...earlier, key, type, optional: false, origin: earlier?.origin ?? origin };
    if (earlier) return properties.map((property) => (property === earlier ? assigned : property));
    return properties.length < MAX_PROPERTIES ? [...properties, assigned] : properties;
  });
}

export function noteUnsetProperty(flow: Flow, target: PropertyFetch): void {
  changeProperties(flow, target, (properties, name) => properties.filter(({ key }) => key !== name));
}

function holdsPlainObject(type: Type): boolean {
  return type.kind === 'union' ? type.types.some(isPlainObject) : isPlainObject(type);
}

function changeProperties(flow: Flow, target: PropertyFetch, change: Change): void {
  const holder = withoutParentheses(target.object);
  const holderKey = expressionKey(holder);
  const [name, ...otherNames] = memberNames(flow, target.name);
  if (holderKey === undefined || name === undefined || otherNames.length > 0) return;
  const before = knownType(flow.scope, holderKey) ?? flow.typeOf(holder);
  if (!holdsPlainObject(before)) return;
  const after = limitSize(
    mapAlternatives(before, (type) =>
      isPlainObject(type) ? plainObjectOf(change(shapePropertiesOf(type), name)) : type,
    ),
  );
  const binding = flow.scope.variables.get(holderKey);
  flow.scope = withBinding(flow.scope, holderKey, { ...binding, type: after });
  // `$reply->author->name = …` changes `$reply` too.
  if (holder.kind === 'PropertyFetch') noteAssignedProperty(flow, holder, after);
}

/** `(object) ['id' => 1]`, with the place where each property is written. */
export function evaluateObjectCast(flow: Flow, { operand }: Cast): Type {
  const value = flow.expression(operand);
  const object = castType('object', value);
  if (!alternatives(value).every(({ kind }) => kind === 'shape')) return object;
  const withOrigin = (property: ShapeItem): ShapeItem => ({
    ...property,
    origin: { path: flow.source.path, offset: (keyNode(flow, operand, property) ?? operand).start },
  });
  return mapAlternatives(object, (type) => plainObjectOf(shapePropertiesOf(type).map(withOrigin)));
}

function keyNode(flow: Flow, array: Expression, property: ShapeItem): Expression | undefined {
  const literal = withoutParentheses(array);
  if (literal.kind !== 'ArrayLiteral') return undefined;
  return literal.items.find(({ key }) => key && stringValue(flow.typeOf(key)) === property.key)?.key;
}

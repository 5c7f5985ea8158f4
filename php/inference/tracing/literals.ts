// In a trace, a literal keeps all that its author wrote: comments on its items, and each key that it may have.
import { parseDocblock } from '../../phpdoc/docblock.js';
import { tagsOf } from '../../reflection/docblocks.js';
import { notesOf } from '../../reflection/notes.js';
import type { ArrayItem, ArrayLiteral, Expression, Variable } from '../../syntax/ast.js';
import { commentsBetween, textOf } from '../../syntax/lookup.js';
import { isWord } from '../../text/identifiers.js';
import { concatenated, literalKeys, withAppended, withItem, withOffset } from '../../types/arrays.js';
import { typeFromDoc } from '../../types/from-doc.js';
import { isPlainObject, plainObjectOf, shapePropertiesOf } from '../../types/plain-objects.js';
import { resolveDerived } from '../../types/substitute.js';
import { MIXED, NULL, shapeOf, STRING, type AnyArrayType, type ShapeItem, type Type } from '../../types/type.js';
import { unionOf } from '../../types/union.js';
import { docContextAt } from '../annotations.js';
import { spreadArray } from '../array-literals.js';
import type { Flow } from '../flow.js';

/** With more combinations of computed keys than this, the keys are optional ones of a single shape. */
const MAX_VARIANTS = 8;

type Value = Omit<ShapeItem, 'key'>;

/** With `keepsKnownKeys`, entries whose keys are unknown are left out, and do not turn it into a map. */
export function tracedLiteral(flow: Flow, node: ArrayLiteral, type: Type, keepsKnownKeys: boolean): Type {
  const isPlain =
    type.kind === 'shape' &&
    !node.items.some(({ spread }) => spread) &&
    commentsBetween(flow.source.file, node.start, node.end).length === 0;
  if (isPlain) return shapeOf(type.items, type.rest, node);
  const dropsUnknown = keepsKnownKeys && node.items.some(({ key }) => key && literalKeys(flow.typeOf(key)));
  let variants: AnyArrayType[] = [shapeOf([], undefined, node)];
  node.items.forEach((item, index) => {
    if (!item.value) return;
    const value = valueOf(flow, item.value, node.items[index - 1]?.end ?? node.start, item.start);
    const mayBranch = (count: number): boolean => variants.length * count <= MAX_VARIANTS;
    variants = variants.flatMap((array) => withEntry(flow, array, item, value, dropsUnknown, mayBranch));
  });
  return unionOf(variants);
}

function valueOf(flow: Flow, value: Expression, from: number, to: number): Value {
  const { file } = flow.source;
  const found = flow.typeOf(value);
  const inferred = found.kind === 'void' ? NULL : found.kind === 'never' ? MIXED : found;
  const comment = commentsBetween(file, from, to).findLast(({ style }) => style === 'doc');
  if (!comment) return { type: inferred, optional: false };
  const docblock = parseDocblock(textOf(file, comment), comment.start);
  const written = tagsOf(docblock, 'var')[0]?.type;
  const type = written && resolveDerived(typeFromDoc(written, docContextAt(flow, comment.start)), flow.reflector);
  return { ...notesOf(docblock), type: type ?? inferred, inferred: type && inferred, optional: false };
}

function withEntry(
  flow: Flow,
  array: AnyArrayType,
  { key, spread }: ArrayItem,
  value: Value,
  dropsUnknown: boolean,
  mayBranch: (count: number) => boolean,
): AnyArrayType[] {
  if (value.isIgnored && (spread || !key)) return [array];
  if (spread) {
    const unpacked = spreadArray(flow, value.type);
    return [dropsUnknown && unpacked.kind !== 'shape' ? array : concatenated(array, unpacked)];
  }
  if (!key) return [withAppended(array, value.type)];
  const keyType = flow.typeOf(key);
  const keys = literalKeys(keyType);
  if (!keys) return [dropsUnknown ? array : withOffset(array, keyType.kind === 'mixed' ? STRING : keyType, value.type)];
  if (!mayBranch(keys.length)) return [withOffset(array, keyType, value.type)];
  const apart = (): AnyArrayType => (keys.length > 1 && array.kind === 'shape' ? { ...array, origin: {} } : array);
  return keys.map((key) => withItem(apart(), { ...value, key }));
}

/** A `stdClass` with the exact values that were assigned to it through this variable. Its type has them widened. */
export function withAssignedProperties(flow: Flow, { name }: Variable, type: Type): Type {
  if (!isPlainObject(type)) return type;
  const properties = new Map(shapePropertiesOf(type).map((item) => [item.key, item]));
  const prefix = `$${name}->`;
  for (const [fact, binding] of flow.scope.facts) {
    const key = fact.startsWith(prefix) ? fact.slice(prefix.length) : '';
    if (isWord(key)) properties.set(key, { ...properties.get(key), key, type: binding.type, optional: false });
  }
  return plainObjectOf([...properties.values()]);
}

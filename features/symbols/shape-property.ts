import { isPlainObject, shapePropertiesOf } from '../../php/types/plain-objects.js';
import { alternatives, type ShapeItem } from '../../php/types/type.js';
import type { Analysis } from '../analyser.js';
import { typeOfSymbol, type MemberSymbol } from './symbol-at.js';

/** A property that no class declares: one of an `object{id: int}`, or one that code gives to a `stdClass`. */
export function shapePropertyOf(
  analysis: Analysis,
  symbol: MemberSymbol,
): Pick<ShapeItem, 'type' | 'origin'> | undefined {
  const { memberKind, members, receiver, name, range } = symbol;
  if (memberKind !== 'property' || members.length > 0) return undefined;
  const known = shapePropertiesOf(receiver).find(({ key }) => key === name);
  if (!known && !alternatives(receiver).some(isPlainObject)) return undefined;
  const type = typeOfSymbol(analysis, symbol);
  if (known) return { type, origin: known.origin };
  // At its first assignment the object does not have it yet.
  return type.kind === 'mixed' ? undefined : { type, origin: { path: analysis.document.path, offset: range.start } };
}

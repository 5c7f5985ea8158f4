// Compares the native types of members as PHP does when it links a class.
import { nativeType } from '../../../../php/reflection/docblocks.js';
import type { ReflectedConstant, ReflectedMember, ReflectedProperty } from '../../../../php/reflection/member.js';
import type { Reflector } from '../../../../php/reflection/reflector.js';
import { isSubtype } from '../../../../php/types/subtype.js';
import { containsType, mapParts } from '../../../../php/types/transform.js';
import { classType, type Type } from '../../../../php/types/type.js';

/** `self` and `static` in a trait mean the class that uses it. */
export function inHost(type: Type, member: ReflectedMember): Type {
  if (type.kind !== 'class') return mapParts(type, (part) => inHost(part, member));
  if (!type.late) return type;
  const host = classType(member.host.name);
  return type.late === 'self' ? host : { ...host, late: type.late };
}

export function nativeTypeOf(member: ReflectedProperty | ReflectedConstant): Type | undefined {
  const type = nativeType(member.declaration?.type, member.owner.docContext);
  return type && inHost(type, member);
}

/** A class that cannot be found may be an alias, or extend anything. */
export function isCertainlyWider(reflector: Reflector, type: Type, limit: Type): boolean {
  if (isSubtype(type, limit, reflector)) return false;
  const isUnknown = (part: Type): boolean => part.kind === 'class' && !reflector.findClass(part.name)?.isFullyKnown;
  return !containsType(type, isUnknown) && !containsType(limit, isUnknown);
}

export function areDifferentTypes(
  reflector: Reflector,
  first: ReflectedProperty | ReflectedConstant,
  second: ReflectedProperty | ReflectedConstant,
): boolean {
  const [textA, textB] = [first.declaration?.type, second.declaration?.type];
  if (textA === textB) return false;
  if (textA === undefined || textB === undefined) return true;
  const [a, b] = [nativeTypeOf(first), nativeTypeOf(second)];
  return a !== undefined && b !== undefined && (isCertainlyWider(reflector, a, b) || isCertainlyWider(reflector, b, a));
}

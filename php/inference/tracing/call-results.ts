// How far the code of a call is believed over its declaration.
import type { BoundMember, ReflectedMethod } from '../../reflection/member.js';
import { isOverriddenAnywhere } from '../../reflection/overrides.js';
import type { Reflector } from '../../reflection/reflector.js';
import { lowerAscii } from '../../text/bytes.js';
import { isDocumented } from '../../types/documented.js';
import { fitted, isDescribedArray } from '../../types/fit.js';
import { containsType, mapParts } from '../../types/transform.js';
import {
  alternatives,
  BOOL,
  NEVER,
  NULL,
  type Signature,
  StringTrait,
  stringWith,
  type Type,
} from '../../types/type.js';
import { mapAlternatives, unionOf } from '../../types/union.js';
import type { ResolvedCall } from '../flow.js';

/** Whether the docblock leaves nothing for the body to add. */
export function isSettled(signature: Signature, declared: Type, readsDescribedArrays: boolean): boolean {
  if (signature.isReturnUndeclared || signature.returns === signature.nativeReturns) return false;
  return !alternatives(declared).some((type) => {
    if (type.kind === 'array' || type.kind === 'iterable') return readsDescribedArrays || !isDescribedArray(type);
    return type.kind === 'mixed' || type.kind === 'class' || (type.kind === 'object' && !type.properties);
  });
}

export function resultWithin(declared: Type, exits: readonly Type[], reflector: Reflector): Type {
  if (exits.every(({ kind }) => kind === 'never')) return NEVER;
  if (declared.kind === 'void' || declared === BOOL) return declared;
  const found = unionOf(exits.map((type) => (type.kind === 'void' ? NULL : type)));
  return fitted(found, declared, reflector) ?? declared;
}

/** Whether the call may run some subclass's version instead. */
export function mayBeOverridden({ member, through }: BoundMember<ReflectedMethod>, reflector: Reflector): boolean {
  const reflected = through.late || member.isStatic ? undefined : reflector.findClass(through.name);
  if (!reflected || reflected.isFinal || member.visibility === 'private' || !member.declaration) return false;
  return isOverriddenAnywhere(reflector, reflected.name, member.name) === true;
}

/** The docblocks of PHP's own functions are ours, and promise nothing on the author's behalf. */
export function builtinResultOf({ callee, arguments: args }: ResolvedCall, type: Type): Type {
  if (lowerAscii(callee.function?.name ?? '') === 'base64_encode') return stringWith(StringTrait.base64);
  const isPassedOn = (part: Type): boolean =>
    [...args.values()].flat().some((argument) => containsType(argument.type, (given) => given === part));
  const plain = (part: Type): Type => {
    if (!containsType(part, isDocumented)) return part;
    return isDocumented(part) && isPassedOn(part) ? part : { ...mapParts(part, plain) };
  };
  return mapAlternatives(type, plain);
}

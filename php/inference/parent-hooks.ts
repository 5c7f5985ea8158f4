// `parent::$price::get()` and `parent::$price::set($value)` run the parent's hooks of a property.
// They are spelt like static calls on the class that a static property names.
import type { ClassReference, Node, StaticCall, StaticPropertyFetch } from '../syntax/ast.js';
import { lowerAscii } from '../text/bytes.js';
import type { BoundMember } from '../reflection/member.js';
import { VOID, type Signature, type Type } from '../types/type.js';

export const HOOK_NAMES: readonly string[] = ['get', 'set'];

/** The `parent::$price` before the `::` of an access, if that is an instance property and so has hooks to call. */
export function hookedPropertyOf(
  access: Node,
  membersOf: (fetch: StaticPropertyFetch) => readonly BoundMember[],
): StaticPropertyFetch | undefined {
  if (access.kind !== 'StaticCall' && access.kind !== 'ClassConstantFetch') return undefined;
  const fetch = access.class;
  if (fetch.kind !== 'StaticPropertyFetch' || !isParent(fetch.class)) return undefined;
  return membersOf(fetch).some(({ member }) => !member.isStatic) ? fetch : undefined;
}

export function isParent(reference: ClassReference): boolean {
  return reference.kind === 'Name' && reference.resolved === 'parent';
}

/** Undefined if the call names no hook. */
export function hookSignature({ name }: StaticCall, propertyType: Type): Signature | undefined {
  switch (name.kind === 'Identifier' && lowerAscii(name.name)) {
    case 'get':
      return { templates: [], parameters: [], returns: propertyType };
    case 'set': {
      const value = { name: 'value', type: propertyType, optional: false, variadic: false, byRef: false };
      return { templates: [], parameters: [value], returns: VOID };
    }
    default:
      return undefined;
  }
}

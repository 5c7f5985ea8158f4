import type { BoundMember, ReflectedProperty } from '../../../../php/reflection/member.js';
import { isAccessible } from '../../../../php/reflection/member.js';
import { type Access, mayChange } from '../../../../php/syntax/access.js';
import type { PropertyFetch, StaticPropertyFetch } from '../../../../php/syntax/ast.js';
import { shortName } from '../../../../php/syntax/names.js';
import { knownClassesOf } from '../../certainty.js';
import type { CheckedFile } from '../../checked-file.js';
import { isReached } from './checked-functions.js';

export interface WrittenProperty {
  readonly fetch: PropertyFetch | StaticPropertyFetch;
  readonly access: Access;
  readonly property: BoundMember<ReflectedProperty>;
}

const writesByFile = new WeakMap<CheckedFile, WrittenProperty[]>();

/** Each place that may change a property, where it is certain which property that is. */
export function writtenProperties(file: CheckedFile): WrittenProperty[] {
  let writes = writesByFile.get(file);
  if (!writes) {
    writes = file.nodes('PropertyFetch', 'StaticPropertyFetch').flatMap((fetch) => writeAt(file, fetch) ?? []);
    writesByFile.set(file, writes);
  }
  return writes;
}

/** `Cart::$items` */
export function titleOfProperty({ owner, name }: ReflectedProperty): string {
  return `${owner.isAnonymous ? '' : `${shortName(owner.name)}::`}$${name}`;
}

function writeAt(file: CheckedFile, fetch: PropertyFetch | StaticPropertyFetch): WrittenProperty | undefined {
  const access = file.accessOf(fetch);
  if (!mayChange(access) || fetch.name.kind !== 'Identifier' || !isReached(file, fetch)) return undefined;
  const { types } = file;
  const [bound, ...others] = types.membersOf(fetch);
  if (!bound || others.length > 0 || bound.isGuess || bound.viaMixin) return undefined;
  const { member } = bound;
  if (member.kind !== 'property' || member.isStatic !== (fetch.kind === 'StaticPropertyFetch')) return undefined;
  // A write to a property that is out of reach goes to `__set`.
  if (!isAccessible(member, types.classAt(fetch.start))) return undefined;
  if (member.tag && !isTagOfOwnSetter(file, member)) return undefined;
  const isOneClass =
    member.host.declaration.kind === 'trait' || knownClassesOf(file, types.receiverOf(fetch))?.length === 1;
  return isOneClass ? { fetch, access, property: { ...bound, member } } : undefined;
}

/** An inherited `__set`, such as an ORM's, converts what it is given. `@property` then tells only what is read. */
function isTagOfOwnSetter({ types }: CheckedFile, { owner }: ReflectedProperty): boolean {
  return types.reflector.members.find(owner, 'method', '__set')?.owner === owner;
}

import type { MemberAccess } from '../../../php/inference/file-types.js';
import { HOOK_NAMES, hookedPropertyOf, isParent } from '../../../php/inference/parent-hooks.js';
import { unitAround } from '../../../php/inference/units.js';
import { isDeprecated } from '../../../php/reflection/docblocks.js';
import { classTypesOf } from '../../../php/reflection/member-lookup.js';
import {
  isAccessible,
  type BoundMember,
  type MemberKind,
  type ReflectedMember,
} from '../../../php/reflection/member.js';
import { equalsIgnoringCase } from '../../../php/text/bytes.js';
import { isWord } from '../../../php/text/identifiers.js';
import { shapePropertiesOf } from '../../../php/types/plain-objects.js';
import type { Type } from '../../../php/types/type.js';
import { unionOf } from '../../../php/types/union.js';
import { displayedClassName, typeSynopsis } from '../../render/synopsis.js';
import { NO_OFFERS, type Context, type Offers } from './context.js';
import type { Cursor, Offer } from './cursor.js';
import { DEPRECATED, Priority } from './matching.js';
import { MemberDescriptions } from './member-descriptions.js';
import { callSnippet } from './snippets.js';
import { membersUsedElsewhere } from './used-members.js';

const MAGIC_METHOD = -200;
const OTHER_STATICNESS = -50;
const INHERITED = -10;

/** After `->`, `?->` and `::`. */
export function completeMembers(context: Context): Offers {
  const { cursor } = context;
  if (cursor.place.kind !== 'member') return NO_OFFERS;
  const { access } = cursor.place;
  const { types } = cursor.analysis;
  if (hookedPropertyOf(access, (fetch) => types.membersOf(fetch)))
    return { offers: cursor.offerWords(HOOK_NAMES, 'method', Priority.local) };
  const receiver = types.receiverOf(access);
  const from = types.classAt(cursor.offset);
  const isStatic = 'class' in access;
  const fits = isStatic ? fitsAfterColons(cursor, access, receiver) : fitsAfterArrow;
  const descriptions = new MemberDescriptions(cursor.analysis);
  const offers = kindsFor(cursor, access)
    .flatMap((kind) => types.reflector.listMembers(receiver, kind))
    .flatMap((bound) => {
      const score = cursor.word.score(bound.member.name);
      if (score === undefined || !fits(bound) || !isAccessible(bound.member, from)) return [];
      return offerMember(context, descriptions, bound, isStatic, score + standingOf(bound, isStatic));
    });
  if ('object' in access) {
    const known = [...offers, ...shapeProperties(cursor, receiver)];
    const taken = new Set(known.map(({ name }) => name));
    return { offers: [...known, ...membersUsedElsewhere(cursor, access.object, receiver, taken)] };
  }
  const hasClassName =
    access.kind !== 'StaticPropertyFetch' && (access.class.kind === 'Name' || classTypesOf(receiver).length > 0);
  const className = cursor.offerWords(hasClassName ? ['class'] : [], 'constant', Priority.local + INHERITED);
  return {
    offers: [
      ...offers,
      ...className.map((offer) => ({
        ...offer,
        shortDescription: displayedClassName(classTypesOf(receiver)[0]?.name ?? ''),
      })),
    ],
  };
}

function kindsFor({ nodes, source }: Cursor, access: MemberAccess): MemberKind[] {
  if (access.kind === 'StaticPropertyFetch') return ['property'];
  if ('class' in access) return ['constant', 'method', 'property'];
  const isInStringWithoutBraces = nodes.at(-3)?.kind === 'InterpolatedString' && source[access.start - 1] !== '{';
  return isInStringWithoutBraces ? ['property'] : ['property', 'method'];
}

function isConstructor({ name }: ReflectedMember): boolean {
  return equalsIgnoringCase(name, '__construct');
}

/** PHP lets an instance call static methods, as `$this->assertSame()` does, but not read static properties. */
function fitsAfterArrow({ member }: BoundMember): boolean {
  return member.kind === 'method' ? !isConstructor(member) : !member.isStatic;
}

function fitsAfterColons(cursor: Cursor, access: MemberAccess, receiver: Type): (bound: BoundMember) => boolean {
  const { types } = cursor.analysis;
  const own = types.classAt(cursor.offset);
  const isNamed = 'class' in access && access.class.kind === 'Name';
  const isAncestor = isNamed && receiver.kind === 'class' && own?.name !== receiver.name && own?.isA(receiver.name);
  const reachesInstance = isAncestor === true && types.scopeBefore(access).variables.has('$this');
  const forwardsCalls = types.reflector.findMembers(receiver, 'method', '__callStatic').length > 0;
  const hookedName = 'class' in access && isParent(access.class) ? propertyWithHookAt(cursor) : undefined;
  return ({ member, viaMixin = false }) => {
    if (member.kind === 'property' && member.name === hookedName) return true;
    if (member.isStatic || member.kind !== 'method') return member.isStatic;
    const isVirtual = viaMixin || !member.declaration;
    return reachesInstance || (forwardsCalls && isVirtual && !isConstructor(member));
  };
}

/** Only in a hook of its own can a property follow `parent::`. */
function propertyWithHookAt({ analysis, offset }: Cursor): string | undefined {
  const { node, property } = unitAround(analysis.document.file, { start: offset, end: offset });
  return node.kind === 'PropertyHook' ? property : undefined;
}

function standingOf({ member, through }: BoundMember, isStatic: boolean): number {
  return (
    Priority.local +
    (member.declaration && isDeprecated(member.declaration) ? DEPRECATED : 0) +
    (member.name.startsWith('__') && !isConstructor(member) ? MAGIC_METHOD : 0) +
    (member.isStatic && !isStatic ? OTHER_STATICNESS : 0) +
    (member.host.name === through.name ? 0 : INHERITED)
  );
}

function offerMember(
  { cursor, docs }: Context,
  descriptions: MemberDescriptions,
  bound: BoundMember,
  isStatic: boolean,
  priority: number,
): Offer {
  const { reflector } = cursor.analysis.types;
  const { member } = bound;
  const { name } = member;
  const description = descriptions.of(bound);
  const shortDescription = description.synopsis;
  const documentation = (): string => docs.markdown(description.view());
  if (member.kind === 'method') {
    const { parameters } =
      member.tag ?? member.declaration ?? reflector.memberTypes.declaredSignature(member).signature;
    const snippet = cursor.isBeforeBrackets ? undefined : callSnippet(name, parameters);
    return { name, type: 'method', shortDescription, documentation, priority, snippet };
  }
  if (member.kind === 'constant') {
    return { name, type: member.declaration?.isCase ? 'enum' : 'constant', shortDescription, documentation, priority };
  }
  const start = cursor.wordStart - (cursor.before.endsWith('$') ? 1 : 0);
  return { name: isStatic ? `$${name}` : name, type: 'property', shortDescription, documentation, priority, start };
}

/** Of `object{id: int}`, of `(object) ['id' => 1]`, and those that were assigned to a `stdClass`. */
function shapeProperties(cursor: Cursor, receiver: Type): Offer[] {
  const typesByName = new Map<string, Type[]>();
  for (const { key, type } of shapePropertiesOf(receiver)) {
    if (typeof key === 'string' && isWord(key)) typesByName.set(key, [...(typesByName.get(key) ?? []), type]);
  }
  return [...typesByName].flatMap(([name, types]) =>
    cursor
      .offerWords([name], 'property', Priority.local)
      .map((offer) => ({ ...offer, shortDescription: typeSynopsis(unionOf(types)) })),
  );
}

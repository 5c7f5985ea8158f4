// What `post.title` reads, in Twig's order: a key, a property, a constant, then `title()`, `getTitle()`, `isTitle()`
// and `hasTitle()`.
import {
  alternatives,
  type BoundMember,
  classTypesOf,
  type Reflector,
  type Type,
  upperBound,
} from '../../../daemon/api/index.js';
import { lowerFirst } from '../../classes.js';

export const GETTER_PREFIXES = ['get', 'is', 'has'] as const;

const GETTER = /^(?:get|is|has)([A-Z].*)/s;
/** A template may call these, but seldom should. */
const NOT_OFFERED = /^(?:__|(?:set|add|remove)[A-Z]|offset(?:Exists|Get|Set|Unset)$|getIterator$)/;

/** `title` for `getTitle`, and `url` for `getURL`. Any other name stays as it is. */
export function attributeNameOf(method: string): string {
  const stem = GETTER.exec(method)?.[1];
  if (stem === undefined) return method;
  if (/^[A-Z\d]+$/.test(stem)) return stem.toLowerCase();
  return /^.[A-Z]/.test(stem) ? stem : lowerFirst(stem);
}

/** `isCall` is for `post.title()`, which only a method answers. */
export function memberBehind(
  reflector: Reflector,
  object: Type,
  name: string,
  isCall: boolean,
): BoundMember | undefined {
  const publicMember = (kind: 'property' | 'constant' | 'method', memberName: string): BoundMember | undefined =>
    reflector.findMembers(object, kind, memberName).find(({ member }) => member.visibility === 'public');
  const property = isCall ? undefined : publicMember('property', name);
  if (property && !property.member.isStatic) return property;
  const constant = isCall || !/^[A-Z]/.test(name) ? undefined : publicMember('constant', name);
  if (constant) return constant;
  for (const prefix of ['', ...GETTER_PREFIXES]) {
    const method = publicMember('method', prefix + name);
    if (method) return method;
  }
  return undefined;
}

/** By the names that a template would use. Of two members with one name, the one that Twig takes. */
export function attributesOf(reflector: Reflector, object: Type): Map<string, BoundMember> {
  const isOffered = ({ member }: BoundMember): boolean =>
    member.visibility === 'public' && !member.isStatic && !NOT_OFFERED.test(member.name);
  const methods = reflector.listMembers(object, 'method').filter(isOffered);
  const getters = GETTER_PREFIXES.flatMap((prefix) =>
    methods.filter(({ member: { name } }) => name.startsWith(prefix) && GETTER.test(name)),
  );
  const found = new Map<string, BoundMember>();
  for (const property of reflector.listMembers(object, 'property').filter(isOffered))
    found.set(property.member.name, property);
  for (const method of [...getters, ...methods.filter((other) => !getters.includes(other))]) {
    const name = attributeNameOf(method.member.name);
    if (!found.has(name)) found.set(name, method);
  }
  return found;
}

export interface Candidates {
  /** What the value may be, leaving out `null`. */
  readonly types: readonly Type[];
  readonly isGuess: boolean;
}

/** What is known of a value, or else what is likely. */
export function candidatesOf(type: Type): Candidates {
  const parts = alternatives(upperBound(type)).filter(({ kind }) => kind !== 'null');
  const isUnknown = (part: Type): boolean => part.kind === 'mixed' || (part.kind === 'object' && !part.properties);
  const likelyOf = (part: Type): readonly Type[] =>
    'likely' in part && part.likely ? candidatesOf(part.likely).types : [];
  return { types: parts.flatMap((part) => (isUnknown(part) ? likelyOf(part) : part)), isGuess: parts.some(isUnknown) };
}

export function isObjectType(type: Type): boolean {
  return classTypesOf(type).length > 0;
}

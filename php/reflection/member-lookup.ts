// From a type to its members: through unions, intersections, template bounds and mixins.
import type { Hierarchy } from '../types/hierarchy.js';
import { asClassType } from '../types/subtype.js';
import { alternatives, classType, type ClassType, type Type } from '../types/type.js';
import { memberKey, type BoundMember, type MemberKind, type MemberOf, type ReflectedMember } from './member.js';
import type { MemberTable } from './member-table.js';
import type { ClassLookup, ReflectedClass } from './reflected-class.js';

/** Mixins of mixins are followed until this many classes have been seen. */
const MAX_MIXINS = 16;
/** Of the classes that use a trait, this many speak for the others. */
const MAX_TRAIT_HOSTS = 3;

interface Classes extends ClassLookup, Hierarchy {
  readonly members: MemberTable;
  usersOfTrait(trait: ReflectedClass): ReflectedClass[];
  providedThrough<Kind extends MemberKind>(
    type: ClassType,
    reflected: ReflectedClass,
    kind: Kind,
    name?: string,
  ): MemberOf<Kind>[];
  providedMixins(type: ClassType, reflected: ReflectedClass): ClassType[];
}

/** One class in which a receiver's members are sought. */
export interface MemberSource extends Omit<BoundMember, 'member'> {
  readonly class: ReflectedClass;
}

/** The class types that a value certainly or probably has; for a class's name, that class. */
export function classTypesOf(type: Type): ClassType[] {
  switch (type.kind) {
    case 'union':
    case 'intersection':
      return type.types.flatMap(classTypesOf);
    case 'template':
      return classTypesOf(type.bound);
    case 'mixed':
    case 'object':
      return type.likely ? classTypesOf(type.likely) : [];
    default: {
      const own = asClassType(type);
      return own ? [own] : [];
    }
  }
}

/** For each alternative of the type, the classes that it is all at once. */
function receiversOf(classes: Classes, type: Type, isGuess = false): MemberSource[][] {
  return alternatives(type).flatMap((receiver): MemberSource[][] => {
    if (receiver.kind === 'mixed' || receiver.kind === 'object')
      return receiver.likely ? receiversOf(classes, receiver.likely, true) : [];
    if (receiver.kind === 'template') {
      return receiversOf(classes, receiver.bound, isGuess).map((sources) =>
        sources.map((source) => ({ ...source, receiver })),
      );
    }
    return [
      classTypesOf(receiver).flatMap((through) => {
        const reflected = classes.findClass(through.name);
        return reflected ? { class: reflected, through, receiver, isGuess } : [];
      }),
    ];
  });
}

function documentedMixins(classes: Classes, source: MemberSource): ClassType[] {
  return source.class.ancestorsWithMixins.flatMap((ancestor) =>
    ancestor.mixins.flatMap((mixin) => {
      const args = classes.asAncestor(source.through, ancestor.name)?.args ?? [];
      return ancestor.instantiate({ kind: 'class', name: '', args: [mixin] }, args).args.flatMap(classTypesOf);
    }),
  );
}

function* mixinsOf(classes: Classes, direct: readonly MemberSource[]): Generator<MemberSource> {
  const queue = [...direct];
  for (const source of queue) {
    for (const through of [
      ...classes.providedMixins(source.through, source.class),
      ...documentedMixins(classes, source),
    ]) {
      const reflected = classes.findClass(through.name);
      if (!reflected || queue.length > MAX_MIXINS || queue.some((seen) => seen.class === reflected)) continue;
      const found = { ...source, class: reflected, through, viaMixin: true };
      queue.push(found);
      yield found;
    }
  }
}

/** In a trait, `$this` probably has the members of the classes that use it. */
function* hostsOf(classes: Classes, direct: readonly MemberSource[]): Generator<MemberSource> {
  const traits = direct.filter(
    (source) => source.class.declaration.kind === 'trait' && source.through.late !== undefined,
  );
  let count = 0;
  for (const source of traits) {
    for (const host of classes.usersOfTrait(source.class)) {
      if (count++ === MAX_TRAIT_HOSTS) return;
      const found = { ...source, class: host, through: classType(host.name), isGuess: true };
      if (host.declaration.kind === 'trait') traits.push({ ...found, through: { ...found.through, late: 'static' } });
      yield found;
    }
  }
}

/** Where to look for what a receiver's own classes lack. */
function* fallbacksOf(classes: Classes, direct: readonly MemberSource[], kind: MemberKind): Generator<MemberSource> {
  if (kind !== 'constant') yield* mixinsOf(classes, direct);
  const hosts = [...hostsOf(classes, direct)];
  yield* hosts;
  if (kind !== 'constant') yield* mixinsOf(classes, hosts.slice(0, 1));
}

function boundIn<Member extends ReflectedMember>(
  { through, receiver, viaMixin = false, isGuess = false }: MemberSource,
  member: Member,
): BoundMember<Member> {
  return { member, through, receiver, viaMixin, isGuess };
}

/** The member in each alternative of the type that has it. */
export function findMembers<Kind extends MemberKind>(
  classes: Classes,
  type: Type,
  kind: Kind,
  name: string,
): BoundMember<MemberOf<Kind>>[] {
  const reflected = type.kind === 'class' ? classes.findClass(type.name) : undefined;
  const own = reflected && classes.members.find(reflected, kind, name);
  if (own && type.kind === 'class')
    return [{ member: own, through: type, receiver: type, viaMixin: false, isGuess: false }];
  const lookIn = (source: MemberSource): BoundMember<MemberOf<Kind>>[] => {
    const member =
      classes.members.find(source.class, kind, name) ??
      classes.providedThrough(source.through, source.class, kind, name)[0];
    return member ? [boundIn(source, member)] : [];
  };
  return receiversOf(classes, type).flatMap((sources) => {
    const found = sources.flatMap(lookIn);
    // In `Parent&Child`, the child's version is the more exact.
    const best = found.find(
      ({ member }) =>
        !found.some((other) => other.member.owner !== member.owner && other.member.owner.lineage.has(member.owner)),
    );
    if (best) return [best];
    for (const fallback of fallbacksOf(classes, sources, kind)) for (const bound of lookIn(fallback)) return [bound];
    return [];
  });
}

/** Every member that any alternative of the type has, each name once, nearest first. */
export function listMembers<Kind extends MemberKind>(
  classes: Classes,
  type: Type,
  kind: Kind,
): BoundMember<MemberOf<Kind>>[] {
  const byKey = new Map<string, BoundMember<MemberOf<Kind>>>();
  for (const direct of receiversOf(classes, type)) {
    for (const source of [...direct, ...fallbacksOf(classes, direct, kind)]) {
      for (const member of [
        ...classes.members.all(source.class, kind),
        ...classes.providedThrough(source.through, source.class, kind),
      ]) {
        const key = memberKey(kind, member.name);
        const earlier = byKey.get(key)?.member;
        // From outside, a call of a hidden method goes to `__call`, and so to the mixin.
        if (!earlier || (earlier.visibility !== 'public' && member.visibility === 'public'))
          byKey.set(key, boundIn(source, member));
      }
    }
  }
  return [...byKey.values()];
}

import { Cell, type CellGraph, type CellOptions } from '../derived/cells.js';
import { equalsIgnoringCase } from '../text/bytes.js';
import type { PropertyDeclaration, TraitRuleDeclaration } from './declarations.js';
import { memberKey, type MemberKind, type MemberOf, type ProvidedMember, type ReflectedMember } from './member.js';
import { type MembersByKey, noMembers, providedMember, writtenMembers } from './own-members.js';
import { MAX_ANCESTORS, type ReflectedClass } from './reflected-class.js';

/** Traits that use traits are followed this deep, which also ends a trait that uses itself. */
const MAX_TRAIT_DEPTH = 12;

/** The lookups that have been made in one class. They hold until its lineage, or what is provided for that, changes. */
interface Lookups {
  readonly byKey: Record<MemberKind, Map<string, ReflectedMember | undefined>>;
  readonly lists: Partial<Record<MemberKind, ReflectedMember[]>>;
}

interface ClassMembers {
  readonly written: MembersByKey;
  readonly provided: Cell<MembersByKey | undefined>;
  readonly lookups: Cell<Lookups | undefined>;
  /** Its traits' members as they are in this class, by the key that they have here. */
  hosted?: Map<ReflectedMember, Map<string, ReflectedMember>>;
}

const OF_CLASS: CellOptions<undefined> = { belongsToDeclaration: true, fallback: undefined };

/** Finds the members of classes as PHP composes them: own, then from traits, the parent and interfaces. */
export class MemberTable {
  private readonly classes = new WeakMap<ReflectedClass, ClassMembers>();
  /** The `provided` cells that are being worked out. */
  private readonly providing = new Set<unknown>();

  constructor(
    private readonly graph: CellGraph,
    private readonly provide: (reflected: ReflectedClass) => readonly ProvidedMember[],
  ) {}

  /** Private members of a parent are found too; `isAccessible` tells whether they can be used. */
  find<Kind extends MemberKind>(reflected: ReflectedClass, kind: Kind, name: string): MemberOf<Kind> | undefined {
    const key = memberKey(kind, name);
    const members = this.membersOf(reflected);
    const written = members.written[kind].get(key);
    if (written) return written as MemberOf<Kind>;
    const known = this.lookupsIn(members)?.byKey[kind];
    let member = known?.get(key);
    if (!member && !known?.has(key)) {
      member = this.search(reflected, kind, key);
      known?.set(key, member);
    }
    return member as MemberOf<Kind> | undefined;
  }

  /** The nearest property that code declares. No provider is asked. */
  findWritten(
    reflected: ReflectedClass,
    name: string,
  ): { owner: ReflectedClass; declaration: PropertyDeclaration } | undefined {
    for (const owner of reflected.lineage) {
      const declaration = this.membersOf(owner).written.property.get(name)?.declaration;
      if (declaration) return { owner, declaration };
    }
    return undefined;
  }

  /** Nearest first. */
  all<Kind extends MemberKind>(reflected: ReflectedClass, kind: Kind): MemberOf<Kind>[] {
    const lists = this.lookupsIn(this.membersOf(reflected))?.lists ?? {};
    return [...(lists[kind] ??= this.list(reflected, kind))] as MemberOf<Kind>[];
  }

  /** The members that this one directly overrides or implements. */
  overridden<Member extends ReflectedMember>(member: Member): Member[] {
    const { owner, host, kind, name } = member;
    const supertypes = owner === host ? owner.supertypes : new Set([...owner.supertypes, ...host.supertypes]);
    const overridden: Member[] = [];
    for (const supertype of supertypes) {
      const other = this.find(supertype, kind, name);
      if (other && other.owner !== owner && other.visibility !== 'private') overridden.push(other as Member);
    }
    return overridden;
  }

  private membersOf(reflected: ReflectedClass): ClassMembers {
    let members = this.classes.get(reflected);
    if (!members) {
      members = {
        written: writtenMembers(reflected),
        provided: new Cell<MembersByKey | undefined>(this.graph, () => this.askProviders(reflected), OF_CLASS),
        lookups: new Cell<Lookups | undefined>(this.graph, () => this.newLookups(reflected), OF_CLASS),
      };
      this.classes.set(reflected, members);
    }
    return members;
  }

  /** None for a provider that is at work: it does not see the members that it has yet to give, so its lookups differ. */
  private lookupsIn(members: ClassMembers): Lookups | undefined {
    return this.providing.size > 0 && this.providing.has(this.graph.current?.cell) ? undefined : members.lookups.get();
  }

  private newLookups(reflected: ReflectedClass): Lookups {
    for (const ancestor of reflected.lineage) this.membersOf(ancestor).provided.get();
    return { byKey: noMembers(), lists: {} };
  }

  /** Undefined for most classes, which have no such members. */
  private askProviders(reflected: ReflectedClass): MembersByKey | undefined {
    const cell = this.graph.current?.cell;
    this.providing.add(cell);
    try {
      const provided = this.provide(reflected);
      if (provided.length === 0) return undefined;
      const members = noMembers();
      for (const member of provided)
        members[member.kind].set(memberKey(member.kind, member.name), providedMember(reflected, member));
      return members;
    } finally {
      this.providing.delete(cell);
    }
  }

  private own(owner: ReflectedClass, kind: MemberKind, key: string): ReflectedMember | undefined {
    const { written, provided } = this.membersOf(owner);
    return written[kind].get(key) ?? provided.get()?.[kind].get(key);
  }

  /** Up through the parents for a member with a body; then down again for what traits and interfaces only ask for. */
  private search(reflected: ReflectedClass, kind: MemberKind, key: string): ReflectedMember | undefined {
    const chain = new Map<ReflectedClass, ReflectedMember | undefined>();
    for (let host: ReflectedClass | undefined = reflected; host; host = host.parent) {
      if (chain.has(host) || chain.size === MAX_ANCESTORS) break;
      const own = this.own(host, kind, key);
      if (own) return own;
      const fromTrait = this.fromTraits(host, kind, key, 0);
      if (fromTrait && !fromTrait.declaration?.isAbstract) return fromTrait;
      chain.set(host, fromTrait);
    }
    const seen = new Set<ReflectedClass>();
    for (const [host, abstractFromTrait] of [...chain].reverse()) {
      const member = abstractFromTrait ?? this.fromInterfaces(host, kind, key, seen);
      if (member) return member;
    }
    return undefined;
  }

  private fromInterfaces(
    reflected: ReflectedClass,
    kind: MemberKind,
    key: string,
    seen: Set<ReflectedClass>,
  ): ReflectedMember | undefined {
    for (const contract of reflected.interfaces) {
      if (seen.has(contract) || seen.add(contract).size > MAX_ANCESTORS) continue;
      const member = this.own(contract, kind, key) ?? this.fromInterfaces(contract, kind, key, seen);
      if (member) return member;
    }
    return undefined;
  }

  private fromTraits(host: ReflectedClass, kind: MemberKind, key: string, depth: number): ReflectedMember | undefined {
    if (host.declaration.traits.length === 0 || depth === MAX_TRAIT_DEPTH) return undefined;
    const rules = kind === 'method' ? (host.declaration.traitRules ?? []) : [];
    const rule = rules.find(
      ({ alias, method, insteadOf }) => !insteadOf?.length && memberKey(kind, alias ?? method) === key,
    );
    const keyInTrait = rule ? memberKey(kind, rule.method) : key;
    let found: ReflectedMember | undefined;
    for (const trait of host.traits) {
      const isMeant = rule?.alias
        ? !rule.trait || equalsIgnoringCase(rule.trait, trait.name)
        : !isExcluded(trait, key, rules);
      if (!isMeant || trait.lineage.has(host)) continue;
      const member = this.own(trait, kind, keyInTrait) ?? this.fromTraits(trait, kind, keyInTrait, depth + 1);
      if (member && !member.declaration?.isAbstract) return this.hosted(member, host, key, rule);
      found ??= member;
    }
    return found && this.hosted(found, host, key, rule);
  }

  /** Always the same object, as its type is kept by that. */
  private hosted(
    member: ReflectedMember,
    host: ReflectedClass,
    key: string,
    rule?: TraitRuleDeclaration,
  ): ReflectedMember {
    const hosted = (this.membersOf(host).hosted ??= new Map<ReflectedMember, Map<string, ReflectedMember>>());
    const byKey = hosted.get(member) ?? new Map<string, ReflectedMember>();
    hosted.set(member, byKey);
    const name = rule?.alias ?? member.name;
    const copy = byKey.get(key) ?? { ...member, host, name, visibility: rule?.visibility ?? member.visibility };
    byKey.set(key, copy);
    return copy;
  }

  private list(reflected: ReflectedClass, kind: MemberKind): ReflectedMember[] {
    // Most names have one source, and need no search through every trait and parent.
    const soleSources = new Map<string, ReflectedMember | undefined>();
    const note = (key: string, member?: ReflectedMember): unknown =>
      soleSources.set(key, soleSources.has(key) ? undefined : member);
    for (const ancestor of reflected.lineage) {
      const { written, provided } = this.membersOf(ancestor);
      for (const [key, member] of written[kind]) note(key, member);
      for (const [key, member] of provided.get()?.[kind] ?? []) note(key, member);
      for (const { alias, method } of kind === 'method' ? (ancestor.declaration.traitRules ?? []) : [])
        note(memberKey(kind, alias ?? method));
    }
    const hosts = traitHosts(reflected);
    const members: ReflectedMember[] = [];
    for (const [key, sole] of soleSources) {
      const host = sole && hosts.get(sole.owner);
      const isSettled = sole && !(host && sole.declaration?.isAbstract);
      const member = !isSettled ? this.search(reflected, kind, key) : host ? this.hosted(sole, host, key) : sole;
      if (member) members.push(member);
    }
    return members;
  }
}

/** By a rule such as `Other::method insteadof Trait`. */
function isExcluded(trait: ReflectedClass, key: string, rules: readonly TraitRuleDeclaration[]): boolean {
  return rules.some(
    ({ method, insteadOf }) =>
      memberKey('method', method) === key && insteadOf?.some((name) => equalsIgnoringCase(name, trait.name)),
  );
}

/** For each trait of a class or of its parents, the nearest class that uses it. */
function traitHosts(reflected: ReflectedClass): Map<ReflectedClass, ReflectedClass> {
  const hosts = new Map<ReflectedClass, ReflectedClass>();
  const chain = new Set([reflected]);
  for (const host of chain) {
    const traits = new Set(host.traits);
    for (const trait of traits) {
      if (!hosts.has(trait)) hosts.set(trait, host);
      if (traits.size < MAX_ANCESTORS) trait.traits.forEach((inner) => traits.add(inner));
    }
    if (host.parent && chain.size < MAX_ANCESTORS) chain.add(host.parent);
  }
  return hosts;
}

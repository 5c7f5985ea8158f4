import { equalsIgnoringCase } from '../text/bytes.js';
import { type ClassDeclaration, type MemberDeclaration, type PropertyDeclaration } from './declarations.js';
import { docblockOf, tagsOf } from './docblocks.js';
import { memberKey, type MemberKind, type MemberOf, type ProvidedMember, type ReflectedMember } from './member.js';
import { MAX_ANCESTORS, type ReflectedClass } from './reflected-class.js';

/** A member as its class's text has it. */
type Written = Pick<ReflectedMember, 'name' | 'visibility' | 'isStatic' | 'offset' | 'declaration' | 'tag'>;
type ByKind<Value> = Record<MemberKind, Map<string, Value>>;

const writtenByClass = new WeakMap<ClassDeclaration, ByKind<Written>>();

function emptyByKind<Value>(): ByKind<Value> {
  return { method: new Map(), property: new Map(), constant: new Map() };
}

function writtenMembers(owner: ClassDeclaration): ByKind<Written> {
  let members = writtenByClass.get(owner);
  if (!members) writtenByClass.set(owner, (members = indexMembers(owner)));
  return members;
}

function indexMembers(owner: ClassDeclaration): ByKind<Written> {
  const members = emptyByKind<Written>();
  const add = (kind: MemberKind, declaration: MemberDeclaration): void => {
    const { name, visibility, offset, isStatic = kind === 'constant' } = declaration;
    const key = memberKey(kind, name);
    if (name !== '' && !members[kind].has(key))
      members[kind].set(key, { name, visibility, isStatic, offset, declaration });
  };
  owner.methods.forEach((method) => add('method', method));
  owner.properties.forEach((property) => add('property', property));
  owner.constants.forEach((constant) => add('constant', constant));
  if (!owner.doc || !/method|property/.test(owner.doc)) return members;
  for (const tag of tagsOf(docblockOf(owner), 'method', 'property', 'property-read', 'property-write')) {
    const [kind, word] =
      tag.kind === 'method' ? (['method', tag.name] as const) : (['property', tag.variable] as const);
    if (!word) continue;
    const key = memberKey(kind, word.name);
    const real = members[kind].get(key);
    // A tag for a hidden member of the same name describes the magic that exposes it.
    if (real && (real.tag || real.visibility === 'public')) continue;
    const isStatic = tag.kind === 'method' && tag.isStatic;
    members[kind].set(key, {
      name: word.name,
      visibility: 'public',
      isStatic,
      offset: real?.offset ?? word.start,
      declaration: real?.declaration,
      tag,
    });
  }
  return members;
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

export function providedMember(owner: ReflectedClass, provided: ProvidedMember): ReflectedMember {
  const { path, offset } = owner.declaration;
  const { kind, name, isStatic = kind === 'constant', location } = provided;
  return { kind, name, visibility: 'public', isStatic, owner, host: owner, path, offset, ...location, provided };
}

/** Finds the members of classes as PHP composes them: own, then from traits, the parent and interfaces. */
export class MemberTable {
  private readonly found = new Map<ReflectedClass, ByKind<ReflectedMember | undefined>>();
  private readonly provided = new Map<ReflectedClass, ByKind<ProvidedMember>>();
  private depth = 0;

  constructor(private readonly provide: (reflected: ReflectedClass) => Iterable<ProvidedMember>) {}

  /** Private members of a parent are found too; `isAccessible` tells whether they can be used. */
  find<Kind extends MemberKind>(reflected: ReflectedClass, kind: Kind, name: string): MemberOf<Kind> | undefined {
    return this.findByKey(reflected, kind, memberKey(kind, name)) as MemberOf<Kind> | undefined;
  }

  /** The nearest property that code declares. No provider is asked, so one may ask this. */
  findWritten(
    reflected: ReflectedClass,
    name: string,
  ): { owner: ReflectedClass; declaration: PropertyDeclaration } | undefined {
    for (const owner of reflected.lineage) {
      const declaration = writtenMembers(owner.declaration).property.get(name)?.declaration;
      if (declaration) return { owner, declaration };
    }
    return undefined;
  }

  /** Nearest first. */
  all<Kind extends MemberKind>(reflected: ReflectedClass, kind: Kind): MemberOf<Kind>[] {
    // Most names have one source, and need no search through every trait and parent.
    const soleSources = new Map<string, ReflectedClass | undefined>();
    const note = (key: string, source?: ReflectedClass): unknown =>
      soleSources.set(key, soleSources.has(key) ? undefined : source);
    for (const ancestor of reflected.lineage) {
      for (const key of writtenMembers(ancestor.declaration)[kind].keys()) note(key, ancestor);
      for (const key of this.providedBy(ancestor)[kind].keys()) note(key);
      for (const { alias, method } of kind === 'method' ? (ancestor.declaration.traitRules ?? []) : [])
        note(memberKey(kind, alias ?? method));
    }
    const hosts = traitHosts(reflected);
    const members: ReflectedMember[] = [];
    for (const [key, source] of soleSources) {
      const own = source && this.findByKey(source, kind, key);
      const host = source && hosts.get(source);
      const isSettled = own && !(host && own.declaration?.isAbstract);
      const member = isSettled ? (host ? { ...own, host } : own) : this.findByKey(reflected, kind, key);
      if (member) members.push(member);
    }
    return members as MemberOf<Kind>[];
  }

  /** The members that this one directly overrides or implements. */
  overridden<Member extends ReflectedMember>(member: Member): Member[] {
    const inherited = [...new Set([...member.owner.supertypes, ...member.host.supertypes])].map((supertype) =>
      this.find(supertype, member.kind, member.name),
    );
    return inherited.filter(
      (other) => other && other.owner !== member.owner && other.visibility !== 'private',
    ) as Member[];
  }

  private findByKey(reflected: ReflectedClass, kind: MemberKind, key: string): ReflectedMember | undefined {
    let cache = this.found.get(reflected);
    if (!cache) this.found.set(reflected, (cache = emptyByKind()));
    if (cache[kind].has(key) || this.depth > MAX_ANCESTORS) return cache[kind].get(key);
    // A class that extends itself finds this entry and stops.
    cache[kind].set(key, undefined);
    this.depth++;
    const member = this.own(reflected, kind, key) ?? this.inherited(reflected, kind, key);
    this.depth--;
    cache[kind].set(key, member);
    return member;
  }

  private own(owner: ReflectedClass, kind: MemberKind, key: string): ReflectedMember | undefined {
    const { path } = owner.declaration;
    const written = writtenMembers(owner.declaration)[kind].get(key);
    if (written) {
      const { name, visibility, isStatic, offset, declaration, tag } = written;
      return {
        kind,
        name,
        visibility,
        isStatic,
        owner,
        host: owner,
        path,
        offset,
        declaration,
        tag,
      } as ReflectedMember;
    }
    const provided = this.providedBy(owner)[kind].get(key);
    return provided && providedMember(owner, provided);
  }

  private inherited(reflected: ReflectedClass, kind: MemberKind, key: string): ReflectedMember | undefined {
    const fromTrait = this.fromTraits(reflected, kind, key);
    if (fromTrait && !fromTrait.declaration?.isAbstract) return fromTrait;
    const parent = reflected.parent;
    let member = (parent && this.findByKey(parent, kind, key)) ?? fromTrait;
    if (!member) for (const contract of reflected.interfaces) member ??= this.findByKey(contract, kind, key);
    return member;
  }

  private fromTraits(host: ReflectedClass, kind: MemberKind, key: string): ReflectedMember | undefined {
    if (host.declaration.traits.length === 0) return undefined;
    const rules = kind === 'method' ? (host.declaration.traitRules ?? []) : [];
    const rule = rules.find(
      ({ alias, method, insteadOf }) => !insteadOf?.length && memberKey(kind, alias ?? method) === key,
    );
    const isExcluded = (trait: ReflectedClass): boolean =>
      rules.some(
        ({ method, insteadOf }) =>
          memberKey(kind, method) === key && insteadOf?.some((name) => equalsIgnoringCase(name, trait.name)),
      );
    const candidates = host.traits
      .filter((trait) => (rule?.alias ? !rule.trait || equalsIgnoringCase(rule.trait, trait.name) : !isExcluded(trait)))
      .flatMap((trait) => this.findByKey(trait, kind, rule ? memberKey(kind, rule.method) : key) ?? []);
    const member = candidates.find((candidate) => !candidate.declaration?.isAbstract) ?? candidates[0];
    return (
      member && { ...member, host, name: rule?.alias ?? member.name, visibility: rule?.visibility ?? member.visibility }
    );
  }

  private providedBy(reflected: ReflectedClass): ByKind<ProvidedMember> {
    let members = this.provided.get(reflected);
    if (!members) {
      // Set first, since a provider may ask about this class's members.
      this.provided.set(reflected, (members = emptyByKind()));
      for (const member of this.provide(reflected)) {
        const key = memberKey(member.kind, member.name);
        members[member.kind].set(key, member);
        this.found.get(reflected)?.[member.kind].delete(key);
      }
    }
    return members;
  }
}

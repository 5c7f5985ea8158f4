import type { ProjectView } from '../../../index-store/project-view.js';
import { memberKey, type ReflectedMember } from '../../../php/reflection/member.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import type { Reflector } from '../../../php/reflection/reflector.js';
import { equalsIgnoringCase } from '../../../php/text/bytes.js';
import { classId, directSubtypes } from '../subtypes.js';

export interface FamilyDeclaration {
  readonly className: string;
  readonly path: string;
  /** Where the name starts. For a trait alias or a provided member, where the class's does. */
  readonly offset: number;
  /** `provided` is an enum's `cases()`, or what an extension adds: no code declares it. */
  readonly origin: 'project' | 'vendor' | 'builtin' | 'provided';
  readonly isPromoted: boolean;
}

/** The declarations of a member that must share one name for the program to keep its meaning. Plain data. */
export interface MemberFamily {
  /** By `classId` of the class that declares each. */
  readonly declarations: ReadonlyMap<string, FamilyDeclaration>;
  /** The classes that have the member, by `classId`, with their names. */
  readonly holders: ReadonlyMap<string, string>;
  /** Their ancestors too: a value of such a type may turn out to have the member. */
  readonly relatives: ReadonlySet<string>;
  readonly isPrivate: boolean;
  readonly isPublic: boolean;
  /** The fewest arguments that a call of it can have. */
  readonly minArguments: number;
  /** False if some holder has an ancestor that cannot be found, which may declare the member too. */
  readonly isFullyKnown: boolean;
}

export interface FamilyContext {
  readonly view: ProjectView;
  readonly reflector: Reflector;
  isVendor(path: string): boolean;
  /** False keeps to the given declarations. */
  readonly isDeep: boolean;
}

/** The class in whose text the member gets its name: the owner, or for a trait alias the class with the rule. */
export function declarerOf({ kind, name, owner, host, declaration }: ReflectedMember): ReflectedClass {
  if (kind !== 'method' || !declaration || equalsIgnoringCase(declaration.name, name)) return owner;
  const isAlias = (alias: string | undefined): boolean => alias !== undefined && equalsIgnoringCase(alias, name);
  return [...host.lineage].find((one) => one.declaration.traitRules?.some(({ alias }) => isAlias(alias))) ?? host;
}

export function isInFamily(family: MemberFamily, member: ReflectedMember): boolean {
  return family.declarations.has(classId(declarerOf(member)));
}

/** Two declarations are tied when some class has both: as an override, or from two of its supertypes. */
export function memberFamily(context: FamilyContext, seeds: readonly ReflectedMember[]): MemberFamily {
  const { view, reflector } = context;
  const members = new Map(seeds.map((member) => [classId(declarerOf(member)), member]));
  const holders = new Map<string, ReflectedClass>();

  for (const member of members.values()) {
    const pending = [declarerOf(member)];
    for (const holder of pending) {
      if (holders.has(classId(holder))) continue;
      holders.set(classId(holder), holder);
      for (const tied of context.isDeep ? tiedIn(reflector, holder, member) : []) {
        const id = classId(declarerOf(tied));
        if (!members.has(id)) members.set(id, tied);
      }
      // A private member is handed on only by a trait.
      const isPrivate = (reflector.members.find(holder, member.kind, member.name) ?? member).visibility === 'private';
      if (!isPrivate || holder.declaration.kind === 'trait') pending.push(...directSubtypes(view, reflector, holder));
    }
  }

  const classes = [...holders.values()];
  return {
    declarations: new Map([...members].map(([id, member]) => [id, describe(context, member)])),
    holders: new Map([...holders].map(([id, { declaration }]) => [id, declaration.name])),
    relatives: new Set(classes.flatMap((holder) => [...holder.lineage].map(classId))),
    isPrivate: [...members.values()].every(({ visibility }) => visibility === 'private'),
    isPublic: [...members.values()].some(({ visibility }) => visibility === 'public'),
    minArguments: Math.min(...[...members.values()].map(requiredArguments)),
    isFullyKnown: classes.every((holder) => holder.isFullyKnown),
  };
}

function requiredArguments(member: ReflectedMember): number {
  const parameters = member.kind === 'method' ? (member.declaration?.parameters ?? []) : [];
  return parameters.filter((parameter) => parameter.default === undefined && !parameter.variadic).length;
}

/** Each declaration of the name that counts in this class. */
function tiedIn(reflector: Reflector, holder: ReflectedClass, { kind, name }: ReflectedMember): ReflectedMember[] {
  // A constructor overrides nothing, and a call of one never reaches another.
  if (kind === 'method' && memberKey(kind, name) === '__construct') return [];
  const composed = new Set([holder]);
  for (const part of composed) part.traits.forEach((trait) => composed.add(trait));
  return [...holder.lineage].flatMap((ancestor) => {
    const member = reflector.members.find(ancestor, kind, name);
    return member && (member.visibility !== 'private' || composed.has(member.host)) ? member : [];
  });
}

function describe(context: FamilyContext, member: ReflectedMember): FamilyDeclaration {
  const declarer = declarerOf(member);
  const { name, path, offset, extension } = declarer.declaration;
  const written = context.isVendor(path) ? 'vendor' : 'project';
  return {
    className: name,
    path,
    offset: declarer === member.owner && !member.provided ? member.offset : offset,
    origin: extension !== undefined ? 'builtin' : member.provided ? 'provided' : written,
    isPromoted: member.kind === 'property' && member.declaration?.isPromoted === true,
  };
}

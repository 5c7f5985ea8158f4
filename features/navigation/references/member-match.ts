import { type MemberAccess } from '../../../php/inference/file-types.js';
import { classTypesOf } from '../../../php/reflection/member-lookup.js';
import { memberKey, type BoundMember, type MemberKind } from '../../../php/reflection/member.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import type { Node } from '../../../php/syntax/ast.js';
import { upperBound } from '../../../php/types/transform.js';
import { alternatives, type Type } from '../../../php/types/type.js';
import type { Analysis } from '../../analyser.js';
import { originalOf } from '../../conventions/stand-ins.js';
import type { MemberMention } from '../../symbols/mention.js';
import { allSubtypes, classId } from '../subtypes.js';
import { mayPassOn } from './magic-methods.js';
import { declarerOf, isInFamily, type MemberFamily } from './member-family.js';
import type { MemberTarget, Occurrence, Risk } from './target.js';

// Decides whether a mention of a member's name is the member that is sought, by the type of its receiver.

/** Past this many subclasses, a receiver's class is taken to have one with another member of the name. */
const MAX_SUBTYPES = 300;
const BINDS_CLOSURE = /bind(?:To)?\s*\(|->call\s*\(/i;

const MAGIC_METHODS: Record<MemberKind, readonly string[]> = {
  method: ['__call', '__callStatic'],
  property: ['__get', '__set'],
  constant: [],
};

/** What a value of one type has under the name. */
export type Verdict = 'target' | 'other' | 'nothing' | (typeof RISKS)[number];
export const RISKS = ['undeclared', 'magic', 'missing-class', 'unknown-receiver'] as const;

export function matchMember(analysis: Analysis, mention: MemberMention, target: MemberTarget): Occurrence | undefined {
  const { memberKind, name, range, form } = mention;
  if (memberKind !== target.memberKind) return undefined;
  if (name === undefined) return matchDynamic(analysis, mention, target);
  if (target.name !== undefined && memberKey(memberKind, name) !== memberKey(memberKind, target.name)) return undefined;
  const { family } = target;
  const { receiver, members } = mention.reach();
  const ours = members.filter((bound) => !family || isOrStandsInFor(analysis, bound, family));
  const className = ours[0] && declarerOf(ours[0].member).name;
  const found = (risk?: Risk): Occurrence => ({ ...range, form, className, ...(risk && { risk }) });
  if (!family) {
    if (ours.length > 0) return found(ours.some(({ isGuess }) => isGuess) ? 'likely-receiver' : undefined);
    // A string or a tag that reaches nothing may be no member at all.
    return form === 'code' ? found('unknown-receiver') : undefined;
  }

  // A guess proves nothing either way: in a trait, it is the member of just one of the trait's users.
  const proven = members.filter(({ isGuess }) => !isGuess);
  const verdicts = new Set<Verdict>(proven.map((bound) => (ours.includes(bound) ? 'target' : 'other')));
  for (const type of alternatives(upperBound(receiver)))
    verdicts.add(verdictWithoutMember(analysis, type, { memberKind, name, node: mention.node }, family));
  verdicts.delete('nothing');
  const isKnown = verdicts.has('target');
  if (isKnown && verdicts.size > 1) return found('union-receiver');
  if (isKnown) return found(mention.isMaybeText ? 'maybe-text' : undefined);
  if (ours.length > 0 && !verdicts.has('undeclared')) return found('likely-receiver');
  const risk = RISKS.find((verdict) => verdicts.has(verdict));
  if (!risk || !couldWork(analysis, mention, family)) return undefined;
  return found(mention.isMaybeText ? 'maybe-text' : risk);
}

function isOrStandsInFor({ types }: Analysis, bound: BoundMember, family: MemberFamily): boolean {
  const { member } = bound;
  if (member.declaration) return isInFamily(family, member);
  const original = originalOf(types.reflector, bound);
  const hasSameName =
    original.kind === member.kind && memberKey(member.kind, original.name) === memberKey(member.kind, member.name);
  return isInFamily(family, member) || (hasSameName && isInFamily(family, original));
}

/** False if PHP would reject this use, were it of the member: it is out of reach, or has too few arguments. */
function couldWork(
  analysis: Analysis,
  { node, range, form, memberKind }: MemberMention,
  family: MemberFamily,
): boolean {
  const list = node?.kind === 'MethodCall' || node?.kind === 'StaticCall' ? node.arguments : undefined;
  const isCounted = list && !list.isCallableCreation && !list.items.some(({ spread }) => spread);
  if (isCounted && list.items.length < family.minArguments) return false;
  // A mapper reads a private property by its name.
  if (form === 'named-string' && memberKind === 'property') return true;
  // Reflection reaches any member, and so does a closure that is bound to its class.
  const { source } = analysis.document.file;
  const mayIgnoreVisibility = form === 'code' ? BINDS_CLOSURE.test(source) : source.includes('Reflection');
  return family.isPublic || mayIgnoreVisibility || isInside(analysis, range.start, family);
}

function isInside({ types }: Analysis, offset: number, family: MemberFamily): boolean {
  const around = types.classAt(offset);
  return around !== undefined && family.relatives.has(classId(around));
}

/** `nothing` also where the member was found, as that has its own verdict. */
export function verdictWithoutMember(
  analysis: Analysis,
  type: Type,
  { memberKind, name, node }: Pick<MemberMention, 'memberKind' | 'node'> & { readonly name: string },
  family: MemberFamily,
): Verdict {
  const { reflector } = analysis.types;
  if (type.kind === 'mixed' || type.kind === 'object') return 'unknown-receiver';
  if (reflector.findMembers(type, memberKind, name).some(({ isGuess }) => !isGuess)) return 'nothing';
  const classes = classTypesOf(type).map((one) => reflector.findClass(one.name));
  const known = classes.filter((one) => one !== undefined);
  const related = known.find((one) => family.relatives.has(classId(one)));
  const isMagic = MAGIC_METHODS[memberKind].some((magic) =>
    reflector.findMembers(type, 'method', magic).some(({ member }) => mayPassOn(analysis, member)),
  );
  if (related)
    return !isMagic && isSuppliedBelow(analysis, related, memberKind, name, family) ? 'target' : 'undeclared';
  if (known.length === 0 && isOnAbsentPackage(node)) return 'nothing';
  if (known.length < classes.length || known.some(({ isFullyKnown }) => !isFullyKnown)) return 'missing-class';
  return isMagic ? 'magic' : 'nothing';
}

/** `Vendor\Tool::run()` cannot reach a class of the project, though an alias or a facade that is made at run time can. */
function isOnAbsentPackage(node: Node | undefined): boolean {
  const name = node && 'class' in node && node.class.kind === 'Name' ? node.class.resolved : '';
  return name.includes('\\') && !name.startsWith('Facades\\');
}

/** A parent or a trait may rely on a member that only classes below it have. True if all of those have this very one. */
function isSuppliedBelow(
  { view, types: { reflector } }: Analysis,
  parent: ReflectedClass,
  kind: MemberKind,
  name: string,
  family: MemberFamily,
): boolean {
  let [count, isSupplied] = [0, false];
  for (const subtype of allSubtypes(view, reflector, parent)) {
    const member = reflector.members.find(subtype, kind, name);
    if (++count > MAX_SUBTYPES || (member && !isInFamily(family, member))) return false;
    isSupplied ||= member !== undefined;
  }
  return isSupplied;
}

/** A computed name is listed if its receiver can have the member, unless it is known to be another name. */
function matchDynamic(
  analysis: Analysis,
  mention: MemberMention,
  { family, name, memberKind }: MemberTarget,
): Occurrence | undefined {
  const { node, range, form } = mention;
  if (!family || name === undefined || !node || !('name' in node) || typeof node.name !== 'object') return undefined;
  const { types } = analysis;
  const names = types.namesOf(node as MemberAccess);
  if (names.length > 0 && !names.some((one) => memberKey(memberKind, one) === memberKey(memberKind, name)))
    return undefined;
  const classes = classTypesOf(mention.reach().receiver).flatMap((type) => types.reflector.findClass(type.name) ?? []);
  const canHave =
    classes.some((one) => family.relatives.has(classId(one))) || (classes.length === 0 && names.length > 0);
  return canHave && (!family.isPrivate || isInside(analysis, range.start, family))
    ? { ...range, form, risk: 'dynamic-name' }
    : undefined;
}

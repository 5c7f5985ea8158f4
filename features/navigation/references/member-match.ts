import { type MemberAccess } from '../../../php/inference/file-types.js';
import type { Callee } from '../../../php/inference/flow.js';
import { classTypesOf } from '../../../php/reflection/member-lookup.js';
import { memberKey, type BoundMember, type MemberKind } from '../../../php/reflection/member.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import type { Node } from '../../../php/syntax/ast.js';
import { symbolKey } from '../../../php/syntax/names.js';
import { upperBound } from '../../../php/types/transform.js';
import { alternatives, type Type } from '../../../php/types/type.js';
import type { Analysis } from '../../analyser.js';
import type { LabelMention, MemberMention } from '../../symbols/mention.js';
import { classId, directSubtypes } from '../subtypes.js';
import { declarerOf, isInFamily, type MemberFamily } from './member-family.js';
import type { LabelTarget, MemberTarget, Occurrence, Risk } from './target.js';

const MAGIC_METHODS: Record<MemberKind, readonly string[]> = {
  method: ['__call', '__callStatic'],
  property: ['__get', '__set'],
  constant: [],
};

/** What a value of one type has under the name. */
type Verdict = 'target' | 'other' | 'unknown-receiver' | 'undeclared' | 'nothing';

export function matchMember(analysis: Analysis, mention: MemberMention, target: MemberTarget): Occurrence | undefined {
  const { memberKind, name, range, form } = mention;
  if (memberKind !== target.memberKind) return undefined;
  if (name === undefined) return matchDynamic(analysis, mention, target);
  if (target.name !== undefined && memberKey(memberKind, name) !== memberKey(memberKind, target.name)) return undefined;
  const { family } = target;
  const { receiver, members } = mention.reach();
  const ours = members.filter(({ member }) => !family || isInFamily(family, member));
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
    verdicts.add(verdictWithoutMember(analysis, type, { memberKind, name }, family));
  verdicts.delete('nothing');
  if (verdicts.has('target')) return found(verdicts.size > 1 ? 'union-receiver' : undefined);
  if (ours.length > 0 && !verdicts.has('undeclared')) return found('likely-receiver');
  if (family.isPrivate && !isInside(analysis, range.start, family)) return undefined;
  const risk = (['undeclared', 'unknown-receiver'] as const).find((verdict) => verdicts.has(verdict));
  return risk && found(risk);
}

function isInside({ types }: Analysis, offset: number, family: MemberFamily): boolean {
  const around = types.classAt(offset);
  return around !== undefined && family.relatives.has(classId(around));
}

/** `nothing` also where the member was found, as that has its own verdict. */
function verdictWithoutMember(
  analysis: Analysis,
  type: Type,
  { memberKind, name }: { memberKind: MemberKind; name: string },
  family: MemberFamily,
): Verdict {
  const { reflector } = analysis.types;
  if (type.kind === 'mixed' || type.kind === 'object') return 'unknown-receiver';
  if (reflector.findMembers(type, memberKind, name).some(({ isGuess }) => !isGuess)) return 'nothing';
  const classes = classTypesOf(type).map((one) => reflector.findClass(one.name));
  const known = classes.filter((one) => one !== undefined);
  const related = known.find((one) => family.relatives.has(classId(one)));
  if (related) return isSuppliedByUsers(analysis, related, family) ? 'target' : 'undeclared';
  if (known.length < classes.length || known.some((one) => !one.isFullyKnown)) return 'unknown-receiver';
  const isMagic = MAGIC_METHODS[memberKind].some((magic) => reflector.findMembers(type, 'method', magic).length > 0);
  return isMagic ? 'undeclared' : 'nothing';
}

/** A trait may rely on a member that each class that uses it has. */
function isSuppliedByUsers({ view, types }: Analysis, trait: ReflectedClass, family: MemberFamily): boolean {
  if (trait.declaration.kind !== 'trait') return false;
  const users = new Map([[classId(trait), trait]]);
  for (const user of users.values()) {
    if (user.declaration.kind !== 'trait') continue;
    for (const next of directSubtypes(view, types.reflector, user)) users.set(classId(next), next);
  }
  return [...users].every(([id, { declaration }]) => declaration.kind === 'trait' || family.holders.has(id));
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

/** For a parameter, or for a property that a constructor promotes. */
export function matchLabel(
  mention: LabelMention,
  target: LabelTarget | MemberTarget,
  call: Node | undefined,
): Occurrence | undefined {
  if (mention.name !== target.name) return undefined;
  const sought = target.kind === 'label' ? target.callee : target;
  const family = sought.kind === 'member' ? sought.family : undefined;
  if (target.kind === 'member' && ![...(family?.declarations.values() ?? [])].some(({ isPromoted }) => isPromoted))
    return undefined;
  const method = target.kind === 'member' ? '__construct' : memberKey('method', sought.name ?? '');

  const isOurs = ({ method: bound, function: declaration }: Callee): boolean => {
    if (sought.kind !== 'member') {
      const isNamed = declaration && symbolKey('function', declaration.name) === symbolKey('function', sought.name);
      return isNamed === true && (sought.path ?? declaration?.path) === declaration?.path;
    }
    const declared = bound && family?.declarations.get(classId(declarerOf(bound.member)));
    return declared !== undefined && isNamed(bound, method) && (target.kind === 'label' || declared.isPromoted);
  };
  const callees = mention.callees();
  const ours = callees.filter(isOurs);
  const found = (risk?: Risk): Occurrence => ({ ...mention.range, form: mention.form, ...(risk && { risk }) });
  if (ours.some((callee) => callee.method?.isGuess)) return found('likely-receiver');
  if (ours.length > 0) return found(ours.length < callees.length ? 'union-receiver' : undefined);
  return callees.length === 0 && sought.kind === 'member' && mayCall(call, method)
    ? found('unknown-receiver')
    : undefined;
}

function isNamed(bound: BoundMember | undefined, key: string): boolean {
  return bound !== undefined && memberKey('method', bound.member.name) === key;
}

function mayCall(call: Node | undefined, key: string): boolean {
  if (call?.kind === 'New') return key === '__construct' && call.class.kind !== 'Name';
  if (call?.kind !== 'MethodCall' && call?.kind !== 'StaticCall') return false;
  return call.name.kind === 'Identifier' && memberKey('method', call.name.name) === key;
}

import type { MemberKind, ReflectedMember } from '../../php/reflection/member.js';
import type { Analysis } from '../analyser.js';
import { originalOf } from '../conventions/stand-ins.js';
import { membersBehind, type ConventionContext } from '../conventions/words.js';
import type { MemberReach } from './mention.js';

/** A name that is written on a receiver, and the members that it reaches there. */
export interface MemberUse extends MemberReach {
  readonly memberKind: MemberKind;
  readonly name: string;
}

export function conventionsOf({ conventions = [], types }: Analysis): ConventionContext {
  return { conventions, reflector: types.reflector };
}

/** The members that a symbol means in the end: for `->urgent()`, `scopeUrgent()`. Most symbols mean their own. */
export function declaredMembersOf(analysis: Analysis, use: MemberUse): ReflectedMember[] {
  const context = conventionsOf(analysis);
  const { members, receiver, name, memberKind } = use;
  if (members.length === 0) return membersBehind(context, receiver, name, memberKind).map(({ bound }) => bound.member);
  return members.map((bound) => {
    const original = originalOf(context.reflector, bound);
    if (original.declaration) return original;
    // A column with a mutator is first of all a column.
    const behind = membersBehind(context, bound.through, name, memberKind).find(({ word }) => !word.keptBecause);
    return behind?.bound.member ?? original;
  });
}

/** Where goto leads. The project's `@property $posts` only repeats what the code says, so it leads to `posts()`. */
export function definingMembersOf(analysis: Analysis, use: MemberUse): ReflectedMember[] {
  const members = use.members.map(({ member }) => member);
  if (!members.every(({ tag, path }) => tag && !analysis.view.isLibrary(path))) return members;
  return declaredMembersOf(analysis, use).map((meant, index) =>
    meant.declaration ? meant : (members[index] ?? meant),
  );
}

// Decides whether a mention is a word that stands for the member that is sought, by the type of its receiver:
//
//     Ticket::query()->urgent()     stands for Ticket::scopeUrgent()
//     Order::query()->urgent()      stands for Order's own scope
//     $query->urgent()              may stand for either
import type { BoundMember, ReflectedMember } from '../../../php/reflection/member.js';
import { upperBound } from '../../../php/types/transform.js';
import { alternatives, type Type } from '../../../php/types/type.js';
import type { Analysis } from '../../analyser.js';
import { originalOf } from '../../conventions/stand-ins.js';
import { isWord, subjectsOf, type Word } from '../../conventions/words.js';
import type { MemberMention } from '../../symbols/mention.js';
import { declarerOf, isInFamily } from './member-family.js';
import { RISKS, verdictWithoutMember, type Verdict } from './member-match.js';
import type { MemberTarget, Occurrence, Risk } from './target.js';

export function matchWord(analysis: Analysis, mention: MemberMention, target: MemberTarget): Occurrence | undefined {
  const { name, memberKind, form } = mention;
  if (name === undefined) return undefined;
  const found = (target.words ?? []).flatMap((word) => {
    if (word.writtenAs === 'template' && !analysis.document.file.template?.hasOwnSyntax) return [];
    // A named string has found its member already, whichever kind of word it is.
    const isWrittenSo = form === 'named-string' || word.writtenAs === memberKind;
    return (isWrittenSo && isWord(word, name) && matchAs(analysis, mention, target, word)) || [];
  });
  const certain = found.filter(({ risk }) => !risk);
  return certain.find(({ word }) => word?.writtenAs === 'template') ?? certain[0] ?? found[0];
}

function matchAs(analysis: Analysis, mention: MemberMention, target: MemberTarget, word: Word): Occurrence | undefined {
  const { family } = target;
  const { receiver, members } = mention.reach();
  const isOurs = (member: ReflectedMember): boolean =>
    member.kind === target.memberKind && member.name === target.name && (!family || isInFamily(family, member));
  const meant = (bound: BoundMember): ReflectedMember => {
    const original = originalOf(analysis.types.reflector, bound);
    // What is located at another declaration may be the getter of the setter that is sought.
    const isFinal = bound.member.declaration !== undefined && mention.form !== 'named-string';
    if (isFinal || isOurs(original)) return original;
    return behindWord(analysis, bound.through, target, word)[0] ?? original;
  };
  const proven = members.filter(({ isGuess }) => !isGuess).map(meant);
  const guessed = members.filter(({ isGuess }) => isGuess).map(meant);

  const risks = new Set<Verdict>();
  for (const type of alternatives(upperBound(receiver))) {
    const isUnknown = type.kind === 'mixed' || type.kind === 'object';
    const asked = { memberKind: mention.memberKind, name: mention.name ?? '', node: mention.node };
    const lacksWord = analysis.types.reflector.findMembers(type, asked.memberKind, asked.name).length === 0;
    const behind = lacksWord && members.length === 0 ? behindWord(analysis, type, target, word) : [];
    (isUnknown ? guessed : proven).push(...behind);
    const isJudged = mention.form === 'named-string' || (behind.length > 0 && !isUnknown);
    if (family && !isJudged) risks.add(verdictWithoutMember(analysis, type, asked, family));
  }

  const ours = proven.find(isOurs) ?? guessed.find(isOurs);
  const risk: Risk | undefined = RISKS.find((verdict) => risks.has(verdict));
  const found = (doubt: Risk | undefined): Occurrence => ({
    ...mention.range,
    form: mention.form,
    className: ours && declarerOf(ours).name,
    word,
    ...(doubt && { risk: doubt }),
  });
  if (proven.some(isOurs)) return found(risk || !proven.every(isOurs) ? 'union-receiver' : undefined);
  if (ours) return found(isOnOwnTrait(analysis, receiver, ours) ? undefined : 'likely-receiver');
  if (risks.has('target')) return found(undefined);
  return risk && found(risk);
}

/** What the word would stand for on this receiver: the member of the target's name in the convention's subject. */
function behindWord(analysis: Analysis, receiver: Type, target: MemberTarget, word: Word): ReflectedMember[] {
  const { reflector } = analysis.types;
  const convention = analysis.conventions?.find(({ name }) => name === word.convention);
  if (!convention) return [];
  return subjectsOf(convention, reflector, receiver).flatMap(({ name }) => {
    const holder = reflector.findClass(name);
    const member = holder && reflector.members.find(holder, target.memberKind, target.name ?? '');
    return holder && member && convention.appliesTo({ member, holder, reflector }, word.text) ? member : [];
  });
}

/** A trait has no words of its own, only those of the classes that use it. All of them have its members, though. */
function isOnOwnTrait({ types }: Analysis, receiver: Type, member: ReflectedMember): boolean {
  const type = upperBound(receiver);
  const trait = type.kind === 'class' ? types.reflector.findClass(type.name) : undefined;
  return trait?.declaration.kind === 'trait' && trait.declaration.path === member.path;
}

/** A string that is guessed to name some policy's method may name another policy's, but not a controller's. */
export function isGuessAtOtherSort(
  analysis: Analysis,
  mention: MemberMention,
  { family, memberKind, name }: MemberTarget,
): boolean {
  if (mention.form !== 'named-string' || !family || name === undefined) return false;
  const { reflector } = analysis.types;
  const sorts = (analysis.conventions ?? []).filter(
    (convention) =>
      convention.spellings &&
      mention.reach().members.some(({ member }) => convention.appliesTo({ member, holder: member.host, reflector })),
  );
  const isOfSort = (holderName: string): boolean => {
    const holder = reflector.findClass(holderName);
    const member = holder && reflector.members.find(holder, memberKind, name);
    return !holder || !member || sorts.some((convention) => convention.appliesTo({ member, holder, reflector }));
  };
  return sorts.length > 0 && ![...family.holders.values()].some(isOfSort);
}

// The words that stand for a member change along with it:
//
//     scopeUrgent()            to scopePressing()            turns ->urgent() into ->pressing()
//     getFullNameAttribute()   to getTitleAttribute()        takes setFullNameAttribute() along
import type { ReflectedMember } from '../../../php/reflection/member.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import { toBytes, toText } from '../../../php/text/bytes.js';
import type { Analysis } from '../../analyser.js';
import { isMemberKind } from '../../conventions/convention.js';
import { originalOf } from '../../conventions/stand-ins.js';
import { isWord, membersBehind, spellingOf, type Word } from '../../conventions/words.js';
import type { MemberFamily } from '../../navigation/references/member-family.js';
import type { MemberTarget } from '../../navigation/references/target.js';
import { conventionsOf } from '../../symbols/declared-members.js';
import { Refusal } from '../change-set.js';
import type { SoughtMember } from '../doubts/sought.js';
import { followImpliedUses } from './implied-uses.js';
import type { ProjectEdits } from './project-edits.js';

type NamedTarget = SoughtMember['target'];

export function holdersOf({ types }: Analysis, family: MemberFamily): ReflectedClass[] {
  return [...family.holders.values()].flatMap((name) => types.reflector.findClass(name) ?? []);
}

/** Undefined if the new name does not have the form that the word needs. */
export function newWord({ conventions = [] }: Analysis, word: Word, newName: string): string | undefined {
  return spellingOf(conventions, word)?.wordFor(newName);
}

/** At `->urgent()`, a user may type either `pressing` or `scopePressing`. Both are text. */
export function nameMeantBy({ conventions = [] }: Analysis, { pickedBy }: MemberTarget, typed: string): string {
  const spelling = pickedBy && spellingOf(conventions, pickedBy);
  if (!spelling) return typed;
  const written = toBytes(typed.trim().replace(/^\$/, ''));
  const asWord = spelling.wordFor(written);
  const hasAffixOfName = asWord !== undefined && asWord.length < written.length;
  return toText(hasAffixOfName ? written : (spelling.nameFor(written) ?? written));
}

/** A scope cannot be called `where`, nor a relation as a column is. */
export function refuseTakenWords(analysis: Analysis, target: NamedTarget, to: string): void {
  const { reflector } = analysis.types;
  const holders = holdersOf(analysis, target.family);
  for (const word of target.words ?? []) {
    const { writtenAs } = word;
    const text = newWord(analysis, word, to);
    if (text === undefined || !isMemberKind(writtenAs) || word.keptBecause || isWord(word, text)) continue;
    const [taken] = holders.flatMap(({ ownType }) => reflector.findMembers(ownType, writtenAs, text));
    if (taken && !taken.isGuess)
      throw new Refusal(
        `The ${word.convention} would be used as "${toText(text)}", but ${toText(originalOf(reflector, taken).owner.name)} already has a ${writtenAs} of that name`,
      );
  }
}

/** The other members that share a word with the target, each with the name that goes with the new word. */
export function partnersOf(analysis: Analysis, target: NamedTarget, to: string): Map<ReflectedMember, string> {
  const context = conventionsOf(analysis);
  const partners = new Map<ReflectedMember, string>();
  for (const word of target.words ?? []) {
    const text = newWord(analysis, word, to);
    if (text === undefined || !isMemberKind(word.writtenAs) || word.keptBecause) continue;
    for (const holder of holdersOf(analysis, target.family)) {
      for (const behind of membersBehind(context, holder.ownType, word.text, word.writtenAs)) {
        const { member } = behind.bound;
        const name = spellingOf(context.conventions, behind.word)?.nameFor(text);
        const isPartner = behind.word.convention === word.convention && member.name !== target.name;
        if (isPartner && name !== undefined && !partners.has(member)) partners.set(member, name);
      }
    }
  }
  return partners;
}

/** What depends on the name although it is not written there, and the words that cannot change with it. */
export function doubtImpliedUses(edits: ProjectEdits, target: NamedTarget, to: string): void {
  const { analysis } = edits;
  for (const word of target.words ?? []) {
    if (word.keptBecause === undefined || newWord(analysis, word, to) === word.text) continue;
    for (const { path, offset } of target.family.declarations.values())
      edits.doubt(path, { start: offset, end: offset, reason: word.keptBecause });
  }
  followImpliedUses(edits, target, (convention, held) => convention.impliedUses?.(held, analysis.view, to));
}

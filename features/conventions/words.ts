// From a member to the words that stand for it, and from a word back to its member:
//
//     function scopeUrgent($query)     has the word `urgent`, written as a method
//     Ticket::query()->urgent()        reaches Ticket::scopeUrgent()
import { classTypesOf } from '../../php/reflection/member-lookup.js';
import type { BoundMember, MemberKind, ReflectedMember } from '../../php/reflection/member.js';
import type { ReflectedClass } from '../../php/reflection/reflected-class.js';
import type { Reflector } from '../../php/reflection/reflector.js';
import { equalsIgnoringCase } from '../../php/text/bytes.js';
import type { ClassType, Type } from '../../php/types/type.js';
import type { Convention, HeldMember, Spelling, WrittenAs } from './convention.js';

/** Plain data, since it crosses threads. */
export interface Word {
  readonly text: string;
  readonly writtenAs: WrittenAs;
  readonly ignoresCase: boolean;
  readonly isAssignable: boolean;
  /** The convention's name, and the place of the spelling in its list. */
  readonly convention: string;
  readonly spelling: number;
  /** Why a rename leaves it as it is. */
  readonly keptBecause?: string;
}

export interface ConventionContext {
  readonly conventions: readonly Convention[];
  readonly reflector: Reflector;
}

export interface MemberBehind {
  readonly bound: BoundMember;
  readonly word: Word;
}

export function isWord(word: Word, written: string): boolean {
  return word.ignoresCase ? equalsIgnoringCase(word.text, written) : word.text === written;
}

export function spellingOf(conventions: readonly Convention[], word: Word): Spelling | undefined {
  return conventions.find(({ name }) => name === word.convention)?.spellings?.[word.spelling];
}

/** The member in each of the classes, where code declares it. */
export function heldMembersOf(
  reflector: Reflector,
  { kind, name }: Pick<ReflectedMember, 'kind' | 'name'>,
  holders: readonly ReflectedClass[],
): HeldMember[] {
  return holders.flatMap((holder) => {
    const member = reflector.members.find(holder, kind, name);
    return member?.declaration ? { member, holder, reflector } : [];
  });
}

/** The words that stand for a member in any of the classes that have it. */
export function wordsOf(
  { conventions, reflector }: ConventionContext,
  { kind, name }: Pick<ReflectedMember, 'kind' | 'name'>,
  holders: readonly ReflectedClass[],
): Word[] {
  const heldMembers = heldMembersOf(reflector, { kind, name }, holders);
  const words: Word[] = [];
  for (const convention of conventions.filter(({ memberKind }) => memberKind === kind)) {
    for (const [index, spelling] of (convention.spellings ?? []).entries()) {
      const { writtenAs } = spelling;
      const text = spelling.wordFor(name);
      if (text === undefined) continue;
      const applying = heldMembers.filter((held) => convention.appliesTo(held, text));
      if (applying.length === 0) continue;
      const keptBecause = applying.map((held) => convention.keepsWord?.(held, text)).find(Boolean);
      const ignoresCase = writtenAs === 'method' || convention.ignoresCase === true;
      const isAssignable = applying.some((held) => convention.isAssignable?.(held));
      words.push({
        text,
        writtenAs,
        ignoresCase,
        isAssignable,
        convention: convention.name,
        spelling: index,
        keptBecause,
      });
    }
  }
  return words;
}

/** The classes in which the convention looks for the member, if its word is written on this receiver. */
export function subjectsOf(convention: Convention, reflector: Reflector, receiver: Type): ClassType[] {
  return classTypesOf(receiver).flatMap((type) => {
    const subject = convention.subjectOf ? convention.subjectOf(type, reflector) : type;
    return subject ? classTypesOf(subject) : [];
  });
}

/** The members that a word stands for on a receiver. */
export function membersBehind(
  { conventions, reflector }: ConventionContext,
  receiver: Type,
  text: string,
  writtenAs: MemberKind,
): MemberBehind[] {
  return conventions.flatMap((convention) => {
    const spellings = (convention.spellings ?? []).filter((spelling) => spelling.writtenAs === writtenAs);
    const mayBeSpeltSo = ({ name }: ReflectedMember): boolean =>
      spellings.some((spelling) => equalsIgnoringCase(spelling.wordFor(name) ?? '', text));
    return (spellings.length > 0 ? subjectsOf(convention, reflector, receiver) : []).flatMap((through) => {
      const holder = reflector.findClass(through.name);
      if (!holder) return [];
      // Spelling loses underscores and capitals, so the names are tried and not worked out from the word.
      const candidates = reflector.members.all(holder, convention.memberKind).filter(mayBeSpeltSo);
      return candidates.flatMap((member) => {
        const words = wordsOf({ conventions: [convention], reflector }, member, [holder]);
        const word = words.find((own) => own.writtenAs === writtenAs && isWord(own, text));
        return word ? { bound: { member, through, receiver: through }, word } : [];
      });
    });
  });
}

// The words that a framework may make from a member's name, such as `urgent` from `scopeUrgent`. These are guesses,
// which give doubts where no extension knows the framework. What an extension does know is a convention.
import type { MemberKind } from '../../../../php/reflection/member.js';
import { lowerFirst, snakeCase, kebabCase, upperFirst } from '../../../../php/text/letter-case.js';
import type { Word } from '../../../conventions/words.js';
import type { MemberTarget } from '../../../navigation/references/target.js';
import type { Spelling } from '../sought.js';

/** What the member's classes can do, which decides the spellings that may reach it. */
export interface MemberTraits {
  readonly isPublic: boolean;
  readonly isMapped: boolean;
  /** They have `__get` or `__call`. */
  readonly isMagic: boolean;
  /** A framework offers a property that stands for this method. */
  readonly standsForProperty: 'relation' | 'attribute' | undefined;
}

interface Guess {
  readonly kind: Spelling['kind'];
  readonly memberKind: MemberKind;
  applies(traits: MemberTraits): boolean;
  /** Its group is the part of the name that the words are made from. */
  readonly pattern: RegExp;
  readonly words: readonly ((stem: string) => string)[];
}

const ANY_NAME = /^(.+)$/;

const GUESSES: readonly Guess[] = [
  {
    kind: 'scope',
    memberKind: 'method',
    applies: ({ isMagic }) => isMagic,
    pattern: /^scope([A-Z].*)$/,
    words: [lowerFirst],
  },
  {
    kind: 'attribute',
    memberKind: 'method',
    applies: ({ isMagic }) => isMagic,
    pattern: /^[gs]et(.+)(?:Attribute|Property)$/,
    words: [snakeCase, lowerFirst],
  },
  {
    kind: 'attribute',
    memberKind: 'method',
    applies: (traits) => traits.standsForProperty === 'attribute',
    pattern: ANY_NAME,
    words: [snakeCase, lowerFirst],
  },
  {
    kind: 'relation',
    memberKind: 'method',
    applies: (traits) => traits.standsForProperty === 'relation',
    pattern: ANY_NAME,
    words: [(name) => name, snakeCase, (name) => `${snakeCase(name)}_count`, (name) => `${snakeCase(name)}_exists`],
  },
  {
    kind: 'accessor',
    memberKind: 'method',
    applies: ({ isPublic }) => isPublic,
    pattern: /^(?:get|is|has)([A-Z].*)$/,
    words: [lowerFirst, snakeCase],
  },
  {
    kind: 'mutator',
    memberKind: 'method',
    applies: ({ isPublic }) => isPublic,
    pattern: /^set([A-Z].*)$/,
    words: [lowerFirst, snakeCase],
  },
  {
    kind: 'action',
    memberKind: 'method',
    applies: ({ isPublic }) => isPublic,
    pattern: /^(.+)Action$/,
    words: [lowerFirst],
  },
  {
    kind: 'action',
    memberKind: 'method',
    applies: ({ isPublic }) => isPublic,
    pattern: /^action([A-Z].*)$/,
    words: [kebabCase],
  },
  {
    kind: 'finder',
    memberKind: 'property',
    applies: ({ isMapped }) => isMapped,
    pattern: ANY_NAME,
    words: ['findBy', 'findOneBy', 'countBy'].map((prefix) => (name) => prefix + upperFirst(name)),
  },
  {
    kind: 'tag-attribute',
    memberKind: 'property',
    applies: ({ isPublic }) => isPublic,
    pattern: ANY_NAME,
    words: [kebabCase],
  },
];

/** The exact name comes first. A spelling that both names have, as `getTitle` and `isTitle` do, is left out. */
export function spellingsOf(memberKind: MemberKind, from: string, to: string, traits: MemberTraits): Spelling[] {
  const derived = GUESSES.filter((guess) => guess.memberKind === memberKind && guess.applies(traits)).flatMap(
    ({ kind, pattern, words }) => {
      const [oldStem, newStem] = [from, to].map((name) => pattern.exec(name)?.[1]);
      // A template reaches `species()` as `plant.species` too.
      const plainName = kind === 'accessor' ? to : undefined;
      return oldStem === undefined
        ? []
        : words.map((wordOf) => ({
            kind,
            from: wordOf(oldStem),
            to: newStem === undefined ? plainName : wordOf(newStem),
          }));
    },
  );
  return [{ kind: 'exact', from, to }, ...derived.filter((spelling) => spelling.from !== spelling.to)];
}

/** Puts the words of conventions in place of the guesses at them. A word that stays as it is needs no search. */
export function withWords(
  guessed: readonly Spelling[],
  { name, words = [] }: MemberTarget,
  newWordOf: (word: Word) => string | undefined,
): Spelling[] {
  const guessesAt = ({ text }: Word): Spelling[] =>
    guessed.filter(({ kind, from }) => kind !== 'exact' && from === text);
  const kindOf = (word: Word): Spelling['kind'] => {
    if (word.writtenAs === 'method') return 'scope';
    if (word.writtenAs === 'string') return 'action';
    return guessesAt(word)[0]?.kind ?? (word.text === name ? 'relation' : 'attribute');
  };
  const known = words
    .filter(({ keptBecause }) => keptBecause === undefined)
    .map((word) => ({ kind: kindOf(word), from: word.text, to: newWordOf(word), isConvention: true }))
    .filter(({ from, to }) => from !== to);
  const replaced = new Set(words.flatMap(guessesAt));
  return [...guessed.filter((spelling) => !replaced.has(spelling)), ...known];
}

// The words that may be made from a member's name, such as `title` from `getTitle`. These are guesses, which give
// doubts. Those here are common to many frameworks, and extensions add their own. What is certain is a convention.
import type { MemberKind } from '../../../../php/reflection/member.js';
import { lowerFirst, snakeCase, kebabCase } from '../../../../php/text/letter-case.js';
import type { DoubtHints, GuessedWords, MemberTraits } from '../../../conventions/doubt-hints.js';
import type { Word } from '../../../conventions/words.js';
import type { MemberTarget } from '../../../navigation/references/target.js';
import type { Spelling } from '../sought.js';

const ofPublicMethod = { memberKind: 'method', appliesTo: ({ isPublic }: MemberTraits) => isPublic } as const;

const COMMON_GUESSES: readonly GuessedWords[] = [
  { ...ofPublicMethod, kind: 'accessor', pattern: /^(?:get|is|has)([A-Z].*)$/, words: [lowerFirst, snakeCase] },
  { ...ofPublicMethod, kind: 'mutator', pattern: /^set([A-Z].*)$/, words: [lowerFirst, snakeCase] },
  { ...ofPublicMethod, kind: 'action', pattern: /^(.+)Action$/, words: [lowerFirst] },
  { ...ofPublicMethod, kind: 'action', pattern: /^action([A-Z].*)$/, words: [kebabCase] },
  { kind: 'tag-attribute', memberKind: 'property', appliesTo: ({ isPublic }) => isPublic, words: [kebabCase] },
];

/** The exact name comes first. A spelling that both names have, as `getTitle` and `isTitle` do, is left out. */
export function spellingsOf(
  hints: readonly DoubtHints[],
  memberKind: MemberKind,
  member: MemberTraits,
  to: string,
): Spelling[] {
  const from = member.name;
  const guesses = [...hints.flatMap((table) => table.guesses ?? []), ...COMMON_GUESSES];
  const derived = guesses
    .filter((guess) => guess.memberKind === memberKind && guess.appliesTo(member))
    .flatMap(({ kind, pattern, words }) => {
      const [oldStem, newStem] = [from, to].map((name) => (pattern ? pattern.exec(name)?.[1] : name));
      // A template reaches `species()` as `plant.species` too.
      const plainName = kind === 'accessor' ? to : undefined;
      return oldStem === undefined
        ? []
        : words.map((wordOf) => ({
            kind,
            from: wordOf(oldStem),
            to: newStem === undefined ? plainName : wordOf(newStem),
          }));
    });
  return [{ kind: 'exact', from, to }, ...derived.filter((spelling) => spelling.from !== spelling.to)];
}

/** Puts the words of conventions in place of the guesses at them. A word that stays as it is needs no search. */
export function withWords(
  guessed: readonly Spelling[],
  { name, words: allWords = [] }: MemberTarget,
  newWordOf: (word: Word) => string | undefined,
): Spelling[] {
  // What templates call a member says nothing about other places, where the guesses are still needed.
  const words = allWords.filter(({ writtenAs }) => writtenAs !== 'template');
  const guessesAt = ({ text }: Word): Spelling[] =>
    guessed.filter(({ kind, from }) => kind !== 'exact' && from === text);
  const kindOf = (word: Word): Spelling['kind'] => {
    if (word.writtenAs === 'method') return 'scope';
    if (word.writtenAs === 'string') return 'action';
    return guessesAt(word)[0]?.kind ?? (word.text === name ? 'relation' : 'attribute');
  };
  const known = words
    .filter(({ keptBecause }) => keptBecause === undefined)
    .map((word) => ({
      kind: kindOf(word),
      from: word.text,
      to: newWordOf(word),
      isConvention: true,
      isAssignable: word.isAssignable,
    }))
    .filter(({ from, to }) => from !== to);
  const replaced = new Set(words.flatMap(guessesAt));
  return [...guessed.filter((spelling) => !replaced.has(spelling)), ...known];
}

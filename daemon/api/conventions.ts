// The part of the public API for conventions: words that stand for members. See docs/conventions.md.
export type {
  Convention,
  HeldMember,
  ImpliedUse,
  PlaceInFile,
  Spelling,
  WrittenAs,
} from '../../features/conventions/convention.js';
export type {
  ClassNameDoubt,
  DoubtHints,
  GuessedWords,
  MemberTraits,
  PlacePatterns,
  RenamedClass,
  WordUse,
} from '../../features/conventions/doubt-hints.js';
export { spelling } from '../../features/conventions/spelling.js';
export { conventionTag, doubtHintsTag } from '../wiring/extensions/types-extension.js';

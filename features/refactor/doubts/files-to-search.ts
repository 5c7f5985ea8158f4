// Picks the PHP files that a search for doubts must analyse. Reading a file is much cheaper than parsing it, and most
// files have the word only in plain code, which the search for references has judged.
import type { Project } from '../../../index-store/project.js';
import { languageFor } from '../../../php/syntax/templates/language.js';
import { wholeWord } from '../../../php/text/identifiers.js';
import { matchesPlace } from '../../conventions/doubt-hints.js';
import { pathOfClassId } from '../../navigation/subtypes.js';
import { textOnDisk } from '../notices.js';
import { COMPUTES_NAME } from './members/computed-names.js';
import { phpFilesWith, ownFileTest } from './searched-files.js';
import { COMPUTES_CALL, type SoughtMember, type SoughtParameter, type Spelling, wordsOf } from './sought.js';
import { anyWord, lineAround } from './word-hits.js';

const SPREADS = /\.\.\.\s*[$\w[(\\]|call_user_func_array/;
/** In such a file, a line alone does not tell code from text. */
const NEEDS_PARSING = /\?>|<<<|\bextract\(/;
const QUOTED = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g;
const CODE_BEFORE = /(?:->|::|\$|function &?)$/;
const PLAIN_COMMENT = /^\s*(?:\/\/|\/?\*(?!.*"))/;

export function filesToSearch(project: Project, sought: SoughtMember | SoughtParameter): string[] {
  return [
    ...new Set(sought.kind === 'parameter' ? filesForParameter(project, sought) : filesForMember(project, sought)),
  ];
}

function filesForParameter(project: Project, sought: SoughtParameter): string[] {
  const words = wordsOf(sought);
  const asText = new RegExp(
    String.raw`(?<![\w$>])(?:${anyWord(words).source})|['(]\$${wholeWord(sought.target.name ?? '')}[')]`,
  );
  const callers = phpFilesWith(project, sought.calleeName === undefined ? sought.classNames : [sought.calleeName]);
  return [
    ...phpFilesWith(project, words).filter((path) => asText.test(textOnDisk(path))),
    ...callers.filter((path) => SPREADS.test(textOnDisk(path))),
  ];
}

function filesForMember(project: Project, sought: SoughtMember): string[] {
  const relatives = [...sought.target.family.relatives].map(pathOfClassId).filter(ownFileTest(project));
  const users = new Set([...relatives, ...phpFilesWith(project, sought.classNames)]);
  // A getter's word counts in PHP only near its class, but in a template anywhere.
  const isOfAccessor = ({ kind }: Spelling): boolean => kind === 'accessor' || kind === 'mutator';
  const everywhere = sought.spellings.filter((spelling) => !isOfAccessor(spelling)).map(({ from }) => from);
  const withWords = new Set(phpFilesWith(project, everywhere));
  const candidates = phpFilesWith(project, wordsOf(sought)).filter(
    (path) => withWords.has(path) || users.has(path) || languageFor(project.languages, path) !== undefined,
  );
  return [
    ...candidates.filter((path) =>
      mayHaveFinding(textOnDisk(path), sought, users.has(path) ? wordsOf(sought) : everywhere),
    ),
    ...[...users].filter((path) => mayComputeName(textOnDisk(path), sought.target.name)),
  ];
}

/** It has a string that starts or ends as the name does, and computes some member's name. */
function mayComputeName(text: string, name: string): boolean {
  const fixedPart = new RegExp(String.raw`['":]${name.slice(0, 2)}|${name.slice(-2)}['"]`, 'i');
  return COMPUTES_NAME.test(text) && fixedPart.test(text);
}

function mayHaveFinding(text: string, sought: SoughtMember, words: readonly string[]): boolean {
  const hasDerivedAccess = sought.spellings.some(({ kind }) =>
    ['scope', 'relation', 'attribute', 'finder'].includes(kind),
  );
  if (hasDerivedAccess || !text.startsWith('<?php') || NEEDS_PARSING.test(text)) return true;
  for (const { 0: word, index } of text.matchAll(anyWord(words, sought.target.memberKind === 'method'))) {
    const { before } = lineAround(text, { start: index, end: index });
    const isInQuotes = /["']/.test(before.replace(QUOTED, ''));
    if (!words.includes(word)) {
      if (isInQuotes && COMPUTES_CALL.test(text)) return true;
      continue;
    }
    const isMagicRead = word !== sought.target.name && before.endsWith('->');
    const isPlainCode = CODE_BEFORE.test(before) && !isInQuotes;
    const isPlainComment = PLAIN_COMMENT.test(before) && !matchesPlace(sought.places, 'ownMethodTag', before);
    if (isMagicRead || !(isPlainCode || isPlainComment)) return true;
  }
  return false;
}

// Renames each place where a word stands for the member. On a receiver of unknown type, `$query->urgent()` is followed
// only if it can mean nothing else: no other class has a `scopeUrgent()`, and none an `urgent()`.
import { toText } from '../../../php/text/bytes.js';
import { isMemberKind } from '../../conventions/convention.js';
import type { Word } from '../../conventions/words.js';
import type { Placed } from '../../navigation/places.js';
import type { FileOccurrences } from '../../navigation/references/reference-finder.js';
import type { Occurrence } from '../../navigation/references/target.js';
import { Refusal } from '../change-set.js';
import type { SoughtMember } from '../doubts/sought.js';
import { isInOtherString, mayBeUndeclaredProperty, Namesakes } from './namesakes.js';
import type { ProjectEdits } from './project-edits.js';
import { newWord } from './words.js';

export function renameWord(
  edits: ProjectEdits,
  path: string,
  occurrence: Placed<Occurrence>,
  word: Word,
  newName: string,
  isOnlyMeaning: (word: Word) => boolean,
): void {
  const text = newWord(edits.analysis, word, newName);
  if (word.keptBecause !== undefined || text === word.text) return;
  const { risk, line } = occurrence;
  if (text === undefined) {
    const reason = `"${toText(newName)}" does not have the form of a name that "${toText(word.text)}" can stand for`;
    if (!risk) throw new Refusal(`${path}:${line + 1} uses this ${word.convention}, and ${reason}`);
    return edits.doubt(path, { ...occurrence, reason });
  }
  const isUnknown = risk !== undefined && risk !== 'union-receiver' && risk !== 'missing-class';
  edits.rename(path, isUnknown && isOnlyMeaning(word) ? { ...occurrence, risk: undefined } : occurrence, text);
}

/** `namesakes` are those of the member's own name. */
export function soleWordTest(
  { analysis, project }: ProjectEdits,
  target: SoughtMember['target'],
  namesakes: Namesakes,
  files: readonly FileOccurrences[],
): (word: Word) => boolean {
  const isSole = ({ text, writtenAs }: Word): boolean => {
    if (!isMemberKind(writtenAs) || namesakes.classes.length > 0) return false;
    if (new Namesakes(analysis, { ...target, memberKind: writtenAs, name: text }).classes.length > 0) return false;
    // A macro, a column and a key of JSON all have their names in a string somewhere.
    return writtenAs === 'method'
      ? !isInOtherString(project, text, files)
      : !mayBeUndeclaredProperty(project, text, files);
  };
  const answers = new Map<string, boolean>();
  return (word) => {
    const key = `${word.writtenAs} ${word.text}`;
    if (!answers.has(key)) answers.set(key, isSole(word));
    return answers.get(key) === true;
  };
}

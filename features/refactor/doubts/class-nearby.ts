// Which class a piece of text is about, going by the names that stand near it.
import { shortName } from '../../../php/syntax/names.js';
import { equalsIgnoringCase } from '../../../php/text/bytes.js';
import { QUALIFIED_WORD, hasWholeWord } from '../../../php/text/identifiers.js';
import { FOLLOW, type Judgement, type SoughtMember } from './sought.js';

const CLASS_BEFORE = new RegExp(String.raw`(${QUALIFIED_WORD})(?:::\$?|@)$`);
const FULL_CLASS_NAME = /\w\\+[A-Z]\w*["':]/;
/** An entry's start is sought this far back. */
const MAX_ENTRY_BYTES = 20_000;

export function namesClass({ classNames }: Pick<SoughtMember, 'classNames'>, text: string): boolean {
  return classNames.some((name) => text.includes(name) && hasWholeWord(text, name));
}

export type EntryOwner = 'ours' | 'other' | 'none';

/** Which class the entry around an offset is about. An indented file tells that by its outer lines; any other as a whole. */
export function entryOwner(sought: Pick<SoughtMember, 'classNames'>, text: string, offset: number): EntryOwner {
  const nearest = outerLines(text, offset).find((line) => FULL_CLASS_NAME.test(line));
  if (nearest !== undefined) return namesClass(sought, nearest) ? 'ours' : 'other';
  return namesClass(sought, text) ? 'ours' : 'none';
}

/** The lines above an offset that are indented less and less, nearest first, after the line itself. */
export function outerLines(text: string, offset: number): string[] {
  const lines = text
    .slice(Math.max(0, offset - MAX_ENTRY_BYTES), offset)
    .split('\n')
    .reverse();
  let indent = Infinity;
  return lines.filter((line) => {
    const own = line.search(/\S/);
    const isOuter = indent === Infinity || (own >= 0 && own < indent);
    if (isOuter) indent = own < 0 ? line.length : own;
    return isOuter;
  });
}

/** For `App\Cart::add` and `CartController@add`. `unsure` also where no class is written, or a service's id is. */
export function classBefore({ target, classNames }: SoughtMember, before: string): 'ours' | 'other' | 'unsure' {
  const written = classWrittenBefore(before);
  if (written === undefined || !/^[A-Z]/.test(shortName(written))) return 'unsure';
  if (!classNames.some((name) => equalsIgnoringCase(name, shortName(written)))) return 'other';
  const holders = [...target.family.holders.values()];
  if (!written.includes('\\')) return 'unsure';
  if (holders.includes(written)) return 'ours';
  // A route may leave out the start of the namespace.
  return holders.some((holder) => holder.endsWith(`\\${written}`)) ? 'unsure' : 'other';
}

export function classWrittenBefore(before: string): string | undefined {
  return CLASS_BEFORE.exec(before)?.[1]?.replaceAll('\\\\', '\\').replace(/^\\/, '');
}

/** After `Class::`, a hit is followed if the class is written in full. */
export function judgeAfterClass(sought: SoughtMember, before: string, unsure: Judgement): Judgement | undefined {
  const owner = classBefore(sought, before);
  if (owner === 'other') return undefined;
  return owner === 'ours' ? FOLLOW : unsure;
}

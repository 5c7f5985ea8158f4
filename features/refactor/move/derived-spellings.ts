// The words that templates use for a class or a file. Each is a doubt, as the framework may be set up otherwise:
//
//     App\View\Components\Forms\TextInput     <x-forms.text-input>
//     resources/views/mail/paid.blade.php     view('mail.paid')
import { toBytes, toText } from '../../../php/text/bytes.js';
import { NAME_BYTES, wholeWord } from '../../../php/text/identifiers.js';
import { kebabCase } from '../../../php/text/letter-case.js';
import type { FileSearch } from './findings.js';
import { derivedFromChanges } from './name-changes.js';

export interface DerivedSpelling {
  readonly word: string;
  /** Finds the word where it has this meaning. */
  readonly pattern: RegExp;
  /** Undefined if the framework no longer finds the class or file by any word. */
  readonly newWord: string | undefined;
  readonly reason: string;
}

interface Convention {
  /** Its group is the part of a class's name or a file's path that the word is made from. */
  readonly subject: RegExp;
  readonly spell: (part: string) => string;
  /** The source of a pattern for what stands before the word. */
  readonly before: string;
}

const kebabPath = (name: string): string => kebabCase(name).replaceAll('\\', '.');
const dottedPath = (path: string): string => path.replaceAll('/', '.');
const BLADE_TAG = String.raw`</?x[-:](?:[\w-]+::)?`;

const CLASS_CONVENTIONS: readonly Convention[] = [
  { subject: /\\View\\Components\\(.+)/, spell: kebabPath, before: BLADE_TAG },
  {
    subject: /\\Livewire\\(.+)/,
    spell: kebabPath,
    before: String.raw`</?livewire:|(?:@livewire|Livewire::test)\(\s*['"]`,
  },
  {
    subject: /\\Twig\\Components\\(.+)/,
    spell: (name) => name.replaceAll('\\', ':'),
    before: String.raw`</?twig:|component[( ]\s*['"]?`,
  },
];

const FILE_CONVENTIONS: readonly Convention[] = [
  { subject: /\/views\/components\/(.+)\.blade\.php$/, spell: dottedPath, before: BLADE_TAG },
  {
    subject: /\/views\/(.+)\.(?:blade\.php|twig)$/,
    spell: dottedPath,
    before: String.raw`(?:[vV]iew|View::\w+|markdown|@(?:extends|include\w*|each|component))(?:\((?:[^()\n]*,)?|:|\s*=)\s*['"]`,
  },
];

export const derivedSpellings = derivedFromChanges(({ symbols, paths }): readonly DerivedSpelling[] => [
  ...[...symbols.values()].flatMap(({ kind, from, to }) =>
    kind === 'class' ? spellingsOf(CLASS_CONVENTIONS, from, to, `the component ${toText(from)}`) : [],
  ),
  ...[...paths.files].flatMap(([from, to]) =>
    spellingsOf(FILE_CONVENTIONS, toBytes(from), toBytes(to), 'a view that moves'),
  ),
]);

function spellingsOf(conventions: readonly Convention[], from: string, to: string, what: string): DerivedSpelling[] {
  return conventions.flatMap(({ subject, spell, before }) => {
    const [word, newWord] = [from, to].map((name) => subject.exec(name)?.[1]).map((part) => part && spell(part));
    if (word === undefined || word === newWord) return [];
    const written = wholeWord(word);
    const pattern = new RegExp(`${written}(?![${NAME_BYTES}.:-])(?<=(?:${before})${written})`, 'g');
    return { word, pattern, newWord, reason: `this may name ${what}` };
  });
}

export function doubtDerivedSpellings({ changes, source, findings }: FileSearch): void {
  for (const { pattern, newWord, reason } of derivedSpellings(changes)) {
    for (const { 0: word, index } of source.matchAll(pattern))
      findings.doubt({ start: index, end: index + word.length }, reason, newWord);
  }
}

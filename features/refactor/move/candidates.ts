// Which indexed files a move or rename has to open. The index knows the words of each file; where that is too coarse,
// as for a namespace that hundreds of files have, the text is tested first, since reading is cheaper than parsing.
import { basename, dirname } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ProjectView } from '../../../index-store/project-view.js';
import { namespaceOf, shortName } from '../../../php/syntax/names.js';
import { toBytes } from '../../../php/text/bytes.js';
import { NAME_BYTE, wholeWord, WORD_END } from '../../../php/text/identifiers.js';
import { textOnDisk } from '../notices.js';
import { inMovedNamespace, namespacesAtStake, type NameChanges } from './name-changes.js';
import { foldersAtStake, outermostMoves } from './paths/path-changes.js';

const READS_PER_TURN = 200;
/** A heredoc or a template. */
const HAS_LONG_TEXT = String.raw`<<<|\?>|^(?!<\?php)`;

/** A file is opened if it has all of the words, and its text matches the pattern. */
interface Clue {
  readonly words: string;
  readonly pattern: string;
  readonly isWanted?: (path: string) => boolean;
}

/** The files that may use a symbol in code. A new function or constant captures the bare uses of a global namesake. */
export function filesUsingSymbols(view: ProjectView, { symbols }: NameChanges): string[] {
  return [...symbols.values()].flatMap(({ kind, from, to }) =>
    (kind === 'class' ? [from] : [from, to, shortName(to)]).flatMap((name) => view.filesUsing({ kind, name })),
  );
}

/** The files that may have only a piece of an old name, or a path. `isOpen` tells those that need no test. */
export async function filesWithClues(
  view: ProjectView,
  changes: NameChanges,
  isOpen: (path: string) => boolean,
  signal: AbortSignal | undefined,
): Promise<string[]> {
  const patternsByPath = new Map<string, RegExp[]>();
  const clues = [...shortNameClues(changes), ...namespaceClues(changes), ...pathClues(changes, view.root)];
  for (const { words, pattern, isWanted } of clues) {
    const compiled = new RegExp(pattern);
    for (const path of view.filesUsing({ kind: 'member', name: words })) {
      if (isWanted?.(path) ?? true) patternsByPath.set(path, [...(patternsByPath.get(path) ?? []), compiled]);
    }
  }
  const found: string[] = [];
  let count = 0;
  for (const [path, patterns] of patternsByPath) {
    if (!isOpen(path)) continue;
    if (++count % READS_PER_TURN === 0) await nextTurn(undefined, { signal });
    const text = textOnDisk(path);
    if (patterns.some((pattern) => pattern.test(text))) found.push(path);
  }
  return found;
}

/** However its backslashes are escaped. */
function namePattern(name: string): string {
  return name.replaceAll('\\', String.raw`\\+`) + WORD_END;
}

function shortNameClues({ symbols }: NameChanges): Clue[] {
  return [...symbols.values()].flatMap(({ kind, from, to }) => {
    if (kind !== 'class' || namespaceOf(from) === '') return [];
    const word = wholeWord(shortName(from));
    // `Cart@show` and `Shop\Cart'` break when the namespace changes.
    const relative = String.raw`${word}(?:@|(?<=\\${word})(?:['"]|::))`;
    // In "\nApp\\Cart" the index sees the word `nApp`.
    const afterEscape = String.raw`\\(?:[nrt]|0+|x00)${namePattern(from)}`;
    // `'Cart'` and `new Cart` break only with the short name, and matter here only in text.
    const inText = String.raw`${word}(?<=['"].{0,200})|${HAS_LONG_TEXT}`;
    const pattern = [relative, afterEscape, ...(shortName(from) === shortName(to) ? [] : [inText])].join('|');
    return { words: shortName(from), pattern };
  });
}

function namespaceClues(changes: NameChanges): Clue[] {
  return namespacesAtStake(changes).flatMap((namespace) => {
    const written = namePattern(namespace);
    const endsString = String.raw`(?:\\+${NAME_BYTE}*)?['"{$%]`;
    const movesWhole = inMovedNamespace(changes, namespace) !== undefined;
    return [
      { words: namespace, pattern: movesWhole ? written : written + endsString },
      { words: namespace, pattern: String.raw`['"]\\*${wholeWord(shortName(namespace))}\\` },
      { words: `${namespace} __NAMESPACE__`, pattern: '__NAMESPACE__' },
    ];
  });
}

function pathClues({ paths }: NameChanges, root: string): Clue[] {
  const moves = outermostMoves(paths);
  const moved = moves.map(([from]): Clue => {
    const name = toBytes(basename(from));
    return { words: name, pattern: String.raw`(?<=[/'"\s])${wholeWord(name)}(?<![\\$])(?=[/'"\s])` };
  });
  const holders = foldersAtStake(paths, root).map((folder): Clue => {
    const name = toBytes(basename(folder));
    return { words: name, pattern: String.raw`${wholeWord(name)}(?:(?<=/${wholeWord(name)})['"]|/[\w-]*['"{$*%])` };
  });
  const folders = new Set(moves.map(([from]) => dirname(from)));
  const neighbours = ['__DIR__', '__FILE__'].map((words): Clue => ({
    words,
    pattern: words,
    isWanted: (path) => folders.has(dirname(path)),
  }));
  return [...moved, ...holders, ...neighbours];
}

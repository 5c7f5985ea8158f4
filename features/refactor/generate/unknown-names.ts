// The two repairs for a name that is unknown, as in `view('reciept')`: correct the name, or create what it names.
import { basename } from 'node:path';
import { z } from 'zod';
import { isMemberAccess } from '../../../php/inference/file-types.js';
import { shortName } from '../../../php/syntax/names.js';
import { pathAt } from '../../../php/syntax/walk.js';
import { type Range, toBytes, toText } from '../../../php/text/bytes.js';
import { nearNames } from '../../../php/text/nearest-name.js';
import type { Analysis } from '../../analyser.js';
import { nearMembers, nearSymbols } from '../../diagnostics/near-names.js';
import type { NamedString } from '../../named/kind.js';
import { namedStringsAt, thingsFor } from '../../named/named-strings.js';
import { spelledIn } from '../../named/value-offsets.js';
import { listQuestion } from '../../questions.js';
import { editOf, Refusal, replacement } from '../change-set.js';
import { answerParameter, cursorParameter } from '../parameters.js';
import { defineRefactoring } from '../refactoring.js';

const APPLICATION_OF_EXAMPLES = { artisan: '', 'resources/views/receipt.blade.php': 'Thank you.\n' };

/** Empty if the string names something of any kind. */
function unknownNamesAt(analysis: Analysis, offset: number): NamedString[] {
  const names = namedStringsAt(analysis, offset);
  return names.some(({ things, use }) => things.length > 0 || use.place.defines) ? [] : names;
}

interface Misspelt {
  readonly range: Range;
  /** Byte strings. */
  readonly near: readonly string[];
  /** As it must be written there. */
  spell(name: string): string;
}

function misspeltAt(analysis: Analysis, offset: number): Misspelt | undefined {
  return [...misspeltStringsAt(analysis, offset), ...misspeltCodeAt(analysis, offset)].find(
    ({ near }) => near.length > 0,
  );
}

function misspeltStringsAt(analysis: Analysis, offset: number): Misspelt[] {
  return unknownNamesAt(analysis, offset).map(({ kind, use, range }) => ({
    range,
    near: nearNames(use.name, new Set(thingsFor(kind, use).map(({ name }) => name))),
    spell: (name) => spelledIn(analysis.document.file.source, use.string, name),
  }));
}

function misspeltCodeAt(analysis: Analysis, offset: number): Misspelt[] {
  const path = pathAt(analysis.document.file, offset);
  const [node, parent] = [path.at(-1), path.at(-2)];
  const lastWord = (end: number, word: string, near: string[]): Misspelt[] => [
    { range: { start: end - word.length, end }, near, spell: (name) => name },
  ];
  if (node?.kind === 'Name') return lastWord(node.end, shortName(node.text), nearSymbols(analysis, node));
  if (node?.kind !== 'Identifier' || !isMemberAccess(parent)) return [];
  return lastWord(node.end, node.name, nearMembers(analysis.types, parent));
}

function missingFileAt(analysis: Analysis, offset: number): string | undefined {
  return unknownNamesAt(analysis, offset)
    .map(({ kind, use }) => kind.fileFor?.(use))
    .find((path) => path !== undefined);
}

export const correctName = defineRefactoring({
  name: 'correct_name',
  summary:
    'Replaces an unknown member, class, function, constant, view or the like by one that is spelt nearly the same.',
  parameters: z.object({ offset: cursorParameter, name: answerParameter('The right one, where several are near.') }),
  effect: 'buffer',
  onDoubt: 'refuse',
  examples: [
    {
      title: 'Two letters are swapped',
      otherFiles: APPLICATION_OF_EXAMPLES,
      before: "<?php\nreturn view('rec<|>iept');\n",
      after: "<?php\nreturn view('receipt');\n",
    },
    {
      title: 'A method',
      before: "<?php\necho (new DateTime())->fro<|>mat('Y');\n",
      after: "<?php\necho (new DateTime())->format('Y');\n",
    },
    {
      title: 'A function',
      before: '<?php\nfunction gross(): void {}\ngro<|>s();\n',
      after: '<?php\nfunction gross(): void {}\ngross();\n',
    },
  ],
  appliesTo: (analysis, { start }) => misspeltAt(analysis, start) !== undefined,
  plan({ offset }, { analysis, ask }) {
    const misspelt = misspeltAt(analysis, offset);
    const [only, ...others] = misspelt?.near.map(toText) ?? [];
    if (!misspelt || only === undefined) throw new Refusal(`There is no misspelt name at offset ${offset}`);
    const name = others.length > 0 ? ask({ name: listQuestion('Name', [only, ...others]) }).name : only;
    return {
      title: `Correct the name to ${name}`,
      changes: [editOf(analysis.document, [replacement(misspelt.range, misspelt.spell(toBytes(name)))])],
    };
  },
});

export const createNamedFile = defineRefactoring({
  name: 'create_named_file',
  summary: 'Creates the empty file that a string names, such as the template of an unknown view.',
  parameters: z.object({ offset: cursorParameter }),
  effect: 'disk',
  onDoubt: 'refuse',
  examples: [
    {
      title: 'A view',
      otherFiles: APPLICATION_OF_EXAMPLES,
      before: "<?php\nreturn view('shop.bas<|>ket');\n",
      after: { 'resources/views/shop/basket.blade.php': '' },
    },
  ],
  appliesTo: (analysis, { start }) => missingFileAt(analysis, start) !== undefined,
  plan({ offset }, { analysis }) {
    const path = missingFileAt(analysis, offset);
    if (path === undefined) throw new Refusal(`No missing file is named at offset ${offset}`);
    return {
      title: `Create ${basename(path)}`,
      changes: [{ kind: 'create', path, content: toBytes(''), isVerbatim: true }],
    };
  },
});

// The two repairs for a string that names nothing, as in `view('reciept')`: correct the name, or create what it names.
import { basename } from 'node:path';
import { z } from 'zod';
import { toBytes, toText } from '../../../php/text/bytes.js';
import { nearNames } from '../../../php/text/nearest-name.js';
import type { Analysis } from '../../analyser.js';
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

function misspeltAt(analysis: Analysis, offset: number): { named: NamedString; near: string[] } | undefined {
  for (const named of unknownNamesAt(analysis, offset)) {
    const known = thingsFor(named.kind, named.use).map(({ name }) => name);
    const near = nearNames(named.use.name, new Set(known)).map(toText);
    if (near.length > 0) return { named, near };
  }
  return undefined;
}

function missingFileAt(analysis: Analysis, offset: number): string | undefined {
  return unknownNamesAt(analysis, offset)
    .map(({ kind, use }) => kind.fileFor?.(use))
    .find((path) => path !== undefined);
}

export const correctName = defineRefactoring({
  name: 'correct_name',
  summary: 'Replaces the name of an unknown view, route or the like by one that is spelt nearly the same.',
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
  ],
  appliesTo: (analysis, { start }) => misspeltAt(analysis, start) !== undefined,
  plan({ offset }, { analysis, ask }) {
    const { named, near: [only, ...others] = [] } = misspeltAt(analysis, offset) ?? {};
    if (!named || only === undefined) throw new Refusal(`There is no misspelt name at offset ${offset}`);
    const name = others.length > 0 ? ask({ name: listQuestion('Name', [only, ...others]) }).name : only;
    const written = spelledIn(analysis.document.file.source, named.use.string, toBytes(name));
    return {
      title: `Correct the name to ${name}`,
      changes: [editOf(analysis.document, [replacement(named.range, written)])],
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

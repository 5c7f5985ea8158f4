import type { Expression } from '../../../php/syntax/ast.js';
import { textOf } from '../../../php/syntax/lookup.js';
import { literalKey } from '../../../php/types/arrays.js';
import { normaliseKey, type ArrayKey } from '../../../php/types/type.js';
import { php } from '../../example-text.js';
import type { CheckedFile } from '../checked-file.js';
import type { DiagnosticProvider } from '../provider.js';

export const duplicateArrayKey: DiagnosticProvider = {
  code: 'duplicate_array_key',
  severity: 'warning',
  summary: 'Two items of one array have the same key, and the later replaces the earlier.',

  *check(file) {
    for (const array of file.nodes('ArrayLiteral')) {
      if (array.items.length < 2 || !array.items.some(({ key }) => key) || file.isWritten(array)) continue;
      const taken = new Set<ArrayKey>();
      // Unknown after a key that is computed, or an unpacked array.
      let next: number | undefined = 0;
      for (const { key, spread } of array.items) {
        const value: ArrayKey | undefined = spread ? undefined : key ? constantKey(file, key) : next;
        if (key && value !== undefined && taken.has(value))
          yield { range: key, message: `The key ${textOf(file.tree, key)} is used twice in this array` };
        if (value !== undefined) taken.add(value);
        if (typeof value !== 'string')
          next = value === undefined || next === undefined ? undefined : Math.max(next, value + 1);
      }
    }
  },

  examples: [
    {
      title: 'by a constant, and by position',
      source: php`
        <?php
        const HOME = 'home';

        $routes = ['home' => '/', [|HOME|] => '/start'];
        $levels = ['low', [|0|] => 'none'];
      `,
      messages: ['The key HOME is used twice in this array', 'The key 0 is used twice in this array'],
    },
    { title: 'one key can be read into two variables', source: `<?php ['id' => $id, 'id' => $copy] = $row;` },
  ],
};

function constantKey(file: CheckedFile, key: Expression): ArrayKey | undefined {
  if (key.kind === 'StringLiteral' || key.kind === 'IntLiteral')
    return Number.isSafeInteger(key.value) || key.kind === 'StringLiteral' ? normaliseKey(key.value) : undefined;
  const isFixed =
    key.kind === 'ConstantFetch' ||
    (key.kind === 'ClassConstantFetch' && key.class.kind === 'Name' && key.class.resolved !== 'static');
  return isFixed ? literalKey(file.types.typeOf(key)) : undefined;
}

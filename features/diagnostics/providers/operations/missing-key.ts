import { expressionKey } from '../../../../php/inference/expression-key.js';
import type { Assignment, Node, OffsetAccess } from '../../../../php/syntax/ast.js';
import { textOf } from '../../../../php/syntax/lookup.js';
import { didYouMean } from '../../../../php/text/nearest-name.js';
import { itemAt, literalKey } from '../../../../php/types/arrays.js';
import { alternatives, type ArrayKey, type Type } from '../../../../php/types/type.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { describeType, isReachable, valuesOf } from './operand.js';
import { isReliable } from './reliability.js';

export const missingKey: DiagnosticProvider = {
  code: 'missing_key',
  severity: 'warning',
  summary: 'A key is read that the array cannot have, by its literal or by the shape in its docblock.',

  *check(file) {
    for (const access of file.nodes('OffsetAccess')) {
      const { target, offset } = access;
      const key = offset && literalKey(file.types.typeOf(offset));
      if (!offset || key === undefined) continue;
      const message = faultOf(file, target, key);
      if (message && isPlainRead(file, access) && isReliable(file, offset)) yield { range: offset, message };
    }
    for (const assignment of file.nodes('Assignment')) yield* checkPattern(file, assignment);
  },

  examples: [
    {
      title: 'a misspelt key',
      source: php`
        <?php
        $size = ['width' => 4, 'height' => 3];
        echo $size[[|'heigth'|]];
      `,
      messages: ['Key "heigth" does not exist in array{width: int, height: int}. Did you mean "height"?'],
    },
    {
      title: 'a default, and a shape that is open',
      source: php`
        <?php
        /** @param array{id: int, ...} $row */
        function title(array $row): string
        {
            $names = ['en' => 'Home'];
            return $names['de'] ?? $row['title'];
        }
      `,
    },
  ],
};

function* checkPattern(file: CheckedFile, { target, value }: Assignment): Generator<Report> {
  if (target.kind !== 'ArrayLiteral') return;
  for (const [index, item] of target.items.entries()) {
    const key = item.key ? literalKey(file.types.typeOf(item.key)) : index;
    const message = item.value && !item.byRef && key !== undefined && faultOf(file, value, key);
    if (message && !file.isProbed(file.parentOf(target) ?? target)) yield { range: item, message };
  }
}

function faultOf(file: CheckedFile, container: Node, key: ArrayKey): string | undefined {
  const type = file.types.typeOf(container);
  const values = valuesOf(type);
  const isAbsent = values.length > 0 && values.every((value) => lacks(value, key));
  const mayBeAbsent =
    file.isStrict &&
    values.some((value) => value.kind === 'shape' && (lacks(value, key) || itemAt(value, key)?.optional));
  if (!(isAbsent || mayBeAbsent) || !isReachable(file, container) || !isReliable(file, container)) return undefined;
  const written = typeof key === 'string' ? `"${key}"` : key;
  if (!isAbsent) return `Key ${written} may not exist in ${describeType(type)}`;
  const known = values.flatMap((value) => (value.kind === 'shape' ? value.items.map((item) => String(item.key)) : []));
  const near = typeof key === 'string' ? didYouMean(key, known) : '';
  return `Key ${written} does not exist in ${describeType(type)}${near && '.'}${near}`;
}

function lacks(container: Type, key: ArrayKey): boolean {
  switch (container.kind) {
    case 'shape':
      return !container.rest && !itemAt(container, key);
    case 'array':
      if (typeof key === 'number') return container.isList && key < 0;
      return alternatives(container.key).every(({ kind }) => kind === 'int');
    case 'string': {
      const length = container.value?.length ?? Infinity;
      return typeof key === 'number' && (key >= length || key < -length);
    }
    default:
      return false;
  }
}

/** Code that tests for the key, there or elsewhere in its function, knows more than the type does. */
function isPlainRead(file: CheckedFile, access: OffsetAccess): boolean {
  if (file.isProbed(access) || file.isWritten(access)) return false;
  if (file.types.analysedScopeBefore(access)?.facts.has(expressionKey(access) ?? '')) return false;
  const owner = file.functionAround(access) ?? file.tree;
  const container = textOf(file.tree, access.target);
  const key = access.offset ? textOf(file.tree, access.offset) : '';
  return ![...file.nodes('Isset', 'Empty'), ...file.callsTo('array_key_exists', 'key_exists')]
    .filter(({ start }) => start >= owner.start && start < access.start)
    .map((test) => textOf(file.tree, test))
    .some((test) => test.includes(container) && test.includes(key));
}

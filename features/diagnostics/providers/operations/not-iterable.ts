import type { Node } from '../../../../php/syntax/ast.js';
import { entriesOf } from '../../../../php/types/iteration.js';
import { isArrayType, type Type } from '../../../../php/types/type.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { checkOperand, describeType, errorIf, isNoObject, isObjectWithout, valuesOf } from './operand.js';

export const notIterable: DiagnosticProvider = {
  code: 'not_iterable',
  severity: 'error',
  summary:
    '`foreach`, `yield from` or `...` is given what cannot be iterated. With `foreach` it is a warning, as PHP skips the loop.',

  *check(file) {
    for (const { subject } of file.nodes('Foreach')) {
      // Any object will do: `foreach` then goes through its properties.
      yield* checkOperand(file, subject, {
        outcomeFor: (type) => (isNoObject(type) && !isArrayType(type) ? 'warning' : undefined),
        message: (given) => `Cannot iterate over ${given}`,
      });
    }
    for (const { operand } of file.nodes('YieldFrom')) yield* checkIterable(file, operand, 'yield from');
    for (const { spread, value } of file.nodes('Argument', 'ArrayItem')) {
      if (spread && value) yield* [...checkIterable(file, value, 'unpack'), ...checkUnpackedKeys(file, value)];
    }
  },

  examples: [
    {
      title: 'a string in a loop, and a number that is spread',
      source: php`
        <?php
        function all(string $names, int $id): array
        {
            foreach ([|$names|] as $name) echo $name;
            return [...[|$id|]];
        }
      `,
      messages: ['Cannot iterate over string', 'Cannot unpack int'],
    },
    {
      title: 'the properties of an object, and a generator',
      source: php`
        <?php
        function all(stdClass $row, Generator $ids): array
        {
            foreach ($row as $value) echo $value;
            return [...$ids];
        }
      `,
    },
  ],
};

function checkIterable(file: CheckedFile, operand: Node, verb: string): Report[] {
  const isNotIterable = (type: Type): boolean =>
    isNoObject(type) ? !isArrayType(type) : isObjectWithout(file, type, (reflected) => reflected.isA('Traversable'));
  return checkOperand(file, operand, {
    outcomeFor: (type) => errorIf(isNotIterable(type)),
    message: (given) => `Cannot ${verb} ${given}`,
  });
}

/** An iterator may have keys that no array can. Only a docblock tells of them. */
function checkUnpackedKeys(file: CheckedFile, operand: Node): Report[] {
  const keysOf = (type: Type): Type => entriesOf(type, file.types.reflector).key;
  const isIllegal = ({ kind }: Type): boolean => ['object', 'array', 'shape', 'float', 'bool', 'null'].includes(kind);
  return checkOperand(file, operand, {
    outcomeFor(type) {
      const keys = isArrayType(type) ? [] : valuesOf(keysOf(type));
      return keys.length > 0 && keys.every((key) => isIllegal(key) || isObjectWithout(file, key, () => false))
        ? 'warning'
        : undefined;
    },
    message: () => `Expected int|string as the keys to unpack, got ${describeType(keysOf(file.types.typeOf(operand)))}`,
  });
}

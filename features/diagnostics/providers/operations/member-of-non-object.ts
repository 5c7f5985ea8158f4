import type { MethodCall, PropertyFetch } from '../../../../php/syntax/ast.js';
import { textOf } from '../../../../php/syntax/lookup.js';
import { hasNullsafeLink } from '../../../refactor/meaning/nodes.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider } from '../../provider.js';
import { checkOperand, isNoObject, type Outcome, PHP_8 } from './operand.js';

export const memberOfNonObject: DiagnosticProvider = {
  code: 'member_of_non_object',
  severity: 'error',
  summary:
    'A method is called, or a property is used, on a value that is no object. Reading a property is a warning, as PHP gives null.',

  *check(file) {
    for (const access of file.nodes('MethodCall', 'PropertyFetch')) {
      const { object, name } = access;
      if (object.kind === 'Variable' && object.name === 'this') continue;
      yield* checkOperand(
        file,
        object,
        {
          outcomeFor(type) {
            if (!isNoObject(type) || (type.kind === 'null' && hasNullsafeLink(access))) return undefined;
            return outcomeOf(file, access);
          },
          message: (given) => `Cannot ${verbFor(file, access)} "${textOf(file.tree, name)}" on ${given}`,
        },
        name,
      );
    }
  },

  examples: [
    {
      title: 'a method of a string, and a property of an array',
      source: php`
        <?php
        function show(string $name, array $row): void
        {
            echo $name->[|trim|](), $row->[|id|];
        }
      `,
      messages: ['Cannot call method "trim" on string', 'Cannot read property "id" on array'],
    },
    {
      title: 'a value that may be null is reported only at the strict level',
      source: php`
        <?php
        function year(?DateTime $date): string
        {
            return $date->format('Y');
        }
      `,
    },
  ],
};

function outcomeOf(file: CheckedFile, access: MethodCall | PropertyFetch): Outcome {
  if (access.kind === 'MethodCall') return 'error';
  if (file.isProbed(access)) return undefined;
  // PHP 7 makes an object of an empty value.
  return file.isWritten(access) && file.phpVersion >= PHP_8 ? 'error' : 'warning';
}

function verbFor(file: CheckedFile, access: MethodCall | PropertyFetch): string {
  if (access.kind === 'MethodCall') return 'call method';
  return file.isWritten(access) ? 'write property' : 'read property';
}

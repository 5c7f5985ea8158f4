import type { Node } from '../../../../php/syntax/ast.js';
import { isArrayType } from '../../../../php/types/type.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider } from '../../provider.js';
import { checkOperand, errorIf, hasMethod, isObjectWithout, mayOverload, type Operation } from './operand.js';

export const notStringable: DiagnosticProvider = {
  code: 'not_stringable',
  severity: 'error',
  summary:
    'An array, or an object with no `__toString`, is used as a string. For an array it is a warning, as PHP writes "Array".',

  *check(file) {
    const conversion: Operation = {
      outcomeFor(type) {
        if (isArrayType(type)) return 'warning';
        return errorIf(
          isObjectWithout(
            file,
            type,
            (reflected) => hasMethod(file, reflected, '__toString') || mayOverload(reflected),
          ),
        );
      },
      message: (given) => `Cannot convert ${given} to a string`,
    };
    for (const operand of convertedValues(file)) {
      if (operand.kind !== 'StringLiteral' && operand.kind !== 'StringPart')
        yield* checkOperand(file, operand, conversion);
    }
  },

  examples: [
    {
      title: 'an array and an enum in text',
      source: php`
        <?php
        enum Size { case Small; }

        function label(array $tags, Size $size): string
        {
            return "Tags: [|$tags|], size: " . [|$size|];
        }
      `,
      messages: ['Cannot convert array to a string', 'Cannot convert Size to a string'],
    },
    {
      title: 'a subclass has `__toString`',
      source: php`
        <?php
        class Price {}
        class Euros extends Price { function __toString() { return 'EUR'; } }

        function label(Price $price): string
        {
            return "Costs $price";
        }
      `,
    },
  ],
};

function* convertedValues(file: CheckedFile): Generator<Node> {
  for (const { operator, left, right } of file.nodes('Binary')) if (operator === '.') yield* [left, right];
  for (const { operator, target, value } of file.nodes('CompoundAssignment'))
    if (operator === '.') yield* [target, value];
  for (const { parts } of file.nodes('InterpolatedString')) yield* parts;
  for (const { to, operand } of file.nodes('Cast')) if (to === 'string') yield operand;
  for (const { name } of file.nodes('VariableVariable', 'PropertyFetch')) if (name.kind !== 'Identifier') yield name;
  for (const { operand } of file.nodes('Print', 'Include')) yield operand;
  // A template's language prints in its own way: Blade's `{{ }}` takes an enum, and an `Htmlable`.
  if (!file.tree.template) for (const { expressions } of file.nodes('Echo')) yield* expressions;
}

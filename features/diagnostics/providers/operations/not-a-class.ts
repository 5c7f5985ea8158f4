import { equalsIgnoringCase } from '../../../../php/text/bytes.js';
import { hasNullsafeLink } from '../../../refactor/meaning/nodes.js';
import { php } from '../../../example-text.js';
import type { DiagnosticProvider } from '../../provider.js';
import { checkOperand, errorIf, isNoObject } from './operand.js';

export const notAClass: DiagnosticProvider = {
  code: 'not_a_class',
  severity: 'error',
  summary: 'What follows `new` or `instanceof`, or stands before `::`, is neither an object nor a string.',

  *check(file) {
    for (const node of file.nodes('New', 'Instanceof', 'StaticCall', 'StaticPropertyFetch', 'ClassConstantFetch')) {
      const reference = node.class;
      if (reference.kind === 'Name' || reference.kind === 'ClassLike' || hasNullsafeLink(reference)) continue;
      // `parent::$name::get()` calls a hook, whatever the property holds.
      if (
        reference.kind === 'StaticPropertyFetch' &&
        reference.class.kind === 'Name' &&
        reference.class.resolved === 'parent'
      )
        continue;
      const needsObject =
        node.kind === 'ClassConstantFetch' &&
        node.name.kind === 'Identifier' &&
        equalsIgnoringCase(node.name.name, 'class') &&
        reference.kind !== 'StringLiteral';
      yield* checkOperand(file, reference, {
        outcomeFor: (type) => errorIf(isNoObject(type) && (needsObject || type.kind !== 'string')),
        message: (given) => `Expected ${needsObject ? 'an object' : 'an object or the name of a class'}, got ${given}`,
      });
    }
  },

  examples: [
    {
      title: 'an array as a class, and `::class` of a string',
      source: php`
        <?php
        function make(array $config, string $name): array
        {
            return [new [|$config|](), [|$name|]::class];
        }
      `,
      messages: ['Expected an object or the name of a class, got array', 'Expected an object, got string'],
    },
    {
      title: 'a name and an object',
      source: php`
        <?php
        function make(string $name, object $model): array
        {
            return [new $name(), $name::create(), $model::class];
        }
      `,
    },
  ],
};

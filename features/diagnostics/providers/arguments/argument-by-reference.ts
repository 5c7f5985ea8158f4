import { withoutParentheses } from '../../../../php/inference/expression-key.js';
import type { Expression } from '../../../../php/syntax/ast.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider, Severity } from '../../provider.js';
import { matchedCalls } from './matched-calls.js';

/** These take a reference where they can, and a value otherwise. */
const PREFERS_REFERENCES = new Set(['array_multisort', 'extract']);

export const argumentByReference: DiagnosticProvider = {
  code: 'argument_by_reference',
  severity: 'error',
  summary:
    'A parameter that is passed by reference gets something that is no variable. PHP throws for a value, and gives a notice for the result of a call.',
  needsIndex: true,

  *check(file) {
    for (const { resolved, checked, title } of matchedCalls(file)) {
      for (const [parameter, given] of resolved.arguments) {
        if (!parameter.byRef || PREFERS_REFERENCES.has(resolved.callee.function?.name ?? '')) continue;
        const index = resolved.callee.signature.parameters.indexOf(parameter);
        for (const { value, spread } of given) {
          const severity = spread ? undefined : faultOf(file, withoutParentheses(value));
          if (!severity || checked?.isFaultOfAll(({ parameters }) => parameters[index]?.byRef === true) === false)
            continue;
          const name = parameter.name ? `$${parameter.name}` : `argument ${index + 1}`;
          yield { range: value, message: `${title} takes ${name} by reference, so it needs a variable`, severity };
        }
      }
    }
  },

  examples: [
    {
      title: 'a literal, and the result of a call',
      source: php`
        <?php
        sort([|[3, 1, 2]|]);
        echo end([|explode('.', 'photo.png')|]);
      `,
      messages: [
        'sort() takes $array by reference, so it needs a variable',
        'end() takes $array by reference, so it needs a variable',
      ],
    },
    {
      title: 'an offset, and a function that returns a reference',
      source: php`
        <?php
        function &queue(): array { static $jobs = []; return $jobs; }

        $rows = ['ids' => [3, 1]];
        sort($rows['ids']);
        array_pop(queue());
      `,
    },
  ],
};

function faultOf(file: CheckedFile, value: Expression): Severity | undefined {
  switch (value.kind) {
    case 'Variable':
    case 'VariableVariable':
    case 'OffsetAccess':
    case 'PropertyFetch':
    case 'StaticPropertyFetch':
    case 'Missing':
    case 'ChainStart':
    case 'Yield':
      return undefined;
    case 'Assignment':
      return value.byRef ? undefined : 'error';
    case 'New':
      return 'warning';
    case 'FunctionCall':
    case 'MethodCall':
    case 'StaticCall': {
      const callees = file.types
        .callsOf(value)
        .map(({ callee }) => callee.function ?? callee.method?.member.declaration);
      return callees.length > 0 && callees.every((callee) => callee && !callee.returnsByRef) ? 'warning' : undefined;
    }
    case 'Unary':
      return value.operator === '@' ? undefined : 'error';
    case 'Include':
      return 'warning';
    default:
      return 'error';
  }
}

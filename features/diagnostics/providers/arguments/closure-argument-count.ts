import { php } from '../../../example-text.js';
import type { DiagnosticProvider } from '../../provider.js';
import { matchedCalls } from './matched-calls.js';

export const closureArgumentCount: DiagnosticProvider = {
  code: 'closure_argument_count',
  severity: 'warning',
  summary: 'A closure, or another callable whose parameters are known, is called with too few arguments.',
  needsIndex: true,

  *check(file) {
    for (const { node, items, resolved, title } of matchedCalls(file)) {
      if (node.kind !== 'FunctionCall' || node.callee.kind === 'Name') continue;
      if (items.some(({ label, spread }) => label !== undefined || spread)) continue;
      const missing = resolved.callee.signature.parameters[items.length];
      if (!missing || missing.optional || missing.variadic) continue;
      const name = missing.name ? `for $${missing.name}` : `at position ${items.length + 1}`;
      yield { range: node.callee, message: `${title} needs an argument ${name}` };
    }
  },

  examples: [
    {
      title: 'one of two arguments',
      source: php`
        <?php
        $add = fn (int $left, int $right) => $left + $right;
        echo [|$add|](1);
      `,
      messages: ['$add() needs an argument for $right'],
    },
    {
      title: 'a parameter with a default',
      source: php`
        <?php
        $add = fn (int $left, int $right = 1) => $left + $right;
        echo $add(1);
      `,
    },
  ],
};

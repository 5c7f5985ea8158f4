import { didYouMean } from '../../../php/text/nearest-name.js';
import { php } from '../../example-text.js';
import { checkedCalls } from '../checked-calls.js';

import type { DiagnosticProvider } from '../provider.js';

export const unknownNamedArgument: DiagnosticProvider = {
  code: 'unknown_named_argument',
  severity: 'error',
  summary: 'An argument is named for a parameter that the callee does not have.',
  needsIndex: true,

  *check(file) {
    for (const call of checkedCalls(file)) {
      for (const { label } of call.items) {
        if (
          !label ||
          !call.isFaultOfAll(
            ({ parameters }) => !parameters.some(({ name, variadic }) => variadic || name === label.name),
          )
        )
          continue;
        const near = didYouMean(
          `$${label.name}`,
          call.declaration.parameters.map(({ name }) => `$${name}`),
        );
        yield { range: label, message: `${call.title} has no parameter $${label.name}${near && '.'}${near}` };
      }
    }
  },

  examples: [
    {
      title: 'a misspelt name',
      source: `<?php echo str_pad('a', [|lenght|]: 3);`,
      messages: ['str_pad() has no parameter $lenght. Did you mean "$length"?'],
    },
    {
      title: 'a variadic parameter collects any name',
      source: php`
        <?php
        function tag(string ...$attributes): void {}

        tag(href: '/');
      `,
    },
  ],
};

import type { DiagnosticProvider } from '../../provider.js';
import { matchedCalls } from './matched-calls.js';

export const argumentRepeated: DiagnosticProvider = {
  code: 'argument_repeated',
  severity: 'error',
  summary: 'An argument is named for a parameter that has already got one by position.',
  needsIndex: true,

  *check(file) {
    for (const { resolved, items, title, checked } of matchedCalls(file)) {
      for (const [parameter, [first, second]] of resolved.arguments) {
        // PHP refuses two equal names when it compiles, which another check reports.
        if (!first || !second || parameter.variadic || (first.label && second.label)) continue;
        const isCertain = [first, second].every(({ spread, value }) => {
          const unpacked = spread ? file.types.typeOf(value) : undefined;
          return (
            !unpacked || (unpacked.kind === 'shape' && !unpacked.rest && !unpacked.items.some((item) => item.optional))
          );
        });
        const index = resolved.callee.signature.parameters.indexOf(parameter);
        if (
          !isCertain ||
          checked?.isFaultOfAll(({ parameters }) => parameters[index]?.name === parameter.name) === false
        )
          continue;
        const range = items.find(({ value }) => value === second.value) ?? second.value;
        yield { range, message: `${title} is given $${parameter.name} twice` };
      }
    }
  },

  examples: [
    {
      title: 'by position, and again by name',
      source: `<?php echo str_pad('a', 3, [|length: 5|]);`,
      messages: ['str_pad() is given $length twice'],
    },
    { title: 'each parameter once', source: `<?php echo str_pad('a', 3, pad_type: STR_PAD_LEFT);` },
  ],
};

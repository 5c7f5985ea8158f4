import { entriesOf } from '../../../../php/types/iteration.js';
import { withoutNull } from '../../../../php/types/union.js';
import { php } from '../../../example-text.js';
import type { DiagnosticProvider } from '../../provider.js';
import { checkedFunctions, isReached } from './checked-functions.js';
import { keptMismatch } from './kept-values.js';

export const wrongYieldType: DiagnosticProvider = {
  code: 'wrong_yield_type',
  severity: 'warning',
  summary: 'A generator yields a key or a value that its docblock does not allow.',
  needsIndex: true,

  *check(file) {
    for (const { node, frame, title, returns } of checkedFunctions(file)) {
      if (!node.isGenerator || !returns) continue;
      const promised = entriesOf(withoutNull(returns.type), file.types.reflector);
      for (const [place, yielded] of frame.yields) {
        if (!isReached(file, place)) continue;
        for (const part of ['key', 'value'] as const) {
          // `Generator<void, void, string, void>` only takes what is sent.
          if (promised[part].kind === 'void') continue;
          const fault = keptMismatch(file, { type: promised[part] }, yielded[part]);
          const range = (place.kind === 'Yield' && place[part]) || place;
          if (fault)
            yield {
              range,
              message: `${title} must yield ${part}s of type ${fault.expected}, but yields ${fault.given}`,
            };
        }
      }
    }
  },

  examples: [
    {
      title: 'a value of another type',
      source: php`
        <?php
        /** @return Generator<int, string> */
        function lines(): Generator
        {
            yield 'first';
            yield [|2|];
        }
      `,
      messages: ['lines() must yield values of type string, but yields int'],
    },
    {
      title: 'keys and values that fit',
      source: php`
        <?php
        /** @return iterable<string, float> */
        function rates(): iterable
        {
            yield 'EUR' => 1;
            yield from ['USD' => 1.1];
        }
      `,
    },
  ],
};

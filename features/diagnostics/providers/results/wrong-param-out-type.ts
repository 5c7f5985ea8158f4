import { knownType } from '../../../../php/inference/scope.js';
import { ownSignature } from '../../../../php/inference/units.js';
import { textOf } from '../../../../php/syntax/lookup.js';
import { resolveDerived } from '../../../../php/types/substitute.js';
import { MIXED } from '../../../../php/types/type.js';
import { php } from '../../../example-text.js';
import type { DiagnosticProvider } from '../../provider.js';
import { checkedFunctions } from './checked-functions.js';
import { keptMismatch } from './kept-values.js';

export const wrongParamOutType: DiagnosticProvider = {
  code: 'wrong_param_out_type',
  severity: 'warning',
  summary: 'A function ends with a value in a by-reference parameter that its `@param-out` does not allow.',
  needsIndex: true,

  *check(file) {
    const { types } = file;
    for (const { node, frame, title } of checkedFunctions(file)) {
      if (!node.doc || !node.body || !node.parameters.some(({ byRef }) => byRef)) continue;
      if (!textOf(file.tree, node.doc).includes('param-out') || node.isGenerator) continue;
      const { signature } = ownSignature(types, file.analysis.document, node, frame.class);
      const ends = [...[...frame.returns.values()].map(({ scope }) => scope), types.analysedScopeAfter(node.body)];
      for (const [index, { variable, variadic }] of node.parameters.entries()) {
        const out = signature.parameters[index]?.out;
        if (!out || variadic) continue;
        const declared = { type: resolveDerived(out, types.reflector) };
        const [fault] = ends.flatMap((scope) => {
          const left = scope?.reach === 'live' ? knownType(scope, `$${variable.name}`) : undefined;
          return keptMismatch(file, declared, left ?? MIXED) ?? [];
        });
        if (fault)
          yield {
            range: variable,
            message: `${title} must leave ${fault.expected} in $${variable.name}, but leaves ${fault.given}`,
          };
      }
    }
  },

  examples: [
    {
      title: 'another type than is promised',
      source: php`
        <?php
        /** @param-out int $count */
        function scan(string $text, &[|$count|]): void
        {
            $count = explode(' ', $text);
        }
      `,
      messages: ['scan() must leave int in $count, but leaves non-empty-list<string>'],
    },
    {
      title: 'only the last value counts',
      source: php`
        <?php
        /** @param-out int $count */
        function scan(string $text, &$count): void
        {
            $count = explode(' ', $text);
            $count = count($count);
        }
      `,
    },
  ],
};

import type { Match } from '../../../../php/syntax/ast.js';
import { shortName } from '../../../../php/syntax/names.js';
import { printType } from '../../../../php/types/print.js';
import { enumerate } from '../../../../php/types/subtype.js';
import { scalarValue, type Type } from '../../../../php/types/type.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider } from '../../provider.js';
import { isReachable, valuesOf } from './operand.js';
import { isReliable } from './reliability.js';

const MAX_LISTED = 5;

export const unhandledMatch: DiagnosticProvider = {
  code: 'unhandled_match',
  severity: 'warning',
  summary:
    'A `match` with no `default` lacks an arm for an enum case, or for another of the few values that its subject can be.',

  *check(file) {
    for (const match of file.nodes('Match')) {
      const missing = unhandledValues(file, match);
      if (missing.length === 0 || !isReachable(file, match) || !isReliable(file, match.subject)) continue;
      const more = missing.length > MAX_LISTED ? ` and ${missing.length - MAX_LISTED} more` : '';
      yield { range: match.subject, message: `No arm handles ${missing.slice(0, MAX_LISTED).join(', ')}${more}` };
    }
  },

  examples: [
    {
      title: 'a case is forgotten',
      source: php`
        <?php
        enum Size { case Small; case Medium; case Large; }

        function price(Size $size): int
        {
            return match ([|$size|]) { Size::Small => 3, Size::Large => 5 };
        }
      `,
      messages: ['No arm handles Size::Medium'],
    },
    {
      title: 'the case was ruled out before',
      source: php`
        <?php
        enum Size { case Small; case Medium; case Large; }

        function price(Size $size): int
        {
            if ($size === Size::Medium) return 4;
            return match ($size) { Size::Small => 3, Size::Large => 5 };
        }
      `,
    },
  ],
};

function unhandledValues(file: CheckedFile, { subject, arms }: Match): string[] {
  if (subject.kind === 'ConstantFetch' || arms.some(({ conditions }) => conditions.length === 0)) return [];
  const { types } = file;
  const handled = arms.flatMap(({ conditions }) => conditions).map((condition) => spelling(types.typeOf(condition)));
  // An arm whose value is not known may be the one for any.
  if (handled.includes(undefined)) return [];
  return valuesOf(types.typeOf(subject))
    .filter(({ kind }) => kind !== 'null' || file.isStrict)
    .flatMap((type) => enumerate(type, types.reflector) ?? type)
    .flatMap((type) => spelling(type) ?? [])
    .filter((value) => !handled.includes(value));
}

/** Undefined for a type that has more than one value. */
function spelling(type: Type): string | undefined {
  if (type.kind === 'class') return type.enumCase && `${shortName(type.name)}::${type.enumCase}`;
  if (type.kind === 'string') return type.value === undefined ? undefined : `'${type.value}'`;
  return scalarValue(type) === undefined ? undefined : printType(type);
}

import type { Expression } from '../../../../php/syntax/ast.js';
import { isListShape, NULL, SCALAR, stringValue, RESOURCE } from '../../../../php/types/type.js';
import { union } from '../../../../php/types/union.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import { mismatchOf } from '../../mismatch.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { type Placeholder, readFormat } from './format-string.js';
import { type MatchedCall, matchedCalls } from './matched-calls.js';

/** Where each has its format. Those that start with `v` take the values as one array. */
const FORMAT_POSITIONS = new Map([
  ['sprintf', 0],
  ['printf', 0],
  ['fprintf', 1],
  ['vsprintf', 0],
  ['vprintf', 0],
  ['vfprintf', 1],
]);
const PRINTABLE = { type: union(SCALAR, NULL, RESOURCE) };
const PHP_8_0 = 80000;

export const printfArguments: DiagnosticProvider = {
  code: 'printf_arguments',
  severity: 'error',
  summary:
    'The format of `sprintf()` or one of its kin has a placeholder that PHP does not know, or does not fit its values. A value that is never printed is a warning.',
  needsIndex: true,

  *check(file) {
    for (const call of matchedCalls(file)) {
      const name = call.resolved.callee.function?.name ?? '';
      const position = FORMAT_POSITIONS.get(name);
      if (position === undefined || call.items.some(({ label }) => label)) continue;
      const [format, ...values] = call.items.slice(position).map(({ value }) => value);
      if (format) yield* checkFormat(file, call, format, values, name.startsWith('v'));
    }
  },

  examples: [
    {
      title: 'too few values, too many, and a `%` that is not doubled',
      source: php`
        <?php
        printf([|'%s has %d items'|], 'Ada');
        printf('%s is here', 'Ada', [|3|]);
        printf([|'%d%'|], 50);
      `,
      messages: [
        'The format needs 2 values, and printf() is given 1',
        'The format needs 1 value, and printf() is given 2',
        '"%" is not a valid placeholder. Write "%%" for a percent sign',
      ],
    },
    {
      title: 'numbered placeholders, padding and a percent sign',
      source: php`
        <?php
        printf('%2$s: %1$05.1f%% (%2$s)', 12.5, 'Ada');
      `,
    },
  ],
};

function* checkFormat(
  file: CheckedFile,
  { title, items }: MatchedCall,
  format: Expression,
  values: readonly Expression[],
  takesArray: boolean,
): Generator<Report> {
  const text = stringValue(file.types.typeOf(format));
  if (text === undefined) return;
  const { placeholders, invalid } = readFormat(text);
  const severity = file.phpVersion >= PHP_8_0 && format.kind === 'StringLiteral' ? 'error' : 'warning';
  if (invalid !== undefined) {
    yield {
      range: format,
      message: `"${invalid}" is not a valid placeholder. Write "%%" for a percent sign`,
      severity,
    };
    return;
  }
  if (items.some(({ spread }) => spread)) return;
  const count = takesArray ? lengthOf(file, values[0]) : values.length;
  if (count === undefined) return;
  const needed = placeholders.reduce((most, { position }) => Math.max(most, position + 1), 0);
  const message = `The format needs ${needed === 1 ? '1 value' : `${needed} values`}, and ${title} is given ${count}`;
  if (count < needed) yield { range: format, message, severity };
  if (takesArray) return;
  const extra = values[needed];
  if (extra) yield { range: extra, message, severity: 'warning' };
  for (const [position, value] of values.entries()) {
    const placeholder = placeholders.find((own) => own.position === position);
    if (placeholder) yield* checkValue(file, placeholder, value);
  }
}

function lengthOf(file: CheckedFile, array: Expression | undefined): number | undefined {
  const type = array && file.types.typeOf(array);
  const isFixed = type?.kind === 'shape' && isListShape(type) && !type.items.some(({ optional }) => optional);
  return isFixed ? type.items.length : undefined;
}

function* checkValue(file: CheckedFile, { text }: Placeholder, value: Expression): Generator<Report> {
  const mismatch = mismatchOf(file, PRINTABLE, file.types.typeOf(value), { node: value, coercion: 'weak' });
  if (mismatch) yield { range: value, message: `"${text}" cannot print ${mismatch.given}`, severity: 'warning' };
}

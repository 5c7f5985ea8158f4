import type { CallArgument } from '../../../../php/inference/flow.js';
import { printType, SHORT } from '../../../../php/types/print.js';
import { alternatives, type SignatureParameter, type Type } from '../../../../php/types/type.js';
import { withoutNull } from '../../../../php/types/union.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import { coercionIn, type Mismatch, mismatchOf } from '../../mismatch.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { expectedType, typeByPosition } from './expected-type.js';
import { type MatchedCall, matchedCalls } from './matched-calls.js';
import { promisedType } from './promised-type.js';

const PHP_8_0 = 80000;
const PHP_8_1 = 80100;

export const argumentType: DiagnosticProvider = {
  code: 'argument_type',
  severity: 'error',
  summary:
    'An argument is of a type that its parameter does not take. It is an error where PHP throws a `TypeError`, and a warning where a docblock is broken.',
  needsIndex: true,

  *check(file) {
    for (const call of matchedCalls(file)) {
      for (const [parameter, given] of call.resolved.arguments) {
        if (parameter.type.kind === 'mixed' && !parameter.variadic) continue;
        for (const argument of given) {
          const report = argument.type.kind === 'mixed' ? undefined : checkArgument(file, call, parameter, argument);
          if (report) yield report;
        }
      }
    }
  },

  examples: [
    {
      title: 'a wrong class, a string under `strict_types`, and wrong items',
      source: php`
        <?php
        declare(strict_types=1);

        /** @param list<int> $seats */
        function book(DateTimeInterface $day, int $nights, array $seats): void {}

        book([|new DateTimeZone('UTC')|], [|'2'|], [|['A1']|]);
      `,
      messages: [
        'book() expects DateTimeInterface for $day, and is given DateTimeZone',
        'book() expects int for $nights, and is given string',
        'book() expects list<int> for $seats, and is given array{string}',
      ],
    },
    {
      title: 'a callback that cannot take the items',
      source: `<?php array_map([|fn (DateTime $day) => $day|], [1, 2]);`,
      messages: [
        'array_map() expects (callable(1|2): mixed)|null for $callback, and is given Closure(DateTime): DateTime',
      ],
    },
    {
      title: 'what PHP converts, and what only may be wrong',
      source: php`
        <?php
        function wait(int $seconds): void {}

        function pause(?int $seconds): void
        {
            wait('2');
            wait($seconds);
        }
      `,
    },
    {
      title: 'a possible `null`',
      isStrict: true,
      source: php`
        <?php
        function wait(int $seconds): void {}

        function pause(?int $seconds): void
        {
            wait([|$seconds|]);
        }
      `,
      messages: ['wait() expects int for $seconds, and is given int|null'],
    },
  ],
};

function checkArgument(
  file: CheckedFile,
  call: MatchedCall,
  parameter: SignatureParameter,
  argument: CallArgument,
): Report | undefined {
  const { value, spread } = argument;
  if (spread && !isSurelyFilled(file, call, parameter, argument)) return undefined;
  // The type of an output says what it holds afterwards.
  const isOutput = parameter.byRef && !parameter.native && (call.isBuiltin || argument.type.kind === 'null');
  if (isOutput) return undefined;

  const convertsNull = convertsNullFor(file, call, parameter);
  const isDeprecated = convertsNull && file.phpVersion >= PHP_8_1;
  const keepsNull = !convertsNull || (isDeprecated && (file.isStrict || argument.type.kind === 'null'));
  const given = keepsNull ? argument.type : withoutNull(argument.type);
  const { native } = parameter;
  const options = { node: spread ? undefined : value };
  const type = (parameter.variadic ? typeByPosition(call, argument) : undefined) ?? expectedType(file, call, parameter);
  let mismatch = mismatchOf(file, { type, native }, given, options) ?? mismatchWithTemplate(type, argument);
  const promised = mismatch && promisedType(file, call, parameter);
  if (promised) mismatch = mismatchOf(file, { type: promised, native }, given, options);
  if (!mismatch) return undefined;

  const index = call.resolved.callee.signature.parameters.indexOf(parameter);
  const isAlwaysDeclared = isDeclaredAlikeByAll(call, index);
  // Another declaration of the function may be the one that runs. An override still has to keep its parent's promise.
  if (!isAlwaysDeclared && call.resolved.callee.function) return undefined;

  const onlyWarns = call.isBuiltin && (file.phpVersion < PHP_8_0 || (convertsNull && given.kind === 'null'));
  const name = parameter.name ? `$${parameter.name}` : `argument ${index + 1}`;
  const note = isDeprecated && given.kind === 'null' ? ', which is deprecated' : '';
  return {
    range: value,
    message: `${call.title} expects ${mismatch.expected} for ${name}, and is given ${mismatch.given}${note}`,
    severity: onlyWarns || !isAlwaysDeclared ? 'warning' : mismatch.severity,
  };
}

/** A function's caller chooses its `T`, so no value that is written out in its body can be one. */
function mismatchWithTemplate(type: Type, { value, type: given }: CallArgument): Mismatch | undefined {
  if (type.kind !== 'template' || !type.owner.endsWith('()')) return undefined;
  const isWrittenOut =
    value.kind === 'New'
      ? given.kind === 'class' && value.class.kind === 'Name'
      : /^(?:String|Int|Float)Literal$/.test(value.kind);
  return isWrittenOut ? { severity: 'warning', expected: type.name, given: printType(given, SHORT) } : undefined;
}

/** In `f(...$values)`, an optional parameter may get nothing, and with string keys any parameter may get any item. */
function isSurelyFilled(
  file: CheckedFile,
  call: MatchedCall,
  parameter: SignatureParameter,
  { value }: CallArgument,
): boolean {
  const unpacked = file.types.typeOf(value);
  const isLast = call.items.at(-1)?.value === value && call.items.filter(({ spread }) => spread).length === 1;
  if (!isLast) return false;
  if (unpacked.kind === 'shape' && !unpacked.rest) return !unpacked.items.some(({ optional }) => optional);
  const takers = [...call.resolved.arguments].filter(([, given]) => given.some((other) => other.value === value));
  if (takers.length === 1) return true;
  return !parameter.optional && !call.items.some(({ label }) => label);
}

/** With no `strict_types`, PHP's own functions turn a `null` into a scalar. */
function convertsNullFor(file: CheckedFile, call: MatchedCall, { native }: SignatureParameter): boolean {
  if (!call.isBuiltin || !native || coercionIn(file) === 'strict') return false;
  return alternatives(native).some(isScalar) && !alternatives(native).some(({ kind }) => kind === 'null');
}

function isScalar({ kind }: Type): boolean {
  return kind === 'string' || kind === 'int' || kind === 'float' || kind === 'bool';
}

function isDeclaredAlikeByAll({ checked }: MatchedCall, index: number): boolean {
  const written = checked?.declaration.parameters[index]?.type;
  return checked?.isFaultOfAll(({ parameters }) => parameters[index]?.type === written) ?? true;
}

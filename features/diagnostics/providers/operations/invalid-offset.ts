import type { Node, OffsetAccess } from '../../../../php/syntax/ast.js';
import { isArrayType, type Type } from '../../../../php/types/type.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import {
  checkOperand,
  errorIf,
  isNoObject,
  isObjectWithout,
  mayOverload,
  type Operation,
  type Outcome,
  PHP_8,
  valuesOf,
} from './operand.js';
import { isRepeated, trustIn } from './reliability.js';

const ARRAY_KEY_USE: Operation = {
  outcomeFor: (type) => (type.kind === 'resource' ? 'warning' : errorIf(isArrayOrObject(type))),
  message: (given) => `Expected int|string as a key, got ${given}`,
};
const STRING_OFFSET_USE: Operation = {
  outcomeFor(type) {
    const isWord = type.kind === 'string' && type.value !== undefined && !/^\s*[+-]?\d/.test(type.value);
    return errorIf(isWord || isArrayOrObject(type));
  },
  message: (given) => `Expected int as the offset of a string, got ${given}`,
};

export const invalidOffset: DiagnosticProvider = {
  code: 'invalid_offset',
  severity: 'error',
  summary:
    'An offset is used on a value that has none, or an array or object is used as a key. Destructuring counts too.',

  *check(file) {
    for (const access of file.nodes('OffsetAccess')) {
      yield* checkOperand(file, access.target, {
        outcomeFor: (type) => outcomeOfAccess(file, access, type),
        message: (given) => `Cannot ${access.offset ? 'use an offset of' : 'append to'} ${given}`,
      });
      if (access.offset) yield* checkOffset(file, access, access.offset);
    }
    for (const { key } of file.nodes('ArrayItem')) {
      if (key && key.kind !== 'StringLiteral' && !isInPattern(file, key)) yield* checkOperand(file, key, ARRAY_KEY_USE);
    }
    for (const { target, value } of file.nodes('Assignment')) {
      if (target.kind !== 'ArrayLiteral') continue;
      yield* checkOperand(file, value, {
        outcomeFor: (type) => outcomeOfDestructuring(file, type),
        message: (given) => `Cannot destructure ${given}`,
      });
    }
  },

  examples: [
    {
      title: 'an offset of a number, and an object as a key',
      source: php`
        <?php
        function pick(int $count, array $prices, DateTime $day): array
        {
            return [[|$count|][0], $prices[[|$day|]]];
        }
      `,
      messages: ['Cannot use an offset of int', 'Expected int|string as a key, got DateTime'],
    },
    {
      title: 'null becomes an array, and an `ArrayAccess` takes any key',
      source: php`
        <?php
        function note(SplObjectStorage $seen, DateTime $day): array
        {
            $days = null;
            $days[] = $seen[$day];
            return $days;
        }
      `,
    },
  ],
};

function lacksArrayAccess(file: CheckedFile, type: Type): boolean {
  return isObjectWithout(file, type, (reflected) => reflected.isA('ArrayAccess') || mayOverload(reflected));
}

function outcomeOfAccess(file: CheckedFile, access: OffsetAccess, type: Type): Outcome {
  if (isArrayType(type)) return undefined;
  if (type.kind === 'string') return errorIf(!access.offset);
  // An `iterable` promises only that it can be iterated.
  if (type.kind === 'iterable') return file.isProbed(access) ? undefined : 'warning';
  if (!isNoObject(type)) return errorIf(lacksArrayAccess(file, type));
  if (file.isProbed(access)) return undefined;
  const { kind } = file.accessOf(access);
  if (kind === 'read' || kind === 'argument') return 'warning';
  const becomesArray = type.kind === 'null' || (type.kind === 'bool' && type.value !== true);
  if (becomesArray) return undefined;
  return file.phpVersion >= PHP_8 ? 'error' : 'warning';
}

/** Null is the usual way to say "no more" to `while ([$a, $b] = next())`, and PHP takes it silently. */
function outcomeOfDestructuring(file: CheckedFile, type: Type): Outcome {
  if (isArrayType(type) || type.kind === 'null') return undefined;
  return isNoObject(type) ? 'warning' : errorIf(lacksArrayAccess(file, type));
}

function checkOffset(file: CheckedFile, access: OffsetAccess, offset: Node): Report[] {
  const { target } = access;
  const use = offsetUseOf(file.types.typeOf(target));
  if (!use || (use === STRING_OFFSET_USE && file.isProbed(access))) return [];
  const [report] = checkOperand(file, offset, use);
  if (!report) return [];
  // The verdict rests on the container's type as much as on the offset's.
  const trust = trustIn(file, target, (type) => offsetUseOf(type) === use);
  if (trust === 'proven') return [report];
  return trust === 'none' || isRepeated(file, target, 'offset') ? [] : [{ ...report, severity: 'warning' }];
}

function offsetUseOf(container: Type): Operation | undefined {
  const values = valuesOf(container);
  if (values.length === 0) return undefined;
  if (values.every(isArrayType)) return ARRAY_KEY_USE;
  return values.every(({ kind }) => kind === 'string') ? STRING_OFFSET_USE : undefined;
}

/** The keys of a pattern may be those of an `ArrayAccess`, which takes anything. */
function isInPattern(file: CheckedFile, key: Node): boolean {
  const [, array] = file.ancestorsOf(key);
  return array !== undefined && file.accessOf(array).kind === 'assign';
}

function isArrayOrObject(type: Type): boolean {
  return (
    isArrayType(type) || type.kind === 'object' || type.kind === 'class' || (type.kind === 'callable' && type.isClosure)
  );
}

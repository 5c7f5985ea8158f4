// `sscanf()` and `fscanf()` read one value for each conversion of their format. They return the values, as in
// `array{int|null, float|null}` for '%d %f', or put them in the variables that follow and return how many they read.
import {
  FALSE,
  FLOAT,
  INT,
  intRange,
  listOf,
  MIXED,
  NULL,
  NUMBER,
  NUMERIC_STRING,
  STRING,
  stringValue,
  tupleOf,
  type Type,
} from '../../types/type.js';
import { nullable, union } from '../../types/union.js';
import type { BuiltinCall, OutputRules, Rules } from './rule.js';

const FIRST_VARIABLE = 2;
/** `%%`, or a `%` with an optional `*`, width and size, and then a letter or a set of characters. */
const CONVERSION = /%%|%(\*?)\d*[lLh]?(\[\^?\]?[^\]]*\]|[^]?)/g;

function typeOfConversion(conversion: string): Type | undefined {
  if (/^[dDioxXn]$/.test(conversion)) return INT;
  // A negative number that is read as unsigned is too large for an integer.
  if (conversion === 'u') return union(INT, NUMERIC_STRING);
  if (/^[feEg]$/.test(conversion)) return FLOAT;
  return /^[sc[]/.test(conversion) ? STRING : undefined;
}

/** Undefined unless the format is a valid literal without numbered conversions such as `%2$s`. */
function scannedTypes(format: Type | undefined): Type[] | undefined {
  const text = stringValue(format);
  if (text === undefined || text.includes('\0')) return undefined;
  const types = [...text.matchAll(CONVERSION)]
    .filter(([whole, skipMark]) => whole !== '%%' && !skipMark)
    .map(([, , conversion = '']) => typeOfConversion(conversion));
  return types.every((type) => type !== undefined) ? types : undefined;
}

/** An input that ends before the first conversion gives null, or -1 where there are variables. */
function scanResult({ args }: BuiltinCall): Type {
  if (args.length > FIRST_VARIABLE) return intRange(-1, Infinity);
  const types = scannedTypes(args[1]);
  return nullable(types ? tupleOf(types.map(nullable)) : listOf(union(NUMBER, STRING, NULL)));
}

/** A variable that the input does not reach keeps its value. */
function scannedVariable({ flow, args, nodes }: BuiltinCall, position: number): Type {
  const node = nodes[position];
  const isNew = node?.kind === 'Variable' && !flow.scope.variables.has(`$${node.name}`);
  const scanned = scannedTypes(args[1])?.[position - FIRST_VARIABLE] ?? union(NUMBER, STRING);
  return union(scanned, isNew ? NULL : (args[position] ?? MIXED));
}

export const SCANF_FUNCTIONS: Rules = {
  sscanf: scanResult,
  fscanf: (call) => union(scanResult(call), FALSE),
};

export const SCANF_OUTPUTS: OutputRules = { sscanf: scannedVariable, fscanf: scannedVariable };

// `json_encode()` gives false on an error, unless a flag makes it throw.
import { intOf, STRING, type Type } from '../../types/type.js';
import { literalInts, type BuiltinCall, type Rules } from './rule.js';

const JSON_THROW_ON_ERROR = 1 << 22;

function jsonEncode({ args: [, flags = intOf(0)] }: BuiltinCall): Type | undefined {
  const alwaysThrows = literalInts(flags)?.every((bits) => bits & JSON_THROW_ON_ERROR);
  return alwaysThrows ? STRING : undefined;
}

export const JSON_FUNCTIONS: Rules = { json_encode: jsonEncode };

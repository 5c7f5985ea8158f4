// What the `preg_` functions give for a pattern and flags. `patterns.ts` finds the pattern's groups.
import {
  EMPTY_ARRAY,
  FALSE,
  intOf,
  intRange,
  intValue,
  listOf,
  NON_EMPTY_STRING,
  shapeOf,
  STRING,
  tupleOf,
  type Type,
} from '../../types/type.js';
import { union } from '../../types/union.js';
import { matchesOf } from './patterns.js';
import { literalInts, type BuiltinCall, type OutputRules, type Rules } from './rule.js';

const PREG_SET_ORDER = 2;
const PREG_SPLIT_NO_EMPTY = 1;
const PREG_SPLIT_OFFSET_CAPTURE = 4;
const ANY_SPLIT_FLAGS = [0, PREG_SPLIT_OFFSET_CAPTURE];

function split({ args: [, , , flags = intOf(0)] }: BuiltinCall): Type {
  const lists = (literalInts(flags) ?? ANY_SPLIT_FLAGS).map((bits) => {
    const piece = bits & PREG_SPLIT_NO_EMPTY ? NON_EMPTY_STRING : STRING;
    // A captured delimiter whose group did not take part is at -1.
    return listOf(bits & PREG_SPLIT_OFFSET_CAPTURE ? tupleOf([piece, intRange(-1, Infinity)]) : piece);
  });
  return union(...lists, FALSE);
}

function firstMatch({ args: [pattern, , , flags] }: BuiltinCall): Type | undefined {
  const matches = matchesOf(pattern, flags);
  // `union` would merge the two into one shape with optional keys, which a test of the result could not split.
  return matches && { kind: 'union', types: [EMPTY_ARRAY, matches] };
}

function allMatches({ args: [pattern, , , flags, offset] }: BuiltinCall): Type | undefined {
  const matches = matchesOf(pattern, flags);
  if (!matches) return undefined;
  if ((intValue(flags) ?? 0) & PREG_SET_ORDER) return listOf(matches);
  const columns = shapeOf(matches.items.map((item) => ({ ...item, type: listOf(item.type), optional: false })));
  // An offset past the end of the subject is an error, which leaves nothing.
  const mayBePastTheEnd = offset !== undefined && intValue(offset) !== 0;
  return mayBePastTheEnd ? union(EMPTY_ARRAY, columns) : columns;
}

export const PCRE_FUNCTIONS: Rules = { preg_split: split };
export const PCRE_OUTPUTS: OutputRules = { preg_match: firstMatch, preg_match_all: allMatches };

// String functions whose result is known for literals, or has the keys of an array: `strtolower('GET')` is 'get'.
import { lowerAscii } from '../../text/bytes.js';
import { mapValues } from '../../types/arrays.js';
import { isSubtype } from '../../types/subtype.js';
import {
  alternatives,
  intOf,
  isArrayType,
  NON_EMPTY_STRING,
  NUMBER,
  STRING,
  stringOf,
  type Type,
} from '../../types/type.js';
import { entriesOfArray, isNonEmpty, union, unionOf } from '../../types/union.js';
import { eachArray, literalStrings, type BuiltinCall, type Rule, type Rules } from './rule.js';

/** Works out the result for each literal. Outside ASCII it would depend on the locale or the encoding. */
function folding(fold: (text: string) => Type): Rule {
  return ({ args }) => {
    const texts = args.length === 1 ? literalStrings(args[0]) : undefined;
    return texts?.every((text) => /^[ -~]*$/.test(text)) ? unionOf(texts.map(fold)) : undefined;
  };
}

function upperAscii(text: string): string {
  return text.replace(/[a-z]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) - 32));
}

function strlen({ args: [text] }: BuiltinCall): Type | undefined {
  const lengths = literalStrings(text)?.map((literal) => intOf(literal.length));
  return lengths && unionOf(lengths);
}

/** Given an array of subjects, these functions give an array with the same keys. */
function replacingIn(subjectAt: number): Rule {
  return ({ args }) => {
    const subject = args[subjectAt];
    if (!subject || !alternatives(subject).every(isArrayType)) return undefined;
    return eachArray(subject, (array) => mapValues(array, () => STRING));
  };
}

/** A format with text of its own, or a conversion to a number, cannot give an empty string. */
function formatted({ args: [format] }: BuiltinCall): Type | undefined {
  const hasOutput = (text: string): boolean => /^[^%]|%[\d.]*[dfuxX]/.test(text);
  return literalStrings(format)?.every(hasOutput) ? NON_EMPTY_STRING : undefined;
}

function implode({ flow, args: [separator, pieces] }: BuiltinCall): Type | undefined {
  if (!separator || !pieces) return undefined;
  const isNeverEmpty = (type: Type): boolean => isSubtype(type, union(NUMBER, NON_EMPTY_STRING), flow.reflector);
  const hasOutput = (type: Type): boolean =>
    isArrayType(type) && isNonEmpty(type) && isNeverEmpty(entriesOfArray(type).value);
  return alternatives(pieces).every(hasOutput) ? NON_EMPTY_STRING : undefined;
}

const lowercase = folding((text) => stringOf(lowerAscii(text)));
const uppercase = folding((text) => stringOf(upperAscii(text)));

export const STRING_FUNCTIONS: Rules = {
  strlen,
  implode,
  join: implode,
  sprintf: formatted,
  vsprintf: formatted,
  strtolower: lowercase,
  mb_strtolower: lowercase,
  strtoupper: uppercase,
  mb_strtoupper: uppercase,
  ucfirst: folding((text) => stringOf(upperAscii(text.slice(0, 1)) + text.slice(1))),
  lcfirst: folding((text) => stringOf(lowerAscii(text.slice(0, 1)) + text.slice(1))),
  ord: folding((text) => intOf(text.charCodeAt(0) || 0)),
  str_replace: replacingIn(2),
  str_ireplace: replacingIn(2),
  substr_replace: replacingIn(0),
};

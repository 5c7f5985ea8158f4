// Functions that test, name or convert the type of a value: `is_int(1)` is true, and `settype($id, 'int')` leaves an int.
import { lowerAscii } from '../../text/bytes.js';
import { intersect } from '../../types/narrow.js';
import { isSubtype } from '../../types/subtype.js';
import { BOOL, CALLABLE, FALSE, FLOAT, INT, intValue, MIXED, stringOf, TRUE, type Type } from '../../types/type.js';
import { mapAlternatives, unionOf } from '../../types/union.js';
import { castType } from '../casts.js';
import { literalStrings, type BuiltinCall, type OutputRules, type Rule, type Rules } from './rule.js';
import { TYPE_NAMES, TYPE_TESTS } from './type-tests.js';

type Conversion = 'int' | 'float' | 'string' | 'bool' | 'array' | 'object' | 'unset';

const SETTYPE_NAMES = new Map<string, Conversion>([
  ['int', 'int'],
  ['integer', 'int'],
  ['float', 'float'],
  ['double', 'float'],
  ['string', 'string'],
  ['bool', 'bool'],
  ['boolean', 'bool'],
  ['array', 'array'],
  ['object', 'object'],
  ['null', 'unset'],
]);

/** As a cast. How a float with many digits is written depends on the `precision` setting. */
export function convertedTo(conversion: Conversion, value: Type): Type {
  if (conversion !== 'string') return castType(conversion, value);
  const isShort = (number: number | undefined): boolean =>
    /^-?\d{1,6}(\.\d{1,4})?$/.test(String(number)) && number !== 0;
  const printable = mapAlternatives(value, (type) => (type.kind === 'float' && !isShort(type.value) ? FLOAT : type));
  return castType('string', printable);
}

function converting(conversion: Conversion): Rule {
  return ({ args: [value] }) => value && convertedTo(conversion, value);
}

/** The base matters only for a string. */
function intval({ args: [value = MIXED, base] }: BuiltinCall): Type {
  const isDecimal = !base || intValue(base) === 10;
  return mapAlternatives(value, (type) => (isDecimal || type.kind !== 'string' ? castType('int', type) : INT));
}

function typeTest(tested: Type): Rule {
  return ({ flow, args: [value] }) => {
    // A resource that is closed fails `is_resource()`.
    if (!value || value.kind === 'never' || tested.kind === 'resource') return undefined;
    if (isSubtype(value, tested, flow.reflector)) return TRUE;
    return intersect(value, tested, flow.reflector).kind === 'never' ? FALSE : BOOL;
  };
}

function gettype({ flow, args: [value = MIXED] }: BuiltinCall): Type {
  const possible = [...TYPE_NAMES].filter(([, type]) => intersect(value, type, flow.reflector).kind !== 'never');
  return unionOf(possible.map(([name]) => stringOf(name)));
}

function settype({ args: [value = MIXED, name] }: BuiltinCall): Type | undefined {
  const conversions = literalStrings(name)?.map((text) => SETTYPE_NAMES.get(lowerAscii(text)));
  if (!conversions?.every((conversion) => conversion !== undefined)) return MIXED;
  return unionOf(conversions.map((conversion) => convertedTo(conversion, value)));
}

export const VARIABLE_FUNCTIONS: Rules = {
  ...Object.fromEntries([...TYPE_TESTS].map(([name, tested]) => [name, typeTest(tested)])),
  // With `$syntax_only`, any string passes.
  is_callable: (call) => (call.args[1] ? undefined : typeTest(CALLABLE)(call)),
  gettype,
  intval,
  floatval: converting('float'),
  doubleval: converting('float'),
  strval: converting('string'),
  boolval: converting('bool'),
};

export const VARIABLE_OUTPUTS: OutputRules = { settype };

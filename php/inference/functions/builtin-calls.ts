// Finds the rule for a call of one of PHP's own functions, and hands it the arguments in the order of the parameters.
import { lowerAscii } from '../../text/bytes.js';
import { isArrayType, NEVER, type Type } from '../../types/type.js';
import type { CallArgument, Flow, ResolvedCall } from '../flow.js';
import { ARRAY_BUILDING } from './array-building.js';
import { isExact } from './array-forms.js';
import { ARRAY_MUTATIONS } from './array-mutations.js';
import { ARRAY_READING } from './array-reading.js';
import { ARRAY_SLICING } from './array-slicing.js';
import { BCMATH_FUNCTIONS } from './bcmath.js';
import { CALLBACK_FUNCTIONS } from './callback-functions.js';
import { DATE_FUNCTIONS } from './dates.js';
import { enumLookupResult } from './enums.js';
import { FILTER_FUNCTIONS } from './filter.js';
import { JSON_FUNCTIONS } from './json.js';
import { MATH_FUNCTIONS } from './math.js';
import { OBJECT_FUNCTIONS } from './objects.js';
import { PCRE_FUNCTIONS, PCRE_OUTPUTS } from './pcre.js';
import { THROWS, type BuiltinCall } from './rule.js';
import { SCANF_FUNCTIONS, SCANF_OUTPUTS } from './scanf.js';
import { STRING_FUNCTIONS } from './strings.js';
import { UNPACK_FUNCTIONS } from './unpack.js';
import { VARIABLE_FUNCTIONS, VARIABLE_OUTPUTS } from './variables.js';

const RESULTS = new Map(
  Object.entries({
    ...ARRAY_BUILDING,
    ...ARRAY_READING,
    ...ARRAY_SLICING,
    ...BCMATH_FUNCTIONS,
    ...CALLBACK_FUNCTIONS,
    ...DATE_FUNCTIONS,
    ...FILTER_FUNCTIONS,
    ...JSON_FUNCTIONS,
    ...MATH_FUNCTIONS,
    ...OBJECT_FUNCTIONS,
    ...PCRE_FUNCTIONS,
    ...SCANF_FUNCTIONS,
    ...STRING_FUNCTIONS,
    ...UNPACK_FUNCTIONS,
    ...VARIABLE_FUNCTIONS,
  }),
);
const OUTPUTS = new Map(Object.entries({ ...ARRAY_MUTATIONS, ...PCRE_OUTPUTS, ...SCANF_OUTPUTS, ...VARIABLE_OUTPUTS }));

/** The rules that hold however many arguments `...$rest` adds. For the others, such a call is left to the signature. */
const ALLOW_SPREAD = new Set([
  'array_diff',
  'array_intersect',
  'array_map',
  'array_merge',
  'array_merge_recursive',
  'array_multisort',
  'array_push',
  'array_replace',
  'array_replace_recursive',
  'array_unshift',
  'call_user_func',
  'max',
  'min',
]);

function builtinName({ callee }: ResolvedCall): string {
  return callee.function?.extension === undefined ? '' : lowerAscii(callee.function.name);
}

function orderedArguments(call: ResolvedCall): (CallArgument | undefined)[] {
  const ordered = call.callee.signature.parameters.flatMap(
    (parameter): readonly (CallArgument | undefined)[] => call.arguments.get(parameter) ?? [undefined],
  );
  return ordered.slice(0, ordered.findLastIndex(Boolean) + 1);
}

function hasUnknownLength({ spread, type }: CallArgument): boolean {
  return spread && !(isArrayType(type) && isExact(type));
}

function describeCall(flow: Flow, call: ResolvedCall, args: readonly CallArgument[]): BuiltinCall | undefined {
  const given = orderedArguments(call);
  const isOpenEnded = args.some(hasUnknownLength);
  if (isOpenEnded && !ALLOW_SPREAD.has(builtinName(call))) return undefined;
  return {
    flow,
    args: given.map((argument) => argument?.type),
    nodes: given.map((argument) => argument?.value),
    spreadAt: isOpenEnded ? args.findIndex((argument) => argument.spread) : undefined,
  };
}

/** What one of PHP's own functions returns, where code knows better than its signature. */
export function builtinResult(flow: Flow, call: ResolvedCall, args: readonly CallArgument[]): Type | undefined {
  if (call.callee.method) return enumLookupResult(flow, call.callee.method, args);
  const rule = RESULTS.get(builtinName(call));
  const described = rule && describeCall(flow, call, args);
  const result = described && rule(described);
  if (result === THROWS) return NEVER;
  return result?.kind === 'never' ? undefined : result;
}

/** Likewise for what it leaves in a by-reference argument. */
export function byReferenceResult(
  flow: Flow,
  call: ResolvedCall,
  args: readonly CallArgument[],
  argument: CallArgument,
): Type | undefined {
  const rule = OUTPUTS.get(builtinName(call));
  const described = rule && describeCall(flow, call, args);
  return described && rule(described, orderedArguments(call).indexOf(argument));
}

// What a parameter takes in one call. In `array_map($f, [1, 2])`, `$f` must be a `callable(int): mixed`.
import type { CallArgument } from '../../../../php/inference/flow.js';
import { callbackContext, callbackTaking } from '../../../../php/inference/functions/callbacks.js';
import { ARRAY, CALLABLE, MIXED, type SignatureParameter, type Type } from '../../../../php/types/type.js';
import { mapAlternatives } from '../../../../php/types/union.js';
import type { CheckedFile } from '../../checked-file.js';
import type { MatchedCall } from './matched-calls.js';

export function expectedType(file: CheckedFile, call: MatchedCall, parameter: SignatureParameter): Type {
  const type = call.resolved.instantiate(parameter.type);
  if (!call.isBuiltin) return type;
  return mapAlternatives(type, (part) =>
    part.kind === 'callable' && part.signature ? builtinCallback(file, call, part.signature.parameters) : part,
  );
}

/** PHP converts what a callback returns, so only its parameters count. */
function builtinCallback(file: CheckedFile, call: MatchedCall, documented: readonly SignatureParameter[]): Type {
  const { resolved, items } = call;
  if (items.some(({ label, spread }) => label !== undefined || spread)) return CALLABLE;
  const args: CallArgument[] = [...resolved.arguments.values()].flat();
  const name = resolved.callee.function?.name;
  const context = callbackContext(file.types, resolved, args);
  const passed = context?.kind === 'callable' && context.signature ? context.signature.parameters : documented;
  if (name === 'array_filter') {
    const mode = args[2]?.type;
    if (mode && (mode.kind !== 'int' || mode.min !== mode.max)) return CALLABLE;
    if (!mode || mode.min === 0) return callbackTaking(passed.slice(0, 1).map(({ type }) => type));
  }
  return { ...CALLABLE, signature: { templates: [], parameters: passed, returns: MIXED } };
}

/** `array_udiff_uassoc()` and its kin, by how many callbacks follow their arrays. No signature can say that. */
const TRAILING_CALLBACKS: readonly (readonly [RegExp, number])[] = [
  [/^array_u(?:diff|intersect)_uassoc$/, 2],
  [/^array_(?:u(?:diff|intersect)(?:_assoc)?|(?:diff|intersect)_u(?:key|assoc))$/, 1],
];

/** For an argument that one of those takes in its untyped `...$rest`. */
export function typeByPosition({ isBuiltin, items, resolved }: MatchedCall, { value }: CallArgument): Type | undefined {
  const name = isBuiltin ? resolved.callee.function?.name : undefined;
  const [, count] = TRAILING_CALLBACKS.find(([pattern]) => name !== undefined && pattern.test(name)) ?? [];
  if (count === undefined || items.some(({ label, spread }) => label !== undefined || spread)) return undefined;
  return items.slice(-count).some((item) => item.value === value) ? CALLABLE : ARRAY;
}

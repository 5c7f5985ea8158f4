// What a parameter takes in one call. In `array_map($f, [1, 2])`, `$f` must be a `callable(int): mixed`.
import type { CallArgument } from '../../../../php/inference/flow.js';
import { callbackContext, callbackTaking } from '../../../../php/inference/functions/callbacks.js';
import { CALLABLE, MIXED, type SignatureParameter, type Type } from '../../../../php/types/type.js';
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

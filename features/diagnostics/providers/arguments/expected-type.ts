// What a parameter takes in one call. In `array_map($f, [1, 2])`, `$f` must be a `callable(int): mixed`.
import type { CallArgument } from '../../../../php/inference/flow.js';
import { callbackContext, callbackTaking } from '../../../../php/inference/functions/callbacks.js';
import { docblockOf, tagsOf } from '../../../../php/reflection/docblocks.js';
import type { ReflectedMethod } from '../../../../php/reflection/member.js';
import { containsType } from '../../../../php/types/transform.js';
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

/**
 * The parameter's type as its own author gave it, where that promises less than the call's signature does.
 * A framework gives a scope's `$query` a model for the sake of its body, and an override inherits its parent's types.
 */
export function promisedType(
  { types }: CheckedFile,
  { resolved }: MatchedCall,
  parameter: SignatureParameter,
): Type | undefined {
  const { method, signature } = resolved.callee;
  const { name, native, type } = parameter;
  // Editors write `@param null $name` for `$name = null`.
  if (type.kind === 'null' && !native) return MIXED;
  if (!method) return undefined;
  if (widensParent(method.member, signature.parameters.indexOf(parameter))) return native ?? MIXED;
  const { parameters } = types.reflector.memberTypes.declaredSignature(method.member).signature;
  const written = parameters.find((own) => own.name === name)?.type;
  const dependsOnCall = (part: Type): boolean =>
    part.kind === 'template' || part.kind === 'derived' || (part.kind === 'class' && part.late !== undefined);
  return written && written !== type && !containsType(written, dependsOnCall) ? written : undefined;
}

/** Whether an override has changed the native type of a parameter that it does not document. */
function widensParent(method: ReflectedMethod, index: number): boolean {
  const { declaration, host } = method;
  const own = declaration?.parameters[index];
  if (!declaration || !own) return false;
  if (tagsOf(docblockOf(declaration), 'param').some(({ variable }) => variable?.name === own.name)) return false;
  return [...host.lineage].some((ancestor) =>
    ancestor.declaration.methods.some(
      ({ name, parameters }) =>
        name === declaration.name && parameters[index]?.type !== undefined && parameters[index].type !== own.type,
    ),
  );
}

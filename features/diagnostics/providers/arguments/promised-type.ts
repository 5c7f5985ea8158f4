// A call's signature may say more of a parameter than its author has promised, and that is no ground for a report.
// In `collect([1])->push('a')`, only inference has made it a collection of integers.
import { docblockOf, tagsOf } from '../../../../php/reflection/docblocks.js';
import type { ReflectedMethod } from '../../../../php/reflection/member.js';
import { containsType } from '../../../../php/types/transform.js';
import { alternatives, MIXED, type SignatureParameter, type Type } from '../../../../php/types/type.js';
import { erased } from '../../../refactor/code/proven-type.js';
import type { CheckedFile } from '../../checked-file.js';
import type { MatchedCall } from './matched-calls.js';

/** Undefined if the signature says just what is promised. */
export function promisedType(file: CheckedFile, call: MatchedCall, parameter: SignatureParameter): Type | undefined {
  const { reflector } = file.types;
  const { method, signature } = call.resolved.callee;
  const { name, native, type } = parameter;
  if (!native && isLooselyMeant(type)) return MIXED;
  if (!method) return undefined;
  const { member } = method;
  if (widensParent(member, signature.parameters.indexOf(parameter))) return native ?? MIXED;

  const { parameters } = reflector.memberTypes.declaredSignature(member).signature;
  const written = parameters.find((own) => own.name === name)?.type;
  if (!written || written === type) return undefined;
  // A framework gives a scope's `$query` a model, for the sake of its body.
  if (!containsType(written, dependsOnCall)) return written;
  const takesItems =
    containsType(written, isClassTemplate) && !containsType(written, ({ kind }) => kind === 'callable');
  if (!takesItems || method.through.args.length === 0 || hasDeclaredReceiver(file, call)) return undefined;
  return call.isBuiltin || reflector.isLibrary(member.path)
    ? (native ?? MIXED)
    : erased(call.resolved.instantiate(type));
}

/** Editors write `@param null $name` for `$name = null`, and a documented `bool` is only ever tested for truth. */
function isLooselyMeant(type: Type): boolean {
  return alternatives(type).every((part) => part.kind === 'null' || (part.kind === 'bool' && part.value === undefined));
}

function dependsOnCall(type: Type): boolean {
  return type.kind === 'template' || type.kind === 'derived' || (type.kind === 'class' && type.late !== undefined);
}

function isClassTemplate(type: Type): boolean {
  return type.kind === 'template' && !type.owner.endsWith('()');
}

/** Whether a docblock gave the receiver its type arguments, as it does to a parameter or a property. */
function hasDeclaredReceiver(file: CheckedFile, { node }: MatchedCall): boolean {
  if (node.kind !== 'MethodCall') return true;
  const { object } = node;
  if (object.kind === 'Variable') {
    const parameters = file.functionAround(node)?.parameters ?? [];
    return object.name === 'this' || parameters.some(({ variable }) => variable.name === object.name);
  }
  return object.kind === 'PropertyFetch' || object.kind === 'StaticPropertyFetch';
}

/** Whether an override has changed the native type of a parameter, and inherits the old one for lack of a docblock. */
function widensParent({ declaration, host }: ReflectedMethod, index: number): boolean {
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

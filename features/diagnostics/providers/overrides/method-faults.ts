// Why a method cannot take the place of an inherited one: it must accept all that the other does, and return no more.
import type { ReflectedMethod } from '../../../../php/reflection/member.js';
import type { Reflector } from '../../../../php/reflection/reflector.js';
import { equalsIgnoringCase } from '../../../../php/text/bytes.js';
import { printType, SHORT } from '../../../../php/types/print.js';
import { mapParts } from '../../../../php/types/transform.js';
import {
  classType,
  MIXED,
  type Signature,
  type SignatureParameter,
  STRING,
  type Type,
} from '../../../../php/types/type.js';
import { isNarrower } from './member-faults.js';
import { inHost, isCertainlyWider } from './native-types.js';

export function methodFault(
  reflector: Reflector,
  method: ReflectedMethod,
  parent: ReflectedMethod,
  phpVersion: number,
): string | undefined {
  const { declaration, owner } = parent;
  if (!declaration || !method.declaration || parent.tag || method.tag) return undefined;
  // A class simply replaces the methods of its own traits.
  const isOwnTrait = owner.declaration.kind === 'trait' && parent.host.declaration.kind === 'trait';
  if (isOwnTrait && (!declaration.isAbstract || phpVersion < 80000)) return undefined;
  if (declaration.isFinal) return 'that method is final';
  if (method.declaration.isAbstract && !declaration.isAbstract)
    return 'it cannot be abstract, as that method has a body';
  if (equalsIgnoringCase(method.name, '__construct') && !declaration.isAbstract) return undefined;
  if (method.isStatic !== parent.isStatic) return `it must ${parent.isStatic ? '' : 'not '}be static`;
  if (!isOwnTrait && isNarrower(method.visibility, parent.visibility)) return `it must be ${parent.visibility}`;
  if (declaration.returnsByRef && !method.declaration.returnsByRef) return 'it must return a reference';
  const own = nativeSignature(reflector, method);
  const inherited = nativeSignature(reflector, parent, isOwnTrait ? { ...parent, host: method.host } : parent);
  // Most return types of PHP's own methods are only advice as yet.
  return (
    parameterFault(reflector, own, inherited) ??
    (owner.declaration.extension === undefined ? returnFault(reflector, method, own, inherited, phpVersion) : undefined)
  );
}

function nativeSignature(reflector: Reflector, method: ReflectedMethod, asHosted = method): Signature {
  const { signature } = reflector.memberTypes.declaredSignature(method);
  const returns = signature.nativeReturns ?? (equalsIgnoringCase(method.name, '__toString') ? STRING : undefined);
  return {
    ...signature,
    parameters: signature.parameters.map((parameter) => ({
      ...parameter,
      native: parameter.native && inHost(parameter.native, asHosted),
    })),
    nativeReturns: returns && inHost(returns, asHosted),
  };
}

function parameterFault(reflector: Reflector, own: Signature, inherited: Signature): string | undefined {
  const at = ({ parameters }: Signature, index: number): SignatureParameter | undefined =>
    parameters[index] ?? parameters.find(({ variadic }) => variadic);
  for (let index = 0; index < Math.max(own.parameters.length, inherited.parameters.length); index++) {
    const [parameter, given] = [at(own, index), at(inherited, index)];
    if (!parameter) return `it must take $${given?.name}`;
    const isOptional = ({ parameters }: Signature): boolean =>
      parameters.slice(index).every(({ optional }) => optional);
    if (given?.variadic && !parameter.variadic && !own.parameters.at(-1)?.variadic)
      return `$${parameter.name} must be variadic`;
    if (isOptional(inherited) && !isOptional(own)) return `$${parameter.name} must be optional`;
    if (given && given.byRef !== parameter.byRef)
      return `$${parameter.name} must ${given.byRef ? '' : 'not '}be a reference`;
    const wanted = given?.native ?? MIXED;
    if (given && parameter.native && isCertainlyWider(reflector, wanted, parameter.native))
      return `$${parameter.name} must accept ${printType(wanted, SHORT)}`;
  }
  return undefined;
}

function returnFault(
  reflector: Reflector,
  method: ReflectedMethod,
  { nativeReturns: own }: Signature,
  { nativeReturns: wanted }: Signature,
  phpVersion: number,
): string | undefined {
  if (!wanted || (equalsIgnoringCase(method.name, '__toString') && phpVersion < 80000)) return undefined;
  // Since PHP 8.5 a final class may write its own name for `static`.
  const asFinal = (type: Type): Type =>
    type.kind === 'class' && type.late ? classType(method.host.name) : mapParts(type, asFinal);
  const limit = method.host.isFinal && phpVersion >= 80500 ? asFinal(wanted) : wanted;
  const fits = own && (own.kind === 'void' ? wanted.kind === 'void' : !isCertainlyWider(reflector, own, limit));
  return fits ? undefined : `it must return ${printType(wanted, SHORT)}`;
}

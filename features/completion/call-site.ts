// What the brackets around a cursor call, and which parameter the cursor fills.
import type { Callee } from '../../php/inference/flow.js';
import type { FileTypes } from '../../php/inference/file-types.js';
import type { Argument, ArgumentList, Node } from '../../php/syntax/ast.js';
import type { Signature, SignatureParameter } from '../../php/types/type.js';

export interface CallSite {
  readonly list: ArgumentList;
  readonly callees: readonly Callee[];
  readonly isConstructor: boolean;
}

/** For the argument list at that index of a path of nodes, outermost first. */
export function callSiteAt(types: FileTypes, nodes: readonly Node[], index: number): CallSite | undefined {
  const list = nodes[index];
  const owner = nodes[index - 1]?.kind === 'ClassLike' ? nodes[index - 2] : nodes[index - 1];
  if (list?.kind !== 'ArgumentList') return undefined;
  switch (owner?.kind) {
    case 'Attribute': {
      const { reflector } = types;
      const constructors = reflector.findMembers(types.typeOfClassName(owner.name), 'method', '__construct');
      const callees = constructors.map((method) => ({ method, signature: reflector.memberTypes.signature(method) }));
      return { list, callees, isConstructor: true };
    }
    case 'FunctionCall':
    case 'MethodCall':
    case 'StaticCall':
    case 'New':
      return { list, callees: types.callsOf(owner).map(({ callee }) => callee), isConstructor: owner.kind === 'New' };
    default:
      return undefined;
  }
}

/** The parameters that the other arguments leave open, for the argument at that position. */
export function openParameters(
  { parameters }: Signature,
  given: readonly Argument[],
  position: number,
): SignatureParameter[] {
  const positional = given.slice(0, position).filter(({ label }) => !label).length;
  const isNamed = (name: string): boolean =>
    given.some(({ label }, index) => index !== position && label?.name === name);
  return parameters.filter(({ name, variadic }, index) => variadic || (index >= positional && !isNamed(name)));
}

/** The parameter that the argument at that position fills, or would if it were there. */
export function parameterAt(
  signature: Signature,
  given: readonly Argument[],
  position: number,
): SignatureParameter | undefined {
  const label = given[position]?.label?.name;
  if (label === undefined) return openParameters(signature, given, position)[0];
  return signature.parameters.find(({ name, variadic }) => name === label || variadic);
}

// What the result of a call tells about its arguments.
import type { Call, Expression } from '../syntax/ast.js';
import { lowerAscii } from '../text/bytes.js';
import { intersect, subtract } from '../types/narrow.js';
import { instanceNamedBy } from '../types/substitute.js';
import { falsyPart, isEmptyType, truthOf, truthyPart } from '../types/truthiness.js';
import { alternatives, MIXED, NEVER, type Assertion, type Type } from '../types/type.js';
import { mapAlternatives } from '../types/union.js';
import { argumentsFor, resolveCall, returnTypeOf } from './arguments.js';
import { assertionsOf } from './conditional-assertions.js';
import { expressionKey } from './expression-key.js';
import { propertyValue } from './fetches.js';
import type { CallArgument, Flow, ResolvedCall } from './flow.js';
import { GUARDS } from './functions/guards.js';
import { knownType, withBinding, type Scope } from './scope.js';

export function narrowByCallResult(flow: Flow, scope: Scope, node: Call, result: Type): Scope {
  const [call, ...others] = flow.findings.calls.get(node) ?? [];
  if (!call || others.length > 0) return scope;
  const declaration = call.callee.function;
  const name = declaration?.extension === undefined ? undefined : lowerAscii(declaration.name);
  const args = node.arguments?.items.map((argument) => argument.value) ?? [];
  if (name === 'get_class' && args[0]) return narrowByClassName(flow, scope, args[0], result);
  const guard = name === undefined ? undefined : GUARDS.get(name);
  const [subject] = args;
  if (guard && subject) return guard({ flow, scope, subject, args, result, truth: truthOf(result) });
  const truth = truthOf(result);
  return truth === undefined ? scope : applyAssertions(flow, scope, node, call, truth ? 'true' : 'false');
}

/** Where the name of an object's class is known. */
export function narrowByClassName(flow: Flow, scope: Scope, object: Expression, name: Type): Scope {
  if (!alternatives(name).every((type) => type.kind === 'string' && type.value !== undefined)) return scope;
  return flow.refine(scope, object, (type) => intersect(type, mapAlternatives(name, instanceNamedBy), flow.reflector));
}

export function applyAssertions(
  flow: Flow,
  entry: Scope,
  node: Call,
  call: ResolvedCall,
  when: Assertion['when'],
): Scope {
  let scope = entry;
  for (const assertion of assertionsOf(call.callee.signature)) {
    const claim = claimOf(call, assertion, when);
    if (!claim) continue;
    for (const subject of subjectsOf(node, call, assertion))
      scope = applyClaim(flow, scope, subject, assertion.path, claim);
  }
  return scope;
}

/** That a value is, or is not, of a type. */
interface Claim {
  readonly type: Type;
  readonly holds: boolean;
}

/** What the assertion shows where the call had that outcome. */
function claimOf(call: ResolvedCall, assertion: Assertion, outcome: Assertion['when']): Claim | undefined {
  const isOpposite = assertion.when !== outcome;
  if (isOpposite && (assertion.oneSided || outcome === 'always' || assertion.when === 'always')) return undefined;
  const type = call.instantiate(assertion.type);
  const holds = assertion.negated === isOpposite;
  // An object that is not of some unknown class is still an object.
  const deniesUnknownClass = !holds && type.kind === 'object' && assertion.type.kind === 'template';
  return type.kind === 'mixed' || deniesUnknownClass ? undefined : { type, holds };
}

function narrowedBy(flow: Flow, type: Type, claim: Claim): Type {
  if (isEmptyType(claim.type)) return claim.holds ? falsyPart(type) : truthyPart(type);
  return (claim.holds ? intersect : subtract)(type, claim.type, flow.reflector);
}

function applyClaim(flow: Flow, scope: Scope, subject: Expression, path: string, claim: Claim): Scope {
  const narrow = (type: Type): Type => narrowedBy(flow, type, claim);
  if (path !== '') return narrowPath(flow, scope, subject, path, narrow);
  if (!isEmptyType(claim.type)) return flow.refine(scope, subject, narrow);
  const { whenTrue, whenFalse } = flow.outcomes(scope, subject);
  return claim.holds ? whenFalse : whenTrue;
}

/** A guard that hands back its argument gives only what it lets through: `throw_unless($user)` is never null. */
export function guardedResult(flow: Flow, call: ResolvedCall, args: readonly CallArgument[]): Type | undefined {
  const { signature } = call.callee;
  if (signature.returns.kind !== 'derived' || signature.templates.length === 0) return undefined;
  const passed = [...args];
  for (const assertion of assertionsOf(signature)) {
    const claim = assertion.path === '' ? claimOf(call, assertion, 'always') : undefined;
    if (!claim) continue;
    for (const argument of argumentsFor(call, assertion.subject)) {
      const index = args.indexOf(argument);
      const type = narrowedBy(flow, passed[index]?.type ?? NEVER, claim);
      if (type.kind === 'never') return undefined;
      passed[index] = { ...argument, type };
    }
  }
  const isNarrower = passed.some((argument, index) => argument.type !== args[index]?.type);
  return isNarrower ? returnTypeOf(flow, resolveCall(flow, call.callee, passed)) : undefined;
}

function subjectsOf(node: Call, call: ResolvedCall, { subject }: Assertion): Expression[] {
  if (subject === 'this') return node.kind === 'MethodCall' ? [node.object] : [];
  return argumentsFor(call, subject)
    .filter((argument) => !argument.spread)
    .map((argument) => argument.value);
}

function narrowPath(flow: Flow, scope: Scope, subject: Expression, path: string, narrow: (type: Type) => Type): Scope {
  const subjectKey = expressionKey(subject);
  if (subjectKey === undefined) return scope;
  const owner = flow.typeOf(subject);
  const name = path.replace(/^->|\(\)$/g, '');
  const declared = (): Type => {
    if (!path.endsWith('()')) return mapAlternatives(owner, (type) => propertyValue(flow, type, [name]));
    const [method] = flow.reflector.findMembers(owner, 'method', name);
    if (!method) return MIXED;
    // The path calls it with no arguments, so its templates are settled by their defaults.
    return returnTypeOf(
      flow,
      resolveCall(flow, { signature: flow.reflector.memberTypes.signature(method), method }, []),
    );
  };
  const type = narrow(knownType(scope, subjectKey + path) ?? declared());
  return type.kind === 'never' ? scope : withBinding(scope, subjectKey + path, { type });
}

// What the result of a call tells about its arguments.
import type { Call, Expression } from '../syntax/ast.js';
import { lowerAscii } from '../text/bytes.js';
import { intersect, subtract } from '../types/narrow.js';
import { instanceNamedBy } from '../types/substitute.js';
import { truthOf } from '../types/truthiness.js';
import { alternatives, MIXED, type Assertion, type Type } from '../types/type.js';
import { mapAlternatives } from '../types/union.js';
import { expressionKey } from './expression-key.js';
import { propertyValue } from './fetches.js';
import type { Flow, ResolvedCall } from './flow.js';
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

/** `@return ($x is A ? true : false)` and `($x is A ? void : never)` are assertions too. */
function assertionsOf({ callee }: ResolvedCall): readonly Assertion[] {
  const { returns, assertions = [] } = callee.signature;
  const [subject, type, then, otherwise] =
    returns.kind === 'derived' && returns.operator === 'is' ? returns.operands : [];
  if (subject?.kind !== 'template' || !subject.name.startsWith('$') || !type || !then || !otherwise) return assertions;
  const implied = (
    [
      [otherwise, false],
      [then, true],
    ] as const
  ).flatMap(([excluded, negated]): Assertion | [] => {
    const truth = truthOf(excluded);
    if (excluded.kind !== 'never' && truth === undefined) return [];
    return {
      when: excluded.kind === 'never' ? 'always' : truth ? 'false' : 'true',
      subject: subject.name.slice(1),
      path: '',
      type,
      negated,
      oneSided: true,
    };
  });
  return [...assertions, ...implied];
}

export function applyAssertions(
  flow: Flow,
  entry: Scope,
  node: Call,
  call: ResolvedCall,
  when: Assertion['when'],
): Scope {
  let scope = entry;
  for (const assertion of assertionsOf(call)) {
    const isOpposite = assertion.when !== when;
    if (isOpposite && (assertion.oneSided || when === 'always' || assertion.when === 'always')) continue;
    const asserted = call.instantiate(assertion.type);
    const narrow = (type: Type): Type =>
      (assertion.negated === isOpposite ? intersect : subtract)(type, asserted, flow.reflector);
    if (
      asserted.kind === 'mixed' ||
      (assertion.negated !== isOpposite && asserted.kind === 'object' && assertion.type.kind === 'template')
    )
      continue;
    for (const subject of subjectsOf(node, call, assertion)) {
      scope =
        assertion.path === ''
          ? flow.refine(scope, subject, narrow)
          : narrowPath(flow, scope, subject, assertion.path, narrow);
    }
  }
  return scope;
}

function subjectsOf(node: Call, call: ResolvedCall, { subject }: Assertion): Expression[] {
  if (subject === 'this') return node.kind === 'MethodCall' ? [node.object] : [];
  const [, given = []] = [...call.arguments].find(([parameter]) => parameter.name === subject) ?? [];
  return given.filter((argument) => !argument.spread).map((argument) => argument.value);
}

function narrowPath(flow: Flow, scope: Scope, subject: Expression, path: string, narrow: (type: Type) => Type): Scope {
  const subjectKey = expressionKey(subject);
  if (subjectKey === undefined) return scope;
  const owner = flow.typeOf(subject);
  const name = path.replace(/^->|\(\)$/g, '');
  const declared = (): Type => {
    if (!path.endsWith('()')) return mapAlternatives(owner, (type) => propertyValue(flow, type, [name]));
    const [method] = flow.reflector.findMembers(owner, 'method', name);
    return method ? flow.reflector.memberTypes.signature(method).returns : MIXED;
  };
  const type = narrow(knownType(scope, subjectKey + path) ?? declared());
  return type.kind === 'never' ? scope : withBinding(scope, subjectKey + path, { type });
}

// A call may change the objects that it is given, so what was known of their members no longer holds:
// after `assert($slot->start() === null); $planner->fill($slot);`, `$slot->start()` may be a date again.
import type { Expression } from '../syntax/ast.js';
import { shortName } from '../syntax/names.js';
import { isNameByte } from '../text/bytes.js';
import { alternatives, type SignatureParameter, type Type } from '../types/type.js';
import { assertionsOf } from './conditional-assertions.js';
import { expressionKey } from './expression-key.js';
import type { CallArgument, Callee, Flow, ResolvedCall } from './flow.js';
import { forgetting, withObjectChanged } from './scope.js';

/** PHP's own functions only read an object that they take as one of these. */
const READ_ONLY_INTERFACES = new Set(['Countable', 'Stringable', 'DateTimeInterface', 'DateTimeZone', 'UnitEnum']);

/** With no `calls`, nothing is known of the callee. */
export function forgetPassedObjects(
  flow: Flow,
  calls: readonly ResolvedCall[],
  args: readonly CallArgument[],
  result: Type,
): void {
  if (args.length === 0 || (flow.scope.facts.size === 0 && flow.scope.implications.length === 0)) return;
  if (calls.length > 0 && calls.every(({ callee }) => leavesArgumentsAlone(callee))) return;
  const isOnlyForEffect = result.kind === 'void' || calls.some(({ callee }) => callee.signature.purity === 'impure');
  for (const { value, type } of args) {
    forgetMembers(flow, value);
    // Then even `$cart->has($item)` and `$item['price']` may have changed.
    const key = isOnlyForEffect && type.kind === 'class' ? expressionKey(value) : undefined;
    if (key !== undefined) flow.scope = withObjectChanged(flow.scope, key);
  }
}

/** Such as `assertSame()` and `Assert::count()`, which often have no tag that says so. */
export function isAssertionHelper({ method, function: declaration }: Callee): boolean {
  const name = method?.member.name ?? shortName(declaration?.name ?? '');
  return /^assert(?![a-z])/.test(name) || /(?:^|\\)Assert(?:ion)?$/.test(method?.member.host.name ?? '');
}

function leavesArgumentsAlone(callee: Callee): boolean {
  const { signature, function: declaration } = callee;
  if (signature.purity === 'pure') return true;
  if (declaration?.extension !== undefined) return !signature.parameters.some(mayActOnObject);
  return signature.purity !== 'impure' && (isAssertionHelper(callee) || assertionsOf(signature).length > 0);
}

/** For a function of PHP's own: `date_modify()` takes an object to work on, and `call_user_func()` code to run. */
function mayActOnObject({ type, native = type }: SignatureParameter): boolean {
  return alternatives(native).some(
    (taken) => taken.kind === 'callable' || (taken.kind === 'class' && !READ_ONLY_INTERFACES.has(taken.name)),
  );
}

function forgetMembers(flow: Flow, passed: Expression): void {
  if (passed.kind === 'ArrayLiteral') {
    for (const { value } of passed.items) if (value) forgetMembers(flow, value);
    return;
  }
  const object = passed.kind === 'Assignment' ? passed.target : passed;
  const key = object.kind === 'StringLiteral' || object.kind === 'IntLiteral' ? undefined : expressionKey(object);
  if (key === undefined) return;
  const prefix = `${key}->`;
  const isReadonlyProperty = (fact: string): boolean => {
    const name = fact.slice(prefix.length);
    if (!fact.startsWith(prefix) || ![...name].every((char) => isNameByte(char.charCodeAt(0)))) return false;
    const [property] = flow.reflector.findMembers(flow.typeOf(object), 'property', name);
    return Boolean(property?.member.declaration?.isReadonly ?? property?.member.owner.declaration.isReadonly);
  };
  flow.scope = forgetting(
    flow.scope,
    (fact, binding) => fact.includes(prefix) && !binding?.isLasting && !isReadonlyProperty(fact),
  );
}

// Most receivers are `$this`, a parameter, or a property of one, and nothing before them changes what they are.
// In `function run(Input $input) { …; $input->| }`, the statements above need no analysis if they only ever
// use `$input->…`. `npm run compare-receivers` checks this shortcut against the whole analysis.
import type { Reflector } from '../reflection/reflector.js';
import type { Expression, Variable } from '../syntax/ast.js';
import { wholeWord, WORD } from '../text/identifiers.js';
import { isPlainObject } from '../types/plain-objects.js';
import type { Type } from '../types/type.js';
import type { Flow } from './flow.js';

/** `->name` or `->name(`. */
const ACCESS = String.raw`(?:\s*->(${WORD})\s*(\()?)?`;

/** Undefined unless the code up to `end` leaves the receiver as it is declared. `flow` is at the function's start. */
export function declaredReceiver(flow: Flow, receiver: Expression, start: number, end: number): Type | undefined {
  const { variable, property } = partsOf(receiver) ?? {};
  const variableType = variable && flow.scope.variables.get(`$${variable.name}`)?.type;
  if (!variable || variableType?.kind !== 'class' || isPlainObject(variableType)) return undefined;
  const type = flow.expression(receiver);
  const { reflector, source } = flow;
  const uses = new RegExp(wholeWord(`$${variable.name}`) + ACCESS + ACCESS, 'g');
  for (const use of source.file.source.slice(start, end).matchAll(uses)) {
    if (start + use.index === variable.start) continue;
    const [, member, isCall, nextMember, isNextCall] = use;
    if (member === undefined || (isCall && mayRetypeObject(reflector, variableType, member))) return undefined;
    if (isCall || member !== property) continue;
    const isOnlyReadThrough = nextMember !== undefined && type.kind === 'class' && !isPlainObject(type);
    if (!isOnlyReadThrough || (isNextCall && mayRetypeObject(reflector, type, nextMember))) return undefined;
  }
  return type;
}

function partsOf(receiver: Expression): { variable: Variable; property?: string } | undefined {
  if (receiver.kind === 'Variable') return { variable: receiver };
  if (receiver.kind !== 'PropertyFetch' || receiver.nullsafe) return undefined;
  const { object, name } = receiver;
  return object.kind === 'Variable' && name.kind === 'Identifier'
    ? { variable: object, property: name.name }
    : undefined;
}

/** By `@self-out`, or by an assertion about `$this` or its members. */
function mayRetypeObject(reflector: Reflector, object: Type, method: string): boolean {
  return reflector.findMembers(object, 'method', method).some(({ member }) => {
    const { selfOut, assertions = [] } = reflector.memberTypes.declaredSignature(member).signature;
    return selfOut !== undefined || assertions.some(({ subject }) => subject === 'this');
  });
}

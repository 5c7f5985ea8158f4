// A loop's body is evaluated again until the types at its head stop growing. In `for ($i = 0; …; $i++)`, the first pass
// sees `0`, and the second `int<0, max>`, which covers all that comes round.
import type { Expression, For, Foreach, Statement, While } from '../syntax/ast.js';
import { mapValues } from '../types/arrays.js';
import { sameType } from '../types/equality.js';
import { entriesOf } from '../types/iteration.js';
import { truthOf, truthyPart } from '../types/truthiness.js';
import { alternatives, isArrayType, MIXED, typeOfKey, type Type } from '../types/type.js';
import { mapAlternatives } from '../types/union.js';
import { assignTo } from './assignments.js';
import { MAX_LOOP_PASSES } from './budget.js';
import { expressionKey } from './expression-key.js';
import type { Flow, LoopExits } from './flow.js';
import { MAX_IMPLICATIONS, widenScope } from './merge-scopes.js';
import {
  knownType,
  variablesOnlyIn,
  withBinding,
  withoutBindingsOf,
  withReach,
  withUncertainVariables,
  type Scope,
} from './scope.js';

/** More exits than this are merged before each is given the loop's own variables. */
const MAX_SEPARATE_EXITS = 16;

/** Runs `pass`, which leaves the scope that comes round, until nothing new does. Gives the last pass's exits. */
function untilStable(flow: Flow, pass: () => Scope[]): Scope[] {
  let head = flow.scope;
  for (let count = 1; ; count++) {
    flow.scope = head;
    const exits = pass();
    const mayRepeat = count < MAX_LOOP_PASSES && !flow.budget.isLow;
    // A variable that each pass sets before it reads it carries nothing round, and is no reason for another pass.
    const locals = variablesOnlyIn(flow.scope, head).filter(([key]) => !flow.findings.unsureReads.has(key));
    const back = withoutBindingsOf(
      flow.scope,
      locals.map(([key]) => key),
    );
    const wider = mayRepeat ? widenScope(head, back, count === 1, flow.reflector) : undefined;
    if (!wider) {
      if (flow.scope.reach === 'exited') return exits;
      const fewExits = exits.length > MAX_SEPARATE_EXITS ? [flow.merge(exits)] : exits;
      return fewExits.map((exit) => withUncertainVariables(exit, locals));
    }
    head = wider;
  }
}

/** Leaves the scope at the end of the body, joined by each `continue`. Gives the scopes of the `break`s. */
function evaluateBody(flow: Flow, body: Statement): Scope[] {
  const exits: LoopExits = { breaks: [], continues: [] };
  flow.frame.loops.push(exits);
  flow.statement(body);
  flow.frame.loops.pop();
  flow.scope = flow.merge([flow.scope, ...exits.continues]);
  return exits.breaks;
}

/** Goes on where the condition holds, and gives the scope in which it ends the loop. */
function test(flow: Flow, condition: Expression | undefined): Scope {
  if (!condition) return withReach(flow.scope, 'exited');
  const { whenTrue, whenFalse } = flow.condition(condition);
  flow.scope = whenTrue;
  const isForever =
    (condition.kind === 'ConstantFetch' || condition.kind === 'IntLiteral') && truthOf(flow.typeOf(condition));
  return isForever ? withReach(whenFalse, 'exited') : whenFalse;
}

export function evaluateWhile(flow: Flow, node: While): void {
  const { annotations } = flow.frame;
  flow.scope = flow.merge(
    untilStable(flow, () => {
      flow.frame.annotations = annotations;
      return [test(flow, node.condition), ...evaluateBody(flow, node.body)];
    }),
  );
}

export function evaluateDoWhile(flow: Flow, node: While): void {
  flow.scope = flow.merge(untilStable(flow, () => [...evaluateBody(flow, node.body), test(flow, node.condition)]));
}

export function evaluateFor(flow: Flow, node: For): void {
  node.init.forEach((expression) => flow.expression(expression));
  flow.scope = flow.merge(
    untilStable(flow, () => {
      node.conditions.slice(0, -1).forEach((expression) => flow.expression(expression));
      const exits = [test(flow, node.conditions.at(-1)), ...evaluateBody(flow, node.body)];
      node.steps.forEach((expression) => flow.expression(expression));
      return exits;
    }),
  );
}

export function evaluateForeach(flow: Flow, node: Foreach): void {
  const { annotations } = flow.frame;
  const subject = flow.expression(node.subject);
  const before = flow.scope;
  const isArray = alternatives(subject).every(isArrayType);
  const runs = isArray ? truthOf(subject) : undefined;
  const entries = entriesOf(subject, flow.reflector);
  const orMixed = (type: Type): Type => (type.kind === 'never' ? MIXED : type);
  if (isArray) flow.scope = flow.refine(before, node.subject, truthyPart);
  const exits = untilStable(flow, () => {
    flow.frame.annotations = annotations;
    if (node.key) assignTo(flow, node.key, orMixed(entries.key));
    assignTo(flow, node.value, orMixed(entries.value));
    rememberCurrentElement(flow, node);
    tieValueToKey(flow, node, subject);
    const breaks = evaluateBody(flow, node.body);
    return [...breaks, flow.scope];
  });
  flow.scope = flow.merge(runs ? exits : [before, ...exits]);
  if (node.byRef) writeBack(flow, node, subject, flow.merge(exits));
}

/** `$array[$key]` is the value, and is known to exist. */
function rememberCurrentElement(flow: Flow, { subject, key, value }: Foreach): void {
  const subjectKey = key?.kind === 'Variable' && value.kind === 'Variable' ? expressionKey(subject) : undefined;
  if (subjectKey === undefined || key?.kind !== 'Variable' || !alternatives(flow.typeOf(subject)).every(isArrayType))
    return;
  flow.scope = withBinding(flow.scope, `${subjectKey}[$${key.name}]`, { type: flow.typeOf(value) });
}

/** In a loop over a shape, testing the key tells the value. */
function tieValueToKey(flow: Flow, { key, value }: Foreach, subject: Type): void {
  if (
    subject.kind !== 'shape' ||
    subject.items.length > MAX_IMPLICATIONS ||
    key?.kind !== 'Variable' ||
    value.kind !== 'Variable'
  )
    return;
  const implied = subject.items.map((item) => ({
    guard: `$${key.name}`,
    guardType: typeOfKey(item.key),
    key: `$${value.name}`,
    type: item.type,
  }));
  flow.scope = { ...flow.scope, implications: [...flow.scope.implications.slice(-MAX_IMPLICATIONS), ...implied] };
}

/** What the body left in a by-reference value is now in the array. */
function writeBack(flow: Flow, node: Foreach, subject: Type, end: Scope): void {
  const written = node.value.kind === 'Variable' ? knownType(end, `$${node.value.name}`) : undefined;
  const key = expressionKey(node.subject);
  if (!written || key === undefined || sameType(written, entriesOf(subject, flow.reflector).value)) return;
  const type = mapAlternatives(knownType(flow.scope, key) ?? subject, (array) =>
    isArrayType(array) ? mapValues(array, () => written) : array,
  );
  flow.scope = withBinding(flow.scope, key, { type });
}

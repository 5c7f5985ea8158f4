// Whether an expression may be evaluated at another time: earlier, before its statement, or later, where a variable
// that holds it is used. In `f(g(), h())`, `h()` cannot go first. In `$x = $a; $a++; return $x;`, `$a` cannot wait.
import type { Node } from '../../../php/syntax/ast.js';
import type { Body } from './body.js';
import { conflict, type EffectFinder } from './effects.js';
import { backwards, forwards, forwardsWithoutExceptions, reachable, type Step } from './flow-graph.js';
import { stepsBeforeLateRead } from './value-positions.js';

/** The steps on the ways from one step to any of some others, without the ends. No way passes `from` again. */
function stepsBetween(from: Step, to: readonly Step[], stopsAtFirst: boolean): Step[] {
  const isEnd = (step: Step): boolean => step === from || (stopsAtFirst && to.includes(step));
  const later = new Set(reachable(forwards(from), forwards, isEnd));
  return reachable(to.flatMap(backwards), backwards, isEnd).filter((step) => later.has(step) && !isEnd(step));
}

/** Whether one of the steps follows each time that `from` has run, unless something throws. */
function alwaysFollows({ graph }: Body, from: Step, steps: readonly Step[]): boolean {
  const reached = reachable(from.next, forwardsWithoutExceptions, (step) => steps.includes(step));
  return !reached.includes(graph.end) && !reached.includes(from);
}

/** Whether a step can run again though `from` has not. */
function repeats(step: Step, from: Step): boolean {
  return reachable(forwards(step), forwards, (later) => later === from).includes(step);
}

/** Whether errors at the two nodes meet the same `catch` blocks and `@` operators. */
function haveSameErrorHandling(body: Body, one: Node, other: Node): boolean {
  const silencerOf = (node: Node): Node | undefined =>
    body
      .pathTo(node)
      .slice(0, -1)
      .findLast((outer) => outer.kind === 'Unary' && outer.operator === '@');
  return body.stepBefore(one).onThrow === body.stepBefore(other).onThrow && silencerOf(one) === silencerOf(other);
}

/** Why `value` cannot be evaluated just before the statement that holds it. */
export function whyNotEarlier(effects: EffectFinder, value: Node, statement: Node): string | undefined {
  const { body } = effects;
  const [from, to] = [body.graph.before.get(statement), body.stepBefore(value)];
  if (!from || !alwaysFollows(body, from, [to]) || repeats(to, from))
    return 'it is not evaluated exactly once when its statement runs';
  if (!haveSameErrorHandling(body, value, statement)) return 'its errors are silenced there';
  const passed = effects.ofSteps(stepsBetween(from, [to], true));
  return conflict(effects.of(value), passed, from.onThrow !== undefined)
    ? 'it would run before code of its statement that it depends on, or that depends on it'
    : undefined;
}

/** Why `value` cannot be evaluated at each of the uses instead. `done` is the step after which it is known now. */
export function whyNotLater(effects: EffectFinder, value: Node, done: Step, uses: readonly Node[]): string | undefined {
  const { body } = effects;
  const own = effects.of(value);
  const steps = uses.map((use) => body.stepBefore(use));
  const isInTry = done.onThrow !== undefined;

  const runsMoreOften = steps.length > 1 || steps.some((step) => repeats(step, done));
  if (runsMoreOften && (own.writes.length > 0 || own.createsObject))
    return 'its value has effects or makes an object, and is not used just once';
  if ((own.writes.length > 0 || own.mayThrow) && !alwaysFollows(body, done, steps))
    return 'its value has effects or may throw, and would not always be evaluated';
  if (own.mayComplain && !uses.every((use) => haveSameErrorHandling(body, value, use)))
    return 'an error in its value would be caught or silenced differently';

  // Once it has been evaluated, it will not throw at a later use, as nothing that it reads has changed.
  const untilFirstUse = effects.ofSteps(stepsBetween(done, steps, true));
  const lateReads = uses.flatMap((use) => stepsBeforeLateRead(body, body.pathTo(use), value));
  const untilLastUse = effects.ofSteps([...stepsBetween(done, steps, false), ...lateReads]);
  return conflict(own, untilFirstUse, isInTry) || conflict({ ...own, mayThrow: false }, untilLastUse, isInTry)
    ? 'code between the assignment and a use may change its value, or depends on it'
    : undefined;
}

// The statements of a dry run. A loop over what is unknown is followed once, with unknown items.
import type { Syntax } from '../../../daemon/api/index.js';
import { assign } from './assignments.js';
import { comparison } from './operators.js';
import { type Ending, perhaps, type Run } from './run.js';
import { arrayIn, entriesIn, type Frame } from './values.js';

/** A `while` that is still going by then waits for something that is not followed. */
const MAX_ROUNDS = 1000;

export function executeAll(run: Run, statements: readonly Syntax.Statement[], frame: Frame): Ending {
  for (const statement of statements) {
    const ending = run.execute(statement, frame);
    if (ending !== 'next') return ending;
  }
  return 'next';
}

export function execute(run: Run, node: Syntax.Statement, frame: Frame): Ending {
  switch (node.kind) {
    case 'Block':
      return executeAll(run, node.statements, frame);
    case 'Namespace':
    case 'Declare':
      return node.body ? run.execute(node.body, frame) : 'next';
    case 'ExpressionStatement':
      if (node.expression.kind === 'Throw' || node.expression.kind === 'Exit') return 'throw';
      run.evaluate(node.expression, frame);
      return 'next';
    case 'Return':
      frame.results.push(node.value ? run.evaluate(node.value, frame) : null);
      return 'return';
    case 'If':
      return executeIf(run, node, 0, frame);
    case 'Switch':
      return executeSwitch(run, node, frame);
    case 'Foreach':
      return executeForeach(run, node, frame);
    case 'For':
    case 'While':
    case 'DoWhile':
      return executeLoop(run, node, frame);
    case 'Try':
      return executeTry(run, node, frame);
    case 'Break':
      return 'break';
    case 'Continue':
      return 'continue';
    case 'Unset':
      for (const operand of node.operands) assign(run, operand, { value: null }, frame);
      return 'next';
    default:
      return 'next';
  }
}

function executeIf(run: Run, node: Syntax.If, index: number, frame: Frame): Ending {
  const branch = node.branches[index];
  if (!branch) return node.else ? run.execute(node.else, frame) : 'next';
  const taken = (): Ending => run.execute(branch.body, frame);
  const notTaken = (): Ending => (run.spend(1) ? executeIf(run, node, index + 1, frame) : 'throw');
  const truth = run.decide(run.evaluate(branch.condition, frame));
  if (truth === undefined) return run.either([taken, notTaken]);
  return truth ? taken() : notTaken();
}

function executeSwitch(run: Run, { subject, cases }: Syntax.Switch, frame: Frame): Ending {
  const value = run.evaluate(subject, frame);
  const from = (index: number) => (): Ending => {
    const statements = index < 0 ? [] : cases.slice(index).flatMap((entered) => entered.statements);
    const ending = executeAll(run, statements, frame);
    return ending === 'break' || ending === 'continue' ? 'next' : ending;
  };
  const ways: (() => Ending)[] = [];
  for (const [index, { test }] of cases.entries()) {
    const matches = test ? run.decide(comparison(run, '==', value, run.evaluate(test, frame))) : false;
    if (matches !== false) ways.push(from(index));
    if (matches) return run.either(ways);
  }
  return run.either([...ways, from(cases.findIndex(({ test }) => !test))]);
}

function executeForeach(run: Run, node: Syntax.Foreach, frame: Frame): Ending {
  const subject = run.evaluate(node.subject, frame);
  const round = ([key, value]: Partial<ReturnType<typeof entriesIn>[number]>): Ending => {
    if (node.key) assign(run, node.key, { value: key }, frame);
    assign(run, node.value, { value }, frame);
    return run.execute(node.body, frame);
  };
  for (const entry of entriesIn(subject)) {
    const ending = round(entry);
    if (ending === 'break') return 'next';
    if (ending === 'return' || ending === 'throw') return ending;
  }
  if (!arrayIn(subject)?.isWhole) perhaps(run, () => round([]));
  return 'next';
}

function executeLoop(run: Run, node: Syntax.For | Syntax.While, frame: Frame): Ending {
  const { init, conditions, steps } =
    node.kind === 'For' ? node : { init: [], conditions: [node.condition], steps: [] };
  const evaluateAll = (nodes: readonly Syntax.Node[]): boolean | undefined =>
    run.decide(nodes.length === 0 || nodes.map((inner) => run.evaluate(inner, frame)).at(-1));
  evaluateAll(init);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const goesOn = (node.kind === 'DoWhile' && round === 0) || evaluateAll(conditions);
    if (goesOn === false) return 'next';
    if (goesOn === undefined) break;
    const ending = run.execute(node.body, frame);
    if (ending === 'break') return 'next';
    if (ending === 'return' || ending === 'throw') return ending;
    evaluateAll(steps);
  }
  // The counter is made unknown first, since the rounds that are left may be many.
  perhaps(run, () => evaluateAll(steps));
  perhaps(run, () => run.execute(node.body, frame));
  return 'next';
}

/** Nothing is taken to fail, unless it says `throw`. */
function executeTry(run: Run, node: Syntax.Try, frame: Frame): Ending {
  let ending = run.execute(node.body, frame);
  const [handler] = node.catches;
  if (ending === 'throw' && handler) ending = run.execute(handler.body, frame);
  const lastEnding = node.finally ? run.execute(node.finally, frame) : 'next';
  return lastEnding === 'next' ? ending : lastEnding;
}

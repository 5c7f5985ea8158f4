// The orders in which the code of one function can run. Each node has a step before it and a step after it, and does
// its own work at the second. For `if ($a) { f(); } g();`, the step after `$a` leads to `f()` and also to `g()`.
import type * as Ast from '../../../php/syntax/ast.js';
import type { Node } from '../../../php/syntax/ast.js';
import { calledFunction } from '../../../php/syntax/lookup.js';
import { forEachChild } from '../../../php/syntax/walk.js';
import { lowerAscii } from '../../../php/text/bytes.js';
import { baseOf, hasNullsafeLink, isFunctionLike, isShortCircuit, type ScopeNode } from './nodes.js';

export interface Step {
  /** The node that the step belongs to. */
  readonly node: Node;
  /** Whether the node does its work here, with its operands evaluated. */
  readonly isWork: boolean;
  readonly next: Step[];
  /** With the steps that throw to this one. */
  readonly previous: Step[];
  /** Where an exception goes, inside a `try`. */
  onThrow?: Step;
}

export interface FlowGraph {
  readonly start: Step;
  /** Reached by `return`, by an uncaught `throw`, and from the last statement. */
  readonly end: Step;
  readonly before: ReadonlyMap<Node, Step>;
  /** `&&`, `||` and `!` in a condition have none, as their two outcomes stay apart. */
  readonly after: ReadonlyMap<Node, Step>;
}

/** The steps that can be reached from `starts`, with those. A step where `stopsAt` holds is included, and not passed. */
export function reachable(
  starts: readonly Step[],
  neighbours: (step: Step) => readonly Step[],
  stopsAt: (step: Step) => boolean = () => false,
): Step[] {
  const seen = new Set(starts);
  for (const step of seen) if (!stopsAt(step)) neighbours(step).forEach((neighbour) => seen.add(neighbour));
  return [...seen];
}

export const forwards = (step: Step): readonly Step[] => (step.onThrow ? [...step.next, step.onThrow] : step.next);
export const forwardsWithoutExceptions = (step: Step): readonly Step[] => step.next;
export const backwards = (step: Step): readonly Step[] => step.previous;

export function jumpLevels({ levels }: Ast.Jump): number {
  return levels?.kind === 'IntLiteral' ? levels.value : 1;
}

export function flowGraphOf(scope: ScopeNode): FlowGraph {
  return new GraphBuilder(scope).build();
}

/** A loop or `switch` that a jump can leave, or a `finally` that it has to pass. */
type Enclosure =
  | { readonly kind: 'loop'; readonly breakTo: Step; readonly continueTo: Step }
  | { readonly kind: 'finally'; readonly entry: Step; readonly destinations: Set<Step> };

interface Outcomes {
  readonly whenTrue: Step[];
  readonly whenFalse: Step[];
}

function newStep(node: Node, isWork = false): Step {
  return { node, isWork, next: [], previous: [] };
}

class GraphBuilder {
  private readonly start: Step;
  private readonly end: Step;
  private readonly before = new Map<Node, Step>();
  private readonly after = new Map<Node, Step>();
  private readonly labels = new Map<string, Step>();
  private readonly enclosures: Enclosure[] = [];
  /** The steps that lead to whatever is added next. None in code that cannot be reached. */
  private open: Step[];
  private handler: Step | undefined;

  constructor(private readonly scope: ScopeNode) {
    [this.start, this.end] = [newStep(scope), newStep(scope)];
    this.open = [this.start];
  }

  build(): FlowGraph {
    const { scope, start, end, before, after } = this;
    if (scope.kind === 'SourceFile') this.visitAll(scope.statements);
    else this.visitAll([...scope.parameters, ...(scope.kind === 'Closure' ? scope.uses : []), scope.body]);
    this.goTo(end);
    return { start, end, before, after };
  }

  /** Links the open steps to a step, and leaves none open. */
  private goTo(step: Step): void {
    for (const from of this.open) {
      from.next.push(step);
      step.previous.push(from);
    }
    this.open = [];
  }

  /** Links the open steps to a step, and goes on from there. */
  private pass(step: Step, isJumpTarget = false): Step {
    this.goTo(step);
    if (step.previous.length === 0 && !isJumpTarget) return step;
    this.open = [step];
    step.onThrow = this.handler;
    this.handler?.previous.push(step);
    return step;
  }

  /** Runs each alternative from the open steps, and joins their ends. */
  private either(...alternatives: readonly (() => void)[]): void {
    const fork = this.open;
    this.open = alternatives.flatMap((alternative) => {
      this.open = fork;
      alternative();
      return this.open;
    });
  }

  private maybe(run: () => void): void {
    this.either(run, () => undefined);
  }

  private visitAll(nodes: readonly (Node | undefined)[]): void {
    for (const node of nodes) this.visit(node);
  }

  /** A node that is in the graph already, as part of an assignment's target, is skipped. */
  private visit(node: Node | undefined): void {
    if (!node || this.before.has(node)) return;
    this.before.set(node, this.pass(newStep(node)));
    const work = newStep(node, true);
    this.after.set(node, work);
    this.visitParts(node, work);
    this.pass(work);
    this.leaveIfJump(node);
  }

  private visitChildren(node: Node): void {
    forEachChild(node, (child) => this.visit(child));
  }

  // prettier-ignore
  private visitParts(node: Node, done: Step): void {
    switch (node.kind) {
      case 'If': return this.visitIf(node);
      case 'While': return this.visitLoop(node, done, [node.condition], []);
      case 'For': this.visitAll(node.init); return this.visitLoop(node, done, node.conditions, node.steps);
      case 'DoWhile': return this.visitDoWhile(node, done);
      case 'Foreach': return this.visitForeach(node, done);
      case 'Switch': return this.visitSwitch(node, done);
      case 'Try': return this.visitTry(node);
      case 'Label': return void this.pass(this.labelled(node), true);
      case 'Match': return this.visitMatch(node);
      case 'Ternary': return this.visitTernary(node);
      case 'Assignment': case 'CompoundAssignment': return this.visitAssignment(node);
      case 'Closure': return this.visitAll(node.uses);
      case 'ClassLike': return this.visit(node.arguments);
      default: return this.visitOperands(node);
    }
  }

  private visitOperands(node: Node): void {
    if (isFunctionLike(node)) return;
    const isLazy = node.kind === 'Binary' && isShortCircuit(node.operator);
    if (isLazy) this.visit(node.left);
    else if (node.kind === 'Isset') this.visit(node.operands[0]);
    else if (hasNullsafeLink(node)) this.visit(baseOf(node));
    // PHP leaves out the arguments of `assert()` in production.
    else if (calledFunction(node) !== 'assert') return this.visitChildren(node);
    this.maybe(() => this.visitChildren(node));
  }

  /** In `$a[f()]->b = g()`, PHP calls `f`, then `g`, and only then looks at `$a`. */
  private visitAssignment(node: Ast.Assignment | Ast.CompoundAssignment): void {
    const visitComputedParts = (part: Node): void => {
      if (part.kind === 'OffsetAccess' || part.kind === 'PropertyFetch') forEachChild(part, visitComputedParts);
      else if (!['Variable', 'StaticPropertyFetch', 'ArrayLiteral'].includes(part.kind)) this.visit(part);
    };
    if (node.kind === 'CompoundAssignment' && node.operator === '??') {
      this.visit(node.target);
      return this.maybe(() => this.visit(node.value));
    }
    visitComputedParts(node.target);
    this.visitAll([node.value, node.target]);
  }

  /** Keeps the outcomes apart, so that `$b` is known to be set in the body of `if ($a && $b = f())`. */
  private visitCondition(node: Node | undefined): Outcomes {
    const isAnd = node?.kind === 'Binary' && (node.operator === '&&' || node.operator === 'and');
    const isOr = node?.kind === 'Binary' && (node.operator === '||' || node.operator === 'or');
    const isNot = node?.kind === 'Unary' && node.operator === '!';
    if (isAnd || isOr || isNot || node?.kind === 'Parenthesized') this.before.set(node, this.pass(newStep(node)));
    if (node?.kind === 'Parenthesized') return this.visitCondition(node.expression);
    if (isNot) {
      const { whenTrue, whenFalse } = this.visitCondition(node.operand);
      return { whenTrue: whenFalse, whenFalse: whenTrue };
    }
    if (isAnd || isOr) {
      const left = this.visitCondition(node.left);
      this.open = isAnd ? left.whenTrue : left.whenFalse;
      const right = this.visitCondition(node.right);
      return isAnd
        ? { whenTrue: right.whenTrue, whenFalse: [...left.whenFalse, ...right.whenFalse] }
        : { whenTrue: [...left.whenTrue, ...right.whenTrue], whenFalse: right.whenFalse };
    }
    this.visit(node);
    const isAlwaysTrue = !node || (node.kind === 'ConstantFetch' && lowerAscii(node.name.text) === 'true');
    return { whenTrue: this.open, whenFalse: isAlwaysTrue ? [] : this.open };
  }

  private visitBranches(branches: readonly { condition: Node; body: Node | undefined }[], otherwise?: Node): void {
    const ends: Step[] = [];
    for (const { condition, body } of branches) {
      const { whenTrue, whenFalse } = this.visitCondition(condition);
      this.open = whenTrue;
      this.visit(body);
      ends.push(...this.open);
      this.open = whenFalse;
    }
    this.visit(otherwise);
    this.open = [...ends, ...this.open];
  }

  private visitIf(node: Ast.If): void {
    this.visitBranches(node.branches, node.else);
  }

  private visitTernary(node: Ast.Ternary): void {
    this.visitBranches([{ condition: node.condition, body: node.then }], node.else);
  }

  /** For each case or arm, the steps that enter it. The open steps are left as those where no test matched. */
  private visitTests(testsOfCases: readonly (readonly Node[])[]): Step[][] {
    const entries = testsOfCases.map((tests) =>
      tests.flatMap((test) => {
        this.visit(test);
        return this.open;
      }),
    );
    const defaultIndex = testsOfCases.findIndex((tests) => tests.length === 0);
    if (defaultIndex >= 0) [entries[defaultIndex], this.open] = [this.open, []];
    return entries;
  }

  private visitMatch(node: Ast.Match): void {
    this.visit(node.subject);
    const entries = this.visitTests(node.arms.map(({ conditions }) => conditions));
    // With no arm for its subject, `match` throws.
    this.goTo(this.end);
    this.open = node.arms.flatMap(({ body }, index) => {
      this.open = entries[index] ?? [];
      this.visit(body);
      return this.open;
    });
  }

  private visitSwitch(node: Ast.Switch, done: Step): void {
    this.visit(node.subject);
    const entries = this.visitTests(node.cases.map(({ test }) => (test ? [test] : [])));
    this.goTo(done);
    this.enclosures.push({ kind: 'loop', breakTo: done, continueTo: done });
    for (const [index, { statements }] of node.cases.entries()) {
      this.open = [...this.open, ...(entries[index] ?? [])];
      this.visitAll(statements);
    }
    this.enclosures.pop();
  }

  private visitLoopBody(loop: Ast.While | Ast.For | Ast.Foreach, done: Step): void {
    const continueTo = newStep(loop);
    this.enclosures.push({ kind: 'loop', breakTo: done, continueTo });
    this.visit(loop.body);
    this.enclosures.pop();
    this.pass(continueTo);
  }

  private visitLoop(loop: Ast.While | Ast.For, done: Step, conditions: readonly Node[], steps: readonly Node[]): void {
    const head = this.pass(newStep(loop));
    this.visitAll(conditions.slice(0, -1));
    const { whenTrue, whenFalse } = this.visitCondition(conditions.at(-1));
    this.open = whenTrue;
    this.visitLoopBody(loop, done);
    this.visitAll(steps);
    this.goTo(head);
    this.open = whenFalse;
  }

  private visitDoWhile(loop: Ast.While, done: Step): void {
    const head = this.pass(newStep(loop));
    this.visitLoopBody(loop, done);
    const { whenTrue, whenFalse } = this.visitCondition(loop.condition);
    this.open = whenTrue;
    this.goTo(head);
    this.open = whenFalse;
  }

  private visitForeach(loop: Ast.Foreach, done: Step): void {
    this.visit(loop.subject);
    // Fetching the next item is work, which may run an iterator's code.
    const head = this.pass(newStep(loop, true));
    const whenExhausted = this.open;
    this.visitAll([loop.value, loop.key]);
    this.visitLoopBody(loop, done);
    this.goTo(head);
    this.open = whenExhausted;
  }

  /** `finally` is in the graph once, so it seems to lead to wherever any way into it does. */
  private visitTry(node: Ast.Try): void {
    const outerHandler = this.handler;
    const cleanup = { kind: 'finally', entry: newStep(node), destinations: new Set<Step>() } as const;
    const catching = newStep(node);
    if (node.finally) this.enclosures.push(cleanup);
    this.handler = catching;
    this.visit(node.body);
    const ends = this.open;

    this.handler = node.finally ? cleanup.entry : outerHandler;
    this.open = [];
    this.pass(catching);
    this.either(...node.catches.map((clause) => () => this.visit(clause)));
    this.open = [...ends, ...this.open];
    this.handler = outerHandler;
    if (!node.finally) return;

    this.enclosures.pop();
    const endsNormally = this.open.length > 0;
    this.pass(cleanup.entry);
    this.visit(node.finally);
    const cleaned = this.open;
    for (const destination of cleanup.destinations) {
      this.open = cleaned;
      this.goTo(destination);
    }
    this.open = endsNormally ? cleaned : [];
  }

  private labelled({ label }: Ast.Labelled): Step {
    const step = this.labels.get(label.name) ?? newStep(label);
    this.labels.set(label.name, step);
    return step;
  }

  private leaveIfJump(node: Node): void {
    if (node.kind === 'Return') this.leave(this.enclosures, this.end);
    else if (node.kind === 'Throw' || node.kind === 'Exit') this.goTo(this.end);
    else if (node.kind === 'Goto') this.goTo(this.labelled(node));
    else if (node.kind === 'Break' || node.kind === 'Continue') {
      const loop = this.enclosures.filter((outer) => outer.kind === 'loop').at(-jumpLevels(node));
      if (!loop) return this.goTo(this.end);
      const left = this.enclosures.slice(this.enclosures.indexOf(loop));
      this.leave(left, node.kind === 'Break' ? loop.breakTo : loop.continueTo);
    }
  }

  /** Jumps to a destination, by way of each `finally` among the enclosures that are left. */
  private leave(left: readonly Enclosure[], destination: Step): void {
    let target = destination;
    for (const enclosure of left) {
      if (enclosure.kind !== 'finally') continue;
      enclosure.destinations.add(target);
      target = enclosure.entry;
    }
    this.goTo(target);
  }
}

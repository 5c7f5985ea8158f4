// The part of a body on which some expressions depend. Most questions are about one receiver in a long function.
import { type MethodCall, type Node, type PropertyFetch } from '../syntax/ast.js';
import { calledFunction } from '../syntax/lookup.js';
import { forEachChild } from '../syntax/walk.js';
import { type Range } from '../text/bytes.js';
import { countLeading } from '../text/sorted-search.js';

/** One use of a variable, of one of its members, or of a static property: all that flow analysis follows. */
interface Use extends Range {
  readonly name: string;
  /** The code that decides what this use does to the variable, such as the value assigned to it. */
  readonly inputs: readonly Range[];
}

interface Outline {
  /** In source order. */
  readonly uses: Use[];
  readonly usesByName: Map<string, Use[]>;
  /** Each closure, with the rest of the call that it is passed to, which types its parameters and its `$this`. */
  readonly closures: { readonly closure: Range; readonly context: readonly Range[] }[];
  readonly loops: Range[];
  /** What may set any variable. */
  readonly wildcards: Range[];
}

const outlines = new WeakMap<Node, Outline>();
const ARRAY_WRITERS = new Set(['array_push', 'array_unshift', 'array_splice', 'preg_match', 'preg_match_all']);
const NO_INPUTS: readonly Range[] = [];

export class Slice {
  /** Sorted, and apart from each other. */
  private readonly ranges: Range[] = [];
  /** Nothing after this can reach the targets. */
  readonly end: number;

  constructor(body: Node, targets: readonly Range[]) {
    const { uses, usesByName, closures, loops, wildcards } = outlineOf(body);
    const last = targets.reduce((end, target) => Math.max(end, target.end), 0);
    this.end = loops.reduce((end, loop) => (loop.start <= last ? Math.max(end, loop.end) : end), last);
    const needed = new Set<Range>([...targets, ...wildcards]);
    const names = new Set<string>();
    const follow = (name: string): void => {
      if (names.has(name)) return;
      names.add(name);
      for (const use of usesByName.get(name) ?? []) {
        if (use.start > this.end) break;
        needed.add(use);
        use.inputs.forEach((input) => needed.add(input));
      }
    };
    for (const range of needed) {
      for (
        let index = countLeading(uses, ({ start }) => start < range.start);
        (uses[index]?.start ?? Infinity) < range.end;
        index++
      ) {
        const { name, end } = uses[index] as Use;
        // A target may be only the object of this use.
        if (end <= range.end) follow(name);
        if (name.includes('->')) follow(name.slice(0, name.indexOf('->')));
      }
      for (const { closure, context } of closures) {
        if (closure.start < range.start && range.end <= closure.end) context.forEach((part) => needed.add(part));
      }
    }
    for (const { start, end } of [...needed].sort((a, b) => a.start - b.start)) {
      const previous = this.ranges.at(-1);
      if (previous && start <= previous.end)
        this.ranges[this.ranges.length - 1] = { start: previous.start, end: Math.max(previous.end, end) };
      else this.ranges.push({ start, end });
    }
  }

  /** Whether a node's value is needed, and not only what it does. */
  contains({ start, end }: Range): boolean {
    const range = this.ranges[countLeading(this.ranges, (own) => own.end < end)];
    return range !== undefined && range.start <= start;
  }

  /** Whether a node is part of the slice, or has part of it inside. */
  touches({ start, end }: Range): boolean {
    const range =
      this.ranges[countLeading(this.ranges, (own) => own.end < start || (own.end === start && own.start < start))];
    return range !== undefined && (range.start < end || range.start === start);
  }
}

function outlineOf(body: Node): Outline {
  const known = outlines.get(body);
  if (known) return known;
  const outline: Outline = { uses: [], usesByName: new Map(), closures: [], loops: [], wildcards: [] };
  const path: Node[] = [];
  const visit = (node: Node): void => {
    if (node !== body && (node.kind === 'Function' || node.kind === 'Method')) return;
    const name = followedName(node, path);
    if (name !== undefined) {
      const use = { name, start: node.start, end: node.end, inputs: inputsOf(node, path) };
      outline.uses.push(use);
      if (mayBeRemembered(node, path) && !outline.usesByName.get(name)?.push(use)) outline.usesByName.set(name, [use]);
    }
    note(outline, node, path);
    path.push(node);
    forEachChild(node, visit);
    path.pop();
  };
  visit(body);
  outlines.set(body, outline);
  return outline;
}

function note(outline: Outline, node: Node, path: readonly Node[]): void {
  switch (node.kind) {
    case 'While':
    case 'DoWhile':
    case 'For':
    case 'Foreach':
      outline.loops.push(node);
      return;
    case 'Closure':
    case 'ArrowFunction': {
      const holder = path.findLast(
        ({ kind }) =>
          kind !== 'Argument' &&
          kind !== 'ArgumentList' &&
          kind !== 'Parenthesized' &&
          kind !== 'ArrayItem' &&
          kind !== 'ArrayLiteral',
      );
      const isCall = holder !== undefined && ('arguments' in holder || holder.kind === 'Binary');
      if (isCall)
        outline.closures.push({
          closure: node,
          context: [
            { start: holder.start, end: node.start },
            { start: node.end, end: holder.end },
          ],
        });
      // What shares a variable may run again, as a loop does.
      if (node.kind === 'Closure' && node.uses.some(({ byRef }) => byRef)) outline.loops.push(node);
      return;
    }
    case 'FunctionCall':
      if (calledFunction(node) === 'extract') outline.wildcards.push(node);
  }
}

/** Reading a member says nothing about the object, unless the call is one that asserts something or changes its type. */
function tellsOfObject(access: PropertyFetch | MethodCall, parent: Node | undefined): boolean {
  if (access.nullsafe || access.name.kind !== 'Identifier') return true;
  if (access.kind === 'PropertyFetch') return false;
  const isOnThis = access.object.kind === 'Variable' && access.object.name === 'this';
  return /^(?:is|has|assert)/.test(access.name.name)
    ? !isOnThis || access.arguments.items.length === 0
    : !isOnThis && parent?.kind === 'ExpressionStatement';
}

function followedName(node: Node, path: readonly Node[]): string | undefined {
  switch (node.kind) {
    case 'Variable': {
      const parent = path.at(-1);
      const isObject = parent !== undefined && 'object' in parent && parent.object === node;
      return isObject && !tellsOfObject(parent, path.at(-2)) ? undefined : `$${node.name}`;
    }
    case 'PropertyFetch':
    case 'MethodCall':
      return node.object.kind === 'Variable' && node.name.kind === 'Identifier'
        ? `$${node.object.name}->${node.name.name}`
        : undefined;
    case 'StaticPropertyFetch':
      return node.name.kind === 'Identifier' ? `::${node.name.name}` : undefined;
    default:
      return undefined;
  }
}

/** Only a read of a member, or a call whose result is tested, can be narrowed for a later one. */
function mayBeRemembered(node: Node, path: readonly Node[]): boolean {
  const parent = path.at(-1);
  if (node.kind === 'Variable' || !parent) return true;
  if (parent.kind === 'Argument')
    return (
      path.at(-3)?.kind !== 'New' && (path.at(-3)?.kind !== 'MethodCall' || path.at(-4)?.kind === 'ExpressionStatement')
    );
  if (parent.kind === 'Binary') return parent.operator !== '.';
  return (
    !['ExpressionStatement', 'Return', 'ArrayItem', 'InterpolatedString', 'Echo'].includes(parent.kind) ||
    node.kind !== 'MethodCall'
  );
}

function inputsOf(use: Node, path: readonly Node[]): readonly Range[] {
  let inner = use;
  for (let index = path.length - 1; index >= 0; index--) {
    const outer = path[index] as Node;
    switch (outer.kind) {
      case 'OffsetAccess':
      case 'PropertyFetch':
        if (inner.start !== outer.start) return NO_INPUTS;
        break;
      case 'Parenthesized':
      case 'ArrayItem':
      case 'ArrayLiteral':
        break;
      case 'Assignment':
        return inner === outer.target || outer.byRef ? [outer] : NO_INPUTS;
      case 'CompoundAssignment':
        return inner === outer.target ? [outer] : NO_INPUTS;
      case 'Foreach':
        return inner !== outer.subject || outer.byRef
          ? [{ start: outer.subject.start, end: outer.value.end }]
          : NO_INPUTS;
      case 'StaticVariable':
      case 'Instanceof':
        return [outer];
      case 'Argument':
        return calleeOf(path[index - 2]);
      default:
        return NO_INPUTS;
    }
    inner = outer;
  }
  return NO_INPUTS;
}

/** What tells whether a call takes its argument by reference, or asserts something of it. */
function calleeOf(call: Node | undefined): readonly Range[] {
  // With any other receiver the call counts as unknown, which errs on the wide side.
  if (call?.kind === 'MethodCall') return call.object.kind === 'PropertyFetch' ? [call.object] : NO_INPUTS;
  if (call?.kind !== 'FunctionCall') return NO_INPUTS;
  return call.callee.kind !== 'Name'
    ? [call.callee]
    : ARRAY_WRITERS.has(calledFunction(call) ?? '')
      ? [call]
      : NO_INPUTS;
}

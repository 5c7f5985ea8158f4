// Gathers all that is done to one query builder or query: back to where it was made, through variables and the methods
// that return it, and on into the methods that it is passed to. Branches are not told apart, so every call counts.
//
//     $builder = $this->published();            goes into published(), to createQueryBuilder('p')
//     if ($tag) $this->withTags($builder);      goes into withTags(), to join('p.tags', 't')
import type { Syntax } from '../../../daemon/api/index.js';
import { calledName, findArgument, returnedBy } from '../../../daemon/api/index.js';
import type { Definition } from './body.js';
import { isFluent } from './builder-methods.js';
import type { Code, MethodCall, Value } from './code.js';

/** A long repository method takes about 200. Past this, the trace is open. */
const MAX_STEPS = 3000;
/** Doctrine's own classes that take a builder or a query leave it as it is. */
const HARMLESS_CLASS = /^Doctrine\\/;

export interface BuilderCall extends Value<MethodCall> {
  /** In lower case. */
  readonly method: string;
}

export interface Trace {
  /** With the `createQueryBuilder()` or `createQuery()` that made it. */
  readonly calls: readonly BuilderCall[];
  /** Code that could not be read may have made or changed it. */
  readonly isOpen: boolean;
}

export function isOrigin(method: string): boolean {
  return method === 'createquerybuilder' || method === 'createquery';
}

/** With `asksCallers`, a builder that is a parameter is followed back into the method's callers, which takes a search. */
export function traceOf(builder: Value, { asksCallers }: { readonly asksCallers: boolean }): Trace {
  const tracer = new Tracer(asksCallers);
  tracer.back(builder);
  tracer.onward(builder);
  return tracer;
}

class Tracer implements Trace {
  readonly calls: BuilderCall[] = [];
  isOpen = false;
  private steps = 0;
  private readonly visited = { back: new Visits(), onward: new Visits(), call: new Visits(), definition: new Visits() };

  constructor(private readonly asksCallers: boolean) {}

  /** To where the value comes from. */
  back({ code, node }: Value): void {
    if (!this.enter('back', { code, node })) return;
    const sources = alternativesOf(node);
    if (sources) return sources.forEach((source) => this.back({ code, node: source }));
    if (node.kind === 'MethodCall' || node.kind === 'StaticCall') return this.backFromCall(code, node);
    const definitions = node.kind === 'Variable' ? code.body.definitionsOf(node) : [];
    for (const definition of definitions) this.backFromDefinition(code, definition);
    const isNew =
      node.kind === 'New' && node.class.kind === 'Name' && node.class.resolved === 'Doctrine\\ORM\\QueryBuilder';
    if (definitions.length === 0 && !isNew && node.kind !== 'ConstantFetch') this.isOpen = true;
  }

  private backFromCall(code: Code, node: MethodCall): void {
    const method = calledName(node);
    if (isOrigin(method)) return this.backFromOrigin(code, node);
    if (node.kind === 'MethodCall' && isFluent(method) && mayBeBuilder(node.object)) {
      this.record(code, node);
      return this.back({ code, node: node.object });
    }
    if (!this.backFromCallee(code, node)) this.isOpen = true;
  }

  /** A repository may have a `createQueryBuilder()` of its own, which adds to Doctrine's. */
  private backFromOrigin(code: Code, node: MethodCall): void {
    if (!this.backFromCallee(code, node)) this.record(code, node);
  }

  private backFromCallee(code: Code, node: MethodCall): boolean {
    const callee = code.calleeOf(node);
    if (callee?.body.root.kind !== 'Method') return false;
    for (const returned of returnedBy(callee.body.root)) this.back({ code: callee, node: returned });
    return true;
  }

  private backFromDefinition(code: Code, definition: Definition): void {
    this.onwardFromDefinition(code, definition);
    if (definition.kind === 'Assignment') return this.back({ code, node: definition.value });
    const given = definition.kind === 'Parameter' && code.argumentFor(definition);
    if (given) return this.back(given);
    this.isOpen = true;
    if (definition.kind === 'Parameter' && this.asksCallers && this.enter('back', { code, node: definition }))
      for (const passed of code.argumentsFromCallers(definition)) this.back(passed);
  }

  /** To what is done with the value. */
  onward({ code, node }: Value): void {
    const parent = code.body.parentOf(node);
    if (!parent || !this.enter('onward', { code, node })) return;
    if (parent.kind === 'MethodCall' && parent.object === node) {
      this.record(code, parent);
      if (isFluent(calledName(parent))) this.onward({ code, node: parent });
    } else if (parent.kind === 'Argument') this.onwardIntoCall(code, parent);
    else if (parent.kind === 'Return' && code.calledAt) this.onward(code.calledAt);
    else if (parent.kind === 'Assignment' && parent.target.kind === 'Variable') this.onwardFromDefinition(code, parent);
    else if (parent.kind === 'Assignment' || parent.kind === 'ArrayItem' || parent.kind === 'Yield') this.isOpen = true;
    if (parent.kind !== 'Clone' && alternativesOf(parent)?.includes(node)) this.onward({ code, node: parent });
  }

  private onwardFromDefinition(code: Code, definition: Definition): void {
    if (!this.enter('definition', { code, node: definition })) return;
    for (const use of code.body.usesOf(definition)) this.onward({ code, node: use });
  }

  private onwardIntoCall(code: Code, argument: Syntax.Argument): void {
    const call = code.body.callOf(argument);
    if (call?.kind === 'New' && call.class.kind === 'Name' && HARMLESS_CLASS.test(call.class.resolved)) return;
    const callee = call?.kind === 'MethodCall' || call?.kind === 'StaticCall' ? code.calleeOf(call) : undefined;
    const given = call?.arguments?.items ?? [];
    const parameters = callee?.body.root.kind === 'Method' ? callee.body.root.parameters : [];
    const parameter = parameters.find(
      ({ variable }, position) => findArgument(given, position, variable.name) === argument,
    );
    if (callee && parameter) this.onwardFromDefinition(callee, parameter);
    else this.isOpen = true;
  }

  private record(code: Code, node: MethodCall): void {
    if (this.enter('call', { code, node })) this.calls.push({ code, node, method: calledName(node) });
  }

  private enter(way: keyof Tracer['visited'], value: Value): boolean {
    if (++this.steps > MAX_STEPS) this.isOpen = true;
    return this.steps <= MAX_STEPS && this.visited[way].isFirst(value);
  }
}

/** A method that two calls lead to is read once for each, since its parameters differ. */
class Visits {
  private readonly nodes = new Map<Code, Set<Syntax.Node>>();

  isFirst({ code, node }: Value): boolean {
    const seen = this.nodes.get(code) ?? new Set();
    this.nodes.set(code, seen);
    return !seen.has(node) && seen.add(node).has(node);
  }
}

/** In `$this->getQuery()` and `$this->posts->select()`, the method is some other class's. */
function mayBeBuilder(object: Syntax.Expression): boolean {
  return object.kind === 'Variable' ? object.name !== 'this' : object.kind !== 'PropertyFetch';
}

/** The expressions whose value may be this one's, if it only passes a value on. */
export function alternativesOf(node: Syntax.Node): readonly Syntax.Node[] | undefined {
  switch (node.kind) {
    case 'Parenthesized':
      return [node.expression];
    case 'Clone':
      return [node.operand];
    case 'Assignment':
      return [node.value];
    case 'Ternary':
      return [node.then ?? node.condition, node.else];
    case 'Binary':
      return node.operator === '??' ? [node.left, node.right] : undefined;
    case 'Match':
      return node.arms;
    case 'MatchArm':
      return [node.body];
    default:
      return undefined;
  }
}

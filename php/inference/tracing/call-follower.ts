import { parseDocblock } from '../../phpdoc/docblock.js';
import { tagsOf } from '../../reflection/docblocks.js';
import type { BoundMember, ReflectedMethod } from '../../reflection/member.js';
import type { ArrowFunction, Call, Closure, Expression, Node } from '../../syntax/ast.js';
import { textOf } from '../../syntax/lookup.js';
import { itemAt } from '../../types/arrays.js';
import { sameType } from '../../types/equality.js';
import { typeFromDoc } from '../../types/from-doc.js';
import { instanceNamedBy, resolveDerived } from '../../types/substitute.js';
import {
  alternatives,
  ARRAY,
  arrayOf,
  closureOf,
  MIXED,
  STRING,
  stringValue,
  type Signature,
  type Type,
} from '../../types/type.js';
import { nullable } from '../../types/union.js';
import { defaultOf, receivedBy } from '../arguments.js';
import { evaluateClosure } from '../closures.js';
import { mayShortCircuit } from '../fetches.js';
import type { Callee, Environment, Flow, ResolvedCall, Tracer } from '../flow.js';
import { callbackTaking } from '../functions/callbacks.js';
import { withReach } from '../scope.js';
import { analyseBody, bodyAt, bodyOfMethod, type Body, type Entry } from './bodies.js';
import { builtinResultOf, isSettled, mayBeOverridden, resultWithin } from './call-results.js';
import { EffectLog, type Effect } from './effects.js';
import { tracedLiteral, withAssignedProperties } from './literals.js';

export interface TraceOptions {
  readonly maxDepth: number;
  readonly readsDescribedArrays: boolean;
  readonly keepsKnownKeys: boolean;
  /** Whether calls into that file are followed unasked. */
  follows(path: string): boolean;
}

export interface TraceObserver<Kind extends Effect> {
  /** Sees each expression before its call is followed. A type that it gives stands instead. */
  expression(flow: Flow, node: Expression, type: Type): Type | undefined;
  /** The effect of a `throw`, or of a `@throws` tag, which has no node. */
  thrown(type: Type, node?: Expression): Kind;
}

export interface Trace<Kind> {
  readonly exits: readonly Type[];
  readonly effects: readonly Kind[];
}

type Arguments = Entry['args'];

/** Runs the flow analysis into the bodies of calls, each with the types of its own arguments. */
export class CallFollower<Kind extends Effect> implements Tracer {
  readonly #environment: Environment;
  readonly #active = new Set<Node>();
  readonly #known = new Map<Node, { entry: Entry; trace: Trace<Kind> }[]>();
  readonly #callbacks = new WeakMap<Signature, (args: readonly Type[]) => Type | undefined>();
  #log = new EffectLog<Kind>();
  /** Of the expression that is being finished. */
  #noted: Kind[] = [];

  constructor(
    environment: Environment,
    private readonly options: TraceOptions,
    private readonly observer: TraceObserver<Kind>,
  ) {
    this.#environment = { ...environment, tracer: this };
  }

  note(...effects: readonly Kind[]): void {
    this.#noted.push(...effects);
  }

  /** What has been noted outside any body. */
  get effects(): readonly Kind[] {
    return this.#noted;
  }

  follows(path: string): boolean {
    return this.options.follows(path);
  }

  /** Undefined for a body that is being read already, and past the limits. Its effects are left to the caller to note. */
  trace(body: Body, entry: Entry): Trace<Kind> | undefined {
    const earlier = this.#known.get(body.node) ?? [];
    const known = earlier.find((traced) => sameEntry(traced.entry, entry));
    if (known || !this.#mayEnter(body.node)) return known?.trace;
    const outer = { log: this.#log, noted: this.#noted };
    const log = (this.#log = new EffectLog());
    this.#noted = [];
    this.#active.add(body.node);
    try {
      const exits = analyseBody(this.#environment, body, entry, this.#active.size === 1);
      const trace = {
        exits,
        effects: [...log.uncaught(body, this.#environment.reflector), ...this.#documentedThrows(body)],
      };
      this.#known.set(body.node, [...earlier, { entry, trace }]);
      return trace;
    } finally {
      this.#active.delete(body.node);
      this.#log = outer.log;
      this.#noted = outer.noted;
    }
  }

  /** What the method gives for these arguments, wherever it is declared. */
  method(
    method: BoundMember<ReflectedMethod>,
    args: Arguments,
    readsDescribedArrays = this.options.readsDescribedArrays,
  ): Type {
    const { reflector } = this.#environment;
    const signature = reflector.memberTypes.signature(method);
    const declared = resolveDerived(signature.returns, reflector);
    const exits = this.#exitsOf({ signature, method }, args);
    return !exits || isSettled(signature, declared, readsDescribedArrays)
      ? declared
      : resultWithin(declared, exits, reflector);
  }

  callback(callable: Type, args: readonly Type[]): Type | undefined {
    if (callable.kind === 'callable') return callable.signature && this.#callbacks.get(callable.signature)?.(args);
    const [target, name] =
      callable.kind === 'shape' ? [itemAt(callable, 0), stringValue(itemAt(callable, 1)?.type)] : [];
    const [method] =
      target && name ? this.#environment.reflector.findMembers(instanceNamedBy(target.type), 'method', name) : [];
    return method && this.follows(method.member.path)
      ? this.method(
          method,
          this.#withDefaults({ signature: this.#environment.reflector.memberTypes.signature(method), method }, args),
        )
      : undefined;
  }

  expression(flow: Flow, node: Expression, type: Type): Type {
    if (node.kind === 'StringLiteral' || node.kind === 'IntLiteral') return type;
    const result = this.observer.expression(flow, node, type) ?? this.#refined(flow, node, type);
    if (node.kind === 'Throw') this.note(this.observer.thrown(flow.typeOf(node.operand), node.operand));
    // In a followed call, the arguments decide which paths count.
    const reach = flow.findings.scopes.get(node)?.reach;
    const isReached = reach === 'live' || (reach === 'impossible' && this.#active.size === 1);
    this.#log.set(flow.source.file, node, isReached ? this.#noted : []);
    if (this.#noted.length > 0) this.#noted = [];
    if (result.kind === 'never' && type.kind !== 'never') flow.scope = withReach(flow.scope, 'exited');
    return result;
  }

  #mayEnter(node: Node): boolean {
    return !this.#active.has(node) && this.#active.size <= this.options.maxDepth && !this.#environment.budget.isLow;
  }

  #refined(flow: Flow, node: Expression, type: Type): Type {
    switch (node.kind) {
      case 'ArrayLiteral':
        return tracedLiteral(flow, node, type, this.options.keepsKnownKeys);
      case 'Variable':
        return withAssignedProperties(flow, node, type);
      case 'Cast':
        return type === ARRAY && flow.typeOf(node.operand).kind === 'class' ? arrayOf(STRING, MIXED) : type;
      case 'ConstantFetch':
        // The bounds of PHP's own constants are no promise of the author's.
        return type.kind === 'int' ? { ...type } : type;
      case 'Closure':
      case 'ArrowFunction':
        return this.#rememberClosure(flow, node, type);
      case 'FunctionCall':
      case 'MethodCall':
      case 'StaticCall':
      case 'New':
        return this.#call(flow, node, type);
      default:
        return type;
    }
  }

  #rememberClosure(flow: Flow, node: Closure | ArrowFunction, type: Type): Type {
    const captured = flow.scope;
    const run = (args: readonly Type[]): Type | undefined => {
      if (node.parameters.length === 0 || !this.#mayEnter(node)) return undefined;
      const { scope } = flow;
      const noted = this.#noted.splice(0);
      flow.scope = captured;
      this.#active.add(node);
      const closure = evaluateClosure(flow, node, { expected: callbackTaking(args) });
      this.#active.delete(node);
      this.note(...noted);
      flow.scope = scope;
      return flow.reflector.signatureOfCallable(closure)?.returns;
    };
    if (type.kind === 'callable' && type.signature) this.#callbacks.set(type.signature, run);
    return type;
  }

  #call(flow: Flow, node: Call, type: Type): Type {
    const calls = flow.findings.calls.get(node) ?? [];
    const [first] = calls;
    if (node.kind === 'FunctionCall' && node.callee.kind !== 'Name' && !node.arguments.isCallableCreation)
      return (
        this.callback(
          flow.typeOf(node.callee),
          node.arguments.items.map(({ value }) => flow.typeOf(value)),
        ) ?? type
      );
    if (!first) return type;
    if (node.arguments?.isCallableCreation) return calls.length === 1 ? this.#closureFor(first.callee, type) : type;
    const { function: declared, method } = first.callee;
    if ((declared ?? method?.member.owner.declaration)?.extension !== undefined)
      return node.kind === 'New' ? type : builtinResultOf(first, type);
    const exits = calls.map((call) =>
      this.#isFollowed(call.callee) ? this.#exitsOf(call.callee, receivedBy(call, flow.reflector)) : undefined,
    );
    const isBelieved = ({ callee }: ResolvedCall): boolean =>
      (callee.method?.member.provided !== undefined ||
        !isSettled(callee.signature, type, this.options.readsDescribedArrays)) &&
      !(callee.method && mayBeOverridden(callee.method, flow.reflector));
    if (node.kind === 'New' || !exits.every((types) => types !== undefined) || !calls.every(isBelieved)) return type;
    const result = resultWithin(type, exits.flat(), flow.reflector);
    return mayShortCircuit(flow, node) ? nullable(result) : result;
  }

  #isFollowed({ method, function: declaration }: Callee): boolean {
    const path = method ? (method.member.provided?.location?.path ?? method.member.path) : declaration?.path;
    return path !== undefined && !method?.isGuess && this.follows(path);
  }

  /** For `$this->format(...)`. */
  #closureFor(callee: Callee, type: Type): Type {
    if (!this.#isFollowed(callee)) return type;
    const run = (args: Arguments): Type => {
      const { reflector } = this.#environment;
      if (callee.method) return this.method(callee.method, args);
      const exits = this.#exitsOf(callee, args);
      return exits ? resultWithin(callee.signature.returns, exits, reflector) : callee.signature.returns;
    };
    const signature = { ...callee.signature, returns: run([]) };
    this.#callbacks.set(signature, (args) => run(this.#withDefaults(callee, args)));
    return closureOf(signature);
  }

  #withDefaults(callee: Callee, args: Arguments): Arguments {
    return callee.signature.parameters.map(
      (parameter, index) => args[index] ?? defaultOf(parameter, callee, this.#environment.reflector),
    );
  }

  #exitsOf({ method, function: declaration }: Callee, args: Arguments): readonly Type[] | undefined {
    const { reflector } = this.#environment;
    const body = method
      ? bodyOfMethod(reflector, method.member)
      : declaration && bodyAt(reflector, declaration.path, declaration.offset);
    const actual = method && !method.viaMixin && method.receiver.kind === 'class' ? method.receiver : method?.through;
    const trace = body && this.trace(body, { receiver: actual && { ...actual, late: undefined }, args });
    if (trace) this.note(...trace.effects);
    return trace?.exits;
  }

  #documentedThrows({ source, node, context }: Body): Kind[] {
    const text = node.doc ? textOf(source.file, node.doc) : '';
    const tags = text.includes('throws') ? tagsOf(parseDocblock(text), 'throws') : [];
    return tags
      .flatMap(({ type }) => (type ? alternatives(typeFromDoc(type, context)) : []))
      .map((type) => this.observer.thrown(type));
  }
}

function sameEntry(a: Entry, b: Entry): boolean {
  // A closure's type does not tell which code it runs.
  const same = (x: Type | undefined, y: Type | undefined): boolean =>
    x === y || (x?.kind !== 'callable' && sameType(x ?? MIXED, y ?? MIXED));
  return (
    same(a.receiver, b.receiver) &&
    a.args.length === b.args.length &&
    a.args.every((arg, index) => same(arg, b.args[index]))
  );
}

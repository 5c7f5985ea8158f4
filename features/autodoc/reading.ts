import { CallFollower, type TraceObserver } from '../../php/inference/tracing/call-follower.js';
import { expressionKey } from '../../php/inference/expression-key.js';
import type { Flow } from '../../php/inference/flow.js';
import { withBinding } from '../../php/inference/scope.js';
import type { Expression } from '../../php/syntax/ast.js';
import { GLOBAL_SCOPE } from '../../php/syntax/names.js';
import { toBytes } from '../../php/text/bytes.js';
import { alternatives, MIXED, type ClassType, type Type } from '../../php/types/type.js';
import { unionOf } from '../../php/types/union.js';
import { viewParts } from './carriers.js';
import type { AutodocContext } from './context.js';
import { leadingType, resolvedType } from './doc-types.js';
import type { ClassSubject, OpenRoute, Scope } from './extension.js';
import type { Finding } from './findings.js';
import { offerExpression } from './offer-expression.js';
import { plainTypeOf } from './schema/class-shape.js';
import { keyOf } from './schema/recursion.js';
import type { Schema } from './schema/schema.js';
import type { SchemaWriter } from './schema/schema-writer.js';

/** One reading of code, such as an action with all that it calls. It is what extensions see as their scope. */
export class Reading implements Scope, TraceObserver<Finding> {
  readonly follower: CallFollower<Finding>;
  #route?: OpenRoute;
  #usesRoute = false;
  #at?: { readonly flow: Flow; readonly node: Expression };
  /** How classes are serialised on this route. Readings that it starts share this. */
  #serialised = new Map<string, Type>();

  constructor(
    readonly context: AutodocContext,
    private readonly writer: SchemaWriter,
  ) {
    const { settings } = context;
    const options = {
      maxDepth: settings.max_depth,
      readsDescribedArrays: settings['arrays.deep_shape_inference'],
      keepsKnownKeys: settings['arrays.resolve_partial_shapes'],
      follows: (path: string) => context.isOwn(path),
    };
    this.follower = new CallFollower(context.analysis.types.freshEnvironment(), options, this);
  }

  get reflector(): Scope['reflector'] {
    return this.context.reflector;
  }

  get route(): OpenRoute | undefined {
    this.#usesRoute = true;
    return this.#route;
  }

  set route(route: OpenRoute | undefined) {
    this.#route = route;
  }

  expression(flow: Flow, node: Expression, type: Type): Type | undefined {
    const outer = this.#at;
    this.#at = { flow, node };
    const offered = offerExpression(this, flow, node, type);
    this.#at = outer;
    return offered;
  }

  thrown(type: Type, node?: Expression): Finding {
    return { kind: 'throw', thrown: type, node };
  }

  typeOf(node: Expression): Type {
    return this.#at?.flow.typeOf(node) ?? MIXED;
  }

  typeNamed(text: string): Type {
    const { type } = leadingType(toBytes(text));
    if (!type) throw new Error(`"${text}" is not a type`);
    return resolvedType(type, this.reflector.docContext(GLOBAL_SCOPE), this.reflector);
  }

  follow(receiver: Type, method: string, args: readonly (Type | undefined)[] = []): Type | undefined {
    const methods = this.reflector.findMembers(receiver, 'method', method);
    return methods.length > 0 ? unionOf(methods.map((one) => this.follower.method(one, args, true))) : undefined;
  }

  call(callable: Type, args: readonly Type[] = []): Type {
    return unionOf(
      alternatives(callable).map(
        (one) => this.follower.callback(one, args) ?? this.reflector.signatureOfCallable(one)?.returns ?? MIXED,
      ),
    );
  }

  subjectOf(given: Type): ClassSubject | undefined {
    if (given.kind !== 'class') return undefined;
    const { type, view } = viewParts(given);
    const reflected = this.reflector.findClass(type.name);
    return reflected && { type, class: reflected, view };
  }

  /** In a reading of its own, so that the result does not depend on where the class was met. */
  serialised(type: ClassType): Type {
    const subject = this.subjectOf(type);
    const key = keyOf(type);
    const shared = this.context.serialised.get(key);
    const known = shared ?? this.#serialised.get(key);
    if (known && !shared) this.#usesRoute = true;
    if (known || !subject) return known ?? MIXED;
    this.#serialised.set(key, MIXED);
    const inner = new Reading(this.context, this.writer);
    inner.#route = this.#route;
    inner.#serialised = this.#serialised;
    const content =
      this.context.extensions.first((one) => one.class?.getReturnType?.(subject, inner)) ??
      inner.defaultTypeOf(subject);
    (inner.#usesRoute ? this.#serialised : this.context.serialised).set(key, content);
    this.#usesRoute ||= inner.#usesRoute;
    return content;
  }

  defaultTypeOf(subject: ClassSubject): Type {
    return plainTypeOf(subject, this.reflector, () => {
      const [method] = this.reflector.findMembers(subject.type, 'method', 'jsonSerialize');
      return method ? this.follower.method(method, []) : MIXED;
    });
  }

  schemaOf(type: Type): Schema {
    return this.schemaOfAny([type], this.#route ? `${this.#route.method.toUpperCase()} ${this.#route.uri}` : 'a type');
  }

  schemaOfAny(types: readonly Type[], trail: string): Schema {
    return this.writer.write(types, (type) => this.#forExport(type), trail);
  }

  replaceReceiver(type: Type): void {
    const node = this.#at?.node;
    const isOnParent = node?.kind === 'StaticCall' && node.class.kind === 'Name' && node.class.resolved === 'parent';
    const key = node?.kind === 'MethodCall' ? expressionKey(node.object) : isOnParent ? '$this' : undefined;
    if (this.#at && key !== undefined) this.#at.flow.scope = withBinding(this.#at.flow.scope, key, { type });
  }

  assume(condition: Expression, isTrue: boolean): void {
    const flow = this.#at?.flow;
    const outcome = flow?.outcomes(flow.scope, condition)[isTrue ? 'whenTrue' : 'whenFalse'];
    if (flow && outcome?.reach === 'live') flow.scope = outcome;
  }

  #forExport(type: ClassType): Type | undefined {
    const subject = this.subjectOf(type);
    if (!subject) return undefined;
    const content = this.serialised(type);
    return this.writer.style.isTypeScript
      ? this.context.extensions.each(content, (one, current) => one.typeScript?.handle(subject, current, this))
      : content;
  }
}

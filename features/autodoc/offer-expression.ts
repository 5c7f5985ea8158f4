import { receivedBy } from '../../php/inference/arguments.js';
// Offers calls and property reads to the extensions.
import { classReferenceType, mayShortCircuit, memberNames, rememberedType } from '../../php/inference/fetches.js';
import { type Callee, type Flow } from '../../php/inference/flow.js';
import type { CallFollower } from '../../php/inference/tracing/call-follower.js';
import type { Call as CallNode, Expression, PropertyFetch } from '../../php/syntax/ast.js';
import { alternatives, scalarValue, type Type } from '../../php/types/type.js';
import { mapAlternatives, nullable, unionOf, withoutNull } from '../../php/types/union.js';
import { withSchema } from './carriers.js';
import type { AutodocContext } from './context.js';
import type { Call, ClassSubject, Scope } from './extension.js';
import type { Finding } from './findings.js';
import { readable } from './schema/schema.js';

interface Host extends Scope {
  readonly context: AutodocContext;
  readonly follower: CallFollower<Finding>;
  subjectOf(type: Type): ClassSubject | undefined;
}

const HOOKS = {
  FunctionCall: 'functionCall',
  MethodCall: 'methodCall',
  StaticCall: 'staticCall',
  New: 'staticCall',
} as const;

export function offerExpression(host: Host, flow: Flow, node: Expression, type: Type): Type | undefined {
  switch (node.kind) {
    case 'FunctionCall':
    case 'MethodCall':
    case 'StaticCall':
    case 'New':
      return node.arguments?.isCallableCreation ? undefined : offerCall(host, flow, node, type);
    case 'PropertyFetch':
      return rememberedType(flow, node) ? undefined : offerProperty(host, flow, node);
    case 'Ternary':
      return withKnownValues(host, flow, type, [node.then, node.else]);
    case 'Match':
      return withKnownValues(
        host,
        flow,
        type,
        node.arms.map(({ body }) => body),
      );
    case 'Binary':
      return node.operator === '??' ? withKnownValues(host, flow, type, [node.left, node.right]) : undefined;
    default:
      return undefined;
  }
}

function targetOf(flow: Flow, node: CallNode, type: Type, callee: Callee | undefined): Pick<Call, 'name' | 'receiver'> {
  if (node.kind === 'New') return { name: '__construct', receiver: type };
  if (node.kind === 'FunctionCall') {
    const written = node.callee.kind === 'Name' ? (node.callee.fallback ?? node.callee.resolved) : undefined;
    return { name: callee?.function?.name ?? written, receiver: undefined };
  }
  const [name, ...others] = memberNames(flow, node.name);
  const receiver =
    node.kind === 'MethodCall' ? withoutNull(flow.typeOf(node.object)) : classReferenceType(flow, node.class);
  return { name: others.length === 0 ? name : undefined, receiver };
}

class OfferedCall implements Call {
  readonly name: Call['name'];
  readonly receiver: Call['receiver'];
  readonly callee: Call['callee'];
  readonly arguments: Call['arguments'];
  readonly #flow: Flow;
  #received?: Call['received'];

  constructor(
    flow: Flow,
    readonly node: CallNode,
    readonly type: Type,
  ) {
    this.#flow = flow;
    this.callee = flow.findings.calls.get(node)?.[0]?.callee;
    ({ name: this.name, receiver: this.receiver } = targetOf(flow, node, type, this.callee));
    this.arguments = (node.arguments?.items ?? []).map(({ value, label, spread }) => ({
      value,
      label: label?.name,
      spread,
      type: flow.typeOf(value),
    }));
  }

  get received(): Call['received'] {
    const [resolved] = this.#flow.findings.calls.get(this.node) ?? [];
    const pairs = (types: readonly (Type | undefined)[]): Call['received'] =>
      new Map(this.callee?.signature.parameters.map(({ name }, index) => [name, types[index]]));
    return (this.#received ??= pairs(resolved ? receivedBy(resolved, this.#flow.reflector) : []));
  }
}

function offerCall(host: Host, flow: Flow, node: CallNode, type: Type): Type | undefined {
  const { extensions, settings } = host.context;
  const [call, hook] = [new OfferedCall(flow, node, type), HOOKS[node.kind]];
  const input = extensions.first((one) => one[hook]?.getRequestType?.(call, host));
  if (input) host.follower.note({ kind: 'input', type: input });
  const answer = extensions.first((one) => one[hook]?.getReturnType?.(call, host));
  if (!answer && settings['debug.enabled']) reportUnknownCall(host, flow, call);
  return answer && mayShortCircuit(flow, node) ? nullable(answer) : answer;
}

function reportUnknownCall(
  { context: { settings, report, reflector } }: Host,
  flow: Flow,
  { node, name, receiver, callee }: Call,
): void {
  if (
    name === undefined ||
    node.kind === 'New' ||
    callee?.method ||
    callee?.function ||
    (receiver && receiver.kind !== 'class')
  )
    return;
  const isDynamic =
    receiver && ['__call', '__callStatic'].some((magic) => reflector.findMembers(receiver, 'method', magic).length > 0);
  const isInTrait =
    receiver && flow.source.declarations.classes.findLast(({ offset }) => offset < node.start)?.kind === 'trait';
  if (isDynamic && settings['debug.ignore_dynamic_method_errors']) return;
  if (isInTrait && settings['debug.ignore_unknown_method_errors_in_traits']) return;
  report.warn(readable(receiver ? `Unknown method ${receiver.name}::${name}()` : `Unknown function ${name}()`), {
    path: flow.source.path,
    offset: node.start,
  });
}

function offerProperty(host: Host, flow: Flow, node: PropertyFetch): Type | undefined {
  const [name, ...others] = memberNames(flow, node.name);
  const subjects = alternatives(withoutNull(flow.typeOf(node.object))).map((one) => host.subjectOf(one));
  if (name === undefined || others.length > 0 || subjects.length === 0) return undefined;
  const answers = subjects.map(
    (subject) => subject && host.context.extensions.first((one) => one.class?.getPropertyType?.(subject, name, host)),
  );
  if (!answers.every((one) => one !== undefined)) return undefined;
  return mayShortCircuit(flow, node) ? nullable(unionOf(answers)) : unionOf(answers);
}

/** Where the settings ask for it, the literals that a union with their whole type has swallowed. */
function withKnownValues(
  { context }: Host,
  flow: Flow,
  type: Type,
  branches: readonly (Expression | undefined)[],
): Type | undefined {
  if (context.settings['arrays.remove_scalar_type_values_when_merging_with_unknown_types']) return undefined;
  const given = branches.flatMap((branch) => (branch ? alternatives(flow.typeOf(branch)) : []));
  return mapAlternatives(type, (one) => {
    const isOpen = (one.kind === 'string' || one.kind === 'int') && scalarValue(one) === undefined;
    const values = isOpen
      ? given.filter(({ kind }) => kind === one.kind).flatMap((part) => scalarValue(part) ?? [])
      : [];
    return values.length > 0
      ? withSchema(one, {
          enum: [...new Set(values)].map((value) => (typeof value === 'string' ? readable(value) : value)),
        })
      : one;
  });
}

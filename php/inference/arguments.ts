import type { Reflector } from '../reflection/reflector.js';
// Matching arguments to parameters, and settling a call's templates.
import type { ArgumentList } from '../syntax/ast.js';
import { GLOBAL_SCOPE } from '../syntax/names.js';
import { templateKey, TemplateInference } from '../types/infer-templates.js';
import { entriesOf } from '../types/iteration.js';
import { refineDeclared } from '../types/narrow.js';
import { resolveDerived, substitute } from '../types/substitute.js';
import { isSubtype } from '../types/subtype.js';
import { containsType, partsOf, widenLiterals } from '../types/transform.js';
import {
  ARRAY_KEY,
  EMPTY_ARRAY,
  listOf,
  MIXED,
  NULL,
  SCALAR,
  type Signature,
  type SignatureParameter,
  type TemplateType,
  type Type,
} from '../types/type.js';
import { unionOf } from '../types/union.js';
import { isClosureLiteral } from './expression-key.js';
import type { CallArgument, Callee, ExpressionHints, Flow, ResolvedCall } from './flow.js';
import { callbackContext } from './functions/callbacks.js';

type Matched = Map<SignatureParameter, CallArgument[]>;

/** Closures come last, when the other arguments have told what they will be given. */
export function evaluateArguments(
  flow: Flow,
  list: ArgumentList | undefined,
  callee: Callee | undefined,
): CallArgument[] {
  const args = (list?.items ?? []).map(({ value, label, spread }): CallArgument => ({
    value,
    label: label?.name,
    spread,
    type: MIXED,
  }));
  const closures: number[] = [];
  const evaluate = (index: number, hints?: ExpressionHints): void => {
    const argument = args[index] as CallArgument;
    const type = flow.expression(argument.value, hints);
    args[index] = { ...argument, type: type.kind === 'void' ? NULL : type };
  };
  args.forEach((argument, index) =>
    isClosureLiteral(argument.value) && callee ? closures.push(index) : evaluate(index),
  );
  for (const index of callee ? closures : []) {
    const pending = closures.filter((other) => other >= index).map((other) => args[other]);
    const known = resolveCall(flow, callee as Callee, args, (argument) => !pending.includes(argument));
    const parameter = [...known.arguments].find(([, given]) => given.includes(args[index] as CallArgument))?.[0];
    evaluate(
      index,
      parameter && {
        expected: callbackContext(flow, known, args) ?? known.instantiate(parameter.type),
        closureThis: parameter.closureThis && known.instantiate(parameter.closureThis),
      },
    );
  }
  return args;
}

function matchArguments(flow: Flow, { parameters }: Signature, args: readonly CallArgument[]): Matched {
  const matched: Matched = new Map();
  const variadic = parameters.find((parameter) => parameter.variadic);
  const give = (parameter: SignatureParameter | undefined, argument: CallArgument): void => {
    const target = parameter ?? variadic;
    if (target) matched.set(target, [...(matched.get(target) ?? []), argument]);
  };
  const named = (name: string): SignatureParameter | undefined =>
    parameters.find((parameter) => parameter.name === name);
  let position = 0;
  for (const argument of args) {
    const { type, label, spread } = argument;
    if (!spread) give(label === undefined ? parameters[position++] : named(label), argument);
    else if (type.kind === 'shape' && !type.rest) {
      for (const item of type.items)
        give(typeof item.key === 'number' ? parameters[position++] : named(item.key), { ...argument, type: item.type });
    } else {
      const element = { ...argument, type: entriesOf(type, flow.reflector).value };
      const remaining = parameters.slice(position);
      (remaining.length > 0 ? remaining : [undefined]).forEach((parameter) => give(parameter, element));
    }
  }
  return matched;
}

/** `counts` leaves out arguments that have not been evaluated yet. */
export function resolveCall(
  flow: Flow,
  callee: Callee,
  args: readonly CallArgument[],
  counts: (argument: CallArgument) => boolean = () => true,
): ResolvedCall {
  const { reflector } = flow;
  const { signature } = callee;
  const matched = matchArguments(flow, signature, args);

  const inference = new TemplateInference(signature.templates, reflector);
  const fromDefaults = new TemplateInference(signature.templates, reflector);
  for (const parameter of signature.templates.length > 0 ? signature.parameters : []) {
    const given = matched.get(parameter);
    given?.filter(counts).forEach((argument) => inference.match(parameter.type, argument.type));
    const fallback = given ? undefined : defaultOf(parameter, callee, reflector);
    if (fallback) fromDefaults.match(parameter.type, fallback);
  }

  const settling = new Set<string>();
  const settle = (used: TemplateType): Type | undefined => {
    if (used.name.startsWith('$')) return argumentType(used.name.slice(1));
    const template = signature.templates.find((own) => templateKey(own) === templateKey(used));
    if (!template) return undefined;
    if (settling.has(templateKey(template))) return MIXED;
    settling.add(templateKey(template));
    const bound = resolveDerived(substitute(template.bound, { template: settle }), reflector);
    const inferred = inference.result(template) ?? fromDefaults.result(template);
    const type = inferred
      ? withinBound(flow, inferred, bound)
      : template.default
        ? substitute(template.default, { template: settle })
        : bound;
    settling.delete(templateKey(template));
    return isTypeArgumentIn(signature.returns, template) ? asTypeArgument(flow, type, bound) : type;
  };
  const argumentType = (name: string): Type => {
    const parameter = signature.parameters.find((own) => own.name === name);
    const given = parameter && matched.get(parameter)?.map((argument) => argument.type);
    if (parameter?.variadic) return given ? listOf(unionOf(given), true) : EMPTY_ARRAY;
    return given ? unionOf(given) : ((parameter && defaultOf(parameter, callee, reflector)) ?? MIXED);
  };
  return {
    callee,
    arguments: matched,
    instantiate: (type) => resolveDerived(substitute(type, { template: settle }), reflector),
  };
}

export function defaultOf(parameter: SignatureParameter, callee: Callee, reflector: Reflector): Type | undefined {
  const within = callee.method?.member.owner.declaration ??
    callee.function ?? { name: '', offset: 0, path: '', scope: GLOBAL_SCOPE };
  return parameter.default === undefined ? undefined : reflector.code.valueOf(parameter.default, within);
}

/** For each parameter, its argument or else its default. For a variadic one, any of its arguments. */
export function receivedBy({ callee, arguments: given }: ResolvedCall, reflector: Reflector): (Type | undefined)[] {
  return callee.signature.parameters.map((parameter) => {
    const types = given.get(parameter)?.map(({ type }) => type);
    return types ? unionOf(types) : defaultOf(parameter, callee, reflector);
  });
}

function withinBound(flow: Flow, inferred: Type, bound: Type): Type {
  if (bound.kind === 'mixed' || isSubtype(inferred, bound, flow.reflector)) return inferred;
  return inferred.kind === 'mixed' ? bound : refineDeclared(bound, inferred, flow.reflector);
}

function isTypeArgumentIn(type: Type, template: TemplateType): boolean {
  const isIt = (part: Type): boolean => part.kind === 'template' && templateKey(part) === templateKey(template);
  return containsType(type, (part) => part.kind === 'class' && partsOf(part).some((arg) => containsType(arg, isIt)));
}

/** `new Box(1)` can hold other integers too, unless its bound asks for exact values. */
function asTypeArgument(flow: Flow, type: Type, bound: Type): Type {
  if (type.kind === 'never') return bound;
  const keepsLiterals = isSubtype(bound, SCALAR, flow.reflector) && !isSubtype(ARRAY_KEY, bound, flow.reflector);
  return keepsLiterals || flow.tracer ? type : widenLiterals(type);
}

/** What the call returns, as far as its signature says. */
export function returnTypeOf(flow: Flow, call: ResolvedCall): Type {
  const { returns, nativeReturns } = call.callee.signature;
  const type = call.instantiate(returns);
  return type !== returns ? refineDeclared(nativeReturns, type, flow.reflector) : type;
}

/** What calling a value with arguments of these types gives. */
export function callableResult(flow: Flow, callable: Type, args: readonly CallArgument[]): Type {
  const results = (callable.kind === 'union' ? callable.types : [callable])
    .filter((type) => type.kind !== 'null')
    .map((type) => {
      const traced = args.some(({ spread }) => spread)
        ? undefined
        : flow.tracer?.callback(
            type,
            args.map((argument) => argument.type),
          );
      if (traced) return traced;
      const signature = flow.reflector.signatureOfCallable(type);
      return signature ? returnTypeOf(flow, resolveCall(flow, { signature }, args)) : MIXED;
    });
  return results.length > 0 ? flow.join(...results) : MIXED;
}

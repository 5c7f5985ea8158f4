// Matches a call's arguments to parameters, and settles its templates and conditional types:
// in `first([new User])`, with `@param T[] $items` and `@return T`, T is User.
import type { Reflector } from '../reflection/reflector.js';
import type { ArgumentList, Expression } from '../syntax/ast.js';
import { GLOBAL_SCOPE } from '../syntax/names.js';
import { sameTemplate } from '../types/equality.js';
import { TemplateInference } from '../types/infer-templates.js';
import { entriesOf } from '../types/iteration.js';
import { refineDeclared } from '../types/narrow.js';
import { resolveDerived, substitute, type Substitution } from '../types/substitute.js';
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
import { holdsClosure, isClosureLiteral } from './expression-key.js';
import type { CallArgument, Callee, ExpressionHints, Flow, ResolvedCall } from './flow.js';
import { callbackContext } from './functions/callbacks.js';

type Matched = ResolvedCall['arguments'];

/** All that matching needs of a flow, so that it also works where no code runs, as for an attribute. */
type Matching = Pick<Flow, 'reflector'> & Partial<Pick<Flow, 'tracer'>>;

const NOTHING_MATCHED: Matched = new Map();

/** What a framework knows of the closures in the argument at a position. */
export type ClosureHints = (args: readonly CallArgument[], position: number) => ExpressionHints | undefined;

/** Closures come last, when the other arguments have told what they will be given. */
export function evaluateArguments(
  flow: Flow,
  list: ArgumentList | undefined,
  callee: Callee | undefined,
  provided?: ClosureHints,
): CallArgument[] {
  const args: CallArgument[] = [];
  let pending: CallArgument[] | undefined;
  for (const { value, label, spread } of list?.items ?? []) {
    const argument = { value, label: label?.name, spread, type: MIXED as Type };
    args.push(argument);
    if (callee && isClosureLiteral(value)) (pending ??= []).push(argument);
    else argument.type = passedType(flow, value, holdsClosure(value) ? provided?.(args, args.length - 1) : undefined);
  }
  if (callee && pending) evaluateClosureArguments(flow, callee, args, pending, provided);
  return args;
}

function passedType(flow: Flow, value: Expression, hints?: ExpressionHints): Type {
  const type = flow.expression(value, hints);
  return type.kind === 'void' ? NULL : type;
}

/** Replaces each of `closures` in `args` by one that has its type. */
function evaluateClosureArguments(
  flow: Flow,
  callee: Callee,
  args: CallArgument[],
  closures: readonly CallArgument[],
  provided: ClosureHints | undefined,
): void {
  for (const closure of closures) {
    const known = resolveCall(flow, callee, args, closures);
    const parameter = [...known.arguments].find(([, given]) => given.includes(closure))?.[0];
    const position = args.indexOf(closure);
    const { expected, closureThis } = provided?.(args, position) ?? {};
    const hints = {
      expected: expected ?? (parameter && (callbackContext(flow, known, args) ?? known.instantiate(parameter.type))),
      closureThis: closureThis ?? (parameter?.closureThis && known.instantiate(parameter.closureThis)),
    };
    args[position] = { ...closure, type: passedType(flow, closure.value, hints) };
  }
}

function matchArguments(flow: Matching, { parameters }: Signature, args: readonly CallArgument[]): Matched {
  if (args.length === 0) return NOTHING_MATCHED;
  const matched = new Map<SignatureParameter, CallArgument[]>();
  let position = 0;
  for (const argument of args) {
    const { type, label, spread } = argument;
    if (!spread) addMatch(matched, parameterFor(parameters, label ?? position++), argument);
    else if (type.kind === 'shape' && !type.rest) {
      for (const item of type.items) {
        const parameter = parameterFor(parameters, typeof item.key === 'number' ? position++ : item.key);
        addMatch(matched, parameter, { ...argument, type: item.type });
      }
    } else {
      // An array of unknown length may fill any of the parameters that are left.
      const element = { ...argument, type: entriesOf(type, flow.reflector).value };
      const remaining = position < parameters.length ? parameters.slice(position) : parameters.filter(isVariadic);
      for (const parameter of remaining) addMatch(matched, parameter, element);
    }
  }
  return matched;
}

function isVariadic(parameter: SignatureParameter): boolean {
  return parameter.variadic;
}

/** By position or by name. A variadic parameter takes what no other does. */
function parameterFor(
  parameters: readonly SignatureParameter[],
  place: number | string,
): SignatureParameter | undefined {
  const own = typeof place === 'number' ? parameters[place] : parameters.find(({ name }) => name === place);
  return own ?? parameters.find(isVariadic);
}

function addMatch(
  matched: Map<SignatureParameter, CallArgument[]>,
  parameter: SignatureParameter | undefined,
  argument: CallArgument,
): void {
  if (!parameter) return;
  const earlier = matched.get(parameter);
  if (earlier) earlier.push(argument);
  else matched.set(parameter, [argument]);
}

/** The arguments in `unevaluated` have no type yet, and so tell nothing about templates. */
export function resolveCall(
  flow: Matching,
  callee: Callee,
  args: readonly CallArgument[],
  unevaluated?: readonly CallArgument[],
): ResolvedCall {
  const matched = matchArguments(flow, callee.signature, args);
  return callee.signature.templates.length === 0
    ? new PlainCall(flow, callee, matched)
    : new GenericCall(flow, callee, matched, unevaluated);
}

/** What the call passes to the parameter of that name. */
export function argumentsFor(call: ResolvedCall, name: string): readonly CallArgument[] {
  const parameter = call.callee.signature.parameters.find((own) => own.name === name);
  return (parameter && call.arguments.get(parameter)) ?? [];
}

/** A call of something that has no templates. Its conditional types may still name its arguments. */
class PlainCall implements ResolvedCall, Substitution {
  readonly arguments: Matched;

  constructor(
    protected readonly flow: Matching,
    readonly callee: Callee,
    matched: Matched,
  ) {
    this.arguments = matched;
  }

  instantiate(type: Type): Type {
    return resolveDerived(substitute(type, this), this.flow.reflector);
  }

  template(used: TemplateType): Type | undefined {
    return used.name.startsWith('$') ? this.argumentType(used.name.slice(1)) : undefined;
  }

  private argumentType(name: string): Type {
    const parameter = this.callee.signature.parameters.find((own) => own.name === name);
    if (!parameter) return MIXED;
    const given = this.arguments.get(parameter)?.map((argument) => argument.type);
    if (parameter.variadic) return given ? listOf(unionOf(given), true) : EMPTY_ARRAY;
    return given ? unionOf(given) : (defaultOf(parameter, this.callee, this.flow.reflector) ?? MIXED);
  }
}

class GenericCall extends PlainCall {
  private readonly fromArguments: TemplateInference;
  private readonly fromDefaults: TemplateInference | undefined;
  /** A bound or a default may name its own template. */
  private readonly settling: TemplateType[] = [];

  constructor(flow: Matching, callee: Callee, matched: Matched, unevaluated: readonly CallArgument[] | undefined) {
    super(flow, callee, matched);
    const { templates, parameters } = callee.signature;
    this.fromArguments = new TemplateInference(templates, flow.reflector);
    for (const parameter of parameters) {
      const given = matched.get(parameter);
      for (const argument of given ?? [])
        if (!unevaluated?.includes(argument)) this.fromArguments.match(parameter.type, argument.type);
      const fallback = given ? undefined : defaultOf(parameter, callee, flow.reflector);
      if (fallback)
        (this.fromDefaults ??= new TemplateInference(templates, flow.reflector)).match(parameter.type, fallback);
    }
  }

  override template(used: TemplateType): Type | undefined {
    const own = this.callee.signature.templates.find((template) => sameTemplate(template, used));
    if (!own) return super.template(used);
    return this.settling.includes(own) ? MIXED : this.settle(own);
  }

  private settle(template: TemplateType): Type {
    const { flow } = this;
    this.settling.push(template);
    const bound = this.instantiate(template.bound);
    const inferred = this.fromArguments.result(template) ?? this.fromDefaults?.result(template);
    const type = inferred
      ? withinBound(flow, inferred, bound)
      : template.default
        ? substitute(template.default, this)
        : bound;
    this.settling.pop();
    const { returns, selfOut } = this.callee.signature;
    const isTypeArgument = isTypeArgumentIn(returns, template) || (selfOut && isTypeArgumentIn(selfOut, template));
    return isTypeArgument ? asTypeArgument(flow, type, bound) : type;
  }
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

function withinBound(flow: Matching, inferred: Type, bound: Type): Type {
  if (bound.kind === 'mixed' || isSubtype(inferred, bound, flow.reflector)) return inferred;
  return inferred.kind === 'mixed' ? bound : refineDeclared(bound, inferred, flow.reflector);
}

function isTypeArgumentIn(type: Type, template: TemplateType): boolean {
  const isIt = (part: Type): boolean => part.kind === 'template' && sameTemplate(part, template);
  return containsType(type, (part) => part.kind === 'class' && partsOf(part).some((arg) => containsType(arg, isIt)));
}

/** `new Box(1)` can hold other integers too, unless its bound asks for exact values. */
function asTypeArgument(flow: Matching, type: Type, bound: Type): Type {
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

// Entering a function's body, and reading its result off the end.
import type { FunctionLike } from '../syntax/ast.js';
import { resolveDerived } from '../types/substitute.js';
import {
  ARRAY_KEY,
  arrayOf,
  classType,
  listOf,
  MIXED,
  NEVER,
  NULL,
  VOID,
  type Signature,
  type Type,
} from '../types/type.js';
import type { Flow } from './flow.js';
import { withValue } from './scope.js';

export function bindParameters(flow: Flow, node: FunctionLike, signature: Signature): void {
  node.parameters.forEach(({ variable, default: fallback, variadic }, index) => {
    if (fallback) flow.expression(fallback);
    const declared = resolveDerived(signature.parameters[index]?.type ?? MIXED, flow.reflector);
    // Named arguments can give a variadic parameter string keys, but rarely do.
    const type = variadic ? (declared.kind === 'mixed' ? arrayOf(ARRAY_KEY, MIXED) : listOf(declared)) : declared;
    flow.findings.types.set(variable, type);
    flow.scope = withValue(flow.scope, `$${variable.name}`, type);
  });
}

/** Evaluates the body in a flow of its own, and gives what the function returns. */
export function evaluateFunctionBody(flow: Flow, node: FunctionLike): Type {
  const { body } = node;
  const { frame } = flow;
  for (const { attributes } of [...node.attributes, ...node.parameters.flatMap((parameter) => parameter.attributes)]) {
    for (const attribute of attributes)
      attribute.arguments?.items.forEach((argument) => flow.expression(argument.value));
  }
  if (!body) return MIXED;
  let result: Type;
  if (body.kind === 'Block') {
    flow.statement(body);
    const exits = [
      ...frame.returns.values(),
      ...(flow.scope.reach === 'exited' ? [] : [{ type: undefined, scope: flow.scope }]),
    ];
    const live = exits.filter(({ scope }) => scope.reach === 'live');
    const types = (live.length > 0 ? live : exits).map(({ type }) => type);
    result =
      types.length === 0
        ? NEVER
        : types.some(Boolean)
          ? flow.join(...types.map((type) => (type && type.kind !== 'void' ? type : NULL)))
          : VOID;
  } else {
    result = flow.expression(body, { expected: frame.declaredReturn });
  }
  if (!node.isGenerator) return result;
  const yields = [...frame.yields.values()];
  const joined = (types: Type[]): Type => (types.length > 0 ? flow.join(...types) : MIXED);
  return classType('Generator', [
    joined(yields.map(({ key }) => key)),
    joined(yields.map(({ value }) => value)),
    MIXED,
    result,
  ]);
}

import { JSONRPCErrorCode, JSONRPCErrorException, type JSONRPCRequest } from 'json-rpc-2.0';
import { lspParametersType } from './lsp-parameters.js';
import { readParams } from './read-params.js';

export type MethodFunction = ((...args: never[]) => unknown) & { readonly parameterNames?: readonly string[] };

/** The arguments for a function, before its signal. Undefined leaves it to the next resolver. */
export type ArgumentResolver = (request: JSONRPCRequest, run: MethodFunction) => readonly unknown[] | undefined;

/** Asks for parameters one by one. A name that ends in `?` may be left out. */
export function byName(parameterNames: readonly string[], run: MethodFunction): MethodFunction {
  return Object.assign((...args: never[]) => run(...args), { parameterNames });
}

/** For the methods of LSP: one object, which has been checked. */
export const lspParameters: ArgumentResolver = ({ method, params }, { parameterNames }) => {
  const type = parameterNames ? undefined : lspParametersType(method);
  return type && [readParams(type, params ?? {})];
};

/** For a function made with `byName`. Parameters sent as an array are taken in order. */
export const namedParameters: ArgumentResolver = ({ method, params }, { parameterNames }) =>
  parameterNames?.map((declared, position) => {
    const name = declared.replace(/\?$/, '');
    const given = Object(params ?? {}) as Record<string, unknown>;
    const key = Array.isArray(params) ? position : name;
    if (Object.hasOwn(given, key)) return given[key];
    if (name !== declared) return undefined;
    throw new JSONRPCErrorException(`"${method}" needs the parameter "${name}"`, JSONRPCErrorCode.InvalidParams);
  });

export const rawParameters: ArgumentResolver = ({ params }) => [params as unknown];

export const DEFAULT_RESOLVERS: readonly ArgumentResolver[] = [lspParameters, namedParameters, rawParameters];

export function resolveArguments(
  resolvers: readonly ArgumentResolver[],
  request: JSONRPCRequest,
  run: MethodFunction,
): readonly unknown[] {
  for (const resolver of resolvers) {
    const resolved = resolver(request, run);
    if (resolved) return resolved;
  }
  throw new Error(`No argument resolver takes the parameters of "${request.method}"`);
}

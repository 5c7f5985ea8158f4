import type { ServerCapabilities } from 'vscode-languageserver-protocol';
import { type ArgumentResolver, DEFAULT_RESOLVERS, type MethodFunction, resolveArguments } from './arguments.js';
import type { LspParameters } from './lsp-parameters.js';
import { type Middleware, respond } from './pipeline.js';

type LspMethods = {
  readonly [Method in keyof LspParameters]?: (params: LspParameters[Method], signal: AbortSignal) => unknown;
};

/** Each function gets what the argument resolvers give it, and then an `AbortSignal`. */
export interface Methods extends LspMethods {
  readonly [method: string]: MethodFunction | undefined;
}

export interface Handler {
  readonly methods: Methods;
  /** What it adds to the reply to `initialize`. */
  readonly capabilities?: ServerCapabilities;
}

/** A request goes to the last handler that has its method, and a notification to all that do. Others are passed on. */
export function handlers(
  all: readonly Handler[],
  resolvers: readonly ArgumentResolver[] = DEFAULT_RESOLVERS,
): Middleware {
  const byMethod = new Map<string, MethodFunction[]>();
  for (const [method, run] of all.flatMap(({ methods }) => Object.entries(methods))) {
    if (run) byMethod.set(method, [...(byMethod.get(method) ?? []), run]);
  }
  return async (next, request, context) => {
    const functions = byMethod.get(request.method);
    if (!functions) return next(request, context);
    const call = async (run: MethodFunction): Promise<unknown> =>
      await run(...([...resolveArguments(resolvers, request, run), context.signal] as never[]));
    const [result] = await Promise.all((request.id === undefined ? functions : functions.slice(-1)).map(call));
    return respond(request, result);
  };
}

import type { CodeAction, CodeActionParams } from 'vscode-languageserver-protocol';
import type { Client } from './client.js';
import type { Handler } from './handlers.js';
import { describeError, type Logger } from './logger.js';
import type { TextDocument } from './text-document.js';
import type { Workspace } from './workspace.js';

export interface CodeActionProvider {
  /** It is not asked when the client wants none of these. */
  readonly kinds: readonly string[];
  provide(
    document: TextDocument,
    params: CodeActionParams,
    signal: AbortSignal,
  ): readonly CodeAction[] | Promise<readonly CodeAction[]>;
}

/** A provider that throws is logged, and the others still answer. */
export function codeActionHandler(
  providers: readonly CodeActionProvider[],
  { workspace, client, logger }: { readonly workspace: Workspace; readonly client: Client; readonly logger: Logger },
): Handler {
  const takesLiterals = client.capabilities.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
  const codeActionKinds = [...new Set(providers.flatMap(({ kinds }) => kinds))];
  return {
    capabilities: { codeActionProvider: takesLiterals ? { codeActionKinds } : true },
    methods: {
      'textDocument/codeAction': async (params, signal) => {
        const document = workspace.get(params.textDocument.uri);
        const { only } = params.context;
        const isWanted = (kind = ''): boolean => !only?.length || only.some((one) => `${kind}.`.startsWith(`${one}.`));
        const actions: CodeAction[] = [];
        for (const provider of providers.filter(({ kinds }) => kinds.some(isWanted))) {
          try {
            actions.push(...(await provider.provide(document, params, signal)).filter(({ kind }) => isWanted(kind)));
          } catch (error) {
            signal.throwIfAborted();
            logger.error(describeError(error));
          }
        }
        return takesLiterals
          ? actions
          : actions.flatMap(({ title, command }) => (command ? { ...command, title } : []));
      },
    },
  };
}

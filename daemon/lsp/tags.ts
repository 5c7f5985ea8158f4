import { tag } from '../wiring/container/keys.js';
import type { CodeActionProvider } from '../server/code-actions.js';
import type { Commands } from '../server/commands.js';
import type { Handler } from '../server/handlers.js';
import type { Service } from '../server/services.js';
import type { Features, Session } from '../server/session.js';

/** Called for each LSP client, and again when the settings change. It may decline. */
export type ForSession<Part> = (session: Session) => Part | undefined;

const OPTIONAL = { declinesOnFault: true };

export const lspHandlerTag = tag<ForSession<Handler>>('lsp.handler', OPTIONAL);
export const lspServiceTag = tag<ForSession<Service>>('lsp.service', OPTIONAL);
export const lspCommandsTag = tag<ForSession<Commands>>('lsp.commands', OPTIONAL);
export const codeActionProviderTag = tag<ForSession<CodeActionProvider>>('lsp.code_action_provider', OPTIONAL);
/** Several of the above that share something, or whose code is loaded only when a client comes. */
export const lspFeaturesTag = tag<ForSession<Features[] | Promise<Features[] | undefined>>>('lsp.features', OPTIONAL);

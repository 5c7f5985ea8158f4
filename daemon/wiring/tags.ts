import type { AutodocExtension } from '../../features/autodoc/extension.js';
import type { Action } from '../../rpc-actions/action.js';
import type { Command } from '../commands/command.js';
import { tag } from './container/keys.js';

/** Runs in the background once a daemon listens, and never under `--no-daemon`. The signal aborts at shutdown. */
export type StartupTask = (signal: AbortSignal) => Promise<unknown>;

export const actionTag = tag<Action>('rpc.action');
export const commandTag = tag<Command>('console.command');
/** Runs before every action and command, so it must be quick. */
export const beforeRequestTag = tag<() => Promise<void>>('daemon.before_request', { declinesOnFault: true });
export const startupTag = tag<StartupTask>('daemon.startup');

/** Asked after those that `autodoc.extensions` lists. A promise lets it be loaded on first use. */
export const autodocExtensionTag = tag<AutodocExtension | Promise<AutodocExtension>>('autodoc.extension', {
  putsUsersFirst: true,
});

import { JSONRPCErrorCode, JSONRPCErrorException } from 'json-rpc-2.0';
import type { Handler } from './handlers.js';

/** By name. Each gets the command's arguments, unchecked. */
export type Commands = Readonly<Record<string, (args: readonly unknown[], signal: AbortSignal) => unknown>>;

/** Dispatches `workspace/executeCommand`. */
export function commandHandler(commands: Commands): Handler {
  const names = Object.keys(commands);
  return {
    capabilities: { executeCommandProvider: { commands: names } },
    methods: {
      'workspace/executeCommand': ({ command, arguments: args }, signal) => {
        if (names.includes(command)) return commands[command]?.(args ?? [], signal);
        const reason = `Unknown command "${command}". Known: ${names.join(', ')}`;
        throw new JSONRPCErrorException(reason, JSONRPCErrorCode.InvalidParams);
      },
    },
  };
}

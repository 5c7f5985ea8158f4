import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { UserError } from '../../php/text/user-error.js';
import type { ActionDispatcher } from '../../rpc-actions/dispatcher.js';
import { envelopeOf, readEnvelope } from '../../rpc-actions/envelope.js';
import { errorReply, type Reply } from '../../rpc-actions/replies.js';
import { parseJsonBytes, replyJson } from '../process/json-bytes.js';
import { type Command, type CommandContext, defineCommand } from './command.js';

/** `replayPath` gives nothing while requests are not stored. */
export function rpcCommand(dispatcher: () => ActionDispatcher, replayPath: () => string | undefined): Command {
  async function answer(request: unknown, { cwd, signal }: CommandContext): Promise<Reply> {
    if (typeof request !== 'object' || request === null) return errorReply('A request is an object with an "action"');
    const { action, parameters } = readEnvelope(request);
    return dispatcher().dispatch(action, parameters, { cwd, signal });
  }

  return defineCommand({
    name: 'rpc',
    description: 'Reads one action request from stdin, and prints the reply',
    options: {
      pretty: { type: 'boolean', description: 'Indent the reply' },
      replay: { type: 'boolean', description: 'Run the last request again; needs rpc.store_replay' },
    },
    // Vim merges stderr into the reply, so faults are `error` replies and warnings go unsaid.
    checksConfig: true,
    async run({ pretty, replay }, context) {
      const path = replayPath();
      const body = replay ? readStored(path) : await context.stdin();
      const request = parse(body);
      if (path && !replay) {
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(path, body, { mode: 0o600 });
      }
      context.stdout(replyJson(envelopeOf(await answer(request, context)), body, pretty ? 4 : undefined));
    },
  });
}

function parse(body: Buffer): unknown {
  try {
    return parseJsonBytes(body);
  } catch (error) {
    throw new UserError(`The request on stdin is not valid JSON: ${(error as Error).message}`);
  }
}

function readStored(path: string | undefined): Buffer {
  if (!path) throw new UserError('--replay needs the setting "rpc.store_replay" to be on');
  if (!existsSync(path)) throw new UserError(`There is no request to replay at ${path}`);
  return readFileSync(path);
}

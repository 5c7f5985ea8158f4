import { readFileSync } from 'node:fs';
import type { Completion } from '../../features/completion/completion.js';
import { bytesOfBuffer } from '../../php/text/bytes.js';
import { UserError } from '../../php/text/user-error.js';
import { completionValue } from '../../rpc-actions/complete.js';
import { defineCommand, type Command } from './command.js';

export function completeCommand(completion: () => Completion): Command {
  return defineCommand({
    name: 'complete',
    description: 'Suggest what can be written at an offset of a file',
    positionals: {
      path: { required: true, description: 'The file, or `stdin`' },
      offset: { required: true, type: 'integer', description: 'A 0-based byte offset' },
    },
    options: { type: { type: 'string', default: 'php', description: 'The file type' } },
    formats: true,
    async run({ path: given, offset, type }, context) {
      const path = given === 'stdin' ? '' : context.resolvePath(given);
      const source = bytesOfBuffer(path === '' ? await context.stdin() : read(path));
      const { suggestions, issues } = await completionValue(completion(), {
        source,
        offset,
        path,
        language: type,
        signal: context.signal,
      });
      for (const issue of issues) context.stderr(`${issue}\n`);
      context.dump({ suggestions });
    },
  });
}

function read(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new UserError(`Cannot read ${path}: ${(error as NodeJS.ErrnoException).code}`);
  }
}

import { z } from 'zod';
import { formatStatus, projectStatus, type Installation } from '../features/project/status.js';
import type { Project } from '../index-store/project.js';
import { defineAction, type Action } from './action.js';
import { echoReply, returnReply } from './replies.js';

export function statusAction(project: () => Project, installation: () => Installation): Action {
  return defineAction({
    name: 'status',
    description: 'Reports the version, the project, its index and its config files.',
    parameters: z.object({
      type: z.string().default('formatted').describe('`formatted` for a message; anything else for an object.'),
    }),
    example: {
      files: { 'composer.json': '{"require": {"php": "^8.2"}}' },
      parameters: { type: 'detailed' },
      reply: returnReply({ cwd: '/project', php_version: '8.2', filesystems: ['simple', 'composer'] }),
    },
    async run({ type }, { signal }) {
      const status = await projectStatus(project(), installation(), signal);
      if (type === 'formatted') return echoReply(formatStatus(status));
      return returnReply({
        filesystems: status.fileScopes,
        cwd: status.root,
        php_version: status.phpVersion.text,
        phpactor_version: status.version,
        config_files: Object.fromEntries(status.configFiles.map(({ path, exists }) => [path, exists])),
        diagnostics: Object.fromEntries(status.checks.map(({ sentence, isOk }) => [sentence, isOk])),
      });
    },
  });
}

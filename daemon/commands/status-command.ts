import { formatStatus, projectStatus, type Installation } from '../../features/project/status.js';
import type { Project } from '../../index-store/project.js';
import { defineCommand, type Command } from './command.js';

export function statusCommand(project: () => Project, installation: () => Installation): Command {
  return defineCommand({
    name: 'status',
    description: 'Show the version, the project, its index and its config files',
    async run(_, context) {
      context.stdout(`${formatStatus(await projectStatus(project(), installation(), context.signal))}\n`);
    },
  });
}

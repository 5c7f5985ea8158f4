import { expectedClass, searchClasses } from '../../features/navigation/class-search.js';
import { FILE_SCOPE_NAMES } from '../../index-store/files/file-scopes.js';
import type { Project } from '../../index-store/project.js';
import { defineCommand, type Command } from './command.js';
import { refreshWithProgress } from './index-commands.js';

export function fileInfoCommand(project: () => Project): Command {
  return defineCommand({
    name: 'file:info',
    description: "Name the class that Composer's autoload rules expect in a file",
    positionals: { path: { required: true, description: 'The file, which need not exist' } },
    formats: true,
    run: ({ path }, context) => context.dump(expectedClass(project(), context.resolvePath(path))),
  });
}

export function classSearchCommand(project: () => Project): Command {
  return defineCommand({
    name: 'class:search',
    description: 'Find classes by their short name',
    positionals: { name: { required: true, description: 'The name, with no namespace' } },
    options: {
      filesystem: {
        type: 'string',
        choices: FILE_SCOPE_NAMES,
        default: 'composer',
        description: 'Which files to search',
      },
    },
    formats: true,
    async run({ name, filesystem }, context) {
      const [scope] = await Promise.all([project().fileScope(filesystem), refreshWithProgress(project(), context)]);
      context.dump(searchClasses(project(), name, scope));
    },
  });
}

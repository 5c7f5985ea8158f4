import { clearCache, deleteIndexes, storedIndexes } from '../../features/project/indexing.js';
import type { Project } from '../../index-store/project.js';
import { UserError } from '../../php/text/user-error.js';
import { defineCommand, type Command, type CommandContext } from './command.js';

const ALL = 'all';

export function cacheClearCommand(project: () => Project, cacheFolder: () => string): Command {
  return defineCommand({
    name: 'cache:clear',
    description: 'Delete the cache, with the indexes of all projects',
    run: (_, context) => context.stdout(`${clearCache(project(), cacheFolder())}\n`),
  });
}

export function indexCleanCommand(cacheFolder: () => string): Command {
  return defineCommand({
    name: 'index:clean',
    description: 'Delete the indexes of some projects',
    positionals: { name: { description: `An index's name, or \`${ALL}\`; asked for if left out`, multiple: true } },
    async run({ name }, context) {
      const stored = storedIndexes(cacheFolder());
      if (name.length === 0 && stored.length === 0) return context.stdout('There are no indexes\n');
      const chosen = name.length > 0 ? name : [await askWhich(stored, context)];
      const names = chosen.includes(ALL) ? stored : chosen;
      deleteIndexes(cacheFolder(), names);
      for (const deleted of names) context.stdout(`Deleted ${deleted}\n`);
    },
  });
}

function askWhich(stored: readonly string[], context: CommandContext): Promise<string> {
  if (!context.interactive)
    throw new UserError(`Name the indexes to delete, or "${ALL}". Indexes: ${stored.join(', ')}`);
  return context.choose('Which index should be deleted?', [...stored, ALL]);
}

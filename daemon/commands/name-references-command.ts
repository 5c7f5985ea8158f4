import type { NameKind } from '../../features/named/kind.js';
import { findNameReferences, type NameSearchServices, soughtName } from '../../features/named/references.js';
import { toBytes } from '../../php/text/bytes.js';
import { UserError } from '../../php/text/user-error.js';
import { type Command, defineCommand } from './command.js';
import { refreshWithProgress } from './index-commands.js';
import { described, FILESYSTEM_OPTION, tableOf } from './references-commands.js';

export function nameReferencesCommand(services: NameSearchServices): Command {
  return defineCommand({
    name: 'references:name',
    description: 'Find the strings that name a view, a route, a config key or the like',
    positionals: {
      kind: { description: 'Such as `view`, `route`, `config` or `translation`', required: true },
      name: { description: 'Such as `posts.index`', required: true },
    },
    options: { filesystem: FILESYSTEM_OPTION },
    formats: true,
    async run(input, context) {
      const { project } = services.analyser();
      const [scope] = await Promise.all([project.fileScope(input.filesystem), refreshWithProgress(project, context)]);
      const kinds = kindsCalled(input.kind, services.analyser().ofBuffer(toBytes('')).names?.kinds ?? []);
      const name = toBytes(input.name);
      const sought = kinds.map((kind) => soughtName(kind, kind.canonical?.(name) ?? name));
      const { signal } = context;
      const { files, failures } = await findNameReferences(services, project.view(), sought, { scope, signal });
      for (const { path, reason } of failures) context.stderr(`Could not search ${path}: ${reason}\n`);
      if (context.formatGiven)
        return context.dump({
          references: files.map(({ path, places }) => ({ file: path, references: places.map(described) })),
        });
      const count = files.reduce((sum, { places }) => sum + places.length, 0);
      context.stdout([...tableOf(files, context), `${count} reference(s)\n`].join('\n'));
    },
  });
}

/** `laravel.view` may be called `view`. */
function kindsCalled(word: string, kinds: readonly NameKind[]): NameKind[] {
  const shortId = ({ id }: NameKind): string => id.slice(id.lastIndexOf('.') + 1);
  const called = kinds.filter((kind) => kind.id === word || shortId(kind) === word);
  if (called.length > 0) return called;
  throw new UserError(
    `There is no kind "${word}". The kinds are: ${[...new Set(kinds.map(shortId))].sort().join(', ')}`,
  );
}

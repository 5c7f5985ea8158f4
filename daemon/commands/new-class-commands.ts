import { namedClass } from '../../features/navigation/named-class.js';
import { hasContent, planInterface, planNewClass, type NewFile } from '../../features/refactor/generate/new-class.js';
import { UserError } from '../../php/text/user-error.js';
import type { CreateServices } from '../../rpc-actions/new-class.js';
import { defineCommand, type Command, type CommandContext } from './command.js';
import { autoloadPathOf, isPathArgument } from './move-commands.js';
import { existingClass } from './navigation-commands.js';
import { writeChanges, WRITING_OPTIONS, type WritingInput } from './writing.js';

const OPTIONS = {
  force: { type: 'boolean', description: 'Overwrite an existing file' },
  list: { type: 'boolean', description: 'List the variants' },
  ...WRITING_OPTIONS,
} as const;

async function create(
  services: CreateServices,
  given: string | undefined,
  input: WritingInput & { readonly force: boolean },
  context: CommandContext,
  plan: (path: string) => NewFile,
): Promise<{ path: string | null; exists: boolean }> {
  if (given === undefined) throw new UserError('Name the class or file to create');
  const path = isPathArgument(given, context) ? context.resolvePath(given) : autoloadPathOf(services.analyser(), given);
  const file = plan(path);
  const mayWrite =
    input.force || !hasContent(path) || (await context.confirm(`"${path}" exists. Overwrite it?`).catch(() => false));
  if (!mayWrite) return { path: null, exists: true };
  await writeChanges(services.applier(), file, input, context);
  return { path, exists: false };
}

export function newClassCommand(services: CreateServices): Command {
  return defineCommand({
    name: 'class:new',
    description: 'Create a class',
    positionals: { src: { description: 'Its full name or path' } },
    options: { variant: { type: 'string', default: 'default', description: 'What to create' }, ...OPTIONS },
    formats: true,
    async run(input, context) {
      if (input.list) return context.dump(services.generator().variants);
      context.dump({
        src: input.src,
        ...(await create(services, input.src, input, context, (path) => planNewClass(services, path, input.variant))),
      });
    },
  });
}

export function inflectCommand(services: CreateServices): Command {
  return defineCommand({
    name: 'class:inflect',
    description: "Create an interface from a class's public methods",
    positionals: {
      src: { description: 'The class, by full name or path' },
      dest: { description: 'The interface, likewise' },
      variant: { description: 'Only `interface`' },
    },
    options: OPTIONS,
    formats: true,
    async run(input, context) {
      const { src, dest, variant = 'interface' } = input;
      if (input.list) return context.dump(['interface']);
      if (src === undefined) throw new UserError('Name the class to start from');
      if (variant !== 'interface' && variant !== 'default')
        throw new UserError(`Unknown variant "${variant}". Known: interface`);
      await services.analyser().project.catchUp(context.signal);
      const source = existingClass(namedClass(services.analyser(), src, context.resolvePath(src))).declaration.path;
      context.dump({
        src,
        dest,
        ...(await create(services, dest, input, context, (path) => planInterface(services, source, path))),
      });
    },
  });
}

import { namedSymbol, SYMBOL_KINDS } from '../../features/refactor/by-name/named-symbol.js';
import { planNamespaceRename } from '../../features/refactor/by-name/rename-namespace.js';
import { planRename } from '../../features/refactor/rename/rename.js';
import { defineCommand, type Command } from './command.js';
import { refreshWithProgress } from './index-commands.js';
import { FILESYSTEM_OPTION, type SearchServices } from './references-commands.js';
import { REFACTORING_OPTIONS, settleAndWrite } from './writing.js';

export function renameCommand(services: SearchServices): Command {
  return defineCommand({
    name: 'rename',
    description: 'Rename a class, namespace, member, function or constant in all files. In a script, a doubt refuses',
    positionals: {
      symbol: {
        description:
          'Such as `App\\Cart`, `App\\Shop`, `App\\Cart::add`, `App\\Cart::$items`, `App\\Cart::MAX` or `App\\total`. A class may be given by its file',
        required: true,
      },
      new: { description: 'The new name. Without a backslash, it stays in its namespace', required: true },
    },
    options: {
      type: { type: 'string', choices: SYMBOL_KINDS, description: 'What the symbol is, where several have its name' },
      filesystem: FILESYSTEM_OPTION,
      ...REFACTORING_OPTIONS,
    },
    async run(input, context) {
      const { project } = services.analyser();
      const [scope] = await Promise.all([project.fileScope(input.filesystem), refreshWithProgress(project, context)]);
      const resolvePath = (path: string): string => context.resolvePath(path);
      const symbol = namedSymbol(services, { text: input.symbol, kind: input.type, resolvePath });
      const options = { scope, signal: context.signal, movesFile: true, keepsNamespace: true };
      const newName = input.new.replace(/\(\)$/, '');
      const planned =
        symbol.kind === 'namespace'
          ? await planNamespaceRename(services, symbol.name, newName, options)
          : await planRename(services, symbol.analysis, symbol.target, newName, options);
      await settleAndWrite(services, planned, input, context, 'refuse');
    },
  });
}

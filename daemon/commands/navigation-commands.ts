import type { Analyser } from '../../features/analyser.js';
import { reflectClass } from '../../features/navigation/class-reflection.js';
import { analyseFile, namedClass, type NamedClass } from '../../features/navigation/named-class.js';
import { frameInfo, offsetInfo, typePaths } from '../../features/navigation/offset-info.js';
import type { ReflectedClass } from '../../php/reflection/reflected-class.js';
import { bytesOfBuffer, toText } from '../../php/text/bytes.js';
import { UserError } from '../../php/text/user-error.js';
import { defineCommand, type Command } from './command.js';
import { refreshWithProgress } from './index-commands.js';

export const CLASS_POSITIONAL = { description: 'A full class name, or the path of its file' } as const;

export function existingClass(named: NamedClass): ReflectedClass {
  if (!named.class) throw new UserError(`Class "${toText(named.name)}" not found`);
  return named.class;
}

export function offsetInfoCommand(analyser: () => Analyser): Command {
  return defineCommand({
    name: 'offset:info',
    description: 'Show the symbol at an offset, with its type',
    positionals: {
      path: { required: true, description: 'The file, or `stdin`' },
      offset: { required: true, type: 'integer', description: 'A 0-based byte offset' },
    },
    options: { frame: { type: 'boolean', description: 'Show the variables in scope too' } },
    formats: true,
    async run({ path, offset, frame }, context) {
      const { project } = analyser();
      await refreshWithProgress(project, context);
      const analysis =
        path === 'stdin'
          ? analyser().ofBuffer(bytesOfBuffer(await context.stdin()))
          : analyseFile(analyser(), context.resolvePath(path));
      const { length } = analysis.document.file.source;
      if (offset < 0 || offset > length)
        throw new UserError(`The offset ${offset} is not within the source, which has ${length} bytes`);
      const { container_type: container, ...info } = offsetInfo(analysis, offset);
      context.dump({
        ...info,
        class_type: container,
        ...typePaths(project, analysis, offset),
        ...(frame && { frame: frameInfo(analysis, offset) }),
      });
    },
  });
}

export function classReflectCommand(analyser: () => Analyser): Command {
  return defineCommand({
    name: 'class:reflect',
    description: 'Show the members of a class, inherited ones too',
    positionals: { class: { ...CLASS_POSITIONAL, required: true } },
    formats: true,
    async run({ class: given }, context) {
      await refreshWithProgress(analyser().project, context);
      const named = namedClass(analyser(), given, context.resolvePath(given));
      context.dump(reflectClass(named.analysis.types.reflector, existingClass(named)));
    },
  });
}

import { relative } from 'node:path';
import type { Analyser } from '../../features/analyser.js';
import { namedClass } from '../../features/navigation/named-class.js';
import type { Placed } from '../../features/navigation/places.js';
import { MEMBER_KINDS, memberTargets } from '../../features/navigation/references/list-references.js';
import {
  nameTarget,
  type FileOccurrences,
  type ReferenceFinder,
} from '../../features/navigation/references/reference-finder.js';
import type { Occurrence, Target } from '../../features/navigation/references/target.js';
import { FILE_SCOPE_NAMES, type FileScopeName } from '../../index-store/files/file-scopes.js';
import { toBytes, toText } from '../../php/text/bytes.js';
import { referenceOf } from '../../rpc-actions/places.js';
import { defineCommand, type Command, type CommandContext } from './command.js';
import { table } from './dumpers.js';
import { refreshWithProgress } from './index-commands.js';
import { CLASS_POSITIONAL, existingClass } from './navigation-commands.js';

const FILESYSTEM_OPTION = {
  type: 'string',
  choices: FILE_SCOPE_NAMES,
  default: 'git',
  description: 'Which files to search',
} as const;

export interface SearchServices {
  readonly analyser: () => Analyser;
  readonly finder: () => ReferenceFinder;
}

export function classReferencesCommand(services: SearchServices): Command {
  return defineCommand({
    name: 'references:class',
    description: 'Find the references to a class',
    positionals: { class: { ...CLASS_POSITIONAL, required: true } },
    options: { filesystem: FILESYSTEM_OPTION },
    formats: true,
    async run({ class: given, filesystem }, context) {
      const files = await search(services, filesystem, context, () => {
        const named = namedClass(services.analyser(), given, context.resolvePath(given));
        return [nameTarget('class', named.name, named.class?.declaration)];
      });
      if (!context.formatGiven) return printTable(files, false, context);
      const references = files.map(({ path, occurrences }) => ({
        file: path,
        references: occurrences.filter(isCertain).map(described),
        replacements: [],
      }));
      context.dump({ references: references.filter((file) => file.references.length > 0) });
    },
  });
}

export function memberReferencesCommand(services: SearchServices): Command {
  return defineCommand({
    name: 'references:member',
    description: 'Find the references to a method, property or constant',
    positionals: {
      class: { description: `${CLASS_POSITIONAL.description}. Without one, every class` },
      member: { description: 'Its name. Without one, every member' },
    },
    options: {
      type: { type: 'string', choices: MEMBER_KINDS, description: 'Only members of this kind' },
      risky: { type: 'boolean', description: 'List those that are not certain too' },
      filesystem: FILESYSTEM_OPTION,
    },
    formats: true,
    async run({ class: given, member, type: kind, risky, filesystem }, context) {
      const files = await search(services, filesystem, context, () => {
        const named = given ? namedClass(services.analyser(), given, context.resolvePath(given)) : undefined;
        const analysis = named?.analysis ?? services.analyser().ofBuffer(toBytes(''));
        const name = member ? toBytes(member.replace(/^\$/, '')) : undefined;
        return memberTargets(services.finder(), analysis, { owner: named && existingClass(named), name, kind });
      });
      if (!context.formatGiven) return printTable(files, risky, context);
      const withClass = (one: Placed<Occurrence>): object => ({
        ...described(one),
        class: one.className === undefined ? null : toText(one.className),
      });
      const references = files.map(({ path, occurrences }) => ({
        file: path,
        references: occurrences.filter(isCertain).map(withClass),
        risky_references: occurrences.filter((one) => !isCertain(one)).map(withClass),
        replacements: [],
      }));
      context.dump({ references });
    },
  });
}

/** The targets are made once the index is up to date. */
async function search(
  { analyser, finder }: SearchServices,
  filesystem: FileScopeName,
  context: CommandContext,
  targets: () => Target[],
): Promise<readonly FileOccurrences[]> {
  const { project } = analyser();
  const [scope] = await Promise.all([project.fileScope(filesystem), refreshWithProgress(project, context)]);
  const progress = context.progress('Searching');
  try {
    const onProgress = (done: number, total: number): void => progress.update(done, total);
    const { files, failures } = await finder().find(targets(), { scope, signal: context.signal, onProgress });
    for (const { path, reason } of failures) context.stderr(`Could not search ${path}: ${reason}\n`);
    return files;
  } finally {
    progress.finish();
  }
}

function isCertain({ risk }: Occurrence): boolean {
  return risk === undefined;
}

function described(occurrence: Placed<Occurrence>): object {
  return { ...referenceOf(occurrence), reference: occurrence.text };
}

function printTable(files: readonly FileOccurrences[], listsRisky: boolean, context: CommandContext): void {
  const rows = (certain: boolean): string[][] =>
    files.flatMap(({ path, occurrences }) =>
      occurrences
        .filter((one) => isCertain(one) === certain)
        .map(({ line, lineText, start, end }) => [
          relative(context.cwd, path),
          String(line + 1),
          lineText.replace(/[ \t]+/g, ' ').replace(/^ /, ''),
          String(start),
          String(end),
        ]),
    );
  const shown = (body: string[][]): string[] =>
    body.length > 0 ? table([['Path', 'LN', 'Line', 'OS', 'OE'], ...body]) : [];
  const [certain, risky] = [rows(true), rows(false)];
  const lines = [...shown(certain), `${certain.length} reference(s)`];
  const riskyLines =
    risky.length > 0 ? [...(listsRisky ? shown(risky) : []), `${risky.length} risky reference(s)`] : [];
  context.stdout(`${[...lines, ...riskyLines].join('\n')}\n`);
}

import { relative } from 'node:path';
import { type Analysis } from '../../features/analyser.js';
import { namedClass } from '../../features/navigation/named-class.js';
import { type FilePlaces, type Placed } from '../../features/navigation/places.js';
import { MEMBER_KINDS, memberTargets } from '../../features/navigation/references/list-references.js';
import { nameTarget, type FileOccurrences } from '../../features/navigation/references/reference-finder.js';
import type { Occurrence, Target } from '../../features/navigation/references/target.js';
import type { ChangeSet } from '../../features/refactor/change-set.js';
import { type RenameServices } from '../../features/refactor/rename/project-edits.js';
import { planRename } from '../../features/refactor/rename/rename.js';
import { replacedPlaces } from '../../features/refactor/rename/replaced-places.js';
import { FILE_SCOPE_NAMES, type FileScopeName } from '../../index-store/files/file-scopes.js';
import { toBytes, toText } from '../../php/text/bytes.js';
import { UserError } from '../../php/text/user-error.js';
import { referenceOf } from '../../rpc-actions/places.js';
import { type RefactorServices } from '../../rpc-actions/refactoring-action.js';
import { defineCommand, type Command, type CommandContext } from './command.js';
import { doubtsAsData, printDoubts, settleDoubts } from './doubts.js';
import { table } from './dumpers.js';
import { refreshWithProgress } from './index-commands.js';
import { CLASS_POSITIONAL, existingClass } from './navigation-commands.js';
import { REFACTORING_OPTIONS, writeSettled, type RefactoringInput } from './writing.js';

export const FILESYSTEM_OPTION = {
  type: 'string',
  choices: FILE_SCOPE_NAMES,
  default: 'git',
  description: 'Which files to search',
} as const;

const RISKY_OPTION = {
  type: 'boolean',
  description: 'List those that are not certain too. See --on-doubt for replacing them',
} as const;

export type SearchServices = RenameServices & RefactorServices;

interface SearchInput extends RefactoringInput {
  readonly filesystem: FileScopeName;
  readonly replace?: string;
}

interface Sought {
  readonly analysis: Analysis;
  readonly targets: readonly Target[];
}

interface SearchResult {
  /** With the files that have only replacements, such as a template. */
  readonly files: readonly FileOccurrences[];
  readonly replaced: (path: string) => readonly Placed[];
  /** As data, if a replacement had any. */
  readonly doubts?: readonly object[];
}

export function classReferencesCommand(services: SearchServices): Command {
  return defineCommand({
    name: 'references:class',
    description: 'Find or rename the references to a class',
    positionals: { class: { ...CLASS_POSITIONAL, required: true } },
    options: {
      replace: { type: 'string', description: 'Rename it to this full name. Its file is not moved' },
      risky: RISKY_OPTION,
      filesystem: FILESYSTEM_OPTION,
      ...REFACTORING_OPTIONS,
    },
    formats: true,
    async run(input, context) {
      const { files, replaced, doubts } = await search(services, input, context, () => {
        const named = namedClass(services.analyser(), input.class, context.resolvePath(input.class));
        return { analysis: named.analysis, targets: [nameTarget('class', named.name, named.class?.declaration)] };
      });
      if (!context.formatGiven) return;
      const references = files.map(({ path, occurrences }) => ({
        file: path,
        references: occurrences.filter(isCertain).map(described),
        replacements: replaced(path).map(described),
      }));
      context.dump({
        references: references.filter((file) => file.references.length > 0 || file.replacements.length > 0),
        ...(doubts && { doubts }),
      });
    },
  });
}

export function memberReferencesCommand(services: SearchServices): Command {
  return defineCommand({
    name: 'references:member',
    description: 'Find or rename the references to a method, property or constant',
    positionals: {
      class: { description: `${CLASS_POSITIONAL.description}. Without one, every class` },
      member: { description: 'Its name. Without one, every member' },
    },
    options: {
      type: { type: 'string', choices: MEMBER_KINDS, description: 'Only members of this kind' },
      replace: { type: 'string', description: 'Rename it to this' },
      risky: RISKY_OPTION,
      filesystem: FILESYSTEM_OPTION,
      ...REFACTORING_OPTIONS,
    },
    formats: true,
    async run(input, context) {
      const { class: given, member, type: kind } = input;
      const { files, replaced, doubts } = await search(services, input, context, () => {
        const named = given ? namedClass(services.analyser(), given, context.resolvePath(given)) : undefined;
        const analysis = named?.analysis ?? services.analyser().ofBuffer(toBytes(''));
        const name = member ? toBytes(member.replace(/^\$/, '')) : undefined;
        if (input.replace !== undefined && name === undefined)
          throw new UserError('Name both the class and the member to rename');
        return {
          analysis,
          targets: memberTargets(services.finder(), analysis, { owner: named && existingClass(named), name, kind }),
        };
      });
      if (!context.formatGiven) return;
      const withClass = (one: Placed, className?: string): object => ({
        ...described(one),
        class: className === undefined ? null : toText(className),
      });
      const references = files.map(({ path, occurrences }) => ({
        file: path,
        references: occurrences.filter(isCertain).map((one) => withClass(one, one.className)),
        risky_references: occurrences.filter((one) => !isCertain(one)).map((one) => withClass(one, one.className)),
        replacements: replaced(path).map((one) => withClass(one, occurrences.find(isCertain)?.className)),
      }));
      context.dump({ references, ...(doubts && { doubts }) });
    },
  });
}

/** Finds, replaces if asked to, and prints the tables unless data is wanted. `resolve` says what is sought, once the index is up to date. */
async function search(
  services: SearchServices,
  input: SearchInput,
  context: CommandContext,
  resolve: () => Sought,
): Promise<SearchResult> {
  const { project } = services.analyser();
  const [scope] = await Promise.all([project.fileScope(input.filesystem), refreshWithProgress(project, context)]);
  const { analysis, targets } = resolve();
  const progress = context.progress('Searching');
  const options = {
    scope,
    signal: context.signal,
    onProgress: (done: number, total: number) => progress.update(done, total),
  };
  const { files, failures } = await services
    .finder()
    .find(targets, options)
    .finally(() => progress.finish());
  for (const { path, reason } of failures) context.stderr(`Could not search ${path}: ${reason}\n`);
  if (!context.formatGiven) printTable(files, input.risky === true, context);
  const [target, another] = targets;
  if (input.replace === undefined || !target) return { files, replaced: () => [] };

  if (another) throw new UserError('Members of several kinds have that name. Choose one with --type');
  const planned = await planRename(services, analysis, target, input.replace, { scope, signal: context.signal });
  return replace(services, planned, files, input, context);
}

async function replace(
  services: SearchServices,
  planned: ChangeSet,
  found: readonly FileOccurrences[],
  input: SearchInput,
  context: CommandContext,
): Promise<SearchResult> {
  const settlement = await settleDoubts(services, planned, input, context);
  const places = replacedPlaces(settlement.changeSet);
  if (!context.formatGiven) context.stdout(['Replacements:', ...tableOf(places, context), ''].join('\n'));
  const written = await writeSettled(services.applier(), settlement, input, context);
  if (!context.formatGiven || context.quiet) printDoubts(written, context);
  const doubts = doubtsAsData(written, context);
  const searched = new Set(found.map(({ path }) => path));
  const onlyReplaced = places.filter(({ path }) => !searched.has(path)).map(({ path }) => ({ path, occurrences: [] }));
  return {
    files: [...found, ...onlyReplaced],
    replaced: (path) => places.find((file) => file.path === path)?.places ?? [],
    doubts: doubts.length > 0 ? doubts : undefined,
  };
}

function isCertain({ risk }: Occurrence): boolean {
  return risk === undefined;
}

export function described(occurrence: Placed): object {
  return { ...referenceOf(occurrence), reference: occurrence.text };
}

export function tableOf(files: readonly FilePlaces[], context: CommandContext): string[] {
  const rows = files.flatMap(({ path, places }) =>
    places.map(({ line, lineText, start, end }) => [
      relative(context.cwd, path),
      String(line + 1),
      lineText.replace(/[ \t]+/g, ' ').replace(/^ /, ''),
      String(start),
      String(end),
    ]),
  );
  return rows.length > 0 ? table([['Path', 'LN', 'Line', 'OS', 'OE'], ...rows]) : [];
}

function printTable(files: readonly FileOccurrences[], listsRisky: boolean, context: CommandContext): void {
  const [certain = [], risky = []] = [true, false].map((wanted) =>
    files.map(({ path, occurrences }) => ({ path, places: occurrences.filter((one) => isCertain(one) === wanted) })),
  );
  const count = (some: readonly FilePlaces[]): number => some.reduce((sum, { places }) => sum + places.length, 0);
  const lines = [...tableOf(certain, context), `${count(certain)} reference(s)`];
  if (count(risky) > 0)
    lines.push(...(listsRisky ? tableOf(risky, context) : []), `${count(risky)} risky reference(s)`);
  context.stdout(`${lines.join('\n')}\n`);
}

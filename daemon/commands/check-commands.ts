import { relative } from 'node:path';
import type { Analyser } from '../../features/analyser.js';
import { checkFiles, type checkTask } from '../../features/diagnostics/check-files.js';
import { affectedFileTest } from '../../features/diagnostics/changed-files.js';
import type { PlacedDiagnostic } from '../../features/diagnostics/placed.js';
import { type Checker, type CheckOptions, LEVELS } from '../../features/diagnostics/checker.js';
import { CHECK_FORMATS, formatDiagnostics, summaryOf } from '../../features/diagnostics/formats/formats.js';
import { SEVERITIES } from '../../features/diagnostics/provider.js';
import { phpFilesAt } from '../../features/refactor/transform-files.js';
import type { BulkRunner } from '../../index-store/bulk.js';
import { isWithin } from '../../index-store/files/paths.js';
import { UserError } from '../../php/text/user-error.js';
import { type BaselineFile, writeBaseline } from './baseline-file.js';
import { defineCommand, type Command, type CommandContext } from './command.js';
import { refreshWithProgress } from './index-commands.js';
import { planTransforms, type TransformServices } from './refactor-commands.js';
import { REFACTORING_OPTIONS, settleAndWrite, type RefactoringInput } from './writing.js';

export interface CheckServices {
  readonly analyser: () => Analyser;
  readonly bulk: () => BulkRunner;
  readonly task: ReturnType<typeof checkTask>;
  readonly transforms: TransformServices;
  readonly checker: () => Checker;
  readonly baseline: () => BaselineFile;
}

const EXIT_REPORTED = 1;

export function checkCommand(services: CheckServices): Command {
  return defineCommand({
    name: 'check',
    description: 'Reports the problems in files and folders, and exits with 1 if there are any.',
    positionals: {
      paths: { description: "Files, folders or globs. By default, the project's own files.", multiple: true },
    },
    options: {
      severity: { description: 'The least that is reported.', type: 'string', choices: SEVERITIES, default: 'hint' },
      level: {
        description:
          '`strict` also reports what only may go wrong, such as a possible null. By default, `diagnostics.level`.',
        type: 'string',
        choices: LEVELS,
      },
      fix: { description: 'Apply the safe fixes first, and report what is left.', type: 'boolean' },
      changed: {
        description:
          'Only the files that Git says have changed, and those that depend on them. `--changed=main` compares with a branch or commit, and not with HEAD.',
        type: 'string',
        implied: 'HEAD',
      },
      'generate-baseline': {
        description: 'Accept what is reported now. Later runs show only what is new.',
        type: 'boolean',
      },
      'ignore-baseline': { description: 'Also report what the baseline has accepted.', type: 'boolean' },
      ...REFACTORING_OPTIONS,
    },
    formats: CHECK_FORMATS,
    async run(input, context) {
      const isGenerating = input['generate-baseline'];
      if (isGenerating && input['dry-run']) throw new UserError('--generate-baseline cannot be a dry run');
      const ignoresBaseline = isGenerating || input['ignore-baseline'];
      // A baseline that cannot be read is refused once, and before any work.
      if (!input['ignore-baseline']) services.baseline().read();
      const asked = { least: input.severity, level: input.level, ignoresBaseline };
      const paths = await onlyChanged(services, await filesToCheck(services, input.paths, context), input.changed);
      const found = await checkWithProgress(services, paths, asked, context);
      const fixed = input.fix ? await fixSafely(services, found, input, context) : [];
      const afterFixes =
        fixed.length === 0
          ? found
          : [
              ...found.filter(({ path }) => !fixed.includes(path)),
              ...(await checkWithProgress(services, fixed, asked, context)),
            ].sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path));
      const diagnostics = isGenerating ? writeBaseline(services.baseline(), paths, afterFixes, context) : afterFixes;
      print(services, context.format, diagnostics, paths.length, context);
      return diagnostics.length > 0 ? EXIT_REPORTED : 0;
    },
  });
}

export function analyseCommand(services: CheckServices): Command {
  return defineCommand({
    name: 'worse:analyse',
    description: "Like `check`, with Phpactor's options. As JSON, each problem is a line.",
    positionals: { path: { description: 'A file or folder.', required: true } },
    options: { 'ignore-failure': { description: 'Exit with 0 even if there are problems.', type: 'boolean' } },
    formats: ['text', 'json'],
    async run(input, context) {
      const paths = await filesToCheck(services, [input.path], context);
      const diagnostics = await checkWithProgress(services, paths, {}, context);
      if (context.format !== 'json') print(services, 'text', diagnostics, paths.length, context);
      for (const { path, start, end, message, severity, code } of context.format === 'json' ? diagnostics : []) {
        context.stdout(`${JSON.stringify({ file: path, range: { start, end }, message, severity, code })}\n`);
      }
      return diagnostics.length > 0 && !input['ignore-failure'] ? EXIT_REPORTED : 0;
    },
  });
}

/** Gives the files that were written. */
async function fixSafely(
  { transforms }: CheckServices,
  diagnostics: readonly PlacedDiagnostic[],
  input: RefactoringInput,
  context: CommandContext,
): Promise<string[]> {
  const fixable = diagnostics.filter(({ fix }) => fix?.isSafe);
  const paths = [...new Set(fixable.map(({ path }) => path))];
  const changes = await planTransforms(
    transforms,
    paths,
    [...new Set(fixable.flatMap(({ fix }) => fix?.transform ?? []))],
    context,
  );
  await settleAndWrite(transforms, changes, input, context);
  return input['dry-run'] ? [] : paths;
}

async function filesToCheck(
  { analyser }: CheckServices,
  given: readonly string[],
  context: CommandContext,
): Promise<string[]> {
  const { project } = analyser();
  await refreshWithProgress(project, context);
  const { composer, root } = project;
  if (given.length > 0)
    return [
      ...new Set(given.flatMap((path) => phpFilesAt(project, context.resolvePath(path), { withOwnSyntax: true }))),
    ].sort();
  return project
    .files()
    .filter((path) => isWithin(root, path) && !composer.isVendor(path))
    .sort();
}

async function onlyChanged(
  { analyser }: CheckServices,
  paths: string[],
  reference: string | undefined,
): Promise<string[]> {
  return reference === undefined ? paths : paths.filter(await affectedFileTest(analyser().project, reference));
}

async function checkWithProgress(
  { bulk, task }: CheckServices,
  paths: readonly string[],
  asked: CheckOptions,
  context: CommandContext,
): Promise<PlacedDiagnostic[]> {
  const progress = context.progress('Checking');
  try {
    return await checkFiles(bulk(), task, paths, asked, {
      signal: context.signal,
      onProgress: (done, total) => progress.update(done, total),
    });
  } finally {
    progress.finish();
  }
}

function print(
  { checker }: CheckServices,
  format: string,
  diagnostics: readonly PlacedDiagnostic[],
  fileCount: number,
  context: CommandContext,
): void {
  const shownPath = (path: string): string => (isWithin(context.cwd, path) ? relative(context.cwd, path) : path);
  const options = { ansi: context.ansi, shownPath, folder: context.cwd, providers: checker().providers };
  context.stdout(formatDiagnostics(format, diagnostics, options));
  if (format === 'text') context.stdout(`${summaryOf(diagnostics, fileCount)}\n`);
}

import { join } from 'node:path';
import type { FileScopeName } from '../../index-store/files/file-scopes.js';
import type { SkippedPath } from '../../index-store/files/file-scanner.js';
import { statOf } from '../../index-store/files/stamp.js';
import type { PhpVersion } from '../../index-store/php-version.js';
import type { IndexStatus, Project } from '../../index-store/project.js';

/** What the status says of the program and its configuration. */
export interface Installation {
  readonly version: string;
  readonly configFiles: readonly { readonly path: string; readonly exists: boolean; readonly loaded: boolean }[];
  readonly inertSettings: readonly string[];
  /** Those that the user added, each with its fault if it has had one. */
  readonly extensions?: ReadonlyMap<string, string | undefined>;
}

export interface Check {
  readonly sentence: string;
  readonly isOk: boolean;
}

export interface Status extends Installation {
  readonly root: string;
  readonly phpVersion: PhpVersion;
  readonly fileScopes: readonly FileScopeName[];
  readonly index: IndexStatus;
  readonly checks: readonly Check[];
}

const MAX_SKIPPED_SHOWN = 20;

export async function projectStatus(
  project: Project,
  installation: Installation,
  signal?: AbortSignal,
): Promise<Status> {
  const [fileScopes] = await Promise.all([project.availableFileScopes(), project.catchUp(signal)]);
  const index = project.indexStatus();
  const { composer, root, phpVersion } = project;
  const check = (isOk: boolean, good: string, bad: string): Check => ({ isOk, sentence: isOk ? good : bad });
  const isInstalled = statOf(join(composer.vendorFolder, 'composer')) !== undefined;
  const problems = [
    ...composer.problems,
    ...(composer.isPresent && !isInstalled ? ['Dependencies are not installed: run `composer install`'] : []),
    ...(index.fallbackReason === undefined ? [] : [index.fallbackReason]),
    ...project.settings.stubPaths.filter((path) => !statOf(path)).map((path) => `The stub path ${path} does not exist`),
    ...installation.configFiles
      .filter(({ exists, loaded }) => exists && !loaded)
      .map(({ path }) => `${path} is ignored until the project is trusted: run \`phpactor config:trust\``),
    ...installation.inertSettings.map((name) => `The setting ${name} has no effect here`),
  ];
  const checks = [
    check(composer.isPresent, 'Composer detected', 'Composer not found: classes are known from the index alone'),
    check(fileScopes.includes('git'), 'Git detected', 'Git not found: searches cover every file under the root'),
    check(index.isComplete, 'The index is built', 'The index is not built yet'),
    ...[...(installation.extensions ?? [])].map(([name, fault]) =>
      check(!fault, `The extension "${name}" is loaded`, fault ?? ''),
    ),
    ...problems.map((sentence) => ({ sentence, isOk: false })),
  ];
  return { ...installation, root, phpVersion, fileScopes, index, checks };
}

export function formatStatus(status: Status): string {
  const mark = (isOk: boolean, text: string): string => `  [${isOk ? '✔' : '✘'}] ${text}`;
  const { index, phpVersion } = status;
  return [
    `Version: ${status.version}`,
    `PHP: ${phpVersion.text} (${phpVersion.source})`,
    `Project root: ${status.root}`,
    `Filesystems: ${status.fileScopes.join(', ')}`,
    `Index: ${index.fileCount} files in ${index.location}`,
    ...describeSkipped(index.skipped),
    '',
    'Checks:',
    ...status.checks.map(({ isOk, sentence }) => mark(isOk, sentence)),
    '',
    'Config files:',
    ...status.configFiles.map(({ path, exists }) => mark(exists, exists ? path : `${path} (missing)`)),
  ].join('\n');
}

/** Lines of a report; none if nothing was skipped. */
export function describeSkipped(skipped: readonly SkippedPath[]): string[] {
  const lines = skipped.slice(0, MAX_SKIPPED_SHOWN).map(({ path, reason }) => `Skipped ${path}: ${reason}`);
  return skipped.length > lines.length ? [...lines, `Skipped ${skipped.length - lines.length} more`] : lines;
}

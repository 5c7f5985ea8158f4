// The errors that `check` reports in an application, templates included. Released applications have few true ones, so
// the count is an upper bound on the false ones. A class from a package that is not installed is counted apart.
import { existsSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { report } from '../report.js';
import { type Application, lineCountOf } from './application.js';

interface Problem {
  readonly path: string;
  readonly line: number;
  readonly code: string;
  readonly severity: string;
  readonly message: string;
}

interface LockedPackage {
  readonly name: string;
  readonly autoload?: Partial<Record<'psr-4' | 'psr-0', Record<string, unknown>>>;
}

export async function measureErrors({ root, sources, subject, isVerbose }: Application): Promise<void> {
  const { stdout, stderr } = await subject.command(['check', '--format=json', '--severity=warning']);
  if (!stdout.startsWith('[')) throw new Error(`check failed in ${root}: ${stderr}`);
  const measured = new Set(sources.map(({ path }) => path));
  const problems = (JSON.parse(stdout) as Problem[]).filter(({ path }) => measured.has(path));

  const absent = namespacesNotInstalled(root);
  const namesAbsentPackage = ({ message }: Problem): boolean => absent.some((prefix) => message.includes(`"${prefix}`));
  const errors = problems.filter(({ severity }) => severity === 'error');
  const others = errors.filter((error) => !namesAbsentPackage(error));
  const unknownNames = problems.filter(({ code }) => code === 'unknown_name');

  const rateOf = ({ length }: readonly Problem[]): string =>
    `${((10_000 * length) / lineCountOf(sources)).toFixed(2)} in 10,000 lines (${length})`;
  report('errors', rateOf(errors));
  report('errors, less absent packages', rateOf(others));
  report('unknown names', rateOf(unknownNames));
  for (const { path, line, code, message } of isVerbose ? [...others, ...unknownNames] : [])
    console.log(`    ${code} ${relative(root, path)}:${line} ${message}`);
}

/** Of the packages that `composer.lock` lists and `vendor` lacks. */
function namespacesNotInstalled(root: string): string[] {
  const path = join(root, 'composer.lock');
  if (!existsSync(path)) return [];
  const lock = JSON.parse(readFileSync(path, 'utf8')) as Partial<Record<'packages' | 'packages-dev', LockedPackage[]>>;
  return [...(lock.packages ?? []), ...(lock['packages-dev'] ?? [])]
    .filter(({ name }) => !existsSync(join(root, 'vendor', name)))
    .flatMap(({ autoload }) => Object.keys({ ...autoload?.['psr-4'], ...autoload?.['psr-0'] }))
    .filter((prefix) => prefix !== '');
}

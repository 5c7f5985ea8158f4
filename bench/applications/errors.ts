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

type Autoload = Partial<Record<'psr-4' | 'psr-0', Record<string, unknown>>>;

interface Manifest {
  readonly autoload?: Autoload;
  readonly 'autoload-dev'?: Autoload;
  readonly packages?: readonly Manifest[];
}

const UNKNOWN_CLASS = /^Class "(\w+\\[^"]*)" not found/;

export async function measureErrors({ root, sources, subject, isVerbose }: Application): Promise<void> {
  const { stdout, stderr } = await subject.command(['check', '--format=json', '--severity=warning']);
  if (!stdout.startsWith('[')) throw new Error(`check failed in ${root}: ${stderr}`);
  const measured = new Set(sources.map(({ path }) => path));
  const problems = (JSON.parse(stdout) as Problem[]).filter(({ path }) => measured.has(path));

  const installed = installedNamespaces(root);
  const namesAbsentPackage = ({ message }: Problem): boolean => {
    const name = UNKNOWN_CLASS.exec(message)?.[1];
    return name !== undefined && !installed.some((prefix) => name.startsWith(prefix));
  };
  const errors = problems.filter(({ severity }) => severity === 'error');
  const others = errors.filter((error) => !namesAbsentPackage(error));
  const unknownNames = problems.filter(({ code }) => code === 'unknown_name');

  const rateOf = ({ length }: readonly Problem[]): string =>
    `${((10_000 * length) / lineCountOf(sources)).toFixed(2)} in 10,000 lines (${length})`;
  report('errors', rateOf(errors));
  report('errors, less absent packages', rateOf(others));
  // An absent package's helper functions and global aliases cannot be told from misspelt names.
  report('errors, less all unresolved names', rateOf(errors.filter(({ code }) => code !== 'worse.unresolved_name')));
  report('unknown names', rateOf(unknownNames));
  for (const { path, line, code, message } of isVerbose ? [...others, ...unknownNames] : [])
    console.log(`    ${code} ${relative(root, path)}:${line} ${message}`);
}

/** Those that Composer loads for the application and for its installed packages. */
function installedNamespaces(root: string): string[] {
  const read = (name: string): Manifest =>
    existsSync(join(root, name)) ? (JSON.parse(readFileSync(join(root, name), 'utf8')) as Manifest) : {};
  const own = read('composer.json');
  const ofPackages = (read('vendor/composer/installed.json').packages ?? []).map(({ autoload }) => autoload);
  return [own.autoload, own['autoload-dev'], ...ofPackages]
    .flatMap((autoload) => Object.keys({ ...autoload?.['psr-4'], ...autoload?.['psr-0'] }))
    .filter((prefix) => prefix !== '');
}

// How many of an application's literal names of each kind jump to a definition.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesBelow } from '../../index-store/files/expand-path.js';
import { report } from '../report.js';
import { type Application, isLaravel, jumpsAt, lineAt, share } from './application.js';
import { LARAVEL_PATTERNS, type LiteralName, literalNamesIn, SYMFONY_PATTERNS } from './literal-names.js';

export async function measureNames(application: Application): Promise<void> {
  const { root, sources } = application;
  const patterns = isLaravel(root) ? LARAVEL_PATTERNS : SYMFONY_PATTERNS;
  const names = sources.flatMap((source) => literalNamesIn(source, patterns));
  const misses = new Set<LiteralName>();
  for (const name of names) if (!(await jumpsAt(application, name.source, offsetIn(name)))) misses.add(name);

  const reportOn = (label: string, some: readonly LiteralName[]): void =>
    report(label, share(some.filter((name) => !misses.has(name)).length, some.length));
  const mayBeDefined = isLaravel(root) ? definitionTests(root) : {};
  for (const kind of new Set([...patterns.php, ...patterns.twig].map((pattern) => pattern.kind))) {
    const ofKind = names.filter((name) => name.kind === kind);
    reportOn(kind, ofKind);
    const test = mayBeDefined[kind];
    if (test)
      reportOn(
        `${kind}, where a file has it`,
        ofKind.filter(({ name }) => test(name)),
      );
  }
  if (!application.isVerbose) return;
  for (const { kind, name, source, start } of misses) console.log(`    miss ${kind} ${name} ${lineAt(source, start)}`);
}

/** In `users.id` the column is the last word. In `auth:api` and `posts:id`, what is measured is the first. */
function offsetIn({ kind, name, start }: LiteralName): number {
  return start + (kind === 'column' ? name.lastIndexOf('.') + 1 : 0) + 1;
}

/**
 * Many names of these kinds have no definition to jump to: a variable may have only its default in a config file, and a
 * sentence may never have been translated. A search of the text tells which may have one.
 */
function definitionTests(root: string): Partial<Record<string, (name: string) => boolean>> {
  const textOf = (paths: readonly string[]): string =>
    paths.map((path) => `\n${readFileSync(path, 'latin1')}`).join('');
  const envFiles = readdirSync(root, { withFileTypes: true }).filter(
    (file) => file.isFile() && /^\.env\b/.test(file.name),
  );
  const variables = textOf(envFiles.map(({ name }) => join(root, name)));
  const langFolders = ['lang', 'resources/lang'].map((name) => join(root, name)).filter((path) => existsSync(path));
  const langFiles = langFolders.flatMap((folder) => filesBelow(folder, () => true));
  const json = textOf(langFiles.filter((path) => path.endsWith('.json')));
  return {
    env: (name) => variables.includes(`\n${name}=`),
    // A key of a PHP file, such as `orders.late`, is always expected to be there.
    translation: (name) => /^\S+\.\w\S*$/.test(name) || json.includes(`"${name}":`),
  };
}

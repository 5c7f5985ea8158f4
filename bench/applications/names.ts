// How many of an application's literal names of each kind jump to a definition.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { report } from '../report.js';
import { type Application, jumpsAt, lineAt, share } from './application.js';
import { KINDS, type LiteralName, literalNamesIn } from './literal-names.js';

export async function measureNames(application: Application): Promise<void> {
  const names = application.sources.flatMap(literalNamesIn);
  const misses = new Set<LiteralName>();
  for (const name of names) if (!(await jumpsAt(application, name.source, offsetIn(name)))) misses.add(name);

  const reportOn = (label: string, some: readonly LiteralName[]): void =>
    report(label, share(some.filter((name) => !misses.has(name)).length, some.length));
  const envFiles = textOfEnvFiles(application.root);
  for (const kind of KINDS) {
    const ofKind = names.filter((name) => name.kind === kind);
    reportOn(kind, ofKind);
    // Most variables only have their default in a config file, and so have no definition to jump to.
    if (kind === 'env')
      reportOn(
        'env, if a .env file has it',
        ofKind.filter(({ name }) => envFiles.includes(`\n${name}=`)),
      );
  }
  if (!application.isVerbose) return;
  for (const { kind, name, source, start } of misses) console.log(`    miss ${kind} ${name} ${lineAt(source, start)}`);
}

/** In `users.id` the column is the last word. In `auth:api` and `posts:id`, what is measured is the first. */
function offsetIn({ kind, name, start }: LiteralName): number {
  return start + (kind === 'column' ? name.lastIndexOf('.') + 1 : 0) + 1;
}

function textOfEnvFiles(root: string): string {
  const files = readdirSync(root, { withFileTypes: true }).filter(
    (file) => file.isFile() && /^\.env\b/.test(file.name),
  );
  return files.map(({ name }) => `\n${readFileSync(join(root, name), 'latin1')}`).join('');
}

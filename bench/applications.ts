// Measures real Laravel and Symfony applications through the daemon: `npm run bench:applications -- FOLDER…`.
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { APPLICATION_ROOT } from '../daemon/config/paths.js';
import { type Application, lineCountOf, sourcesOf } from './applications/application.js';
import { measureDoctrineFields } from './applications/doctrine-fields.js';
import { measureErrors } from './applications/errors.js';
import { measureNames } from './applications/names.js';
import { measureTemplates } from './applications/templates.js';
import { measureTwig } from './applications/twig.js';
import { connect, Subject } from './subject.js';

const MEASURES: Record<string, (application: Application) => Promise<void>> = {
  names: measureNames,
  templates: measureTemplates,
  doctrine: measureDoctrineFields,
  twig: measureTwig,
  errors: measureErrors,
};

const USAGE = `Usage: npm run bench:applications -- [--only=${Object.keys(MEASURES).join('|')}] [--verbose] FOLDER…`;

const { values, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string' },
    verbose: { type: 'boolean', default: false },
    executable: { type: 'string', default: join(APPLICATION_ROOT, 'bin/phpactor') },
  },
});
const chosen = Object.entries(MEASURES).filter(([name]) => name === (values.only ?? name));
if (folders.length === 0 || chosen.length === 0) {
  console.error(USAGE);
  process.exit(2);
}

for (const root of folders.map((folder) => resolve(folder))) {
  const subject = new Subject(values.executable, root);
  try {
    await subject.command(['index:build']);
    const daemon = await subject.daemon();
    if (!daemon) throw new Error(`No daemon is running for ${root}`);
    const connection = connect(daemon.socket);
    const sources = sourcesOf(root);
    console.log(`${root}: ${sources.length} files, ${lineCountOf(sources)} lines`);
    try {
      for (const [, measure] of chosen)
        await measure({ root, sources, subject, connection, isVerbose: values.verbose });
    } finally {
      connection.close();
    }
  } finally {
    await subject.close();
  }
}

import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Application } from '../../daemon/process/application.js';
import { shippedExtensions } from '../../daemon/process/shipped-extensions.js';
import { filesChangedBy, filesOf } from '../../daemon/api/refactoring-examples.js';
import { EXAMPLE_COMPOSER, EXAMPLE_FILE, readMarkers } from '../../features/example-text.js';
import { tempProject } from './temp-project.js';

const MARKER = /<[|[\]]>/;

/**
 * A real project behind the real actions, in this process. It autoloads `App\` from `src/` unless `files` has its own
 * composer.json. A lone string is `src/Example.php`. The file with markers, else the first, is the editor's buffer.
 */
export async function editorOn(marked, settings = {}) {
  const given = typeof marked === 'string' ? { [EXAMPLE_FILE]: marked } : marked;
  const name =
    Object.keys(given).find((file) => typeof given[file] === 'string' && MARKER.test(given[file])) ??
    Object.keys(given)[0];
  const { source, offsets } = readMarkers(given[name]);
  const temp = tempProject({ 'composer.json': EXAMPLE_COMPOSER, ...given, [name]: source });
  const environment = { HOME: join(temp.home, 'home'), PATH: process.env.PATH, PHPACTOR_UNCONDITIONAL_TRUST: '1' };
  mkdirSync(environment.HOME);
  const caller = { cwd: temp.root, environment, configExtra: JSON.stringify(settings) };
  const application = new Application(temp.root, await shippedExtensions());
  onTestFinished(() => application.dispose());

  const snapshot = () => filesOf(temp.root);
  const call = (action, parameters) =>
    application.runAction(caller, { action, parameters }, { signal: new AbortController().signal });

  const run = (action, parameters) => filesChangedBy(temp.root, () => call(action, parameters));

  return {
    ...temp,
    application,
    caller,
    call,
    run,
    snapshot,
    name,
    buffer: { path: temp.path(name), source, ...offsets },
  };
}

/** Runs a refactoring's action at the markers. For a lone source it gives the new source; else the changed files. */
export async function refactor(action, marked, parameters = {}, settings = {}) {
  const editor = await editorOn(marked, settings);
  const changed = await editor.run(action, { ...editor.buffer, ...parameters });
  return typeof marked === 'string' ? (changed[EXAMPLE_FILE] ?? editor.buffer.source) : changed;
}

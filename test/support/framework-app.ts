// An example application with a real framework in its `vendor`: either Debian's, or the newest that Composer got.

import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterAll, beforeAll } from 'vitest';
import { atCursor } from './php.js';
import { CHECKOUT, sandbox } from './sandbox.js';

/** Where Debian's packages put their libraries, and where `.ci/install-tools` unpacks some more. */
const LIBRARY_FOLDERS = [process.env.PHP_LIBRARIES ?? '/usr/share/php', process.env.UNPACKED_PHP_LIBRARIES].filter(
  Boolean,
);

export const libraryPath = (name) => LIBRARY_FOLDERS.map((folder) => join(folder, name)).find(existsSync);

export const inSymfony = (names) => names.split(' ').map((name) => `Symfony/Component/${name}`);

/** For `skipIf`. In CI nothing is skipped, so a missing package fails the test. */
export const lacksLibraries = (libraries) => !process.env.CI && !Object.values(libraries).flat().every(libraryPath);

/** The folder that `.ci/install-NAME` has filled, if it has. */
export const newestFolder = (name) =>
  [process.env.XDG_CACHE_HOME, join(homedir(), '.cache')]
    .filter(Boolean)
    .map((cache) => join(cache, 'phpactord-test-tools', name))
    .find((folder) => existsSync(join(folder, 'ready')));

/** Loads the application's own classes, by the rules in its composer.json. */
const OWN_AUTOLOADER = String.raw`spl_autoload_register(function ($class) {
  foreach (json_decode(file_get_contents(__DIR__ . '/../composer.json'), true)['autoload']['psr-4'] as $prefix => $folder) {
    $file = __DIR__ . "/../$folder" . strtr(substr($class, strlen($prefix)), '\\', '/') . '.php';
    if (str_starts_with($class, $prefix) && is_file($file)) require $file;
  }
});`;

function sandboxOfExample(name, onEnd) {
  const box = sandbox({}, onEnd);
  const example = join(CHECKOUT, 'examples', name);
  if (existsSync(example)) cpSync(example, box.root, { recursive: true });
  return box;
}

/**
 * A copy of the example of that name, if there is one, with Debian's libraries linked into its `vendor`.
 * `indexed` is what we are to read, and `loaded` what PHP needs to run the example.
 */
export function debianApp(name, { indexed, loaded }, files, onEnd) {
  const box = sandboxOfExample(name, onEnd);
  for (const library of indexed) box.link(`vendor/${library}`, libraryPath(library));
  const requires = loaded.map((library) => `require_once '${library}/autoload.php';`).join('\n');
  box.write({ 'vendor/autoload.php': `<?php ${requires} ${OWN_AUTOLOADER}`, ...files });
  return indexedApp(box, name, {}, ['php', '-d', `include_path=${LIBRARY_FOLDERS.join(':')}`]);
}

/** The same with the newest packages. Only `indexedVendors` are indexed; Composer's rules find the others' classes. */
export function newestApp(name, indexedVendors, files, onEnd) {
  const folder = newestFolder(name);
  if (!folder) throw new Error(`The newest ${name} is not installed. Run .ci/install-${name}.`);
  const box = sandboxOfExample(name, onEnd);
  const vendor = join(folder, 'vendor');
  for (const entry of readdirSync(vendor)) {
    if (entry === 'composer') cpSync(join(vendor, entry), box.path('vendor/composer'), { recursive: true });
    else if (entry !== 'autoload.php') box.link(`vendor/${entry}`, join(vendor, entry));
  }
  box.write({
    'vendor/autoload.php': `<?php require_once '${vendor}/autoload.php'; ${OWN_AUTOLOADER}`,
    ...files,
  });
  const others = readdirSync(vendor).filter((entry) => !indexedVendors.includes(entry));
  const settings = { 'indexer.exclude_patterns': others.map((entry) => `/vendor/${entry}/**/*`) };
  return indexedApp(box, `newest-${name}`, settings, [join(folder, 'php')]);
}

/** One application for all the tests of a suite. `create` is given the `onEnd` to make it with. */
export function sharedApp(create) {
  const app = {};
  let end;
  beforeAll(async () => void Object.assign(app, await create((cleanUp) => (end = cleanUp))));
  afterAll(() => end?.());
  return app;
}

/**
 * Indexing the framework takes longer than most tests. So the first application of a kind leaves a copy of its index,
 * and later ones start from that, which drops the first one's own files.
 */
async function buildIndex(box, kind, settings) {
  const [index, shared] = [join(box.home, 'index'), join(process.env.TEST_RUN_FOLDER, kind)];
  const config = join(box.env.XDG_CONFIG_HOME, 'phpactor/phpactor.json');
  box.write({ [config]: JSON.stringify({ ...settings, 'indexer.index_path': index }) });
  if (claims(`${shared}-claimed`)) {
    // With no daemon, nothing has the index open while it is copied.
    await box.run(['index:build', '--no-daemon']);
    // The seal holds the time of the original file, and a copy that had it would count as damaged.
    cpSync(index, `${shared}-claimed`, { recursive: true, filter: (path) => basename(path) !== 'seal' });
    symlinkSync(`${shared}-claimed`, shared);
  } else {
    while (!existsSync(shared)) await setTimeout(100);
    cpSync(shared, index, { recursive: true, dereference: true });
  }
  await box.run(['index:build']);
}

/** True for only one of the test files that ask. */
function claims(folder) {
  try {
    mkdirSync(folder);
    return true;
  } catch (error) {
    if (error.code === 'EEXIST') return false;
    throw error;
  }
}

/** The box, indexed, with helpers for asking about it. Applications of one `kind` have the same `vendor`. */
async function indexedApp(box, kind, settings, [phpProgram, ...phpOptions]) {
  await buildIndex(box, kind, settings);

  const php = (code) =>
    execFileSync(phpProgram, [...phpOptions, '-d', 'error_reporting=E_ALL&~E_DEPRECATED'], {
      cwd: box.root,
      input: `<?php require 'vendor/autoload.php'; ${code}`,
      encoding: 'utf8',
      stdio: 'pipe',
    });
  const at = (action, marked) => box.rpc(action, { ...atCursor(marked), path: box.path('scratch.php') });
  return Object.assign(box, {
    /** What the code prints, run by PHP in the application. */
    php,

    completed: async (marked) => (await at('complete', marked)).parameters.value.suggestions.map(({ name }) => name),

    /** The file, and the rest of the line from where the jump lands. */
    async jump(marked) {
      const { path, offset, message } = (await at('goto_definition', marked)).parameters;
      return message ?? `${path.replace(`${box.root}/`, '')}: ${box.read(path).slice(offset).split('\n')[0]}`;
    },

    /** By expression, with short class names. Each stands between `before` and `after`. */
    async types(before, expressions, after = '') {
      let source = before;
      const ranges = expressions.map((expression) => [
        (source += '\n$_ = ').length,
        (source += `${expression};`).length - 1,
      ]);
      const { types } = (await box.rpc('types', { source: source + after, path: box.path('scratch.php'), ranges }))
        .parameters.value;
      return Object.fromEntries(
        expressions.map((expression, index) => [expression, types[index].replace(/(?:\w+\\)+/g, '')]),
      );
    },
  });
}

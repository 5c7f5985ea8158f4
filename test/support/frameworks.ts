import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterAll, beforeAll, describe } from 'vitest';
import { atCursor } from './php.js';
import { CHECKOUT, sandbox } from './sandbox.js';

/** Where Debian's packages put their libraries, and where `.ci/install-tools` unpacks some more. */
const LIBRARY_FOLDERS = [process.env.PHP_LIBRARIES ?? '/usr/share/php', process.env.UNPACKED_PHP_LIBRARIES].filter(
  Boolean,
);

const inSymfony = (names) => names.split(' ').map((name) => `Symfony/Component/${name}`);

/** `indexed` is what we are to read, and `loaded` what PHP needs to run the example. */
const EXAMPLES = {
  laravel: {
    indexed: [
      'Illuminate',
      'Carbon/CarbonInterface.php',
      'Carbon/Carbon.php',
      'Carbon/Traits',
      'Psr',
      ...inSymfony('HttpFoundation HttpKernel/Exception'),
    ],
    loaded: ['Illuminate'],
  },
  symfony: {
    indexed: [
      'Doctrine/ORM',
      'Doctrine/Persistence',
      'Doctrine/DBAL/DriverManager.php',
      'Psr',
      'Symfony/Bundle/FrameworkBundle',
      ...inSymfony('HttpFoundation HttpKernel Routing Serializer DependencyInjection'),
    ],
    loaded: [
      'Doctrine/Common/Annotations',
      'Doctrine/ORM',
      'Symfony/Bundle/FrameworkBundle',
      ...inSymfony('Yaml Serializer PropertyAccess Cache'),
    ],
  },
  phpunit: { indexed: ['PHPUnit/Framework', 'Prophecy'], loaded: [] },
};

const libraryPath = (name) => LIBRARY_FOLDERS.map((folder) => join(folder, name)).find(existsSync);

/** For `skipIf`. In CI nothing is skipped, so a missing package fails the test. */
export function lacksFramework(name) {
  return !process.env.CI && !Object.values(EXAMPLES[name]).flat().every(libraryPath);
}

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

/** A copy of the example of that name, if there is one, with the real framework linked into its `vendor` and indexed. */
export function frameworkApp(name, files = {}, onEnd = undefined) {
  const box = sandboxOfExample(name, onEnd);
  const { indexed, loaded } = EXAMPLES[name];
  for (const library of indexed) box.link(`vendor/${library}`, libraryPath(library));
  const requires = loaded.map((library) => `require_once '${library}/autoload.php';`).join('\n');
  box.write({ 'vendor/autoload.php': `<?php ${requires} ${OWN_AUTOLOADER}`, ...files });
  return indexedApp(box, name, {}, ['php', '-d', `include_path=${LIBRARY_FOLDERS.join(':')}`]);
}

/** `debian` is Laravel 8. `newest` is what `.ci/install-laravel` got, and has Livewire, Mockery and PHPUnit too. */
export const LARAVEL_VERSIONS = ['debian', 'newest'];

const NEWEST_LARAVEL = [process.env.XDG_CACHE_HOME, join(homedir(), '.cache')]
  .filter(Boolean)
  .map((cache) => join(cache, 'phpactord-test-tools/laravel'))
  .find((folder) => existsSync(join(folder, 'ready')));

/** For `skipIf`. In CI nothing is skipped. */
export function lacksLaravel(version) {
  return version === 'debian' ? lacksFramework('laravel') : !process.env.CI && !NEWEST_LARAVEL;
}

/** A suite for each version, skipped where that one is not installed. `define` is given the version. */
export function describeLaravel(title, define, versions = LARAVEL_VERSIONS) {
  for (const version of versions)
    describe.skipIf(lacksLaravel(version))(`${title} (${version} Laravel)`, () => define(version));
}

/** The example application on one of `LARAVEL_VERSIONS`, with `files` written over it. It ends with the test. */
export function laravelApp(version, files = {}, onEnd = undefined) {
  if (version === 'debian') return frameworkApp('laravel', files, onEnd);
  if (!NEWEST_LARAVEL) throw new Error('The newest Laravel is not installed. Run .ci/install-laravel.');
  const box = sandboxOfExample('laravel', onEnd);
  const vendor = join(NEWEST_LARAVEL, 'vendor');
  for (const name of readdirSync(vendor)) {
    if (name === 'composer') cpSync(join(vendor, name), box.path('vendor/composer'), { recursive: true });
    else if (name !== 'autoload.php') box.link(`vendor/${name}`, join(vendor, name));
  }
  box.write({
    'vendor/autoload.php': `<?php require_once '${vendor}/autoload.php'; ${OWN_AUTOLOADER}`,
    ...files,
  });
  // Composer's rules find the classes of the other packages.
  const others = readdirSync(vendor).filter((name) => !['laravel', 'livewire'].includes(name));
  const settings = { 'indexer.exclude_patterns': others.map((name) => `/vendor/${name}/**/*`) };
  return indexedApp(box, 'newest-laravel', settings, [join(NEWEST_LARAVEL, 'php')]);
}

/** One application for all the tests of a suite. Call it in the suite's body, and use what it returns in the tests. */
export function sharedLaravelApp(version, files = {}) {
  const app = {};
  let end;
  beforeAll(async () => void Object.assign(app, await laravelApp(version, files, (cleanUp) => (end = cleanUp))));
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

    /** The same in a booted Laravel application, which is `$app`. */
    booted: (code) =>
      php(String.raw`$app = require 'bootstrap/app.php';
        $app->make(Illuminate\Contracts\Console\Kernel::class)->bootstrap(); ${code}`),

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

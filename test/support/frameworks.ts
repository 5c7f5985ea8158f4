import { execFileSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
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

/** A copy of the example of that name, if there is one, with the real framework linked into its `vendor` and indexed. */
export async function frameworkApp(name, files = {}) {
  const box = sandbox();
  const { indexed, loaded } = EXAMPLES[name];
  if (existsSync(join(CHECKOUT, 'examples', name)))
    cpSync(join(CHECKOUT, 'examples', name), box.root, { recursive: true });
  for (const library of indexed) box.link(`vendor/${library}`, libraryPath(library));
  box.write({
    'vendor/autoload.php': `<?php
      ${loaded.map((library) => `require_once '${library}/autoload.php';`).join('\n')}
      spl_autoload_register(function ($class) {
        foreach (json_decode(file_get_contents(__DIR__ . '/../composer.json'), true)['autoload']['psr-4'] as $prefix => $folder) {
          $file = __DIR__ . "/../$folder" . strtr(substr($class, strlen($prefix)), '\\\\', '/') . '.php';
          if (str_starts_with($class, $prefix) && is_file($file)) require $file;
        }
      });`,
    ...files,
  });
  await box.run(['index:build']);

  const at = (action, marked) => box.rpc(action, { ...atCursor(marked), path: box.path('scratch.php') });
  return Object.assign(box, {
    /** What the code prints, run by PHP in the application. */
    php: (code) =>
      execFileSync(
        'php',
        ['-d', `include_path=${LIBRARY_FOLDERS.join(':')}`, '-d', 'error_reporting=E_ALL&~E_DEPRECATED'],
        {
          cwd: box.root,
          input: `<?php require 'vendor/autoload.php'; ${code}`,
          encoding: 'utf8',
          stdio: 'pipe',
        },
      ),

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

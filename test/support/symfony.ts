import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe } from 'vitest';
import { debianApp, inSymfony, lacksLibraries, newestApp, newestFolder, sharedApp } from './framework-app.js';
import { CHECKOUT } from './sandbox.js';

const BUNDLES = ['FrameworkBundle', 'SecurityBundle', 'TwigBundle'].map((name) => `Symfony/Bundle/${name}`);

const DEBIAN_LIBRARIES = {
  indexed: [
    ...BUNDLES,
    'Doctrine/Common/Collections',
    'Doctrine/DBAL/DriverManager.php',
    'Doctrine/ORM',
    'Doctrine/Persistence',
    'Psr',
    'Symfony/Bridge/Doctrine',
    'Symfony/Bridge/Twig',
    'Symfony/Contracts',
    'Twig',
    ...inSymfony('Asset Config Console DependencyInjection EventDispatcher Form HttpFoundation HttpKernel Messenger'),
    ...inSymfony('OptionsResolver Routing Security Serializer Translation Validator'),
  ],
  loaded: [
    ...BUNDLES,
    'Doctrine/Common/Annotations',
    'Doctrine/ORM',
    'Symfony/Bridge/Doctrine',
    ...inSymfony('Asset Cache Console Form PropertyAccess Serializer Translation Validator Yaml'),
  ],
};

/** The example is written for Symfony 5.4, which has other names for these. */
const NEWEST_SPELLINGS = [
  [/(Routing|Serializer)\\Annotation\\/g, '$1\\Attribute\\'],
  ['enable_annotations', 'enable_attributes'],
  ['type: annotation', 'type: attribute'],
];

/**
 * `debian` is Symfony 5.4 with Doctrine ORM 2. `newest` is what `.ci/install-symfony` got, and has DoctrineBundle too.
 * The example turns on only FrameworkBundle; write `config/bundles.php` for the others.
 */
export const SYMFONY_VERSIONS = ['debian', 'newest'];

/** For `skipIf`. In CI nothing is skipped. */
export function lacksSymfony(version) {
  return version === 'debian' ? lacksLibraries(DEBIAN_LIBRARIES) : !process.env.CI && !newestFolder('symfony');
}

/** A suite for each version, skipped where that one is not installed. `define` is given the version. */
export function describeSymfony(title, define, versions = SYMFONY_VERSIONS) {
  for (const version of versions)
    describe.skipIf(lacksSymfony(version))(`${title} (${version} Symfony)`, () => define(version));
}

/** Code or config for Symfony 5.4 as that version spells it: `Routing\Annotation\Route` is now `Routing\Attribute\Route`. */
export function spelledFor(version, text) {
  if (version === 'debian') return text;
  return NEWEST_SPELLINGS.reduce((spelled, [before, after]) => spelled.replaceAll(before, after), text);
}

function exampleFor(version) {
  const example = join(CHECKOUT, 'examples/symfony');
  const paths = readdirSync(example, { recursive: true }).filter((path) => /^(src|config)\/.*\.\w+$/.test(path));
  return Object.fromEntries(
    paths.map((path) => [path, spelledFor(version, readFileSync(join(example, path), 'utf8'))]),
  );
}

/** The example application on one of `SYMFONY_VERSIONS`, with `files` written over it. It ends with the test. */
export async function symfonyApp(version, files = {}, onEnd = undefined) {
  const app = await (version === 'debian'
    ? debianApp('symfony', DEBIAN_LIBRARIES, files, onEnd)
    : newestApp('symfony', ['doctrine', 'psr', 'symfony', 'twig'], { ...exampleFor(version), ...files }, onEnd));
  return Object.assign(app, {
    /** What `bin/console` prints, as in `app.console(['debug:router', '--format=json'])`. A failure throws. */
    console: (args) =>
      app.php(String.raw`$args = json_decode(base64_decode('${btoa(JSON.stringify(args))}'));
        $console = new Symfony\Bundle\FrameworkBundle\Console\Application(new App\Kernel('dev', true));
        $console->run(new Symfony\Component\Console\Input\ArgvInput(['console', ...$args]));`),
  });
}

/** One application for all the tests of a suite. Call it in the suite's body, and use what it returns in the tests. */
export const sharedSymfonyApp = (version, files = {}) => sharedApp((onEnd) => symfonyApp(version, files, onEnd));

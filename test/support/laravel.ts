import { describe } from 'vitest';
import { debianApp, inSymfony, lacksLibraries, newestApp, newestFolder, sharedApp } from './framework-app.js';

const DEBIAN_LIBRARIES = {
  indexed: [
    'Illuminate',
    'Carbon/CarbonInterface.php',
    'Carbon/Carbon.php',
    'Carbon/Traits',
    'Psr',
    ...inSymfony('HttpFoundation HttpKernel/Exception'),
  ],
  loaded: ['Illuminate'],
};

/** `debian` is Laravel 8. `newest` is what `.ci/install-laravel` got, and has Livewire, Mockery and PHPUnit too. */
export const LARAVEL_VERSIONS = ['debian', 'newest'];

/** For `skipIf`. In CI nothing is skipped. */
export function lacksLaravel(version) {
  return version === 'debian' ? lacksLibraries(DEBIAN_LIBRARIES) : !process.env.CI && !newestFolder('laravel');
}

/** A suite for each version, skipped where that one is not installed. `define` is given the version. */
export function describeLaravel(title, define, versions = LARAVEL_VERSIONS) {
  for (const version of versions)
    describe.skipIf(lacksLaravel(version))(`${title} (${version} Laravel)`, () => define(version));
}

/** The example application on one of `LARAVEL_VERSIONS`, with `files` written over it. It ends with the test. */
export async function laravelApp(version, files = {}, onEnd = undefined) {
  const app = await (version === 'debian'
    ? debianApp('laravel', DEBIAN_LIBRARIES, files, onEnd)
    : newestApp('laravel', ['laravel', 'livewire'], files, onEnd));
  return Object.assign(app, {
    /** What the code prints, run by PHP in the booted application, which is `$app`. */
    booted: (code) =>
      app.php(String.raw`$app = require 'bootstrap/app.php';
        $app->make(Illuminate\Contracts\Console\Kernel::class)->bootstrap(); ${code}`),
  });
}

/** One application for all the tests of a suite. Call it in the suite's body, and use what it returns in the tests. */
export const sharedLaravelApp = (version, files = {}) => sharedApp((onEnd) => laravelApp(version, files, onEnd));

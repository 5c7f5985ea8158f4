import { debianApp, lacksLibraries } from './framework-app.js';

export * from './laravel.js';
export * from './symfony.js';

const PHPUNIT_LIBRARIES = { indexed: ['PHPUnit/Framework', 'Prophecy'], loaded: [] };

export const lacksPhpunit = () => lacksLibraries(PHPUNIT_LIBRARIES);

/** A project with Debian's PHPUnit and Prophecy. It ends with the test. */
export const phpunitApp = (files = {}) => debianApp('phpunit', PHPUNIT_LIBRARIES, files);

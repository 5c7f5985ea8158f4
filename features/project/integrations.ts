import { join } from 'node:path';
import { statOf } from '../../index-store/files/stamp.js';

export interface Integration {
  readonly title: string;
  /** The setting that turns it on. */
  readonly setting: string;
}

const PROGRAMS = {
  phpstan: { title: 'PHPStan', setting: 'language_server_phpstan.enabled' },
  psalm: { title: 'Psalm', setting: 'language_server_psalm.enabled' },
  phpcs: { title: 'PHP_CodeSniffer', setting: 'php_code_sniffer.enabled' },
  'php-cs-fixer': { title: 'PHP-CS-Fixer', setting: 'language_server_php_cs_fixer.enabled' },
};

/** The programs that the project has installed, and about which no config file has decided. */
export function undecidedIntegrations(binFolder: string, givenSettings: readonly string[]): Integration[] {
  return Object.entries(PROGRAMS)
    .filter(([name, { setting }]) => !givenSettings.includes(setting) && statOf(join(binFolder, name)))
    .map(([, integration]) => integration);
}

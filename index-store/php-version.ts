import { UserError } from '../php/text/user-error.js';

export interface PhpVersion {
  /** As `PHP_VERSION_ID`: 80200 is 8.2. */
  readonly id: number;
  readonly text: string;
  readonly source: 'php.version' | 'composer.json' | 'default';
}

const NEWEST: PhpVersion = { id: 80500, text: '8.5', source: 'default' };

/** The PHP that a project is written for: the setting, else the lowest that Composer's constraint allows. */
export function targetPhpVersion(setting: string | undefined, constraint: string | undefined): PhpVersion {
  if (setting === undefined) return lowestAllowed(constraint ?? '', 'composer.json') ?? NEWEST;
  const version = lowestAllowed(setting, 'php.version');
  if (!version) throw new UserError(`The setting php.version must be a version such as "8.2", not "${setting}"`);
  return version;
}

function lowestAllowed(constraint: string, source: PhpVersion['source']): PhpVersion | undefined {
  const lowerBounds = constraint.split(/\|+/).flatMap((alternative) =>
    [...alternative.replace(/ - .*/, '').matchAll(/(<=?|!=|<>)?\s*v?(\d+)(?:\.(\d+))?(?:\.(\d+))?[\w.*-]*/g)]
      .filter(([, upperBound]) => upperBound === undefined)
      .map(([, , major, minor = '0', patch]) => ({
        id: Number(major) * 10000 + Number(minor) * 100 + Math.min(99, Number(patch ?? 0)),
        text: `${major}.${minor}${patch === undefined ? '' : `.${patch}`}`,
        source,
      }))
      .sort((a, b) => b.id - a.id)
      .slice(0, 1),
  );
  return lowerBounds.sort((a, b) => a.id - b.id)[0];
}

// The name that Doctrine gives a column when the mapping gives none: `createdAt` or `created_at`, by the project's strategy.
import { readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { Reflector } from '../../../daemon/api/index.js';
import { filesIn, lowerAscii } from '../../../daemon/api/index.js';

type Strategy = 'default' | 'underscore' | 'unknown';

const SYMFONY_SETTING = /^[^#\n]*naming[_-]?strategy(?:['"]?\s*(?::|=>?)|\()\s*['"]?([\w.\\]*)/gim;
const SETTER = /->setNamingStrategy\(\s*(new\s+[\w\\]*UnderscoreNamingStrategy\b(?!\([^)]*UPPER))?/g;
const SETS_UP_ORM = /^\s*orm:|['"]orm['"]\s*=>|->orm\(|<(?:doctrine:)?orm\b/m;
const MAKES_MANAGER = /new [\w\\]*\bEntityManager\(|\bEntityManager::create\(/;

function strategyNamed(service: string): Strategy {
  if (/^doctrine\.orm\.naming_strategy\.underscore/.test(service)) return 'underscore';
  return service === 'doctrine.orm.naming_strategy.default' ? 'default' : 'unknown';
}

/** From Symfony's config, or from the code that sets Doctrine up. A bundle or a library has neither. */
function strategyOf(reflector: Reflector, root: string): Strategy {
  const paths = [
    ...filesIn(join(root, 'config'), /doctrine[^/\\]*\.\w+$/),
    ...filesIn(join(root, 'app/config'), /config\.\w+$/),
  ];
  const configs = paths.map((path) => readFileSync(path, 'latin1')).filter((text) => SETS_UP_ORM.test(text));
  // A package that is linked into `vendor` lies outside the root.
  const ownCode = (word: string, pattern: RegExp): string[] =>
    reflector.ownFilesMatching(word, pattern).filter((path) => path.startsWith(root + sep));
  const setUps = ownCode('setNamingStrategy', /->setNamingStrategy\(/).map(
    (path) => reflector.declaringFile(path)?.file.source ?? '',
  );
  const named = new Set<Strategy>([
    ...configs.flatMap((text) =>
      Array.from(text.matchAll(SYMFONY_SETTING), ([, service = '']) => strategyNamed(service)),
    ),
    ...setUps.flatMap((text) =>
      Array.from(text.matchAll(SETTER), ([, underscore]) => (underscore ? 'underscore' : 'unknown')),
    ),
  ]);
  const [first, ...others] = named;
  if (first) return others.length === 0 ? first : 'unknown';
  return configs.length > 0 || ownCode('EntityManager', MAKES_MANAGER).length > 0 ? 'default' : 'unknown';
}

/** Gives undefined where the name cannot be known. */
export function columnNamer(reflector: Reflector, root: string): (property: string) => string | undefined {
  const strategy = strategyOf(reflector, root);
  return (property) => {
    // Doctrine's own strategies agree about a name with no capital.
    if (strategy === 'default' || property === lowerAscii(property)) return property;
    // Whether `line2Text` is split after the digit depends on the version and on an option.
    if (strategy === 'unknown' || /\d[A-Z]/.test(property)) return undefined;
    return lowerAscii(property.replace(/(?<=[a-z])(?=[A-Z])/g, '_'));
  };
}

// A path with an unknown part is a pattern, and each moved file that fits it is a doubt:
//
//     require __DIR__ . "/drivers/$name.php";     glob('plugins/*.php')
import { dirname, relative } from 'node:path';
import type { Range } from '../../../../php/text/bytes.js';
import type { FileSearch } from '../findings.js';

/** `pattern` is absolute, with `*` for each unknown part of a segment. A glob finds whatever fits it. */
export function doubtComputedPath(search: FileSearch, range: Range, pattern: string, isGlob: boolean): void {
  const { files, autoloaded } = search.changes.paths;
  const fits = new RegExp(`^${pattern.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '[^/]*')}$`);
  // An autoloader works the path out from the class's name, which changes along with the file's.
  const isAutoloader = search.source.includes('spl_autoload_register');
  for (const [from, to] of files) {
    const isStillFound = isAutoloader ? autoloaded.has(from) || dirname(from) === dirname(to) : isGlob && fits.test(to);
    if (fits.test(from) && !isStillFound)
      return search.findings.doubt(
        range,
        `a path is put together here, and it may be ${relative(search.view.root, from)}`,
      );
  }
}

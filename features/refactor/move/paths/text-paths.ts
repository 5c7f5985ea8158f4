// The paths in config files, scripts and templates. Nothing says which folder such a path starts from, so it is a
// doubt, except in the files whose rules are known:
//
//     "files": ["src/Support/helpers.php"]     followed in composer.json
import { basename } from 'node:path';
import { statOf } from '../../../../index-store/files/stamp.js';
import { lineAround, type Hit } from '../../doubts/word-hits.js';
import { languageOf } from '../../doubts/languages.js';
import type { FileSearch } from '../findings.js';
import { doubtPath, followPath, judgePath, pathAround } from './written-path.js';

/** The paths in these tools' files start from the file's own folder. */
const HAS_KNOWN_PATHS =
  /^(?:composer\.json|\.?(?:phpstan|psalm|phpcs|phpunit|infection|phpbench)[\w.-]*\.(?:neon|xml|json5?|dist))$/;
/** The keys of composer.json whose values are paths, as opposed to keywords and package names. */
const COMPOSER_PATH_KEY = /"(?:psr-[04]|classmap|files|bin|exclude-from-classmap)"\s*:\s*(?:\{[^}]*|\[[^\]]*|")$/;
/** What stands before an item of `src/{Entity,Kernel.php}`. */
const IN_BRACES = /([\w./-]*\/)\{(?:[^{}\s]*,)?$/;
/** A list of paths in composer.json is never longer. */
const MAX_LIST_BYTES = 20_000;

export function judgePathInText(search: FileSearch, hit: Hit): void {
  const { path, source } = search;
  if (hit.region === 'comment') return;
  const range = pathAround(source, hit);
  const written = source.slice(range.start, range.end);
  const { before, after } = lineAround(source, range);
  const folderOfBraces = IN_BRACES.exec(before)?.[1];
  if (folderOfBraces !== undefined) {
    const inBraces = judgePath(search, written, { prefix: folderOfBraces });
    return inBraces?.isExact ? doubtPath(search, range, inBraces) : undefined;
  }
  const isConfig = languageOf(path) !== 'mixed';
  const isManifest = basename(path) === 'composer.json';
  const isListedPath =
    isManifest &&
    hit.region !== 'config-key' &&
    COMPOSER_PATH_KEY.test(source.slice(Math.max(0, range.start - MAX_LIST_BYTES), range.start));
  const isWholeValue =
    hit.region === 'config-value' && /(?:^\s*-|[:=,[>])\s*['"]?$/.test(before) && /^['"]?\s*(?:$|[,\]<])/.test(after);
  const isUrl = before.endsWith(':') && written.startsWith('//');
  if (isUrl || before.endsWith('\\') || (!/[./]/.test(written) && !(isManifest ? isListedPath : isWholeValue))) return;

  const verdict = judgePath(search, written, { isFromOwnFolder: isConfig && written.startsWith('../') });
  // Whether the autoload rules cover a moved class is checked with its name.
  if (!verdict || (isListedPath && verdict.leaver !== undefined)) return;
  // The items of `src/{Entity,Form}` have their own verdicts.
  if (verdict.leaver !== undefined && /^\{[^{}]*,/.test(after)) return;
  const hasTwoSegments = /[\w.]\/+\w/.test(written);
  const isFile = statOf(verdict.target)?.isFile() ?? false;
  const isCertain = isListedPath || (HAS_KNOWN_PATHS.test(basename(path)) && (isFile || hasTwoSegments));
  if (verdict.isExact && isCertain) followPath(search, range, verdict);
  else if (isFile || hasTwoSegments || (verdict.isExact && !written.startsWith('/'))) doubtPath(search, range, verdict);
}

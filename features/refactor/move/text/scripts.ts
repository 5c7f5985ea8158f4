// JavaScript has its own names, but it may send a class's full name to the server, or call a PHP file:
//
//     post('/api/attach.php', { type: 'App\\Models\\Bill' })
import { ESCAPED, nameAround, speltLike } from '../../../symbols/written-name.js';
import { toText, type Range } from '../../../../php/text/bytes.js';
import type { FileSearch } from '../findings.js';
import { doubtPath, judgePath, pathAround } from '../paths/written-path.js';
import { newFullName } from './full-names.js';

/** Not what is minified, which is built from the others. */
export const SCRIPT_FILE = /(?<!\.min)\.(?:[cm]?[jt]sx?|vue|svelte)$/;

export function judgeInScript(search: FileSearch, word: Range): void {
  const { source, findings } = search;
  const written = nameAround(source, word, ESCAPED);
  const to = written?.name.includes('\\') ? newFullName(search, written) : undefined;
  if (written && to !== undefined)
    findings.doubt(written, `this script has the name ${toText(written.name)}`, speltLike(written, to));
  const range = pathAround(source, word);
  const path = source.slice(range.start, range.end);
  const isQuotedPhpFile = path.endsWith('.php') && /['"`]/.test(source.charAt(range.start - 1));
  const verdict = isQuotedPhpFile ? judgePath(search, path) : undefined;
  if (verdict) doubtPath(search, range, verdict);
}

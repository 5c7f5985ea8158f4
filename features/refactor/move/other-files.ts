import type { FileScope } from '../../../index-store/files/file-scopes.js';
import { filesBelow } from '../../../index-store/files/expand-path.js';
import { statOf } from '../../../index-store/files/stamp.js';
import type { Project } from '../../../index-store/project.js';
import { toText } from '../../../php/text/bytes.js';
import { NAME_BYTE, NAME_BYTES } from '../../../php/text/identifiers.js';
import { LineMap } from '../../../php/text/line-map.js';
import type { Notice } from '../change-set.js';
import { textOnDisk } from '../notices.js';

const SIGN = new RegExp(`[^${NAME_BYTES}]`, 'g');
const SKIPPED_FOLDERS = new Set(['.git', 'node_modules', 'vendor']);
const TEXT_FILE = /\.(?:ya?ml|xml|neon|json|ini|toml|twig|latte|tpl|html|md|rst|txt|env|conf|sh|dist)$/i;
const MAX_BYTES = 2_000_000;

/** Configuration names classes and files too, and nothing says which text there is a reference. */
export function mentionsOutsidePhp(
  { root }: Project,
  words: readonly string[],
  scope: FileScope | undefined,
): Notice[] {
  if (words.length === 0) return [];
  const patterns = words.map((word) =>
    word.replace(SIGN, (sign) =>
      sign === '\\' ? '\\\\{1,2}' : `[${sign === '^' || sign === ']' ? '\\' : ''}${sign}]`,
    ),
  );
  const pattern = new RegExp(String.raw`(?<!${NAME_BYTE}\\{0,2})(?:${patterns.join('|')})(?!\\{0,2}${NAME_BYTE})`, 'g');
  const isSearched = (path: string): boolean =>
    TEXT_FILE.test(path) && (scope?.name !== 'git' || scope.has(path)) && (statOf(path)?.size ?? 0) < MAX_BYTES;
  return filesBelow(root, (name) => !SKIPPED_FOLDERS.has(name))
    .filter(isSearched)
    .flatMap((path) => {
      const text = textOnDisk(path);
      const matches = [...text.matchAll(pattern)];
      const lines = matches.length > 0 ? new LineMap(text) : undefined;
      return matches.map(({ 0: word, index }) => ({
        path,
        line: lines?.positionAt(index).line,
        message: `Mentions ${toText(word)}, and was left unchanged`,
      }));
    });
}

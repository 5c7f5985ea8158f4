// Completes the next segment of the path in `require __DIR__ . '/lib/|'`, with folders and PHP files.
import { type Dirent, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { JUNK_FOLDERS } from '../../index-store/files/file-filter.js';
import { placesOfPath } from '../../index-store/files/paths.js';
import { statOf } from '../../index-store/files/stamp.js';
import { endingsOf } from '../../php/inference/outside/included-files.js';
import { pathPattern, UNKNOWN_PART } from '../../php/inference/outside/spelled-paths.js';
import { toBytes } from '../../php/text/bytes.js';
import type { Analyser, Analysis } from '../analyser.js';
import { pathExpressionAround } from '../navigation/included-paths.js';
import type { Completor, Suggestion } from './completor.js';
import { Cursor, PLACEHOLDER } from './php/cursor.js';

const INCLUDABLE = /\.(?:php\d?|phtml|inc|html?|tpl|module|install|theme)$/i;
/** A name with one of these would need escaping, or is hidden. */
const UNSUITABLE = /^\.|['"\\$]/;

export function includedPathCompletor(analyser: () => Analyser): Completor {
  return {
    name: 'included_path',
    complete(request) {
      const { analysis, nodes, offset, source } = Cursor.of(analyser(), request);
      const { whole, isIncluded } = pathExpressionAround(nodes) ?? {};
      if (!whole || !isIncluded) return { suggestions: [] };
      const pattern = pathPattern(whole, analysis.document.path, analysis.types.reflector);
      const [, folder = '', typed = ''] = /^(.*[/\0])?(.*)$/s.exec(pattern.split(PLACEHOLDER)[0] ?? '') ?? [];
      const range = { start: offset - toBytes(typed).length, end: offset };
      // Right after `__DIR__ . '`, the last segment is not in the string.
      if (source.slice(range.start, offset) !== toBytes(typed)) return { suggestions: [] };
      const suggestions = entriesFor(analysis, folder)
        .filter(({ name }) => name.toLowerCase().startsWith(typed.toLowerCase()))
        .map((entry) => ({ ...entry, range }));
      return { suggestions };
    },
  };
}

function entriesFor({ view, document: { path: from } }: Analysis, folder: string): Suggestion[] {
  const written = folder.includes(UNKNOWN_PART) ? [] : [folder];
  const folders = [...written, ...endingsOf(folder, from)].map((path) => placesOfPath(view.root, path, from));
  const existing = folders.find((places) => places.some((place) => statOf(place)?.isDirectory())) ?? [];
  const entries = existing.flatMap((place) => listing(place).flatMap((entry) => suggestionFor(place, entry, from)));
  return [...new Map(entries.map((entry) => [entry.name, entry])).values()];
}

function suggestionFor(folder: string, entry: Dirent, from: string): Suggestion | [] {
  const { name } = entry;
  const path = join(folder, name);
  if (UNSUITABLE.test(name) || JUNK_FOLDERS.has(name) || path === from) return [];
  const isFolder = entry.isSymbolicLink() ? statOf(path)?.isDirectory() : entry.isDirectory();
  if (isFolder) return { name: `${name}/`, type: 'module' };
  return INCLUDABLE.test(name) ? { name, type: 'file' } : [];
}

function listing(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

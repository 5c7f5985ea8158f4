import { resolve } from 'node:path';
import { toText } from '../../php/text/bytes.js';

const STRING = String.raw`'((?:[^'\\]|\\.)*)'`;
const ENTRY = new RegExp(String.raw`^[ \t]*${STRING} => (.*)`, 'gm');
const PATH = new RegExp(String.raw`(?:\$(vendorDir|baseDir) \. )?${STRING}`, 'g');

/** The entries of one of Composer's `autoload_*.php` maps, read as text. Each value is PHP for `pathsOfEntry`. */
export function* entriesOfMap(source: string): Generator<[key: string, value: string]> {
  for (const [, key = '', value = ''] of source.matchAll(ENTRY)) yield [unescape(key), value];
}

export function pathsOfEntry(value: string, folders: { vendorDir: string; baseDir: string }): string[] {
  return [...value.matchAll(PATH)].map(([, variable, path = '']) =>
    resolve((variable ? folders[variable as keyof typeof folders] : '') + toText(unescape(path))),
  );
}

/** What a map's `$baseDir` stands for: some folders up from `$vendorDir`, and perhaps down again. */
export function baseFolderOfMap(source: string, vendorFolder: string): string {
  const [, ups = 'dirname(', down = ''] =
    /^\$baseDir = ((?:dirname\()*)\$vendorDir\)*(?: ?\. ?'([^']*)')?;/m.exec(source) ?? [];
  return resolve(vendorFolder, '../'.repeat(ups.length / 'dirname('.length), `./${toText(down)}`);
}

function unescape(literal: string): string {
  return literal.replace(/\\([\\'])/g, '$1');
}

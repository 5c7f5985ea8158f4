// Finds the member accesses in Blade templates by their text alone, so that the product does not choose its own test.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesIn } from '../../features/source/file-cache.js';

export interface Access {
  readonly path: string;
  readonly source: string;
  /** Where the member's name starts, in bytes. */
  readonly offset: number;
  readonly name: string;
}

const COMMENT = /\{\{--[^]*?--\}\}|@verbatim[^]*?@endverbatim/g;
/** `->name`, but not the end of an HTML comment; and `Class::name`, but not the `mail::button` in a view's name. */
const MEMBER = /(?:(?<=[\w)\]]\??|\n\s*)->|(?<=\b[A-Z]\w*)::\$?)(?!class\b)([A-Za-z_]\w*)/g;

export function templatesOf(root: string): string[] {
  return filesIn(join(root, 'resources/views'), /\.blade\.php$/);
}

export function accessesIn(path: string): Access[] {
  const bytes = readFileSync(path);
  const source = bytes.toString('utf8');
  const code = bytes.toString('latin1').replace(COMMENT, (comment) => ' '.repeat(comment.length));
  return Array.from(code.matchAll(MEMBER), ({ 0: whole, 1: name = '', index }) => ({
    path,
    source,
    offset: index + whole.length - name.length,
    name,
  }));
}

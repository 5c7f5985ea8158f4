import { escaped } from '../spelling.js';

/**
 * What a template's text reads of a variable, sorted and with spaces between. A method has its parenthesis:
 * `title url(` for `$post->title` and `$post->url()`.
 */
export function membersUsedOf(variable: string, text: string): string {
  const accesses = text.matchAll(new RegExp(String.raw`\$${escaped(variable)}\??->(\w+\(?)`, 'g'));
  return [...new Set(Array.from(accesses, ([, member]) => member))].sort().join(' ');
}

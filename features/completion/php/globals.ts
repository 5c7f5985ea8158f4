// The names in `global $|` and `$GLOBALS['|']`: those that the project declares so, and those that this file's top level sets.
import { scriptOutline } from '../../../php/inference/outside/script-outlines.js';
import { derived } from '../../../php/reflection/derived.js';
import { IDENTIFIER, wordsIn } from '../../../php/text/identifiers.js';
import type { Cursor } from './cursor.js';

const DECLARATION = new RegExp(
  String.raw`\bglobal\s+((?:\$${IDENTIFIER}[\s,]*)+);|\$GLOBALS\[\s*['"](${IDENTIFIER})['"]\s*\]\s*=[^=]`,
  'g',
);
const BYTES_PER_NAME = 40;

const globalsDeclaredIn = derived<readonly string[], string>(
  (reflector, path) => {
    const declarations = [...(reflector.textOf(path) ?? '').matchAll(DECLARATION)];
    return [...new Set(declarations.flatMap(([, list, key]) => wordsIn(list ?? key ?? '')))];
  },
  { fallback: [], bytesOf: (names) => names.length * BYTES_PER_NAME },
);

export function namesOfGlobals({ analysis: { types, document } }: Cursor): string[] {
  const { reflector } = types;
  const paths = new Set(['global', 'GLOBALS'].flatMap((word) => reflector.ownFilesMatching(word, DECLARATION)));
  const own = scriptOutline(reflector, document.path).writes.map(({ name }) => name);
  return [...new Set([...own, ...[...paths].flatMap((path) => globalsDeclaredIn(reflector, path))])];
}

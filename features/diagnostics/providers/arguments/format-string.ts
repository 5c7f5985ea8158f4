// Reads the placeholders of a `printf` format. `'%2$s has %d'` uses the values 2 and 1.

export interface Placeholder {
  /** As written. */
  readonly text: string;
  /** Of its value, from 0. */
  readonly position: number;
}

export interface Format {
  /** A `*` for a width or precision is one too. */
  readonly placeholders: readonly Placeholder[];
  /** The first that PHP refuses, as written. */
  readonly invalid?: string;
}

const STAR = String.raw`\*(?:\d+\$)?`;
const PLACEHOLDER = new RegExp(String.raw`%%|%(\d+\$)?(?:[-+ 0]|'[^])*(${STAR}|\d*)(?:\.(${STAR}|\d*))?l?([^]?)`, 'g');
const SPECIFIER = /[bcdeEfFgGhHosuxX%]/;

export function readFormat(format: string): Format {
  const placeholders: Placeholder[] = [];
  let next = 0;
  const positionOf = (numbered: string | undefined): number => (numbered ? parseInt(numbered) - 1 : next++);
  for (const [text, numbered, width, precision, specifier = ''] of format.matchAll(PLACEHOLDER)) {
    if (text === '%%') continue;
    const stars = [width, precision].flatMap((part) => (part?.startsWith('*') ? positionOf(part.slice(1)) : []));
    const positions = [...stars, positionOf(numbered)];
    if (!SPECIFIER.test(specifier) || positions.includes(-1)) return { placeholders, invalid: text };
    placeholders.push(...positions.map((position) => ({ text, position })));
  }
  return { placeholders };
}

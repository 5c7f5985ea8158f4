const ESCAPE = /\\(?:[0-7]{1,3}|x[\dA-Fa-f]{1,2}|u\{[\dA-Fa-f]*\}?|[^])/g;
// prettier-ignore
const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  n: '\n', r: '\r', t: '\t', v: '\v', e: '\x1b', f: '\f', '\\': '\\', $: '$',
};
const MAX_CODE_POINT = 0x10ffff;

/** By hand, because PHP also encodes lone surrogates. */
function utf8Of(codePoint: number): string {
  if (codePoint < 0x80) return String.fromCharCode(codePoint);
  const length = codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
  let bytes = String.fromCharCode(((0xf00 >> length) & 0xff) | (codePoint >> (6 * (length - 1))));
  for (let shift = 6 * (length - 2); shift >= 0; shift -= 6) {
    bytes += String.fromCharCode(0x80 | ((codePoint >> shift) & 0x3f));
  }
  return bytes;
}

export function unescapeSingleQuoted(raw: string): string {
  return raw.replace(/\\([\\'])/g, '$1');
}

/** `quote` is the one that may be escaped; a heredoc has none. */
export function unescapeInterpolated(raw: string, quote: string, onBadCodePoint: () => void): string {
  return raw.replace(ESCAPE, (escape) => {
    const letter = escape.charAt(1);
    if (letter >= '0' && letter <= '7') return String.fromCharCode(parseInt(escape.slice(1), 8) & 0xff);
    if (escape.length === 2) return letter === quote ? quote : (SIMPLE_ESCAPES[letter] ?? escape);
    if (letter === 'x') return String.fromCharCode(parseInt(escape.slice(2), 16));
    const codePoint = parseInt(escape.slice(3), 16);
    if (escape.endsWith('}') && codePoint <= MAX_CODE_POINT) return utf8Of(codePoint);
    onBadCodePoint();
    return escape;
  });
}

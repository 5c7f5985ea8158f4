// Finishes the half-typed lines of a YAML file, each of which would swallow the lines after it:
//
//     App\Mail\Cou              gets `:`
//     arguments: ['@mai         gets `']`

export interface Insertion {
  readonly offset: number;
  readonly text: string;
}

interface Line {
  readonly indent: number;
  /** Without its indentation and the spaces at its end. */
  readonly text: string;
  readonly end: number;
}

const CLOSERS: Readonly<Record<string, string>> = { '[': ']', '{': '}', '"': '"', "'": "'" };
/** A quote or a bracket opens something only where a value starts, and not in `don't` or `a[0]`. */
const BEFORE_VALUE = /(?:^|[:-] |[,[{]|!\S+ |&\S+ ) *$/;
/** Minified JSON is one long line. */
const LOOK_BEHIND = 100;
const STARTS_BLOCK_SCALAR = /(?:^|\s)[|>][-+\d]*$/;
const HAS_KEY = /:(?:\s|$)/;

/** In the order of the text. */
export function repairsOf(source: string): Insertion[] {
  const lines = linesOf(source);
  const insertions: Insertion[] = [];
  let open: string[] = [];
  let first: Line | undefined;
  for (const [index, line] of lines.entries()) {
    if (first && STARTS_BLOCK_SCALAR.test(first.text) && line.indent > first.indent) continue;
    if (open.length === 0) first = line;
    const comment = scan(line.text, open);
    const next = lines[index + 1];
    // What goes on in the next line is indented there, or is closed by it.
    if (open.length > 0 && next && (next.indent > (first?.indent ?? 0) || /^[\]}]/.test(next.text))) continue;
    const lacksColon = line === first && isLoneKey(line, lines[index - 1], next);
    const text = open.toReversed().join('') + (lacksColon ? ':' : '');
    if (text !== '') insertions.push({ offset: line.end - comment.length, text });
    open = [];
  }
  return insertions;
}

function linesOf(source: string): Line[] {
  return Array.from(source.matchAll(/^( *)([^ \t\r\n#](?:.*[^ \t\r\n])?)/gm), (match) => {
    const { 0: whole, 1: indent = '', 2: text = '', index } = match;
    return { indent: indent.length, text, end: index + whole.length };
  });
}

/** Keeps in `open` the closers of what is open after the line. Gives the line's comment. */
function scan(text: string, open: string[]): string {
  for (const { 0: sign, index } of text.matchAll(/\\[\\"]|''|[ \t]+#|[[\]{}'"]/g)) {
    const awaited = open.at(-1);
    const closer = CLOSERS[sign];
    if (sign === awaited) open.pop();
    else if (awaited === '"' || awaited === "'") continue;
    else if (sign.endsWith('#')) return text.slice(index);
    else if (closer && BEFORE_VALUE.test(text.slice(Math.max(0, index - LOOK_BEHIND), index))) open.push(closer);
  }
  return '';
}

/** A line with no colon, among keys. */
function isLoneKey(line: Line, previous: Line | undefined, next: Line | undefined): boolean {
  if (HAS_KEY.test(line.text) || /^[-[{%.]/.test(line.text)) return false;
  const isBeforeKey = next !== undefined && next.indent >= line.indent && HAS_KEY.test(next.text);
  return isBeforeKey || (previous !== undefined && previous.indent >= line.indent && HAS_KEY.test(previous.text));
}

export const EXAMPLE_FILE = 'src/Example.php';
export const EXAMPLE_COMPOSER = String.raw`{"autoload": {"psr-4": {"App\\": "src/"}}}`;

/** PHP in an example: backslashes stay as typed, and the common indentation goes. */
export function php(strings: TemplateStringsArray, ...values: unknown[]): string {
  const lines = String.raw(strings, ...values)
    .replace(/^\n/, '')
    .replace(/\n +$/, '\n')
    .split('\n');
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(indent)).join('\n');
}

/** The parts of an example's text: the source, and the offsets that its markers stand for. */
export function readMarkers(marked: string): { source: string; offsets: Record<string, number> } {
  const names: Record<string, string> = { '<|>': 'offset', '<[>': 'offset_start', '<]>': 'offset_end' };
  const offsets: Record<string, number> = {};
  let source = '';
  for (const piece of marked.split(/(<[|[\]]>)/)) {
    const name = Object.hasOwn(names, piece) ? names[piece] : undefined;
    if (name) offsets[name] = Buffer.byteLength(source);
    else source += piece;
  }
  return { source, offsets };
}

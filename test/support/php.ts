import { spawnSync } from 'node:child_process';

const CURSOR = '<|>';

/** PHP in a test: backslashes stay as typed, and the common indentation goes. */
export function php(strings, ...values) {
  const lines = String.raw(strings, ...values)
    .replace(/^\n/, '')
    .replace(/\n +$/, '\n')
    .split('\n');
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(indent)).join('\n');
}

/** Takes the `<|>` out of a source, and gives its byte offset. */
export function atCursor(marked) {
  const index = marked.indexOf(CURSOR);
  if (index < 0) throw new Error(`The source has no ${CURSOR}`);
  return { source: marked.replace(CURSOR, ''), offset: Buffer.byteLength(marked.slice(0, index)) };
}

/** For `it.skipIf`. In CI nothing is skipped, so a missing program fails the test. */
export function lacks(program) {
  return !process.env.CI && spawnSync(program, ['--version']).status !== 0;
}

import { spawnSync } from 'node:child_process';

export { php } from '../../features/example-text.js';

const CURSOR = '<|>';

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

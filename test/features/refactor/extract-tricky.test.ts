// Extracts and inlines at random places of programs that are written to need care, with PHP as the judge.
// `PLACES=100000` tries every place.
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { localRefactoringsIn } from '../../support/local-refactorings.js';
import { lacks } from '../../support/php.js';
import { editorOn } from '../../support/refactor.js';
import { outputOf } from '../../support/run-php.js';

const SEED = Number(process.env.SEED ?? 20261224);
const PLACES = Number(process.env.PLACES ?? 40);
const FOLDER = new URL('tricky-programs/', import.meta.url);

/** The lines of `after` that `before` lacks. */
const newLines = (before, after) => after.split('\n').filter((line) => !before.split('\n').includes(line));

it.skipIf(lacks('php')).each(readdirSync(FOLDER))('%s keeps its output', { timeout: 600_000 }, async (name) => {
  const source = readFileSync(new URL(name, FOLDER), 'utf8');
  const editor = await editorOn(source);
  const expected = outputOf(source);
  const all = localRefactoringsIn(source);
  const size = Math.min(PLACES, all.length);
  const [requests] = fc.sample(fc.shuffledSubarray(all, { minLength: size, maxLength: size }), {
    seed: SEED,
    numRuns: 1,
  });

  const faults = [];
  let done = 0;
  for (const [action, parameters] of requests) {
    const reply = await editor.call(action, { path: editor.buffer.path, source, ...parameters });
    const { details, message, source: result } = reply.parameters;
    const place = `${action} ${source.slice(parameters.offset ?? parameters.offset_start, parameters.offset_end).slice(0, 60)}`;
    // A refusal has a reason and no stack trace, and none comes from the last check of the syntax.
    if (reply.action === 'error' && (details || /syntax error|overlap/.test(message)))
      faults.push(`${place}: ${message}`);
    if (reply.action === 'error') continue;
    done++;
    if (outputOf(result) !== expected) faults.push([place, ...newLines(source, result)].join('\n'));
  }
  expect(faults.join('\n\n')).toBe('');
  expect(done).toBeGreaterThan(size / 5);
});

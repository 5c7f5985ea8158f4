// Seeded random refactorings in copies of real libraries. Each is judged by the library's own tests, and then undone.
import { basename, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { APPLICATION_ROOT } from '../../daemon/config/paths.js';
import { soakLibrary } from './soak-library.js';
import { DEFAULT_KINDS, STEP_KINDS, type StepKind } from './steps.js';
import { outcomeText, summaryText } from './report.js';
import type { Outcome } from './trial.js';

const USAGE = `npm run soak -- LIBRARY… [--count N] [--seed N] [--kind KIND]… [--verbose]

A LIBRARY is a checkout with composer.json, sources and a PHPUnit suite. It is copied, and never changed.
  --count    Steps for each library (50)
  --seed     The same seed, library and kinds give the same steps (1)
  --kind     Any of: ${STEP_KINDS.join(', ')} (all but the last two)
  --verbose  Print every step, not only the breaks`;

const EXIT_BROKEN = 1;
const EXIT_CANNOT_RUN = 2;
const EXIT_INTERRUPTED = 130;

function wholeNumber(option: string, text: string): number {
  if (!/^\d+$/.test(text)) throw new Error(`--${option} takes a whole number, not "${text}"`);
  return Number(text);
}

function kindNamed(name: string): StepKind {
  const kind = STEP_KINDS.find((known) => known === name);
  if (!kind) throw new Error(`Unknown kind "${name}". Known: ${STEP_KINDS.join(', ')}`);
  return kind;
}

async function soak(outcomes: Outcome[], signal: AbortSignal): Promise<void> {
  const { values, positionals: libraries } = parseArgs({
    allowPositionals: true,
    options: {
      count: { type: 'string', default: '50' },
      seed: { type: 'string', default: '1' },
      kind: { type: 'string', multiple: true },
      verbose: { type: 'boolean', default: false },
    },
  });
  if (libraries.length === 0) throw new Error(`Usage: ${USAGE}`);
  const options = {
    executable: resolve(APPLICATION_ROOT, 'bin/phpactor'),
    count: wholeNumber('count', values.count),
    seed: wholeNumber('seed', values.seed),
    kinds: values.kind?.map(kindNamed) ?? DEFAULT_KINDS,
    signal,
  };
  for (const library of libraries) {
    // npm runs a script in the package's folder, and keeps the user's in INIT_CWD.
    const checkout = resolve(process.env.INIT_CWD ?? '.', library);
    const onBaseline = (text: string): void => console.log(`${basename(checkout)}: ${text}`);
    for await (const outcome of soakLibrary(checkout, { ...options, onBaseline })) {
      outcomes.push(outcome);
      if (values.verbose || outcome.verdict === 'broken') console.log(outcomeText(basename(checkout), outcome));
    }
  }
}

const interruption = new AbortController();
for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, () => interruption.abort());
const outcomes: Outcome[] = [];
try {
  await soak(outcomes, interruption.signal);
  if (outcomes.some(({ verdict }) => verdict === 'broken')) process.exitCode = EXIT_BROKEN;
} catch (error) {
  if (!interruption.signal.aborted) console.error(error instanceof Error ? error.message : error);
  process.exitCode = interruption.signal.aborted ? EXIT_INTERRUPTED : EXIT_CANNOT_RUN;
}
if (outcomes.length > 0) console.log(summaryText(outcomes));

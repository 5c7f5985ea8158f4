// One step: run the command, let PHP and the library's tests judge what it wrote, and undo it.
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { changedPaths, diffText, restoreSnapshot, type Snapshot, takeSnapshot } from './snapshot.js';
import type { Step } from './steps.js';
import { type Baseline, suiteFault } from './suite.js';
import type { Run, Workspace } from './workspace.js';

/** `php -l` covers files that no test loads. It takes a process for each, and a move can change hundreds. */
const MAX_LINTED_FILES = 10;
/** A frame of a JavaScript stack, or an error that no user should see. */
const CRASH = /^\s+at .*:\d+:\d+\)?$|Cannot read properties of|is not a function|Maximum call stack/m;

export type Verdict =
  | { readonly verdict: 'done' }
  | { readonly verdict: 'refused'; readonly reason: string }
  | { readonly verdict: 'broken'; readonly fault: string; readonly diff: string };

/** Its `args` are those that were run. */
export type Outcome = Step & Verdict;

export interface Trial {
  readonly workspace: Workspace;
  readonly original: Snapshot;
  readonly baseline: Baseline;
}

export async function tryStep(step: Step, trial: Trial): Promise<Outcome> {
  const { workspace, original } = trial;
  const takesDoubts = await workspace.commandHasFlag(step.args[0] ?? '', '--on-doubt');
  const args = takesDoubts ? [...step.args, '--on-doubt=refuse'] : step.args;
  const run = await workspace.phpactor(args);
  const output = (run.stderr.trim() || run.stdout.trim()).replaceAll(`${workspace.root}/`, '');
  const written = takeSnapshot(workspace.root);
  const hasWritten = changedPaths(original, written).length > 0;

  let fault = commandFault(run, output, hasWritten);
  if (hasWritten) {
    fault ??= (await lintFault(trial, written)) ?? (await repeatedSuiteFault(trial, written));
    // This runs even after a fault, since the next step needs the original.
    const notUndone = await undoFault(trial);
    fault ??= notUndone;
  }
  const ran = { kind: step.kind, args };
  if (fault !== undefined) return { ...ran, verdict: 'broken', fault, diff: diffText(original, written) };
  return hasWritten ? { ...ran, verdict: 'done' } : { ...ran, verdict: 'refused', reason: output };
}

function commandFault({ isOk, hasTimedOut }: Run, output: string, hasWritten: boolean): string | undefined {
  if (isOk) return undefined;
  if (hasTimedOut) return 'The command did not end';
  if (hasWritten) return `The command failed, and yet wrote: ${output}`;
  return CRASH.test(output) ? `The command crashed: ${output}` : undefined;
}

async function lintFault({ workspace, original }: Trial, written: Snapshot): Promise<string | undefined> {
  const paths = changedPaths(original, written).filter((path) => path.endsWith('.php') && written.has(path));
  for (const path of paths.slice(0, MAX_LINTED_FILES)) {
    const { isOk, stdout } = await workspace.run('php', ['-n', '-l', path]);
    // A library may have files for a newer PHP, so only a new failure counts.
    if (!isOk && (await compiledBefore(workspace, original, written, path))) return `php -l: ${stdout.trim()}`;
  }
  return undefined;
}

/** A moved file is known by its name. One that is not found is taken to have compiled. */
async function compiledBefore(workspace: Workspace, before: Snapshot, after: Snapshot, path: string): Promise<boolean> {
  const isOrigin = (old: string): boolean => !after.has(old) && basename(old) === basename(path);
  const source = before.get(path) ?? [...before].find(([old]) => isOrigin(old))?.[1];
  if (source === undefined) return true;
  const copy = join(workspace.home, 'before.php');
  writeFileSync(copy, source, 'latin1');
  return (await workspace.run('php', ['-n', '-l', copy])).isOk;
}

/** A test that depends on the clock or on chance can fail once, so a fault must show twice. */
async function repeatedSuiteFault({ workspace, baseline }: Trial, written: Snapshot): Promise<string | undefined> {
  return (await suiteFault(workspace, written, baseline)) && suiteFault(workspace, written, baseline);
}

async function undoFault({ workspace, original }: Trial): Promise<string | undefined> {
  const { isOk, stderr } = await workspace.phpactor(['undo']);
  const unrestored = restoreSnapshot(workspace.root, original);
  if (!isOk) return `undo failed: ${stderr.trim()}`;
  return unrestored.length > 0 ? `undo did not restore ${unrestored.join(', ')}` : undefined;
}

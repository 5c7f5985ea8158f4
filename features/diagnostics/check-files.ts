import type { BulkOptions, BulkRunner, BulkTask } from '../../index-store/bulk.js';
import { UserError } from '../../php/text/user-error.js';
import type { Analyser } from '../analyser.js';
import type { Checker, CheckOptions } from './checker.js';
import { place, type PlacedDiagnostic } from './placed.js';

export function checkTask(
  analyser: () => Analyser,
  checker: () => Checker,
): BulkTask<CheckOptions, PlacedDiagnostic[]> {
  return {
    name: 'check',
    run(view, path, asked) {
      const analysis = analyser().ofFile(view, path);
      if (!analysis) throw new UserError('it cannot be read');
      return place(analysis.document.file.source, path, checker().check(analysis, asked));
    },
  };
}

/** A file that cannot be checked gets an error that says why, so that it never passes unseen. */
export async function checkFiles(
  bulk: BulkRunner,
  task: ReturnType<typeof checkTask>,
  paths: readonly string[],
  asked: CheckOptions,
  options: BulkOptions,
): Promise<PlacedDiagnostic[]> {
  const { outputs, failures } = await bulk.run(task, paths, asked, options);
  const unchecked = failures.flatMap(({ path, reason }) =>
    place('', path, [
      { code: 'unchecked_file', severity: 'error', message: `The file was not checked: ${reason}`, start: 0, end: 0 },
    ]),
  );
  return [...outputs.flatMap(({ output }) => output), ...unchecked];
}

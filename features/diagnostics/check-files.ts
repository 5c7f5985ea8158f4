import type { BulkOptions, BulkRunner, BulkTask } from '../../index-store/bulk.js';
import { toText } from '../../php/text/bytes.js';
import { LineMap } from '../../php/text/line-map.js';
import { UserError } from '../../php/text/user-error.js';
import type { Analyser } from '../analyser.js';
import type { Checker } from './checker.js';
import type { Diagnostic, Severity } from './provider.js';

/** Of a longer line, only this much around the report is kept for showing. */
const MAX_SHOWN_LENGTH = 160;

export interface PlacedDiagnostic extends Diagnostic {
  readonly path: string;
  /** Both count from 1, the column in characters. */
  readonly line: number;
  readonly column: number;
  /** The line's text before, in and after the range. */
  readonly excerpt: readonly [string, string, string];
}

export function place(source: string, path: string, diagnostics: readonly Diagnostic[]): PlacedDiagnostic[] {
  if (diagnostics.length === 0) return [];
  const lines = new LineMap(source);
  return diagnostics.map((diagnostic) => {
    const { line } = lines.positionAt(diagnostic.start);
    const whole = lines.lineRange(line);
    const [start, end] = [diagnostic.start, diagnostic.end].map((offset) => Math.min(offset, whole.end)) as [
      number,
      number,
    ];
    const [before = '', inside = '', after = ''] = [
      source.slice(whole.start, start),
      source.slice(start, end),
      source.slice(end, whole.end),
    ].map(toText);
    const excerpt = [
      before.slice(-MAX_SHOWN_LENGTH),
      inside.slice(0, MAX_SHOWN_LENGTH),
      inside.length > MAX_SHOWN_LENGTH ? '' : after.slice(0, MAX_SHOWN_LENGTH),
    ] as const;
    return { ...diagnostic, path, line: line + 1, column: [...before].length + 1, excerpt };
  });
}

export function checkTask(analyser: () => Analyser, checker: () => Checker): BulkTask<Severity, PlacedDiagnostic[]> {
  return {
    name: 'check',
    run(view, path, least) {
      const analysis = analyser().ofFile(view, path);
      if (!analysis) throw new UserError('it cannot be read');
      return place(analysis.document.file.source, path, checker().check(analysis, least));
    },
  };
}

/** A file that cannot be checked gets an error that says why, so that it never passes unseen. */
export async function checkFiles(
  bulk: BulkRunner,
  task: ReturnType<typeof checkTask>,
  paths: readonly string[],
  least: Severity,
  options: BulkOptions,
): Promise<PlacedDiagnostic[]> {
  const { outputs, failures } = await bulk.run(task, paths, least, options);
  const unchecked = failures.flatMap(({ path, reason }) =>
    place('', path, [
      { code: 'unchecked_file', severity: 'error', message: `The file was not checked: ${reason}`, start: 0, end: 0 },
    ]),
  );
  return [...outputs.flatMap(({ output }) => output), ...unchecked];
}

import { relative } from 'node:path';
import { structuredPatch } from 'diff';
import { toLosslessText } from '../../../php/text/bytes.js';
import type { Transaction } from './journal.js';

export interface ChangedFile {
  readonly path: string;
  readonly movedTo?: string;
  readonly before?: string;
  readonly after?: string;
}

/** The writes, with the two of a move as one. */
export function changedFiles({ writes, moves }: Transaction): ChangedFile[] {
  const [targets, byPath] = [new Map(moves), new Map(writes.map((write) => [write.path, write]))];
  const arrivals = new Set(targets.values());
  return writes
    .filter(({ path }) => !arrivals.has(path))
    .map(({ path, before }) => {
      const movedTo = targets.get(path);
      return { path, movedTo, before: before?.content, after: byPath.get(movedTo ?? path)?.after?.content };
    });
}

/** With paths from `folder`, as `patch -p1` takes them. */
export function unifiedDiff({ path, movedTo = path, before, after }: ChangedFile, folder: string): string {
  const { hunks } = structuredPatch('', '', before ?? '', after ?? '', '', '', { context: 3 });
  const span = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`;
  return [
    `--- ${before === undefined ? '/dev/null' : `a/${relative(folder, path)}`}`,
    `+++ ${after === undefined ? '/dev/null' : `b/${relative(folder, movedTo)}`}`,
    ...hunks.flatMap((hunk) => [
      `@@ -${span(hunk.oldStart, hunk.oldLines)} +${span(hunk.newStart, hunk.newLines)} @@`,
      ...hunk.lines.map(toLosslessText),
    ]),
    '',
  ].join('\n');
}

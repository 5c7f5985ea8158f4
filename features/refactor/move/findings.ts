import type { ProjectView } from '../../../index-store/project-view.js';
import type { Range } from '../../../php/text/bytes.js';
import { replacement, type TextEdit } from '../change-set.js';
import type { DoubtedPlace } from '../doubts/doubt.js';
import type { NameChanges } from './name-changes.js';

/** One file that is being searched for old names and paths. */
export interface FileSearch {
  readonly changes: NameChanges;
  readonly view: ProjectView;
  readonly path: string;
  readonly source: string;
  readonly findings: Findings;
}

/** What a search makes of the places in one file. The first verdict on a place stands. */
export class Findings {
  readonly edits: TextEdit[];
  readonly doubts: DoubtedPlace[] = [];

  constructor(edits: readonly TextEdit[] = []) {
    this.edits = [...edits];
  }

  follow(range: Range, text: string): void {
    if (!this.isSettled(range)) this.edits.push(replacement(range, text));
  }

  doubt({ start, end }: Range, reason: string, fix?: string): void {
    if (!this.isSettled({ start, end })) this.doubts.push({ start, end, reason, replacement: fix });
  }

  /** For a reason that the user needs to hear only once about a file. */
  doubtOnce(range: Range, reason: string): void {
    if (!this.doubts.some((doubt) => doubt.reason === reason)) this.doubt(range, reason);
  }

  isSettled({ start, end }: Range): boolean {
    const overlaps = (other: Range): boolean => other.start < end && start < other.end;
    return this.edits.some(overlaps) || this.doubts.some(overlaps);
  }
}

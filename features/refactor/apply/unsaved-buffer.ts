// A plan that writes to disk is made from the editor's buffer, which may have unsaved work. The buffer's edits are
// made twice: in the saved text, so that nothing unsaved is written, and in the buffer, so that nothing is lost.
import type { Document } from '../../../index-store/project-view.js';
import { statOf } from '../../../index-store/files/stamp.js';
import { realPath } from '../../../index-store/files/paths.js';
import type { ByteString } from '../../../php/text/bytes.js';
import { checkedText, type ChangeSet, type FileChange } from '../change-set.js';
import { carriedOver } from '../text-diff.js';
import { readState } from './file-writes.js';

export interface DiskAndBuffer {
  readonly forDisk: ChangeSet;
  /** What the buffer should hold afterwards, unsaved work and all. */
  readonly buffer: ByteString;
  /** The buffer's new file, if the changes move it. */
  readonly movedTo?: string;
}

type FileEdit = FileChange & { readonly kind: 'edit' };

/** Settle the doubts first, so that their fixes are among the changes. */
export function splitOffBuffer(changeSet: ChangeSet, { path, file }: Document, phpVersion: number): DiskAndBuffer {
  const own = changeSet.changes.find((change) => change.path === path);
  if (own?.kind === 'move') return { forDisk: changeSet, buffer: file.source, movedTo: own.moveTo };
  if (own?.kind !== 'edit') return { forDisk: changeSet, buffer: file.source };
  const saved = statOf(path) ? readState(realPath(path))?.content : undefined;
  const onDisk = saved === undefined ? [] : [rebased(own, saved)];
  return {
    forDisk: { ...changeSet, changes: changeSet.changes.flatMap((change) => (change === own ? onDisk : change)) },
    // The fix of a doubt may have been made from the saved text.
    buffer: checkedText(rebased(own, file.source), phpVersion),
    movedTo: saved === undefined ? undefined : own.moveTo,
  };
}

/** The change for another version of its file, without the edits in parts that this version lacks. */
export function rebased(change: FileEdit, base: ByteString): FileEdit {
  return base === change.base ? change : { ...change, base, edits: carriedOver(change.edits, change.base, base) };
}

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
}

/** A plan is made from the editor's buffer. Its edits are carried over to the saved text, so that nothing unsaved is written. */
export function splitOffBuffer(changeSet: ChangeSet, { path, file }: Document, phpVersion: number): DiskAndBuffer {
  const own = changeSet.changes.find((change) => change.path === path);
  if (own?.kind !== 'edit') return { forDisk: changeSet, buffer: file.source };
  const saved = statOf(path) ? readState(realPath(path))?.content : undefined;
  const onDisk: FileChange[] =
    saved === undefined
      ? []
      : [{ ...own, base: saved, edits: saved === own.base ? own.edits : carriedOver(own.edits, own.base, saved) }];
  return {
    forDisk: { ...changeSet, changes: changeSet.changes.flatMap((change) => (change === own ? onDisk : change)) },
    buffer: checkedText(own, phpVersion),
  };
}

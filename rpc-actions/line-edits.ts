import { diffArrays } from 'diff';
import type { ByteString } from '../php/text/bytes.js';
import { updateFileSourceReply, type LineEdit, type Reply } from './replies.js';

/** With more differing lines than this, the changed stretch is replaced whole. */
const MAX_EDIT_DISTANCE = 2000;

/** One edit a line, each counted in the text that the earlier ones left, as Vim's plugin applies them. */
export function lineEdits(before: string, after: string): LineEdit[] {
  const [old, fresh] = [before.split('\n'), after.split('\n')];
  const parts = diffArrays(old, fresh, { maxEditLength: MAX_EDIT_DISTANCE }) ?? [
    { value: old, removed: true, added: false },
    { value: fresh, removed: false, added: true },
  ];
  const edits: LineEdit[] = [];
  let line = 0;
  // Lines go in before others go out: a buffer cannot be empty, and Vim would keep a blank line.
  let doomed = 0;
  const flush = (): void => {
    for (; doomed > 0; doomed--) edits.push({ start: line, end: line + 1, text: '' as ByteString });
  };
  for (const { value, added, removed } of parts) {
    if (removed) doomed += value.length;
    else if (added) for (const text of value) edits.push({ start: line, end: line++, text: `${text}\n` as ByteString });
    else {
      flush();
      line += value.length;
    }
  }
  flush();
  return edits;
}

export function bufferUpdateReply(path: string, before: string, after: ByteString): Reply {
  return updateFileSourceReply(path, after, lineEdits(before, after));
}

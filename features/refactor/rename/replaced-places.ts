import { withLines, type FilePlaces } from '../../navigation/places.js';
import { applyEdits, type ChangeSet } from '../change-set.js';

/** Where the new text stands once the edits are made. */
export function replacedPlaces({ changes }: ChangeSet): FilePlaces[] {
  return changes.flatMap((change) => {
    if (change.kind !== 'edit') return [];
    let shift = 0;
    const ranges = change.edits
      .toSorted((a, b) => a.start - b.start || a.end - b.end)
      .flatMap(({ start, end, text }) => {
        const range = { start: start + shift, end: start + shift + text.length };
        shift += text.length - (end - start);
        return text.trim() === '' ? [] : range;
      });
    return { path: change.path, places: withLines(applyEdits(change.base, change.edits), ranges) };
  });
}

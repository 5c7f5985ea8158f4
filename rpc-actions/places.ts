import type { FilePlaces, Placed } from '../features/navigation/places.js';
import { fileReferencesReply, type Reference, type Reply } from './replies.js';

export function referenceOf({ start, end, lineText, line, column }: Placed): Reference {
  return { start, end, line: lineText, line_no: line + 1, col_no: column };
}

export function placesReply(files: readonly FilePlaces[]): Reply {
  return fileReferencesReply(files.map(({ path, places }) => ({ file: path, references: places.map(referenceOf) })));
}

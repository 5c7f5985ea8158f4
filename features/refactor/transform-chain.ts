// Runs transformers on one file, each on the result of the last, and gives their joint result for the original text.
import { LineMap } from '../../php/text/line-map.js';
import type { ByteString } from '../../php/text/bytes.js';
import type { Analyser, Analysis } from '../analyser.js';
import {
  checkedText,
  Refusal,
  type ChangeSet,
  type Doubt,
  type FileChange,
  type Notice,
  type TextEdit,
} from './change-set.js';
import { AllDeclined } from './code/file-writer.js';
import type { Transformer } from './refactoring.js';
import { carriedOver, editsBetween } from './text-diff.js';

export interface TransformedFile {
  /** The file's own change, and any that the transformers make to other files. */
  readonly changes: FileChange[];
  readonly notices: Notice[];
  readonly doubts: Doubt[];
}

export function runTransformers(
  analyser: Analyser,
  original: Analysis,
  transformers: readonly Transformer[],
): TransformedFile {
  const { path, file } = original.document;
  const result: TransformedFile = { changes: [], notices: [], doubts: [] };
  const editsOfSteps: (readonly TextEdit[])[] = [];
  let analysis = original;
  for (const transformer of transformers) {
    const {
      changes,
      notices = [],
      doubts = [],
    } = transformers.length > 1 ? planAmongOthers(transformer, analysis) : transformer.plan(analysis);
    const text = analysis.document.file.source;
    result.notices.push(...notices.map((notice) => ({ path, ...notice })));
    result.doubts.push(...doubts.map((doubt) => (doubt.path === path ? inOriginal(doubt, text, file.source) : doubt)));
    for (const change of changes) {
      if (change.path !== path) result.changes.push(change);
      else if (change.kind === 'edit' && change.edits.length > 0) {
        editsOfSteps.push(change.edits);
        analysis = analyser.ofBuffer(checkedText(change, analyser.project.phpVersion.id), path);
      }
    }
  }
  const text = analysis.document.file.source;
  if (text === file.source) return result;
  // Small edits leave room for the fixes of doubts.
  const [first = [], second] = editsOfSteps;
  const edits = second ? editsBetween(file.source, text) : first;
  result.changes.unshift({ kind: 'edit', path, base: file.source, edits });
  return result;
}

/** A transformer that has to leave every member must not hold up the others. */
function planAmongOthers(transformer: Transformer, analysis: Analysis): ChangeSet {
  try {
    return transformer.plan(analysis);
  } catch (error) {
    if (error instanceof AllDeclined) return { title: error.message, changes: [], notices: error.notices };
    throw error;
  }
}

/** One change for each file, where the transformers of several files edit the same one. An edit that is repeated counts once. */
export function joinedChanges(changes: readonly FileChange[]): FileChange[] {
  const byPath = new Map<string, FileChange>();
  for (const change of changes) {
    const earlier = byPath.get(change.path);
    byPath.set(change.path, earlier ? joined(earlier, change) : change);
  }
  return [...byPath.values()];
}

function joined(a: FileChange, b: FileChange): FileChange {
  if (a.kind !== 'edit' || b.kind !== 'edit' || a.base !== b.base)
    throw new Refusal(`Two changes are for ${a.path}, so nothing was changed`);
  const isNew = ({ start, end, text }: TextEdit): boolean =>
    !a.edits.some((edit) => edit.start === start && edit.end === end && edit.text === text);
  return { ...a, edits: [...a.edits, ...b.edits.filter(isNew)] };
}

/** A doubt about text that an earlier transformer wrote has no place in the original, and so loses its fix. */
function inOriginal(doubt: Doubt, text: ByteString, original: ByteString): Doubt {
  if (text === original) return doubt;
  const { fix } = doubt;
  const [place] = carriedOver([{ ...doubt.range, text: '' }], text, original);
  if (!place) return { ...doubt, fix: undefined };
  const edits = carriedOver(fix?.edits ?? [], text, original);
  return {
    ...doubt,
    range: { start: place.start, end: place.end },
    line: new LineMap(original).positionAt(place.start).line,
    fix: fix && edits.length === fix.edits.length ? { ...fix, base: original, edits } : undefined,
  };
}

import { diffArrays, diffLines } from 'diff';
import { WORD } from '../../php/text/identifiers.js';
import type { TextEdit } from './change-set.js';

/** Texts that differ in more tokens than this are taken to have nothing in common. */
const MAX_EDIT_DISTANCE = 5000;
const TOKEN = new RegExp(String.raw`${WORD}|\r?\n|[ \t]+|[^]`, 'g');

/** A token that two texts share. It is as long in both, unless it is a line break. */
interface SharedToken {
  readonly from: number;
  readonly fromEnd: number;
  readonly to: number;
  readonly toEnd: number;
}

function sharedTokens(before: string, after: string): SharedToken[] {
  const [old, fresh] = [before.match(TOKEN) ?? [], after.match(TOKEN) ?? []];
  const folded = (tokens: string[]): string[] => tokens.map((token) => (token === '\r\n' ? '\n' : token));
  const shared: SharedToken[] = [];
  let [oldIndex, freshIndex, from, to] = [0, 0, 0, 0];
  for (const { count, added, removed } of diffArrays(folded(old), folded(fresh), {
    maxEditLength: MAX_EDIT_DISTANCE,
  }) ?? []) {
    for (let step = 0; step < count; step++) {
      const fromEnd = added ? from : from + (old[oldIndex++]?.length ?? 0);
      const toEnd = removed ? to : to + (fresh[freshIndex++]?.length ?? 0);
      if (!added && !removed) shared.push({ from, fromEnd, to, toEnd });
      [from, to] = [fromEnd, toEnd];
    }
  }
  return shared;
}

/** Small edits that make one text of the other. */
export function editsBetween(before: string, after: string): TextEdit[] {
  const edits: TextEdit[] = [];
  const end = { from: before.length, fromEnd: before.length, to: after.length, toEnd: after.length };
  let [start, taken] = [0, 0];
  for (const { from, fromEnd, to, toEnd } of [...sharedTokens(before, after), end]) {
    if (fromEnd - from !== toEnd - to) continue;
    if (from > start || to > taken) edits.push({ start, end: from, text: after.slice(taken, to) });
    [start, taken] = [fromEnd, toEnd];
  }
  return edits;
}

/** The same in whole lines, which suits long texts with many changes. */
export function lineEditsBetween(before: string, after: string): TextEdit[] {
  const parts = diffLines(before, after, { maxEditLength: MAX_EDIT_DISTANCE });
  if (!parts) return [{ start: 0, end: before.length, text: after }];
  let offset = 0;
  return parts.flatMap(({ value, added, removed }) => {
    const start = offset;
    if (!added) offset += value.length;
    return added || removed ? { start, end: offset, text: added ? value : '' } : [];
  });
}

/** The edits for another version of their text, such as the saved one. Those in parts that it lacks are left out. */
export function carriedOver(edits: readonly TextEdit[], base: string, other: string): TextEdit[] {
  const shared = sharedTokens(base, other);
  const usesCrlf = other.includes('\r\n') && !base.includes('\r\n');
  const lines = (text: string): string => text.replaceAll('\r\n', '\n');
  return edits.flatMap(({ start, end, text }) => {
    const first = shared.find(({ from, fromEnd }) => from <= start && start < fromEnd);
    const last = shared.find(({ from, fromEnd }) => from < end && end <= fromEnd);
    const to = first && first.to + start - first.from;
    const toEnd = last && last.toEnd - (last.fromEnd - end);
    const range = start === end ? { start: toEnd ?? to, end: toEnd ?? to } : { start: to, end: toEnd };
    if (
      range.start === undefined ||
      range.end === undefined ||
      lines(other.slice(range.start, range.end)) !== lines(base.slice(start, end))
    )
      return [];
    return { start: range.start, end: range.end, text: usesCrlf ? text.replace(/\r?\n/g, '\r\n') : text };
  });
}

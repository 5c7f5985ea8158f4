// Tells the code that a template's author has written from the markup around it, and from the code that was generated.
import type { Range } from '../../text/bytes.js';
import { countLeading } from '../../text/sorted-search.js';
import type { SourceFile, TemplateRange } from '../ast.js';

/** Whether it is a node, or a name, that a template's language has made up. Never true in plain PHP. */
export function isGenerated({ template }: SourceFile, { start, end }: Range): boolean {
  return template !== undefined && start >= end;
}

/** The piece of a template's code that holds the whole range. Undefined in its markup, and in plain PHP. */
export function templateCodeAround({ template }: SourceFile, { start, end }: Range): TemplateRange | undefined {
  const range = template?.ranges[countLeading(template.ranges, (piece) => piece.end < end)];
  return range && range.start <= start ? range : undefined;
}

/** What lies between the pieces of a template's code. None in plain PHP. */
export function markupOf({ template, source }: SourceFile): Range[] {
  if (!template) return [];
  const starts = [0, ...template.ranges.map(({ end }) => end)];
  return starts
    .map((start, index) => ({ start, end: template.ranges[index]?.start ?? source.length }))
    .filter(({ start, end }) => start < end);
}

// Puts the tags between `{% if %}` and `{% endif %}` into the body of the first, and reports those that do not pair up.
import type { ScannedTemplate } from './scan.js';
import type { Fault, Tag } from './tree.js';

/** Deeper tags lose their bodies, since each level is a few levels of PHP's tree. */
const MAX_DEPTH = 80;

export const PAIRED_TAGS: ReadonlySet<string> = new Set(
  'if for block set macro embed with apply filter autoescape sandbox spaceless guard cache'.split(' '),
);

export function nest(scanned: ScannedTemplate, length: number): ScannedTemplate {
  const top: Tag[] = [];
  const faults: Fault[] = [...scanned.faults];
  const open: Tag[] = [];
  const keywords = new Set(scanned.tags.map(({ keyword }) => keyword.text));
  const report = ({ keyword: { start, end } }: Tag, message: string): void => void faults.push({ start, end, message });

  const closeInnermost = (at: number, isProper: boolean): void => {
    const tag = open.pop() as Tag;
    const keyword = tag.keyword.text;
    tag.bodyEnd = at;
    if (!isProper && PAIRED_TAGS.has(keyword)) report(tag, `"${keyword}" is not closed by "end${keyword}"`);
  };

  const close = (endTag: Tag): void => {
    const keyword = endTag.keyword.text.slice('end'.length);
    const depth = open.findLastIndex((tag) => tag.keyword.text === keyword);
    if (depth < 0) return PAIRED_TAGS.has(keyword) ? report(endTag, `There is no open "${keyword}"`) : undefined;
    while (open.length > depth + 1) closeInnermost(endTag.start, false);
    const [opened, closed] = [open[depth]?.name?.text, endTag.name?.text];
    if (opened && closed && opened !== closed) report(endTag, `This ends the ${keyword} "${opened}", not "${closed}"`);
    closeInnermost(endTag.start, true);
  };

  for (const tag of scanned.tags) {
    const keyword = tag.keyword.text;
    if (keyword.startsWith('end')) {
      close(tag);
      continue;
    }
    const around = open.at(-1);
    if ((keyword === 'else' || keyword === 'elseif') && !takesBranch(around, keyword)) {
      if (!around?.isUnknown) report(tag, `"${keyword}" does not belong here`);
      continue;
    }
    (around?.body ?? top).push(tag);
    if (!hasBody(tag, keywords) || open.length >= MAX_DEPTH) continue;
    tag.body = [];
    open.push(tag);
  }
  while (open.length > 0) closeInnermost(length, false);
  return { tags: top, faults };
}

/** A tag of an extension is taken to have a body if the template has its end tag somewhere. */
function hasBody({ keyword: { text }, values }: Tag, keywords: ReadonlySet<string>): boolean {
  if (text === 'block' || text === 'set') return values.length === 0;
  return PAIRED_TAGS.has(text) || keywords.has(`end${text}`);
}

function takesBranch(around: Tag | undefined, branch: string): boolean {
  const keyword = around?.keyword.text;
  const fits = keyword === 'if' || (keyword === 'for' && branch === 'else');
  return fits && !around?.body?.some((tag) => tag.keyword.text === 'else');
}

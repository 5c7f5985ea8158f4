import { isSpace, lowerAscii, trimAscii } from '../text/bytes.js';
import { NAME_BYTES } from '../text/identifiers.js';
import type { Docblock, DocTag } from './ast.js';
import { blankDecoration, DocReader } from './reader.js';
import { TAG_READERS, type TagBody } from './tags.js';
import { withTypeLists } from './type-lists.js';

const TAG_AT_LINE_START = /^[ \t]*@(?=[A-Za-z_\\])/gm;
/** A docblock of one line may have text, and other tags, before a tag. */
const TAG_IN_LINE =
  /^[ \t]*@(?=[A-Za-z_\\])|[ \t]@(?=(?:phpstan-|psalm-|(?:var|param|return|throws|template|deprecated|internal)\b))/g;
const TAG_NAME = new RegExp(String.raw`@[${NAME_BYTES}\\-]+`, 'y');
const INLINE_REFERENCE = /\{@(?:see|link|uses)[ \t][^{}]*\}/g;
const TOOL_PREFIX = /^(?:phpstan|psalm|phan)-/;

/** Without the margin that the blanked stars leave; deeper indentation, as of a code sample, stays. */
function proseOf(text: string): string {
  const trimmed = trimAscii(text);
  if (!/[\r\n]/.test(trimmed)) return trimmed;
  const [first = '', ...others] = trimmed.split(/\r\n?|\n/);
  const lead = text.slice(0, text.search(/[^ \t\r\n]/));
  const firstIndent = lead.includes('\n') ? lead.length - lead.lastIndexOf('\n') - 1 : Infinity;
  const margin = others.reduce((least, line) => {
    const indent = line.search(/[^ \t]/);
    return indent < 0 ? least : Math.min(least, indent);
  }, firstIndent);
  return [first, ...others.map((line) => (trimAscii(line) === '' ? '' : line.slice(margin)))].join('\n');
}

function parseTag(text: string, start: number): DocTag {
  const reader = new DocReader(text, start);
  const tagName = reader.match(TAG_NAME)?.slice(1) ?? '';
  const folded = lowerAscii(tagName);
  const name = folded.replace(TOOL_PREFIX, '');
  const precedence = name === folded ? 0 : folded.startsWith('phpstan-') ? 2 : 1;
  // A bare `@type` describes a key of an array in WordPress, and `@Method(…)` is an annotation.
  const read = folded === 'type' || (reader.at('(') && tagName !== folded) ? undefined : TAG_READERS.get(name);
  const body: TagBody = (read && reader.attempt(() => read(reader))) ?? { kind: 'other' };
  let length = text.length;
  while (isSpace(text.charCodeAt(length - 1))) length--;
  const end = start + Math.max(length, reader.position);
  return Object.assign(body, { start, end, tagName, precedence, description: proseOf(text.slice(reader.position)) });
}

/** `text` is a whole comment of any style, and `offset` is where it starts in its file. Never throws. */
export function parseDocblock(text: string, offset = 0): Docblock {
  const blanked = blankDecoration(text);
  const pattern = /[\r\n]/.test(blanked) ? TAG_AT_LINE_START : TAG_IN_LINE;
  const starts: number[] = [];
  for (pattern.lastIndex = 0; pattern.test(blanked);) starts.push(pattern.lastIndex - 1);
  const written = starts.map((start, index) => parseTag(blanked.slice(start, starts[index + 1]), offset + start));
  const textOf = ({ start, end }: DocTag): string => blanked.slice(start - offset, end - offset);
  const tags = blanked.includes('@type') ? withTypeLists(written, textOf) : written;
  if (blanked.includes('{@')) {
    for (const match of blanked.matchAll(INLINE_REFERENCE)) {
      const tag = parseTag(match[0].slice(1, -1), offset + match.index + 1);
      if (tag.kind === 'reference') tags.push(tag);
    }
    tags.sort((a, b) => a.start - b.start);
  }
  return { description: proseOf(blanked.slice(0, starts[0])), tags };
}

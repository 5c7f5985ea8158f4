// Finds a template's tags. A half-typed one keeps what could be read of it, and damages no other:
//
//     <a href="{{ path('blog_">{{ post.title }}</a>        the second tag is still read
import { IDENTIFIER } from '../../../daemon/api/index.js';
import { readOutput, readTag } from './read-tag.js';
import { Reader } from './reader.js';
import { type Declared, type Fault, type Name, stringOfName, type Tag } from './tree.js';

export const OUTPUT = '{{';
export const TYPE_COMMENT = '{#';

const TAG_START = /\{[{%#][-~]?/g;
const DELIMITER = /[%}]\}|\{[{%#]/g;
const DELIMITER_OR_LINE_END = /[%}]\}|\{[{%#]|\n/g;
const HTML_TAG = /<[a-z/!]/;
const END_OF_VERBATIM = /\{%[-~]?\s*end(?:verbatim|raw)\s*[-~]?%\}/g;
/** A type has spaces only after a comma or a colon, as in `array{id: int, name: string}`. */
const TYPE = String.raw`(?:[^\s#]|(?<=[,:]) ){1,500}`;
const VAR_TAG = new RegExp(String.raw`@var[ \t]+(${TYPE})[ \t]+(${TYPE})`, 'dg');
const VARIABLE_NAME = new RegExp(String.raw`^\$?${IDENTIFIER}$`);
const LOOKS_LIKE_TYPE = /^(?:[A-Z]|(?:string|int|bool|float|array|iterable|mixed|object)$)/;

export interface ScannedTemplate {
  readonly tags: readonly Tag[];
  readonly faults: readonly Fault[];
}

export function scan(source: string): ScannedTemplate {
  const tags: Tag[] = [];
  const faults: Fault[] = [];
  let offset = 0;
  for (let opening = search(TAG_START, source, offset); opening; opening = search(TAG_START, source, offset)) {
    const { tag, fault } = opening.text.startsWith('{#') ? readComment(source, opening) : readCode(source, opening);
    if (fault) faults.push(fault);
    offset = tag.end;
    if (tag.keyword.text !== 'verbatim' && tag.keyword.text !== 'raw') {
      tags.push(tag);
      continue;
    }
    const closing = search(END_OF_VERBATIM, source, offset);
    if (!closing) faults.push({ ...tag.keyword, message: `"${tag.keyword.text}" is not closed` });
    offset = closing?.end ?? source.length;
  }
  return { tags, faults };
}

function search(pattern: RegExp, source: string, from: number): Name | undefined {
  pattern.lastIndex = from;
  const match = pattern.exec(source);
  return match ? { text: match[0], start: match.index, end: pattern.lastIndex } : undefined;
}

function emptyTag(keyword: Name, start: number): Tag {
  return { keyword, declared: [], values: [], options: new Map(), start, end: start };
}

function readCode(source: string, opening: Name): { tag: Tag; fault?: Fault } {
  let [tag, reader] = readUpTo(source, opening, source.length);
  if (!reader.fault) return { tag: { ...tag, end: reader.offset } };
  if (reader.doubtfulString !== undefined) {
    const limit = search(DELIMITER_OR_LINE_END, source, reader.doubtfulString)?.start ?? source.length;
    [tag, reader] = readUpTo(source, opening, limit);
  }
  // In a tag that is not closed, `<p>` would be read as two comparisons.
  const markup = source.slice(opening.end, reader.offset + 2).search(HTML_TAG);
  const isClosed = search(DELIMITER, source, reader.offset)?.text.endsWith('}');
  if (!isClosed && markup >= 0) [tag, reader] = readUpTo(source, opening, opening.end + markup);
  const delimiter = search(DELIMITER, source, reader.offset);
  const end = delimiter?.text.endsWith('}') ? delimiter.end : reader.offset;
  return { tag: { ...tag, end }, fault: reader.fault };
}

function readUpTo(source: string, opening: Name, limit: number): [Tag, Reader] {
  const reader = new Reader(source.slice(0, limit), opening.end);
  const isOutput = opening.text.startsWith(OUTPUT);
  const keyword = isOutput ? { ...opening, text: OUTPUT } : reader.expectName();
  const tag = emptyTag(keyword ?? { ...opening, text: '' }, opening.start);
  if (isOutput) readOutput(reader, tag);
  else if (keyword) readTag(reader, tag);
  return [tag, reader];
}

function readComment(source: string, opening: Name): { tag: Tag; fault?: Fault } {
  const closing = source.indexOf('#}', opening.start + '{#'.length);
  const tag = emptyTag({ ...opening, text: TYPE_COMMENT }, opening.start);
  if (closing < 0)
    return { tag: { ...tag, end: source.length }, fault: { ...opening, message: 'The comment is not closed' } };
  const declared = typesInComment(source.slice(opening.end, closing), opening.end);
  return { tag: { ...tag, declared, end: closing + '#}'.length } };
}

/** `@var post \App\Post`, or with the type first as in PHP. */
function typesInComment(text: string, offset: number): Declared[] {
  return [...text.matchAll(VAR_TAG)].flatMap((match) => {
    const [first, second] = [1, 2].map((group): Name => {
      const [start = 0, end = 0] = match.indices?.[group] ?? [];
      return { text: text.slice(start, end), start: offset + start, end: offset + end };
    }) as [Name, Name];
    const isTypeFirst =
      !VARIABLE_NAME.test(first.text) ||
      second.text.startsWith('$') ||
      (LOOKS_LIKE_TYPE.test(first.text) && VARIABLE_NAME.test(second.text) && !LOOKS_LIKE_TYPE.test(second.text));
    const [name, type] = isTypeFirst ? [second, first] : [first, second];
    if (!VARIABLE_NAME.test(name.text)) return [];
    return { name: { ...name, text: name.text.replace('$', '') }, value: stringOfName(type) };
  });
}

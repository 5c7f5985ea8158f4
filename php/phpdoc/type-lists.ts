// WordPress describes an array's keys by a list of `@type` tags in braces. This makes the list a shape:
//
//     @param string|array $args {              string|array{sign?: string, size?: array{width?: int, ...}, ...}
//         @type string $sign Text above it.
//         @type array  $size {
//             @type int $width
//         }
//     }
//
// Such lists are often incomplete, so every key is optional and others are allowed.
import { lowerAscii, trimAscii } from '../text/bytes.js';
import { WORD } from '../text/identifiers.js';
import type { DocShapeItem, DocTag, DocType, TypeTag, VariableTag } from './ast.js';
import { DocReader } from './reader.js';
import { MAX_TYPE_DEPTH, readType } from './type-parser.js';

/** `$name`, `$0`, `$'data-id'`, or `...$0` for every item. */
const KEY = new RegExp(String.raw`[ \t]*(?:\.\.\.)?\$'?${WORD}(?:-${WORD})*'?`, 'y');
const OPENS_LIST = /^[ \t]*\{(?!@)|^[^\r\n]*[ \t]\{[ \t]*(?:[\r\n]|$)/;
const CLOSES_LIST = /^[ \t]*\}/gm;
const OBJECT_NAMES = new Set(['object', 'stdclass', '\\stdclass']);

interface Entry extends Omit<DocShapeItem, 'key' | 'optional'> {
  readonly key: string;
  readonly isEveryItem: boolean;
}

/** `textOf` gives a tag's text with its stars blanked. The `@type` tags stay, for those who show the docblock. */
export function withTypeLists(tags: readonly DocTag[], textOf: (tag: DocTag) => string): DocTag[] {
  return tags.map((tag, index) => {
    if (!mayHaveList(tag) || !tag.type || !OPENS_LIST.test(tag.description)) return tag;
    const entries = new ListReader(tags, index + 1, textOf).read();
    if (entries.length === 0) return tag;
    return { ...tag, type: shaped(tag.type, entries), description: trimAscii(tag.description.replace('{', '')) };
  });
}

function mayHaveList(tag: DocTag): tag is VariableTag | TypeTag {
  return tag.kind === 'param' || tag.kind === 'return' || tag.kind === 'var';
}

class ListReader {
  /** The closing braces that have been passed, and whose lists are yet to end. */
  private closed = 0;

  constructor(
    private readonly tags: readonly DocTag[],
    private next: number,
    private readonly textOf: (tag: DocTag) => string,
  ) {}

  read(depth = 0): Entry[] {
    const entries: Entry[] = [];
    for (let tag; this.closed === 0 && (tag = this.tags[this.next])?.tagName === 'type';) {
      this.next++;
      const entry = this.entryOf(tag as DocTag, depth);
      if (entry) entries.push(entry);
    }
    if (this.closed > 0) this.closed--;
    return entries;
  }

  private entryOf(tag: DocTag, depth: number): Entry | undefined {
    const reader = new DocReader(this.textOf(tag), tag.start);
    reader.take('@type');
    const written = reader.attempt(() => readType(reader));
    const key = written && reader.match(KEY);
    const rest = reader.text.slice(reader.position);
    this.closed = rest.match(CLOSES_LIST)?.length ?? 0;
    const inner = OPENS_LIST.test(rest) && depth < MAX_TYPE_DEPTH ? this.read(depth + 1) : [];
    if (!written || key === undefined) return undefined;
    return {
      key: key.replace(/[ \t.$']/g, ''),
      isEveryItem: key.includes('...'),
      type: inner.length > 0 ? shaped(written, inner) : written,
      description: trimAscii(rest.replace(/^[ \t]*[{}]/gm, '').replace(/[ \t\r\n]+/g, ' ')),
    };
  }
}

/** Puts the shape in place of each bare `array` or `object` in the type. */
function shaped(type: DocType, entries: readonly Entry[]): DocType {
  const everyItem = entries.find(({ isEveryItem }) => isEveryItem)?.type;
  switch (type.kind) {
    case 'union':
      return { ...type, types: type.types.map((part) => shaped(part, entries)) };
    case 'nullable':
      return { ...type, type: shaped(type.type, entries) };
    case 'arrayOf':
      return { ...type, type: everyItem ?? shapedItem(type.type, entries) };
    case 'name':
      if (type.arguments.length > 0) return type;
      if (OBJECT_NAMES.has(lowerAscii(type.name))) return shapeOf('object', type, entries);
      if (lowerAscii(type.name) !== 'array') return type;
      return everyItem
        ? { kind: 'arrayOf', start: type.start, end: type.end, type: everyItem }
        : shapeOf('array', type, entries);
    default:
      return type;
  }
}

/** After `array[]`, the keys are those of each item, unless they hold arrays themselves. */
function shapedItem(item: DocType, entries: readonly Entry[]): DocType {
  const areOfOuterArray = entries.every(({ type }) => type.kind === 'shape' || type.kind === 'arrayOf');
  return areOfOuterArray ? item : shaped(item, entries);
}

function shapeOf(base: 'array' | 'object', { start, end }: DocType, entries: readonly Entry[]): DocType {
  const items = entries.map(({ key, type, description }) => ({ key, type, description, optional: true }));
  return { kind: 'shape', start, end, base, items, rest: [] };
}

// Reads YAML, and JSON as a part of it, into `DataNode`s. The text has one character a byte, so offsets count bytes.
import { createRequire } from 'node:module';
import type * as Yaml from 'yaml';
import { toBytes } from '../../php/text/bytes.js';
import { DataNode } from './data-node.js';
import { type Insertion, repairsOf } from './yaml-repairs.js';

/** Every scalar stays text. Looking for repeated keys takes quadratic time, and a translation file has thousands. */
const OPTIONS = {
  schema: 'failsafe',
  uniqueKeys: false,
  prettyErrors: false,
  strict: false,
  logLevel: 'silent',
} as const;
const BYTE_ORDER_MARK = /^\xef\xbb\xbf/;
const BEYOND_A_BYTE = /[\u0100-\uffff]+/g;

let library: typeof Yaml | undefined;

/** Of a file with several documents, the first. It never throws. */
export function readYaml(source: string): DataNode {
  // Loading it takes longer than most requests.
  const yaml = (library ??= createRequire(import.meta.url)('yaml') as typeof Yaml);
  // Spaces would indent the first line.
  const text = source.replace(BYTE_ORDER_MARK, '\n\n\n');
  try {
    const asWritten = yaml.parseDocument(text, OPTIONS);
    const repairs = asWritten.errors.length > 0 ? repairsOf(text) : [];
    const document = repairs.length > 0 ? yaml.parseDocument(withInsertions(text, repairs), OPTIONS) : asWritten;
    return new Converter(yaml, repairs).convert(document.contents, 0);
  } catch {
    // Such as a stack overflow, on thousands of brackets.
    return new DataNode('map', 0, source.length);
  }
}

function withInsertions(source: string, insertions: readonly Insertion[]): string {
  const pieces = insertions.map(
    ({ offset, text }, index) => source.slice(insertions[index - 1]?.offset, offset) + text,
  );
  return pieces.join('') + source.slice(insertions.at(-1)?.offset);
}

class Converter {
  private readonly anchors = new Map<string, DataNode>();

  constructor(
    private readonly yaml: typeof Yaml,
    private readonly repairs: readonly Insertion[],
  ) {}

  /** A value that is left out becomes an empty scalar at `fallbackOffset`. */
  convert(node: unknown, fallbackOffset: number): DataNode {
    const { yaml } = this;
    if (!yaml.isNode(node) || !node.range) return new DataNode('scalar', fallbackOffset, fallbackOffset);
    const [start, end] = [this.inSource(node.range[0]), this.inSource(node.range[1])];
    if (yaml.isAlias(node)) return this.alias(node.source, start, end);
    const converted = yaml.isScalar(node) ? this.scalar(node, node.range) : this.collection(node, start, end);
    if (node.tag?.startsWith('!')) converted.tag = node.tag;
    if (node.anchor) this.anchors.set(node.anchor, converted);
    return converted;
  }

  private scalar({ type, source = '' }: Yaml.Scalar, [start, end]: Yaml.Range): DataNode {
    const quotes = type === 'QUOTE_SINGLE' || type === 'QUOTE_DOUBLE' ? 1 : 0;
    const from = this.inSource(start + quotes);
    const value = type === 'QUOTE_DOUBLE' ? source.replace(BEYOND_A_BYTE, toBytes) : source;
    const scalar = new DataNode('scalar', from, Math.max(from, this.inSource(end - quotes)), value);
    scalar.isPlain = type === 'PLAIN';
    return scalar;
  }

  private collection(node: Yaml.YAMLMap | Yaml.YAMLSeq, start: number, end: number): DataNode {
    const collection = new DataNode(this.yaml.isMap(node) ? 'map' : 'list', start, end);
    const merged: DataNode[] = [];
    for (const item of node.items) {
      if (!this.yaml.isPair(item)) {
        collection.add(this.convert(item, end));
        continue;
      }
      const key = this.convert(item.key, end);
      const value = this.convert(item.value, key.end);
      if (key.value !== '<<') collection.add(value, key);
      else merged.push(...(value.kind === 'list' ? value.children : [value]).flatMap(({ children }) => children));
    }
    for (const entry of merged) if (!collection.get(entry.name ?? '')) collection.children.push(entry);
    return collection;
  }

  /** `*defaults` has what its anchor has, at a place of its own. */
  private alias(name: string, start: number, end: number): DataNode {
    const anchored = this.anchors.get(name);
    const alias = new DataNode(anchored?.kind ?? 'scalar', start, end, anchored?.value);
    return Object.assign(alias, { children: anchored?.children ?? [], isPlain: anchored?.isPlain ?? false });
  }

  /** From an offset in the repaired text. */
  private inSource(repairedOffset: number): number {
    let offset = repairedOffset;
    for (const { offset: at, text } of this.repairs) if (offset > at) offset = Math.max(at, offset - text.length);
    return offset;
  }
}

import { type Range, touches } from '../../php/text/bytes.js';

/**
 * A value in a YAML, XML or JSON document. Texts are byte strings, and a scalar's range leaves its quotes out.
 *
 * An XML element is a map. Its attributes and its child elements are entries under their names, which may repeat, and
 * its text is the entry `#text`. So `<call method="log"/>` reads as `call: { method: log }` does.
 */
export class DataNode implements Range {
  /** The key that it stands under, as a scalar whose `parent` is the map. Undefined for a list's item. */
  key: DataNode | undefined;
  parent: DataNode | undefined;
  /** YAML's tag, such as `!php/const`. */
  tag: string | undefined;
  /** A map's values or a list's items. Those that come from a YAML anchor have the anchored node as their `parent`. */
  children: DataNode[] = [];
  /** A scalar that is written without quotes, which YAML may read as a number, a boolean or null. */
  isPlain = false;

  constructor(
    readonly kind: 'map' | 'list' | 'scalar',
    readonly start: number,
    public end: number,
    /** A scalar's text, with its escapes read. Empty for a map or a list. */
    readonly value = '',
  ) {}

  /** The text of its key. */
  get name(): string | undefined {
    return this.key?.value;
  }

  /** Whether it is the key of an entry, and not a value. */
  get isKey(): boolean {
    return this.parent?.children.some(({ key }) => key === this) ?? false;
  }

  /** The value under a key, or with several keys, further down. */
  get(...keys: string[]): DataNode | undefined {
    const [first, ...rest] = keys;
    return first === undefined ? this : this.children.find(({ name }) => name === first)?.get(...rest);
  }

  /** All the values under a key, as for an XML element that repeats. */
  all(key: string): DataNode[] {
    return this.children.filter(({ name }) => name === key);
  }

  /** The scalar there, or an XML element's text. Undefined if that is empty or YAML's null. */
  text(...keys: string[]): string | undefined {
    const node = this.get(...keys);
    if (node?.kind === 'map') return node.text('#text');
    const isNull = node?.isPlain === true && /^(?:~|null)$/i.test(node.value);
    return node?.value === '' || isNull ? undefined : node?.value;
  }

  /** The nearest of the maps and lists around it that passes the test. */
  closest(test: (outer: DataNode) => boolean): DataNode | undefined {
    return this.parent && (test(this.parent) ? this.parent : this.parent.closest(test));
  }

  /** The key or scalar at an offset. */
  at(offset: number): DataNode | undefined {
    if (this.kind === 'scalar') return touches(this, offset) ? this : undefined;
    for (const child of this.children) {
      if (child.parent !== this || child.end < offset) continue;
      const found = child.key?.at(offset) ?? child.at(offset);
      if (found) return found;
    }
    return undefined;
  }

  add(child: DataNode, key?: DataNode): void {
    child.parent = this;
    child.key = key;
    if (key) key.parent = this;
    this.children.push(child);
  }
}

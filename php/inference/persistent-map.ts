// A map that is never changed: `with` and `without` give a new one, which shares all but a few small arrays with it.
// Each key gets a number, and the number's digits lead through a tree to its entry. So an assignment costs the same
// among 5 variables as among 5,000, and two branches of an `if` are compared only where they differ.

const BITS_PER_LEVEL = 4;
const BRANCHING = 1 << BITS_PER_LEVEL;

interface Entry<Value> {
  readonly key: string;
  readonly value: Value;
  /** An entry that was written later has a greater one. */
  readonly sequence: number;
}

/** A tree of height 0 is an entry. An empty one is undefined. */
type Tree<Value> = Entry<Value> | Subtrees<Value> | undefined;
type Subtrees<Value> = readonly Tree<Value>[];

/** What all the maps that come from one empty map share. */
interface Family {
  readonly numbers: Map<string, number>;
  writes: number;
}

type DifferenceVisitor<Value> = (key: string, own: Value | undefined, others: Value | undefined) => void;

/** Its keys are in the order in which its family first met them. */
export class PersistentMap<Value extends object> implements ReadonlyMap<string, Value> {
  private constructor(
    private readonly family: Family,
    private readonly root: Tree<Value>,
    private readonly height: number,
    readonly size: number,
  ) {}

  /** The map itself if it is persistent; else a copy, which starts a family. */
  static from<Value extends object>(map: ReadonlyMap<string, Value>): PersistentMap<Value> {
    if (map instanceof PersistentMap) return map as PersistentMap<Value>;
    let copy = new PersistentMap<Value>({ numbers: new Map(), writes: 0 }, undefined, 1, 0);
    for (const [key, value] of map) copy = copy.with(key, value);
    return copy;
  }

  get(key: string): Value | undefined {
    return this.entryOf(key)?.value;
  }

  has(key: string): boolean {
    return this.entryOf(key) !== undefined;
  }

  with(key: string, value: Value): PersistentMap<Value> {
    const { family } = this;
    const earlier = this.entryOf(key);
    if (earlier?.value === value) return this;
    let number = family.numbers.get(key);
    if (number === undefined) family.numbers.set(key, (number = family.numbers.size));
    let height = this.height;
    while (!fits(number, height)) height++;
    const root = replaced(this.rootOfHeight(height), height, number, { key, value, sequence: family.writes++ });
    return new PersistentMap(family, root, height, earlier ? this.size : this.size + 1);
  }

  without(key: string): PersistentMap<Value> {
    const number = this.family.numbers.get(key);
    if (number === undefined || !this.has(key)) return this;
    const root = replaced(this.root, this.height, number, undefined);
    return new PersistentMap(this.family, root, this.height, this.size - 1);
  }

  /** The map itself if no entry matches. */
  withoutMatching(matches: (key: string, value: Value) => boolean): PersistentMap<Value> {
    const keys: string[] = [];
    forEachEntry(this.root, this.height, ({ key, value }) => {
      if (matches(key, value)) keys.push(key);
    });
    return keys.reduce<PersistentMap<Value>>((map, key) => map.without(key), this);
  }

  /** Visits each key that only one of the maps has, or whose values are not the same object. */
  forEachDifference(other: ReadonlyMap<string, Value>, visit: DifferenceVisitor<Value>): void {
    const relative = PersistentMap.from(other);
    if (relative.family === this.family) {
      const height = Math.max(this.height, relative.height);
      return compare(this.rootOfHeight(height), relative.rootOfHeight(height), height, visit);
    }
    for (const [key, value] of this) if (other.get(key) !== value) visit(key, value, other.get(key));
    for (const [key, value] of other) if (!this.has(key)) visit(key, undefined, value);
  }

  /** The key that was written longest ago comes first. */
  keysByAge(): string[] {
    return this.allEntries()
      .sort((a, b) => a.sequence - b.sequence)
      .map(({ key }) => key);
  }

  forEach(visit: (value: Value, key: string, map: ReadonlyMap<string, Value>) => void): void {
    forEachEntry(this.root, this.height, ({ key, value }) => visit(value, key, this));
  }

  entries(): MapIterator<[string, Value]> {
    return this.allEntries()
      .map(({ key, value }): [string, Value] => [key, value])
      .values();
  }

  keys(): MapIterator<string> {
    return this.allEntries()
      .map(({ key }) => key)
      .values();
  }

  values(): MapIterator<Value> {
    return this.allEntries()
      .map(({ value }) => value)
      .values();
  }

  [Symbol.iterator](): MapIterator<[string, Value]> {
    return this.entries();
  }

  private entryOf(key: string): Entry<Value> | undefined {
    const number = this.size === 0 ? undefined : this.family.numbers.get(key);
    if (number === undefined || !fits(number, this.height)) return undefined;
    let tree = this.root;
    for (let height = this.height; tree && height > 0; height--)
      tree = (tree as Subtrees<Value>)[digitOf(number, height)];
    return tree as Entry<Value> | undefined;
  }

  private allEntries(): Entry<Value>[] {
    const entries: Entry<Value>[] = [];
    forEachEntry(this.root, this.height, (entry) => entries.push(entry));
    return entries;
  }

  private rootOfHeight(height: number): Tree<Value> {
    let root = this.root;
    for (let level = this.height; root && level < height; level++) root = [root];
    return root;
  }
}

function fits(number: number, height: number): boolean {
  return number >> (BITS_PER_LEVEL * height) === 0;
}

/** Which subtree of a tree of that height holds the number. */
function digitOf(number: number, height: number): number {
  return (number >> (BITS_PER_LEVEL * (height - 1))) & (BRANCHING - 1);
}

function replaced<Value>(
  tree: Tree<Value>,
  height: number,
  number: number,
  entry: Entry<Value> | undefined,
): Tree<Value> {
  if (height === 0) return entry;
  const subtrees = (tree as Subtrees<Value> | undefined)?.slice() ?? [];
  const digit = digitOf(number, height);
  subtrees[digit] = replaced(subtrees[digit], height - 1, number, entry);
  return entry || subtrees.some(Boolean) ? subtrees : undefined;
}

function forEachEntry<Value>(tree: Tree<Value>, height: number, visit: (entry: Entry<Value>) => void): void {
  if (!tree) return;
  for (const subtree of tree as Subtrees<Value>) {
    if (height > 1) forEachEntry(subtree, height - 1, visit);
    else if (subtree) visit(subtree as Entry<Value>);
  }
}

function compare<Value>(left: Tree<Value>, right: Tree<Value>, height: number, visit: DifferenceVisitor<Value>): void {
  if (left === right) return;
  if (height === 0) {
    const own = left as Entry<Value> | undefined;
    const others = right as Entry<Value> | undefined;
    const entry = own ?? others;
    if (entry && own?.value !== others?.value) visit(entry.key, own?.value, others?.value);
    return;
  }
  const lefts = (left ?? []) as Subtrees<Value>;
  const rights = (right ?? []) as Subtrees<Value>;
  const count = Math.max(lefts.length, rights.length);
  for (let digit = 0; digit < count; digit++) compare(lefts[digit], rights[digit], height - 1, visit);
}

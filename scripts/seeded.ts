import { createHash } from 'node:crypto';

export type Picker = <Item>(items: readonly Item[]) => Item;

/** The same seed picks the same items, on any machine. */
export function seededPicker(seed: number): Picker {
  let draws = 0;
  return (items) => {
    const item = items[createHash('sha256').update(`${seed} ${draws++}`).digest().readUInt32BE() % items.length];
    if (item === undefined) throw new Error('There is nothing to pick from');
    return item;
  };
}

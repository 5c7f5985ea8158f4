import { type Cell } from './cells.js';

export type CellKey = object | string | undefined;

/** Cells by their keys. One whose key is an object goes when that object does. */
export class CellTable<Value = unknown> {
  private readonly byName = new Map<string | undefined, Cell<Value>>();
  private readonly byObject = new WeakMap<object, Cell<Value>>();

  get(key: CellKey): Cell<Value> | undefined {
    return typeof key === 'object' ? this.byObject.get(key) : this.byName.get(key);
  }

  add(key: CellKey, cell: Cell<Value>): Cell<Value> {
    if (typeof key === 'object') this.byObject.set(key, cell);
    else this.byName.set(key, cell);
    return cell;
  }
}

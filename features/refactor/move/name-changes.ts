import { symbolKey, type NameKind } from '../../../php/syntax/names.js';

export interface NameChange {
  readonly kind: NameKind;
  readonly from: string;
  readonly to: string;
  /** The declaring file, which tells it from its namesakes. */
  readonly path: string;
}

/** What gets a new full name. It crosses threads. */
export interface NameChanges {
  /** By `changeKey` of the old name. */
  readonly symbols: Map<string, NameChange>;
  /** By file: the namespace in it that changes. */
  readonly namespaces: Map<string, { readonly from: string; readonly to: string }>;
}

export function changeKey(kind: NameKind, fqn: string): string {
  return `${kind} ${symbolKey(kind, fqn)}`;
}

const newNames = new WeakMap<NameChanges, ReadonlySet<string>>();

/** By `changeKey`. Ask only once all the changes are known. */
export function newNamesOf(changes: NameChanges): ReadonlySet<string> {
  const names =
    newNames.get(changes) ?? new Set([...changes.symbols.values()].map(({ kind, to }) => changeKey(kind, to)));
  newNames.set(changes, names);
  return names;
}

import { declarationOf } from '../../../php/reflection/declarations.js';
import { NAME_KINDS, namespaceOf, shortName, symbolKey, type NameKind } from '../../../php/syntax/names.js';
import { lowerAscii } from '../../../php/text/bytes.js';
import type { ProjectView } from '../../../index-store/project-view.js';
import { noPathChanges, type PathChanges } from './paths/path-changes.js';

export interface NameChange {
  readonly kind: NameKind;
  readonly from: string;
  readonly to: string;
  /** The declaring file, which tells it from its namesakes. */
  readonly path: string;
}

export interface NamespaceChange {
  readonly from: string;
  readonly to: string;
}

/** What gets a new full name or path. It crosses threads. */
export interface NameChanges {
  /** By `changeKey` of the old name. */
  readonly symbols: Map<string, NameChange>;
  /** By file: the namespace in it that changes. */
  readonly namespaces: Map<string, NamespaceChange>;
  /** By the old name in lower case: the namespaces that move with all that is in and below them. */
  readonly wholeNamespaces: Map<string, NamespaceChange>;
  readonly paths: PathChanges;
  /** The old namespace is a mistake, so a bare name that means nothing there was meant for the new one. */
  readonly isCorrection?: boolean;
}

export function noNameChanges(paths = noPathChanges()): NameChanges {
  return { symbols: new Map(), namespaces: new Map(), wholeNamespaces: new Map(), paths };
}

export function changeKey(kind: NameKind, fqn: string): string {
  return `${kind} ${symbolKey(kind, fqn)}`;
}

/** Caches what follows from the changes. Ask only once they are all known. */
export function derivedFromChanges<Value>(derive: (changes: NameChanges) => Value): (changes: NameChanges) => Value {
  const known = new WeakMap<NameChanges, Value>();
  return (changes) => {
    if (!known.has(changes)) known.set(changes, derive(changes));
    return known.get(changes) as Value;
  };
}

/** By `changeKey`. */
export const newNamesOf = derivedFromChanges(
  ({ symbols }): ReadonlySet<string> => new Set([...symbols.values()].map(({ kind, to }) => changeKey(kind, to))),
);

/** By the old short name, in its own letter case. */
export const changesByShortName = derivedFromChanges(({ symbols }): ReadonlyMap<string, readonly NameChange[]> => {
  const groups = new Map<string, NameChange[]>();
  for (const change of symbols.values())
    groups.set(shortName(change.from), [...(groups.get(shortName(change.from)) ?? []), change]);
  return groups;
});

/** The change to the symbol that the file at `path` means by a full name. It may mean a namesake in another file. */
export function changeOf(
  { changes, view, path }: { changes: NameChanges; view: ProjectView; path: string },
  fqn: string,
  kinds: readonly NameKind[] = NAME_KINDS,
): NameChange | undefined {
  return kinds
    .map((kind) => changes.symbols.get(changeKey(kind, fqn)))
    .find((change) => change && declarationOf(view, change.kind, fqn, path)?.path === change.path);
}

/** `A\B\C` gives `A\B\C`, `A\B` and `A`. */
export function namespacesUpFrom(namespace: string): string[] {
  return namespace === '' ? [] : [namespace, ...namespacesUpFrom(namespaceOf(namespace))];
}

export function isBelow(namespace: string, fqn: string): boolean {
  return lowerAscii(fqn).startsWith(`${lowerAscii(namespace)}\\`);
}

/** The new spelling of a namespace that moves whole, or of any name below one. */
export function inMovedNamespace({ wholeNamespaces }: NameChanges, name: string): string | undefined {
  if (wholeNamespaces.size === 0) return undefined;
  const move = namespacesUpFrom(name)
    .map((namespace) => wholeNamespaces.get(lowerAscii(namespace)))
    .find((found) => found !== undefined);
  return move && move.to + name.slice(move.from.length);
}

/** For each namespace that stays but loses something in or below it: one symbol that leaves. */
export const leaversByNamespace = derivedFromChanges((changes): ReadonlyMap<string, NameChange> => {
  const leavers = new Map<string, NameChange>();
  for (const change of changes.symbols.values()) {
    for (const namespace of namespacesUpFrom(namespaceOf(change.from))) {
      if (!isBelow(namespace, change.to) && inMovedNamespace(changes, namespace) === undefined)
        leavers.set(namespace, change);
    }
  }
  return leavers;
});

/** The namespaces whose name, on its own, may stand for something that changes. */
export const namespacesAtStake = derivedFromChanges((changes): readonly string[] => {
  const holders = [...changes.symbols.values()].map(({ from }) => namespaceOf(from));
  const moved = [...changes.wholeNamespaces.values()].map(({ from }) => from);
  return [...new Set([...holders, ...moved, ...leaversByNamespace(changes).keys()])].filter((name) => name !== '');
});

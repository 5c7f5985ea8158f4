import { equalsIgnoringCase, lowerAscii } from '../text/bytes.js';

export type NameKind = 'class' | 'function' | 'constant';
export const NAME_KINDS: readonly NameKind[] = ['class', 'function', 'constant'];

/**
 * The namespace and the imports in force at some place. Plain data, as the index stores it.
 * Keys are aliases as `aliasKey` folds them; values are full names with no leading backslash.
 */
export interface NameScope {
  readonly namespace: string;
  readonly imports: Readonly<Record<NameKind, ReadonlyMap<string, string>>>;
}

export const GLOBAL_SCOPE: NameScope = {
  namespace: '',
  imports: { class: new Map(), function: new Map(), constant: new Map() },
};

export function aliasKey(kind: NameKind, alias: string): string {
  return kind === 'constant' ? alias : lowerAscii(alias);
}

/** Equal for two full names exactly when PHP takes them for the same symbol. */
export function symbolKey(kind: NameKind, fqn: string): string {
  if (kind !== 'constant') return lowerAscii(fqn);
  const split = fqn.lastIndexOf('\\') + 1;
  return lowerAscii(fqn.slice(0, split)) + fqn.slice(split);
}

export function shortName(fqn: string): string {
  return fqn.slice(fqn.lastIndexOf('\\') + 1);
}

export function namespaceOf(fqn: string): string {
  return fqn.slice(0, Math.max(0, fqn.lastIndexOf('\\')));
}

/** The namespace directly below `namespace` that holds the name, as one segment. */
export function segmentBelow(namespace: string, fqn: string): string | undefined {
  const prefix = qualify(namespace, '');
  const end = fqn.indexOf('\\', prefix.length);
  return end >= 0 && equalsIgnoringCase(fqn.slice(0, prefix.length), prefix)
    ? fqn.slice(prefix.length, end)
    : undefined;
}

export function qualify(namespace: string, name: string): string {
  return namespace === '' ? name : `${namespace}\\${name}`;
}

/** The full name that `written` means. `self`, `static` and `parent` are the caller's concern. */
export function resolveName(scope: NameScope, kind: NameKind, written: string): string {
  const separator = written.indexOf('\\');
  if (separator === 0) return written.slice(1);
  if (separator < 0) return scope.imports[kind].get(aliasKey(kind, written)) ?? qualify(scope.namespace, written);
  const head = lowerAscii(written.slice(0, separator));
  if (head === 'namespace') return qualify(scope.namespace, written.slice(separator + 1));
  const imported = scope.imports.class.get(head);
  return imported === undefined ? qualify(scope.namespace, written) : imported + written.slice(separator);
}

/** The global name that PHP tries when a bare function or constant is not in the namespace. */
export function globalFallback(scope: NameScope, kind: NameKind, written: string): string | undefined {
  if (kind === 'class' || scope.namespace === '' || written.includes('\\')) return undefined;
  return scope.imports[kind].has(aliasKey(kind, written)) ? undefined : written;
}

import {
  aliasKey,
  namespaceOf,
  qualify,
  resolveName,
  shortName,
  symbolKey,
  type NameKind,
} from '../../../php/syntax/names.js';
import { isNameByteAt } from '../../../php/text/identifiers.js';
import type { Import } from '../code/importer.js';

/** The names of one namespace block as they will be, and how to spell a symbol there. */
export class BlockNames {
  readonly added: Import[] = [];
  private readonly scope;
  private readonly aliases = new Map<string, string>();
  /** By the old alias, as `aliasKey` folds it. */
  private readonly renamedImports = new Map<string, string>();
  /** What each bare name has to mean. */
  private readonly claims = new Map<string, Set<string>>();

  constructor(
    readonly namespace: string,
    private readonly mayImport = true,
  ) {
    const none = (): Map<string, string> => new Map();
    this.scope = { namespace, imports: { class: none(), function: none(), constant: none() } };
  }

  claim(kind: NameKind, bare: string, fqn: string): void {
    const key = kind + aliasKey(kind, bare);
    this.claims.set(key, (this.claims.get(key) ?? new Set<string>()).add(symbolKey(kind, fqn)));
  }

  isTaken(kind: NameKind, bare: string, fqn: string): boolean {
    return [...(this.claims.get(kind + aliasKey(kind, bare)) ?? [])].some((other) => other !== symbolKey(kind, fqn));
  }

  noteImport(kind: NameKind, alias: string, fqn: string): void {
    this.scope.imports[kind].set(aliasKey(kind, alias), fqn);
    this.aliases.set(kind + symbolKey(kind, fqn), alias);
    this.claim(kind, alias, fqn);
  }

  /** So that `Farm\Cow` becomes `Ranch\Cow` along with its import. */
  noteRenamedImport(oldAlias: string, alias: string): void {
    this.renamedImports.set(aliasKey('class', oldAlias), alias);
  }

  resolve(kind: NameKind, written: string): string {
    return resolveName(this.scope, kind, written);
  }

  means(kind: NameKind, written: string, fqn: string): boolean {
    return symbolKey(kind, this.resolve(kind, written)) === symbolKey(kind, fqn);
  }

  /** As like `written` in style as can be. */
  spell(kind: NameKind, fqn: string, written: string): string {
    const full = `\\${fqn}`;
    if (written.startsWith('\\')) return full;
    if (written.includes('\\')) {
      const oldHead = written.slice(0, written.indexOf('\\'));
      const head = this.renamedImports.get(aliasKey('class', oldHead)) ?? oldHead;
      const below = (prefix: string): string => fqn.slice(prefix === '' ? 0 : prefix.length + 1);
      const candidates = [qualify(head, below(namespaceOf(this.resolve(kind, `${head}\\_`)))), below(this.namespace)];
      return candidates.find((text) => isNameByteAt(text, text.length - 1) && this.means(kind, text, fqn)) ?? full;
    }
    const short = shortName(fqn);
    const alias = this.aliases.get(kind + symbolKey(kind, fqn));
    if (alias !== undefined) return alias;
    if (this.isTaken(kind, short, fqn) && !this.isImported(kind, short) && this.means(kind, short, fqn)) return full;
    if (this.means(kind, short, fqn)) {
      this.claim(kind, short, fqn);
      return short;
    }
    if (!this.mayImport || namespaceOf(fqn) === '' || this.isTaken(kind, short, fqn)) return full;
    this.added.push({ kind, fqn });
    this.noteImport(kind, short, fqn);
    return short;
  }

  isImported(kind: NameKind, bare: string): boolean {
    return this.scope.imports[kind].has(aliasKey(kind, bare));
  }
}

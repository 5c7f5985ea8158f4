import { aliasKey, namespaceOf, qualify, shortName, symbolKey, type NameKind } from '../../../php/syntax/names.js';
import { equalsIgnoringCase } from '../../../php/text/bytes.js';
import { WORD } from '../../../php/text/identifiers.js';
import type { Cursor } from './cursor.js';

const IMPORT_ALIAS = new RegExp(String.raw`\bas[ \t\r\n]+(${WORD})[ \t\r\n]*[;,}]`, 'gi');

export interface Spelling {
  readonly text: string;
  /** Set if `text` means the name only once this is imported. */
  readonly nameImport?: string;
}

/** The imports in force at the cursor, with their aliases as they are written. */
export function importsAt({ scope, analysis }: Cursor, kind: NameKind): { alias: string; fqn: string }[] {
  return [...scope.imports[kind]].map(([key, fqn]) => ({
    alias: writtenAlias(analysis.document.file.source, kind, key, fqn),
    fqn,
  }));
}

/** How to write a full name at the cursor: short where that is or can be made to mean it, else in full. */
export function spellingOf(
  cursor: Cursor,
  kind: NameKind,
  fqn: string,
  isDeclared = (other: string): boolean => exists(cursor, kind, other),
): Spelling {
  const { scope, analysis } = cursor;
  for (const [key, imported] of scope.imports[kind]) {
    if (imported.length === fqn.length && symbolKey(kind, imported) === symbolKey(kind, fqn)) {
      return { text: writtenAlias(analysis.document.file.source, kind, key, fqn) };
    }
  }
  const text = shortName(fqn);
  if (scope.imports[kind].has(aliasKey(kind, text))) return { text: `\\${fqn}` };
  if (equalsIgnoringCase(namespaceOf(fqn), scope.namespace)) return { text };
  // Templates seldom have imports, and some languages have no way to write one.
  if (analysis.document.file.template) return { text: `\\${fqn}` };
  // An import would take the name from a neighbour or, for a function or constant, from the global one.
  if (isDeclared(qualify(scope.namespace, text))) return { text: `\\${fqn}` };
  if (kind === 'class') return { text, nameImport: fqn };
  if (text === fqn) return { text };
  return isDeclared(text) ? { text: `\\${fqn}` } : { text, nameImport: fqn };
}

function exists({ analysis: { types } }: Cursor, kind: NameKind, fqn: string): boolean {
  const { reflector } = types;
  if (kind === 'class') return reflector.findClass(fqn) !== undefined;
  return (kind === 'function' ? reflector.findFunction(fqn) : reflector.findConstant(fqn)) !== undefined;
}

/** A scope keeps its aliases in lower case. */
function writtenAlias(source: string, kind: NameKind, key: string, fqn: string): string {
  if (aliasKey(kind, shortName(fqn)) === key) return shortName(fqn);
  if (kind === 'constant') return key;
  for (const [, alias = ''] of source.matchAll(IMPORT_ALIAS)) {
    if (aliasKey(kind, alias) === key) return alias;
  }
  return key;
}

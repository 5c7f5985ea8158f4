import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Builtins } from '../php/builtins/builtins.js';
import { RecordTable, TABLE_FILES } from '../php/builtins/records.js';
import { nearestBuiltinVersion, type BuiltinVersion } from '../php/builtins/versions.js';
import type { NameKind } from '../php/syntax/names.js';

// Compiled, this module is one folder deeper, under dist/.
const PACKAGE_ROOT = new URL(import.meta.url.endsWith('.ts') ? '../' : '../../', import.meta.url);
export const BUILTINS_FOLDER = fileURLToPath(new URL('php/builtins/', PACKAGE_ROOT));

const tables = new Map<NameKind, RecordTable<NameKind>>();
const sources = new Map<BuiltinVersion, Builtins>();

export function builtinTable<Kind extends NameKind>(kind: Kind): RecordTable<Kind> {
  const table = tables.get(kind) ?? new RecordTable(readFileSync(builtinTablePath(kind), 'latin1'));
  tables.set(kind, table);
  return table as RecordTable<Kind>;
}

export function builtinTablePath(kind: NameKind): string {
  return `${BUILTINS_FOLDER}data/${TABLE_FILES[kind]}`;
}

/** PHP's own symbols in a version such as `8.2`; by default, the newest. Nothing is read before the first lookup. */
export function builtinSource(phpVersion = ''): Builtins {
  const version = nearestBuiltinVersion(phpVersion);
  const source = sources.get(version) ?? new Builtins(version, builtinTable);
  sources.set(version, source);
  return source;
}

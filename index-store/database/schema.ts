// The index is one sorted table of byte strings, and a key's first letter says what the row is:
//
//   F path                       the file's stamp, or why it was skipped
//   D path                       its declarations
//   W path                       the signature of its words
//   K path                       the keys of its rows below, to remove them with it
//   N kind full-name  \0 place   a declared name
//   S kind short-name \0 place   the same, by its short name
//   T supertype       \0 place   the path of a file that has a direct subtype
//   M name                       facts about the index itself
//
// Names in keys are in lower case. `place` tells apart the declarations of one name.
// There are no named databases, as a worker cannot safely open those without taking the write lock.
import {
  type ClassDeclaration,
  type ClassKind,
  type FileDeclarations,
  supertypesOf,
} from '../../php/reflection/declarations.js';
import { NAME_KINDS, type NameKind, shortName, symbolKey } from '../../php/syntax/names.js';
import { lowerAscii, toBytes, toText } from '../../php/text/bytes.js';
import { encodeConstruction } from '../construction.js';
import { declarationNamed, nameEntriesOf } from '../declared-names.js';
import type { Stamp } from '../files/stamp.js';
import type { NameEntry } from '../project-view.js';
import { encodeDeclarations } from './declaration-codec.js';

/** Raise this when the rows change, or what the parser and `collectDeclarations` make of a file. */
export const FORMAT_VERSION = 6;

/** LMDB's keys are limited to 1978 bytes. A longer name is cut in the key, and whole in the value. */
const MAX_KEY_PART = 900;

export type Row = readonly [key: string, value: string];

export interface FileState {
  readonly path: string;
  readonly stamp: Stamp;
  /** Why the index has nothing of it. It is not tried again until it changes. */
  readonly failure?: string;
}

/** What one file contributes, ready to be written. */
export interface FileRecord extends FileState {
  readonly rows: readonly Row[];
}

export const FILE_TABLES = { state: 'F', declarations: 'D', words: 'W', keys: 'K' } as const;
export const COMPLETE_KEY = 'Mcomplete';
export const GENERATION_KEY = 'Mgeneration';

export function fileKey(table: keyof typeof FILE_TABLES, path: string): string {
  const bytes = toBytes(path);
  return FILE_TABLES[table] + (bytes.length > MAX_KEY_PART ? bytes.slice(0, MAX_KEY_PART) + hashOf(path) : bytes);
}

export function fullNameKey(kind: NameKind, fqn: string): string {
  return `N${NAME_KINDS.indexOf(kind)}${keyPart(fqn)}`;
}

export function shortNameKey(kind: NameKind, name: string): string {
  return `S${NAME_KINDS.indexOf(kind)}${keyPart(name)}`;
}

export function supertypeKey(fqn: string): string {
  return `T${keyPart(fqn)}`;
}

export function isCutInKeys(name: string): boolean {
  return name.length >= MAX_KEY_PART;
}

export function rowsOf(path: string, declarations: FileDeclarations, signature: string): Row[] {
  const pathHash = hashOf(path);
  const rows: Row[] = [];
  const add = (key: string, value: string): number => rows.push([`${key}\0${pathHash}${rows.length}`, value]);
  for (const kind of NAME_KINDS) {
    for (const entry of nameEntriesOf(declarations, kind)) {
      const declaration = kind === 'class' && declarationNamed(declarations, kind, symbolKey(kind, entry.fqn));
      const value = encodeNameEntry(entry, declaration ? encodeConstruction(declaration as ClassDeclaration) : '');
      add(fullNameKey(kind, entry.fqn), value);
      add(shortNameKey(kind, shortName(entry.fqn)), value);
    }
  }
  for (const key of new Set(declarations.classes.flatMap(supertypesOf).map(supertypeKey))) add(key, toBytes(path));
  return [
    ...rows,
    [fileKey('keys', path), JSON.stringify(rows.map(([key]) => key))],
    [fileKey('declarations', path), encodeDeclarations(declarations)],
    [fileKey('words', path), `${toBytes(path)}\0${signature}`],
  ];
}

export function decodeWords(value: string): { pathBytes: string; signature: string } {
  const split = value.indexOf('\0');
  return { pathBytes: value.slice(0, split), signature: value.slice(split + 1) };
}

type StoredState = [string, number, number, number, number, digest: string | null, failure: string | null];

export function encodeFileState({ path, stamp, failure }: FileState): string {
  const { size, modified, changed, inode, digest } = stamp;
  return toBytes(
    JSON.stringify([path, size, modified, changed, inode, digest ?? null, failure ?? null] satisfies StoredState),
  );
}

export function decodeFileState(value: string): FileState {
  const [path, size, modified, changed, inode, digest, failure] = JSON.parse(toText(value)) as StoredState;
  return {
    path,
    stamp: { size, modified, changed, inode, digest: digest ?? undefined },
    failure: failure ?? undefined,
  };
}

const CLASS_KINDS: readonly (ClassKind | undefined)[] = [undefined, 'class', 'interface', 'trait', 'enum'];
const [CLASS_KIND_BITS, ABSTRACT, FINAL, ATTRIBUTE, DEPRECATED] = [7, 8, 16, 32, 64];

function encodeNameEntry(entry: NameEntry, construction: string): string {
  const flags =
    CLASS_KINDS.indexOf(entry.classKind) |
    (entry.isAbstract ? ABSTRACT : 0) |
    (entry.isFinal ? FINAL : 0) |
    (entry.isAttribute ? ATTRIBUTE : 0) |
    (entry.isDeprecated ? DEPRECATED : 0);
  return `${String.fromCharCode(flags)}${entry.fqn}\0${construction}\0${toBytes(entry.path)}`;
}

export function decodeNameEntry(kind: NameKind, value: string): NameEntry {
  const flags = value.charCodeAt(0);
  const split = value.lastIndexOf('\0');
  const nameEnd = value.lastIndexOf('\0', split - 1);
  return {
    kind,
    fqn: value.slice(1, nameEnd),
    construction: value.slice(nameEnd + 1, split),
    path: toText(value.slice(split + 1)),
    classKind: CLASS_KINDS[flags & CLASS_KIND_BITS],
    isAbstract: (flags & ABSTRACT) !== 0,
    isFinal: (flags & FINAL) !== 0,
    isAttribute: (flags & ATTRIBUTE) !== 0,
    isDeprecated: (flags & DEPRECATED) !== 0,
  };
}

function keyPart(name: string): string {
  return lowerAscii(name.slice(0, MAX_KEY_PART));
}

/** Eight bytes. */
function hashOf(path: string): string {
  let [a, b] = [0x811c9dc5, 0x9e3779b9];
  for (let index = 0; index < path.length; index++) {
    a = Math.imul(a ^ path.charCodeAt(index), 0x01000193);
    b = Math.imul((b << 13) | (b >>> 19), 0x85ebca6b) ^ path.charCodeAt(index) ^ (a >>> 15);
  }
  return String.fromCharCode(...[0, 8, 16, 24].flatMap((shift) => [(a >>> shift) & 255, (b >>> shift) & 255]));
}

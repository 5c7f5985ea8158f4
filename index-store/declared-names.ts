import {
  type ClassDeclaration,
  declarationsOfKind,
  type FileDeclarations,
  type TopLevelDeclaration,
} from '../php/reflection/declarations.js';
import { type NameKind, symbolKey } from '../php/syntax/names.js';
import { equalsIgnoringCase } from '../php/text/bytes.js';
import type { NameEntry } from './project-view.js';

export function isAnonymous(declaration: TopLevelDeclaration): boolean {
  return declaration.name.startsWith('class@anonymous');
}

/** The names of one kind that a file declares, each once. */
export function nameEntriesOf(file: FileDeclarations, kind: NameKind): NameEntry[] {
  const entries = new Map<string, NameEntry>();
  for (const declaration of declarationsOfKind(file, kind)) {
    const key = symbolKey(kind, declaration.name);
    if (!isAnonymous(declaration) && !entries.has(key)) entries.set(key, nameEntryOf(kind, declaration));
  }
  return [...entries.values()];
}

export function nameEntryOf(kind: NameKind, declaration: TopLevelDeclaration): NameEntry {
  const has = (attribute: string): boolean =>
    declaration.attributes?.some((name) => equalsIgnoringCase(name, attribute)) ?? false;
  const classLike = kind === 'class' ? (declaration as ClassDeclaration) : undefined;
  return {
    kind,
    fqn: declaration.name,
    path: declaration.path,
    classKind: classLike?.kind,
    isAbstract: classLike?.isAbstract ?? false,
    isFinal: classLike?.isFinal ?? false,
    isAttribute: has('Attribute'),
    isDeprecated: has('Deprecated') || /(^|\*)[ \t]*@deprecated\b/m.test(declaration.doc ?? ''),
  };
}

/** Keyed by a file's list of one kind. Stub files declare thousands of names. */
const lookupTables = new WeakMap<readonly TopLevelDeclaration[], Map<string, TopLevelDeclaration[]>>();
const NONE: readonly TopLevelDeclaration[] = [];

/** Several, where a file declares a name in several branches. */
export function allNamed(file: FileDeclarations, kind: NameKind, key: string): readonly TopLevelDeclaration[] {
  const declarations = declarationsOfKind(file, kind);
  if (declarations.length === 0) return NONE;
  let table = lookupTables.get(declarations);
  if (!table) {
    lookupTables.set(declarations, (table = new Map<string, TopLevelDeclaration[]>()));
    for (const declaration of declarations) {
      const own = symbolKey(kind, declaration.name);
      if (!table.get(own)?.push(declaration)) table.set(own, [declaration]);
    }
  }
  return table.get(key) ?? NONE;
}

/** The first of those. */
export function declarationNamed(
  file: FileDeclarations | undefined,
  kind: NameKind,
  key: string,
): TopLevelDeclaration | undefined {
  return file && allNamed(file, kind, key)[0];
}

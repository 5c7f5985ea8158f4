import type { ClassDeclaration, FileDeclarations, TopLevelDeclaration } from '../php/reflection/declarations.js';
import { symbolKey, type NameKind } from '../php/syntax/names.js';
import { equalsIgnoringCase } from '../php/text/bytes.js';
import type { NameEntry } from './project-view.js';

function declarationsOfKind(file: FileDeclarations, kind: NameKind): readonly TopLevelDeclaration[] {
  return kind === 'class' ? file.classes : kind === 'function' ? file.functions : file.constants;
}

export function isAnonymous(declaration: TopLevelDeclaration): boolean {
  return declaration.name.startsWith('class@anonymous');
}

export function supertypesOf({ parent, interfaces, traits }: ClassDeclaration): string[] {
  return [...(parent === undefined ? [] : [parent]), ...interfaces, ...traits];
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
const lookupTables = new WeakMap<readonly TopLevelDeclaration[], Map<string, TopLevelDeclaration>>();

/** The first, where a file declares a name in several branches. */
export function declarationNamed(
  file: FileDeclarations | undefined,
  kind: NameKind,
  key: string,
): TopLevelDeclaration | undefined {
  const declarations = file && declarationsOfKind(file, kind);
  if (!declarations?.length) return undefined;
  let table = lookupTables.get(declarations);
  if (!table) {
    table = new Map(declarations.toReversed().map((declaration) => [symbolKey(kind, declaration.name), declaration]));
    lookupTables.set(declarations, table);
  }
  return table.get(key);
}

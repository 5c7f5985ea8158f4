// Declarations as JSON, which V8 writes and reads faster than any format done in JavaScript.
// The path is left out, and a name scope that several declarations share is stored once.
import type { FileDeclarations, TopLevelDeclaration } from '../../php/reflection/declarations.js';
import type { NameScope } from '../../php/syntax/names.js';

type Imports = [alias: string, fqn: string][];
type StoredScope = [namespace: string, classes: Imports, functions: Imports, constants: Imports];
type StoredDeclaration = { scope: number | NameScope; path?: string };
type Stored = [scopes: StoredScope[], ...lists: StoredDeclaration[][]];

/** A byte string, as everything in it is one. */
export function encodeDeclarations({ classes, functions, constants }: FileDeclarations): string {
  const scopes = new Map<NameScope, number>();
  const store = (declaration: TopLevelDeclaration): StoredDeclaration => {
    const scope = scopes.get(declaration.scope) ?? scopes.size;
    scopes.set(declaration.scope, scope);
    return { ...declaration, scope, path: '' };
  };
  const lists = [classes.map(store), functions.map(store), constants.map(store)];
  const storedScopes = [...scopes.keys()].map(({ namespace, imports }): StoredScope => [
    namespace,
    [...imports.class],
    [...imports.function],
    [...imports.constant],
  ]);
  return JSON.stringify([storedScopes, ...lists] satisfies Stored);
}

export function decodeDeclarations(encoded: string, path: string): FileDeclarations {
  const [storedScopes, ...lists] = JSON.parse(encoded) as Stored;
  const scopes = storedScopes.map(([namespace, classes, functions, constants]): NameScope => ({
    namespace,
    imports: { class: new Map(classes), function: new Map(functions), constant: new Map(constants) },
  }));
  for (const declaration of lists.flat()) {
    declaration.scope = scopes[declaration.scope as number] as NameScope;
    declaration.path = path;
  }
  const [classes, functions, constants] = lists;
  return { classes, functions, constants } as unknown as FileDeclarations;
}

// What a name that is declared nowhere may be a misspelling of. A report suggests the first, and its fix offers all.
import { type FileTypes, type MemberAccess, memberKindOf } from '../../php/inference/file-types.js';
import { isAccessible } from '../../php/reflection/member.js';
import type { Name } from '../../php/syntax/ast.js';
import { nameScopeAt } from '../../php/syntax/lookup.js';
import { aliasKey, type NameKind, namespaceOf, qualify, shortName } from '../../php/syntax/names.js';
import { nearNames } from '../../php/text/nearest-name.js';
import type { TypedDocument } from '../typed-document.js';

/** Of the names in a namespace, no more than this many are compared. */
const MAX_COMPARED = 3000;

/** ` Did you mean "…"?`, after a full stop. Empty if there is no name. */
export function suggestion([nearest]: readonly string[]): string {
  return nearest === undefined ? '' : `. Did you mean "${nearest}"?`;
}

export function nearMembers(types: FileTypes, access: MemberAccess): string[] {
  if (access.name.kind !== 'Identifier' || types.membersOf(access).length > 0) return [];
  const from = types.classAt(access.start);
  const names = types.reflector
    .listMembers(types.receiverOf(access), memberKindOf(access))
    .filter(({ member, isGuess }) => !isGuess && isAccessible(member, from))
    .map(({ member }) => member.name);
  return likelyMeant(access.name.name, names);
}

/** Short names that could stand in place of the last part: those of its namespace, the imports, and PHP's own. */
export function nearSymbols({ document, view, types }: TypedDocument, name: Name): string[] {
  const kind = name.role;
  if (kind !== 'class' && kind !== 'function' && kind !== 'constant') return [];
  const isDeclared = {
    class: () => types.reflector.findClass(name.resolved),
    function: () => types.reflector.functionNamed(name),
    constant: () => types.reflector.constantNamed(name),
  }[kind];
  const typed = shortName(name.text);
  const imports = nameScopeAt(document.file, name.start).imports[kind];
  // The slip is then in the import.
  if (isDeclared() || imports.has(aliasKey(kind, name.text))) return [];
  const imported =
    typed === name.text ? [...imports].filter(([alias, fqn]) => alias === aliasKey(kind, shortName(fqn))) : [];
  const namespaces = [name.resolved, name.fallback].flatMap((fqn) => (fqn === undefined ? [] : namespaceOf(fqn)));
  return likelyMeant(typed, [
    ...imported.map(([, fqn]) => shortName(fqn)),
    ...namespaces.flatMap((namespace) => namesIn(view, kind, namespace, typed)),
  ]);
}

/** A namespace may be too large to compare all of it, so its names must start with the same letter. */
function namesIn(view: TypedDocument['view'], kind: NameKind, namespace: string, typed: string): string[] {
  const names: string[] = [];
  let count = 0;
  for (const { fqn } of view.namesByFullPrefix(kind, qualify(namespace, typed.charAt(0)))) {
    if (++count > MAX_COMPARED) break;
    if (namespaceOf(fqn) === namespace) names.push(shortName(fqn));
  }
  return names;
}

/** Any short name is near to any other. */
function likelyMeant(typed: string, names: readonly string[]): string[] {
  return typed.length < 3 ? [] : nearNames(typed, new Set(names)).filter((name) => name !== typed);
}

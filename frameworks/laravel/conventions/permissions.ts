// Abilities that an application keeps in its database, through a package such as spatie/laravel-permission or Laratrust.
// They are defined where a seeder, a migration or a command creates them:
//
//     Permission::create(['name' => 'edit articles']);
//     foreach (['edit articles', 'ban users'] as $name) Permission::findOrCreate($name);
//     'articles' => 'c,r,u,d'          Laratrust's table, for `articles-create` or `create-articles` and their kin
import { isDeepStrictEqual } from 'node:util';
import type { Reflector, Syntax } from '../../../daemon/api/index.js';
import { argumentOf, calledName, derived, literalOf, literalText, walk } from '../../../daemon/api/index.js';
import type { DefinedAbility } from './policies.js';

export interface Permission extends DefinedAbility {
  /** It is only listed near the code that creates permissions, or is one of two ways to spell a name. */
  readonly isGuess: boolean;
}

const CREATES_PERMISSION = /Permission::(?:query\(\)\s*->)?(?:create|findOrCreate|firstOrCreate|updateOrCreate)\(/;
const CREATING_METHOD = /^(?:create|findorcreate|firstorcreate|updateorcreate)$/;
const HAS_RIGHTS = /=>\s*'[crud](?:,[crud])+'/;
const RIGHTS = /^[crud](?:,[crud])*$/;
const VERBS: Readonly<Record<string, string>> = { c: 'create', r: 'read', u: 'update', d: 'delete' };

export const storedPermissions = derived(
  (reflector): readonly Permission[] => {
    const paths = new Set([
      ...reflector.ownFilesMatching('Permission', CREATES_PERMISSION),
      ...['Seeder', 'permissions_map'].flatMap((word) => reflector.ownFilesMatching(word, HAS_RIGHTS)),
    ]);
    const all = [...paths]
      .filter((path) => !/[\\/]tests[\\/]/i.test(path))
      .flatMap((path) => permissionsIn(reflector, path));
    // Each role lists its permissions again. The first certain place is kept.
    const best = all.toSorted((a, b) => Number(a.isGuess) - Number(b.isGuess));
    return [...new Map(best.toReversed().map((permission) => [permission.name, permission])).values()];
  },
  { fallback: [], isSame: isDeepStrictEqual },
);

function permissionsIn(reflector: Reflector, path: string): Permission[] {
  const file = reflector.declaringFile(path)?.file;
  if (!file) return [];
  const at = (node: Syntax.Node, name: string, isGuess: boolean): Permission => ({
    name,
    isGuess,
    location: { path, offset: node.start },
  });
  const found: Permission[] = [];
  const listed: Permission[] = [];
  let hasComputedName = false;
  walk(file, (node) => {
    const given = nameGivenTo(node, file.source);
    const name = given && literalText(literalOf(given, { reflector }));
    if (given && name !== undefined) found.push(at(given, name, false));
    else if (given) hasComputedName = true;
    if (node.kind !== 'ArrayItem' || node.value?.kind !== 'StringLiteral') return;
    const { key, value } = node;
    if (key?.kind === 'StringLiteral' && RIGHTS.test(value.value))
      found.push(...namesForRights(key.value, value.value).map((spelt) => at(key, spelt, true)));
    else if (!key || (key.kind === 'StringLiteral' && key.value === 'name')) listed.push(at(value, value.value, true));
  });
  return hasComputedName ? [...found, ...listed] : found;
}

/** The expression that names the permission, if the node creates one. */
function nameGivenTo(node: Syntax.Node, source: string): Syntax.Node | undefined {
  if ((node.kind !== 'StaticCall' && node.kind !== 'MethodCall') || !CREATING_METHOD.test(calledName(node)))
    return undefined;
  if (!/Permission::(?:query\(\)\s*->)?$/.test(source.slice(node.start, node.name.start))) return undefined;
  const first = argumentOf(node, 0);
  if (first?.kind !== 'ArrayLiteral') return first;
  return first.items.find(({ key }) => key?.kind === 'StringLiteral' && key.value === 'name')?.value;
}

function namesForRights(subject: string, rights: string): string[] {
  return rights.split(',').flatMap((letter) => [`${VERBS[letter]}-${subject}`, `${subject}-${VERBS[letter]}`]);
}

// What `isGranted()` takes: the attributes of voters, and roles.
import { basename, join } from 'node:path';
import {
  type DataFiles,
  type DataNode,
  type Derived,
  derived,
  type NamedThing,
  type NameKind,
  type NamePlace,
  type NameUse,
} from '../../../daemon/api/index.js';
import { scalarsIn, type SymfonyApp } from '../app.js';
import { mergedByName } from '../written/things.js';
import { usersOf } from './user.js';
import { SECURITY, votersAttributes } from './voters.js';

const kind = 'symfony.voter_attribute';
const CONTROLLER = 'Symfony\\Bundle\\FrameworkBundle\\Controller';
const AUTHORIZATION = `${SECURITY}\\Core\\Authorization`;
const BUNDLE_SECURITY = 'Symfony\\Bundle\\SecurityBundle\\Security';

export const SECURITY_FILES: DataFiles = { id: 'symfony.security', paths: /\/config\/(?:.*\/)?security\w*\.ya?ml$/ };

export const SECURITY_PLACES: readonly NamePlace[] = [
  {
    kind,
    class: [
      ...['AbstractController', 'ControllerHelper', 'Controller'].map((name) => `${CONTROLLER}\\${name}`),
      `${AUTHORIZATION}\\AuthorizationCheckerInterface`,
      `${SECURITY}\\Core\\Security`,
      BUNDLE_SECURITY,
    ],
    method: 'isGranted denyAccessUnlessGranted getAccessDecision',
    in: 'string items',
  },
  {
    kind,
    class: [`${AUTHORIZATION}\\UserAuthorizationCheckerInterface`, BUNDLE_SECURITY],
    method: 'isGrantedForUser getAccessDecisionForUser',
    argument: 1,
  },
  { kind, class: `${AUTHORIZATION}\\AccessDecisionManagerInterface`, method: 'decide', argument: 1, in: 'items' },
  {
    kind,
    attribute: [
      `${SECURITY}\\Http\\Attribute\\IsGranted`,
      'Sensio\\Bundle\\FrameworkExtraBundle\\Configuration\\IsGranted',
    ],
    argument: [0, 'attribute'],
  },
  {
    kind,
    class: `${SECURITY}\\Core\\User\\UserInterface`,
    method: 'setRoles addRole hasRole removeRole',
    in: 'string items',
  },
  {
    kind,
    data: SECURITY_FILES.id,
    in: '**.[roles] **.[roles].items **.[role] **.[role_hierarchy].keys **.[role_hierarchy].items **.[role_hierarchy].items.items',
  },
];

function rolesWrittenIn(source: string, path: string, pattern: RegExp): NamedThing[] {
  return Array.from(source.matchAll(pattern), ({ 0: name, index: offset }) => ({
    name,
    description: 'role',
    locations: [{ path, offset }],
  }));
}

/** A role has no declaration. It leads to the hierarchy, or else to the user's class or the rules that name it. */
const knownRoles = derived(
  (reflector, app: SymfonyApp): NamedThing[] => {
    const hierarchy = app.settings(reflector, 'security', 'role_hierarchy');
    const rules = app.settings(reflector, 'security', 'access_control');
    const written = [
      ...hierarchy.map(({ path, node }) => ({ path, nodes: node.children.flatMap(({ key }) => key ?? []) })),
      ...hierarchy.map(({ path, node }) => ({ path, nodes: node.children.flatMap(scalarsIn) })),
      ...rules.map(({ path, node }) => ({
        path,
        nodes: node.children.flatMap((rule) => scalarsIn(rule.get('roles') ?? rule.get('role'))),
      })),
    ].flatMap(({ path, nodes }) =>
      nodes
        .filter(({ value }) => value.startsWith('ROLE_'))
        .map(({ value: name, start: offset }) => ({ name, description: 'role', locations: [{ path, offset }] })),
    );
    const inUsers = usersOf(reflector, app)
      .classes.flatMap((user) => [...user.lineage].map(({ declaration }) => declaration.path))
      .flatMap((path) =>
        rolesWrittenIn(reflector.declaringFile(path)?.file.source ?? '', path, /(?<=['"])ROLE_\w+(?=['"])/g),
      );
    const firstOfEach = new Map([...written, ...inUsers].reverse().map((role) => [role.name, role]));
    return [...firstOfEach.values()].reverse();
  },
  { fallback: [] },
);

/** For a role that only a constant or an enum of the application has. */
function rolesDeclaredAs(app: SymfonyApp, { reflector, name }: NameUse): NamedThing[] {
  if (!/^ROLE_\w+$/.test(name)) return [];
  const pattern = new RegExp(String.raw`(?<=\b(?:const|case)\s[\w ]+=\s*['"])${name}(?=['"])`, 'g');
  return reflector
    .ownFilesMatching(name, pattern)
    .flatMap((path) => rolesWrittenIn(reflector.declaringFile(path)?.file.source ?? '', path, pattern));
}

const permissionFiles = derived(
  (reflector, app: SymfonyApp): string[] =>
    ['config', 'app/config']
      .map((folder) => join(app.root, folder))
      .flatMap((folder) => app.disk.filesBelow(reflector, folder).map((file) => join(folder, file)))
      .filter((path) => /(?:permission|privilege|acl|right|role)\w*\.ya?ml$/i.test(basename(path))),
  { fallback: [] },
);

/** A voter that names no attribute usually reads them from a file such as `config/permissions.yaml`. */
function configuredAttributes(app: SymfonyApp, { reflector, name }: NameUse): NamedThing[] {
  const keysIn = (node: DataNode): DataNode[] =>
    node.children.flatMap((child) => (child.key?.value === name ? child.key : keysIn(child)));
  return permissionFiles(reflector, app).flatMap((path) => {
    const data = app.dataOf(reflector, path);
    return (data ? keysIn(data) : []).map(({ start }) => ({
      name,
      locations: [{ path, offset: start }],
      isGuess: true,
    }));
  });
}

/** None is reported, since a voter may compute what it supports. */
export function voterAttributeKind(isActive: Derived<boolean>, app: SymfonyApp): NameKind {
  const all = ({ reflector }: NameUse): NamedThing[] => [...votersAttributes(reflector), ...knownRoles(reflector, app)];
  return {
    id: kind,
    label: 'security attribute',
    isActive,
    things: (use) => mergedByName(all(use)),
    find(use) {
      const known = all(use).filter(({ name }) => name === use.name);
      return known.length > 0 ? known : [...rolesDeclaredAs(app, use), ...configuredAttributes(app, use)];
    },
  };
}

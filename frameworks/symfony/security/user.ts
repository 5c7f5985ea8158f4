// The class of the logged-in user, from the providers in `security.yaml`:
//
//     providers: { members: { entity: { class: App\Entity\Member } } }
import {
  alternatives,
  attributesOf,
  type CallTypeProvider,
  classType,
  derived,
  mapAlternatives,
  type MemberProvider,
  methodNodeOf,
  nullable,
  probably,
  type ReflectedClass,
  type Reflector,
  type Type,
  unionOf,
} from '../../../daemon/api/index.js';
import type { SymfonyApp } from '../app.js';
import { hasPackage } from '../packages.js';
import { implementationsOf } from '../written/things.js';
import { SECURITY } from './voters.js';

const USER = `${SECURITY}\\Core\\User\\UserInterface`;
const CURRENT_USER = /^Symfony\\Component\\Security\\Http\\Attribute\\CurrentUser$/;

/** Their `getUser()` gives the logged-in user. A passport's or an event's may give one who is not. */
const HOLDERS = new Set([
  'Symfony\\Bundle\\FrameworkBundle\\Controller\\AbstractController',
  'Symfony\\Bundle\\FrameworkBundle\\Controller\\ControllerHelper',
  'Symfony\\Bundle\\SecurityBundle\\Security',
  'Symfony\\Bridge\\Twig\\AppVariable',
  `${SECURITY}\\Core\\Security`,
  `${SECURITY}\\Core\\Authentication\\Token\\TokenInterface`,
]);

export interface Users {
  readonly classes: readonly ReflectedClass[];
  /** Every provider loads one of these. */
  readonly isCertain: boolean;
}

export const usersOf = derived(
  (reflector, app: SymfonyApp): Users => {
    const providers = app
      .settings(reflector, 'security', 'providers')
      .flatMap(({ node }) => node.children)
      // The recipe's provider with no users, and a chain of the others, add no class.
      .filter((provider) => !provider.get('chain') && provider.get('memory')?.kind !== 'scalar');
    const entities = providers.map((provider) =>
      reflector.findClass((provider.text('entity', 'class') ?? USER).replace(/^\\/, '')),
    );
    const classes = [...new Set(entities)].flatMap((entity) => (entity && entity.name !== USER ? entity : []));
    if (classes.length > 0) return { classes, isCertain: entities.every((entity) => entity && entity.name !== USER) };
    const own = implementationsOf(reflector, USER).filter(
      ({ declaration, isAnonymous }) => app.isOwn(reflector, declaration.path) && !isAnonymous,
    );
    return { classes: own, isCertain: false };
  },
  { fallback: { classes: [], isCertain: false } },
);

/** A type with the application's user class in place of `UserInterface`. Undefined if no such class is known. */
function withUserClass(reflector: Reflector, app: SymfonyApp, declared: Type): Type | undefined {
  const { classes, isCertain } = usersOf(reflector, app);
  if (classes.length === 0) return undefined;
  const users = unionOf(classes.map(({ name }) => classType(name)));
  if (!isCertain) return probably(users);
  const isUser = (part: Type): boolean => part.kind === 'class' && part.name === USER;
  return alternatives(declared).some(isUser)
    ? mapAlternatives(declared, (part) => (isUser(part) ? users : part))
    : nullable(users);
}

/** What `getUser()` and Twig's `app.user` give: the class or null, or a guess where the providers do not settle it. */
export function currentUserType(reflector: Reflector, app: SymfonyApp): Type | undefined {
  return withUserClass(reflector, app, nullable(classType(USER)));
}

export function userCalls(app: SymfonyApp): CallTypeProvider {
  return {
    isTracked: true,
    returnType(call, reflector) {
      const owner = call.name === 'getUser' ? call.callee?.method?.member.owner.name : undefined;
      if (owner === undefined || !HOLDERS.has(owner) || reflector.isLibrary(call.source.path)) return undefined;
      return currentUserType(reflector, app);
    },
  };
}

/** `#[CurrentUser] $user` with no class of its own. */
export function userParameters(app: SymfonyApp): MemberProvider {
  const hasSecurity = hasPackage(app.root, 'Bundle/SecurityBundle');
  const isVague = (type: string | undefined): boolean => type === undefined || type.endsWith(USER);
  return {
    isTracked: true,
    signatureOf({ member }, declared, reflector) {
      const isController = /Controller|Action/.test(member.owner.name) || member.declaration?.attributes !== undefined;
      if (!isController || !member.declaration?.parameters.some(({ type }) => isVague(type))) return undefined;
      if (!hasSecurity(reflector) || !app.isOwn(reflector, member.path)) return undefined;
      const written = methodNodeOf(reflector, member)?.node.parameters ?? [];
      const isMarked = (index: number): boolean =>
        isVague(member.declaration?.parameters[index]?.type) && attributesOf(written[index], CURRENT_USER).length > 0;
      if (!written.some((_, index) => isMarked(index))) return undefined;
      const parameters = declared.parameters.map((parameter, index) => ({
        ...parameter,
        type: (isMarked(index) && withUserClass(reflector, app, parameter.type)) || parameter.type,
      }));
      return { ...declared, parameters };
    },
  };
}

// Which policy a class has, and which abilities `Gate::define()` makes. Policies are found in Laravel's own order:
// a registration, `#[UsePolicy]`, the name `Policies\PostPolicy`, and then the same for the class's parents.
import { isDeepStrictEqual } from 'node:util';
import type { Location, ReflectedClass, Reflector, Syntax } from '../../../daemon/api/index.js';
import {
  argumentOf,
  attributesOf,
  classNodeOf,
  derived,
  literalMap,
  literalOf,
  literalText,
  namespaceOf,
  propertyDefaultOf,
  shortName,
} from '../../../daemon/api/index.js';
import { serviceProviders } from '../providers.js';
import { callsInProject } from './project-calls.js';

export interface DefinedAbility {
  readonly name: string;
  readonly location: Location;
}

const USE_POLICY = /^Illuminate\\Database\\Eloquent\\Attributes\\UsePolicy$/;

function textOf(reflector: Reflector, node: Syntax.Node | undefined): string | undefined {
  return literalText(literalOf(node, { reflector }))?.replace(/^\\/, '');
}

export const definedAbilities = derived(
  (reflector): readonly DefinedAbility[] =>
    callsInProject(reflector, ['define'], 'Gate').flatMap(({ path, node }) => {
      const given = argumentOf(node, 0, 'ability');
      const name = textOf(reflector, given);
      return given && name !== undefined ? { name, location: { path, offset: given.start } } : [];
    }),
  { fallback: [], isSame: isDeepStrictEqual },
);

/** Policies by their models, from `$policies` and `Gate::policy()`. */
export const registeredPolicies = derived(
  (reflector): ReadonlyMap<string, string> => {
    const listed = serviceProviders(reflector)
      .filter(({ declaration }) => declaration.properties.some(({ name }) => name === 'policies'))
      .flatMap((provider) => [...literalMap(propertyDefaultOf(reflector, provider, 'policies'))])
      .map(([model, policy]) => [String(model), literalText(policy)]);
    const called = callsInProject(reflector, ['policy'], 'Gate').map(({ node }) => [
      textOf(reflector, argumentOf(node, 0, 'class')),
      textOf(reflector, argumentOf(node, 1, 'policy')),
    ]);
    return new Map(
      [...listed, ...called].flatMap(([model, policy]) => (model && policy ? [[model, policy] as const] : [])),
    );
  },
  { fallback: new Map(), isSame: isDeepStrictEqual },
);

export function policyOf(reflector: Reflector, model: ReflectedClass): ReflectedClass | undefined {
  const registered = registeredPolicies(reflector);
  const marked = (owner: ReflectedClass): string | undefined => {
    const isMarked = owner.declaration.attributes?.some((name) => USE_POLICY.test(name));
    const [attribute] = isMarked ? attributesOf(classNodeOf(reflector, owner)?.node, USE_POLICY) : [];
    return textOf(reflector, argumentOf(attribute, 0, 'class'));
  };
  const ancestors = [...model.lineage];
  const names = [
    registered.get(model.name),
    marked(model),
    ...usualPolicyNames(model.name),
    ...[...registered]
      .filter(([name]) => ancestors.some((ancestor) => ancestor.name === name))
      .map(([, policy]) => policy),
    ...ancestors.map(marked),
  ];
  for (const name of names) {
    const policy = name === undefined ? undefined : reflector.findClass(name);
    if (policy) return policy;
  }
  return undefined;
}

/** The nearest first. */
function usualPolicyNames(model: string): string[] {
  const namespace = namespaceOf(model);
  const segments = namespace.split('\\');
  const above = segments.map((_, index) => `${segments.slice(0, segments.length - index).join('\\')}\\Policies`);
  const mirrored = namespace.includes('\\Models\\')
    ? ['\\Models\\Policies\\', '\\Policies\\'].map((folder) => namespace.replace('\\Models\\', folder))
    : [];
  return [...mirrored, ...above].map((folder) => `${folder}\\${shortName(model)}Policy`);
}

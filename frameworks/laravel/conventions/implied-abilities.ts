// Abilities that Laravel asks a policy for although no string names them:
//
//     $this->authorizeResource(Post::class);              viewAny, view, create, update and delete
//     function edit($post) { $this->authorize($post); }   update, from the name of the method that asks
import type {
  Convention,
  HeldMember,
  ImpliedUse,
  ReflectedClass,
  Reflector,
  Syntax,
} from '../../../daemon/api/index.js';
import { argumentOf, classTypesOf, literalOf, literalText, spelling, toText } from '../../../daemon/api/index.js';
import type { Laravel } from '../laravel.js';
import { policyOf, registeredPolicies } from './policies.js';
import { callsInProject, type ProjectCall } from './project-calls.js';

const ABILITIES_OF_ACTIONS = new Map(
  Object.entries({
    index: 'viewAny',
    show: 'view',
    create: 'create',
    store: 'create',
    edit: 'update',
    update: 'update',
    destroy: 'delete',
  }),
);

const abilityFor = (action: string): string => ABILITIES_OF_ACTIONS.get(action) ?? action;

/** For a policy's method. */
function impliedAbilities(held: HeldMember, newName: string): ImpliedUse[] {
  const { member, holder, reflector } = held;
  const unnamed = callsInProject(reflector, ['authorize']).flatMap((call) => {
    const models =
      call.caller && abilityFor(call.caller.name.name) === member.name ? modelsGivenFirst(reflector, call) : [];
    const isForHolder = models.some((model) => policyOf(reflector, model) === holder);
    return isForHolder ? writtenOut(call, member.name, newName) : [];
  });
  return [...unnamed, ...resourceAbilities(held)];
}

/** For a method that calls `authorize()` without an ability. */
export function abilitiesNamedAfter({ member, reflector }: HeldMember): ImpliedUse[] {
  const ability = abilityFor(member.name);
  return callsInProject(reflector, ['authorize'], member.name)
    .filter(({ path, caller }) => path === member.path && caller?.name.start === member.offset)
    .flatMap((call) => (modelsGivenFirst(reflector, call).length > 0 ? writtenOut(call, ability, ability) : []));
}

function modelsGivenFirst(reflector: Reflector, { path, node }: ProjectCall): ReflectedClass[] {
  const first = node.kind === 'MethodCall' ? argumentOf(node, 0) : undefined;
  if (!first || first.kind === 'StringLiteral') return [];
  const type = reflector.code.typeAt(path, first);
  return classTypesOf((type.kind === 'string' && type.classOf) || type)
    .flatMap(({ name }) => reflector.findClass(name) ?? [])
    .filter(({ declaration }) => declaration.kind !== 'enum');
}

function writtenOut({ path, node }: ProjectCall, ability: string, toWrite: string): ImpliedUse {
  const start = (node.arguments.items[0] as Syntax.Node).start;
  const reason = `authorize() takes the ability ${toText(ability)} from the name of the method that calls it`;
  return { path, start, end: start, reason, replacement: `'${toWrite}', ` };
}

function resourceAbilities({ member, holder, reflector }: HeldMember): ImpliedUse[] {
  if (![...ABILITIES_OF_ACTIONS.values()].includes(member.name)) return [];
  const calls = [
    ...callsInProject(reflector, ['authorizeResource']),
    ...callsInProject(reflector, ['resource'], 'Gate'),
  ];
  return calls.flatMap(({ path, node, name }) => {
    const isGivenPolicy = name === 'resource';
    const given = literalText(literalOf(argumentOf(node, isGivenPolicy ? 1 : 0), { reflector }));
    const named = given === undefined ? undefined : reflector.findClass(given.replace(/^\\/, ''));
    const policy = named && !isGivenPolicy ? policyOf(reflector, named) : named;
    const reason = `this asks the policy for ${member.name} by that name`;
    return policy === holder ? { path, start: node.name.start, end: node.name.end, reason } : [];
  });
}

export function policyConvention({ config }: Laravel): Convention {
  return {
    name: 'ability',
    memberKind: 'method',
    spellings: [spelling('{name}', '{kebab-name}', 'string')],
    appliesTo({ member, holder, reflector }, word) {
      if (word === member.name || !config.usesLaravel(reflector) || reflector.isLibrary(holder.declaration.path))
        return false;
      return holder.name.endsWith('Policy') || [...registeredPolicies(reflector).values()].includes(holder.name);
    },
    impliedUses: (held, _, newName) => impliedAbilities(held, newName),
  };
}

// A scope is called without its prefix: `scopeUrgent()` as `->urgent()`, and in `->scopes('urgent')`.
import type {
  Convention,
  NamedThing,
  NameKind,
  NamePlace,
  ReflectedMethod,
  Reflector,
  Syntax,
} from '../../../daemon/api/index.js';
import { shortName, spelling } from '../../../daemon/api/index.js';
import type { Laravel } from '../laravel.js';
import type { Model } from '../models.js';
import { BUILDER } from '../names.js';
import { bestAnswers, hasEloquent, methodOf, modelHolding, queriedModels } from './subjects.js';

const PREFIXED = spelling('scope{Name}', '{name}', 'method');
const MARKED = spelling('{name}', '{name}', 'method');

/** By its prefix, or else by `#[Scope]`. Undefined for any other method. */
function wordOf({ name, declaration }: ReflectedMethod): string | undefined {
  if (!declaration || declaration.parameters.length === 0) return undefined;
  return declaration.attributes?.some((attribute) => shortName(attribute) === 'Scope') ? name : PREFIXED.wordFor(name);
}

export function scopeConvention(laravel: Laravel): Convention {
  return {
    name: 'scope',
    memberKind: 'method',
    spellings: [PREFIXED, MARKED],
    appliesTo: (held, word) =>
      held.member.kind === 'method' && wordOf(held.member) === word && modelHolding(laravel, held) !== undefined,
    subjectOf: (receiver, reflector) => laravel.queries.subjectOf(reflector, receiver)?.item,
  };
}

function scopesOf(reflector: Reflector, model: Model): NamedThing[] {
  return [...model.methods.values()].flatMap(({ node }) => {
    const member = methodOf(reflector, model, node.name.name);
    const name = member && wordOf(member);
    return name === undefined ? [] : { name, member, description: `scope of ${shortName(model.reflected.name)}` };
  });
}

export function scopeKind(laravel: Laravel): NameKind {
  return {
    id: 'laravel.scope',
    label: 'scope',
    isActive: hasEloquent(laravel),
    things: ({ reflector, receiver }) =>
      bestAnswers(queriedModels(laravel, reflector, receiver), (model) => scopesOf(reflector, model)),
  };
}

export const SCOPE_PLACES: readonly NamePlace[] = [
  {
    kind: 'laravel.scope',
    class: BUILDER,
    method: 'scopes',
    in: 'string items keys',
    when: ({ path }) => !isScopeArgument(path),
  },
  { kind: 'laravel.scope', class: BUILDER, method: 'hasNamedScope callNamedScope' },
];

/** As 'paid' is in `scopes(['status' => 'paid'])`. */
function isScopeArgument(path: readonly Syntax.Node[]): boolean {
  const item = path.at(-2);
  return item?.kind === 'ArrayItem' && item.key !== undefined && item.key !== path.at(-1);
}

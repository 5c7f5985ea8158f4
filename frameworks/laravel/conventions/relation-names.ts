// Relations in strings: `with('posts.comments:id,body')`, `withCount('posts as total')`, `with(['posts' => ['tags']])`.
import type {
  NamedThing,
  NameKind,
  NamePart,
  NamePlace,
  NameUse,
  Reflector,
  StringUse,
  Syntax,
} from '../../../daemon/api/index.js';
import { argumentOf, calledName, lowerAscii, shortName } from '../../../daemon/api/index.js';
import type { Laravel } from '../laravel.js';
import type { Model } from '../models.js';
import { FACTORY, isFrameworks, MODEL } from '../names.js';
import type { Relation } from '../relations.js';
import { sourceOfQuery } from './query-sources.js';
import {
  bestAnswers,
  hasEloquent,
  heldModels,
  JSON_RESOURCE,
  methodOf,
  modelsWithRelation,
  queriedModels,
  type Subject,
} from './subjects.js';

const kind = 'laravel.relation';

export function relationThing(
  reflector: Reflector,
  model: Model,
  relation: Relation,
  name = relation.name,
): NamedThing {
  const description = `${shortName(relation.type.name)} ${shortName(relation.related.name)}`;
  return { name, description, member: methodOf(reflector, model, relation.name) };
}

/** Eloquent calls the method, so the case does not matter. */
function relationsNamed({ relations, methods }: Model, name: string): Relation[] {
  const relation = relations.get(methods.get(lowerAscii(name))?.node.name.name ?? name);
  return relation ? [relation] : [];
}

/** The models at the end of a path of relations. */
export function modelsAlong(
  laravel: Laravel,
  reflector: Reflector,
  start: readonly Subject[],
  names: readonly string[],
): readonly Subject[] {
  return names.reduce(
    (subjects, name) =>
      bestAnswers(subjects, (model) => relationsNamed(model, name)).flatMap(({ type, isGuess }) =>
        queriedModels(laravel, reflector, type).map((related) => ({ ...related, isGuess: isGuess || related.isGuess })),
      ),
    start,
  );
}

/** The models that the code around a string is about: its class, or the receiver of its call. */
export function modelsAt(laravel: Laravel, use: StringUse): readonly Subject[] {
  const { reflector, receiver } = use;
  if (!receiver) return heldModels(laravel, reflector, use.class?.ownType);
  const held = heldModels(laravel, reflector, receiver);
  return held.length > 0 ? held : sourceOfQuery(laravel, use).subjects;
}

/** `posts.comments` in `posts.comments:id` and in `posts.comments as total`. */
function namesIn(value: string): string[] {
  return value.replace(/(?::|\s+as\s).*/i, '').split('.');
}

/** For 'tags' in `['posts' => ['tags']]`, that is `posts`. */
function namesOfOuterKeys(path: readonly Syntax.Node[]): string[] {
  const outer = path.slice(
    path.findLastIndex((node) => node.kind === 'Argument' || node.kind === 'PropertyItem'),
    -2,
  );
  return outer.flatMap((node) =>
    node.kind === 'ArrayItem' && node.key?.kind === 'StringLiteral' ? namesIn(node.key.value) : [],
  );
}

/** Whose relation or column stands after `before`, which is empty or ends in a dot, a colon or a comma. */
export function modelsBefore(laravel: Laravel, use: NameUse): readonly Subject[] {
  const names = [...namesOfOuterKeys(use.path), ...namesIn(use.before)].filter(Boolean);
  const known = modelsAt(laravel, use);
  const start = known.length > 0 ? known : modelsWithRelation(laravel, use, names[0] ?? use.name);
  return modelsAlong(laravel, use.reflector, start, names);
}

/** No view, request or collection has a method of such a name, and few other classes have a `load()`. */
function isOnlyEloquents({ call, receiver }: StringUse): boolean {
  const mayBeEloquent = receiver?.kind === 'mixed' || (receiver?.kind === 'class' && isFrameworks(receiver));
  if (calledName(call) === 'load') return receiver?.kind === 'mixed';
  return (
    mayBeEloquent && /wherehas|doesnthave|^load(?:missing|count)|^with(?:count|exists)|loaded$/.test(calledName(call))
  );
}

/** The related models of the relation that is the call's first argument. */
export function modelsOfFirstArgument(laravel: Laravel, use: StringUse): readonly Subject[] {
  const first = argumentOf(use.call, 0);
  const given = first?.kind === 'ArrayLiteral' ? (first.items[0]?.key ?? first.items[0]?.value) : first;
  return given?.kind === 'StringLiteral'
    ? modelsAlong(laravel, use.reflector, modelsAt(laravel, use), namesIn(given.value))
    : [];
}

/** The pieces between the separators, whose range starts at `start`. */
export function piecesOf(text: string, separator: string, start = 0): NamePart[] {
  return text.split(separator).map((piece) => {
    const part = { start, end: start + piece.length };
    start = part.end + separator.length;
    return part;
  });
}

function split(value: string): NamePart[] {
  const path = namesIn(value).join('.');
  const columns = value[path.length] === ':' ? piecesOf(value.slice(path.length + 1), ',', path.length + 1) : [];
  return [...piecesOf(path, '.'), ...columns.map((part) => ({ ...part, kind: 'laravel.column' }))];
}

export function relationKind(laravel: Laravel): NameKind {
  const thingsAt = (use: NameUse, relationsOf: (model: Model) => Relation[]): NamedThing[] =>
    bestAnswers(modelsBefore(laravel, use), (model) =>
      relationsOf(model).map((relation) => relationThing(use.reflector, model, relation)),
    );
  return {
    id: kind,
    label: 'relation',
    isLinked: false,
    isActive: hasEloquent(laravel),
    split,
    things: (use) => thingsAt(use, (model) => [...model.relations.values()]),
    find: (use) => thingsAt(use, (model) => relationsNamed(model, use.name)),
  };
}

/** Adds `orWhere` for `where`, and so on. */
export const withOr = (methods: string): string =>
  methods.replace(/(\w)(\w*)/g, (name, first: string, rest: string) => `${name} or${first.toUpperCase()}${rest}`);

export const RELATION_AGGREGATES =
  'withSum withAvg withMin withMax withAggregate loadSum loadAvg loadMin loadMax loadAggregate';
export const RELATION_CONDITIONS = `${withOr('whereRelation whereDoesntHaveRelation')} withWhereRelation`;

export function relationPlaces(laravel: Laravel): NamePlace[] {
  const NESTED = 'string items keys items.items items.keys items.items.items items.items.keys';
  const onQuery = {
    kind,
    when: (use: StringUse) => sourceOfQuery(laravel, use).subjects.length > 0 || isOnlyEloquents(use),
    source: (use: NameUse) => ({ subjects: modelsBefore(laravel, use), tables: [] }),
  };
  const onModels = { ...onQuery, when: (use: StringUse) => modelsAt(laravel, use).length > 0 || isOnlyEloquents(use) };
  const conditions =
    'has doesntHave whereHas whereDoesntHave hasMorph doesntHaveMorph whereHasMorph whereDoesntHaveMorph';
  const morphConditions = 'whereMorphRelation whereMorphDoesntHaveRelation whereMorphedTo whereNotMorphedTo';
  return [
    // The second argument of `with('posts', $callback)` is never a string.
    { ...onQuery, method: 'with without withOnly withCount withExists', argument: '*', in: NESTED },
    {
      ...onQuery,
      method: `${withOr(`${conditions} ${morphConditions}`)} withWhereHas ${RELATION_CONDITIONS} through chaperone`,
    },
    { ...onQuery, method: withOr('whereBelongsTo whereAttachedTo'), argument: 1 },
    { ...onModels, method: 'load loadMissing loadCount loadExists fresh', argument: '*', in: NESTED },
    { ...onModels, method: RELATION_AGGREGATES, in: 'string items keys' },
    {
      ...onModels,
      method: 'loadMorph loadMorphCount relationLoaded getRelation setRelation unsetRelation getRelationValue touches',
    },
    { ...onModels, method: 'setTouchedRelations', in: 'items' },
    { ...onModels, class: JSON_RESOURCE, method: 'whenLoaded whenCounted whenAggregated whenExistsLoaded' },
    { ...onModels, class: FACTORY, method: 'has for', argument: 1 },
    { ...onModels, class: FACTORY, method: 'hasAttached', argument: 2 },
    { ...onModels, class: MODEL, property: 'with withCount touches', in: NESTED },
    {
      ...onModels,
      attribute: 'Illuminate\\Database\\Eloquent\\Attributes\\Touches',
      argument: '*',
      in: 'string items',
    },
  ];
}

// A model's attributes in strings: the keys of `create([…])`, the items of `$fillable`, and `$posts->pluck('author.name')`.
import type { NamedThing, NameKind, NamePlace, NameUse, Reflector, StringUse } from '../../../daemon/api/index.js';
import { classTypesOf } from '../../../daemon/api/index.js';
import type { Laravel } from '../laravel.js';
import type { Attribute, Model } from '../models.js';
import { FACTORY, MODEL, snake } from '../names.js';
import { accessorFor, storedBecause } from './accessors.js';
import { modelsAlong, modelsAt, piecesOf, relationThing } from './relation-names.js';
import { columnThing } from './column-things.js';
import { bestAnswers, heldModels, isList, JSON_RESOURCE, type Subject } from './subjects.js';

/** Attributes are of the kind of columns, so that the references of a column have both. */
export interface AttributePlace extends NamePlace {
  /** `path` is whatever can be read from a model, relations too, with dots to go deeper. */
  readonly names: 'attribute' | 'path';
}

export type NameFinder = Required<Pick<NameKind, 'split' | 'things' | 'find'>>;

const attribute = { kind: 'laravel.column', names: 'attribute' } as const;
const path = { kind: 'laravel.column', names: 'path' } as const;

function attributeThing(reflector: Reflector, model: Model, { name, column, location }: Attribute): NamedThing {
  const accessor = accessorFor(reflector, model, name);
  if (accessor && !storedBecause(reflector, model, accessor))
    return { name, description: 'accessor', member: accessor };
  return column ? columnThing(model.table, column) : { name, locations: location ? [location] : [] };
}

/** `posts_count` and `posts_exists`, which `withCount()` and `withExists()` add. */
export function aggregateThings(reflector: Reflector, model: Model, name: string): NamedThing[] {
  const stem = /^(.+)_(?:count|exists)$/.exec(name)?.[1];
  const relations = [...model.relations.values()].filter((relation) => snake(relation.name) === stem);
  return relations.map((relation) => relationThing(reflector, model, relation, name));
}

function attributesNamed(reflector: Reflector, model: Model, name: string): NamedThing[] {
  const known = model.attributes.get(name);
  if (known) return [attributeThing(reflector, model, known)];
  const accessor = accessorFor(reflector, model, name);
  return accessor ? [{ name, description: 'accessor', member: accessor }] : [];
}

function allAttributes(reflector: Reflector, model: Model): NamedThing[] {
  return [...model.attributes.values()].map((known) => attributeThing(reflector, model, known));
}

function modelsFor(laravel: Laravel, use: StringUse): readonly Subject[] {
  const { call, reflector, analysis } = use;
  if (call?.kind !== 'New') return modelsAt(laravel, use);
  return heldModels(laravel, reflector, analysis.types.typeOf(call));
}

export function attributeFinder(laravel: Laravel): NameFinder {
  return {
    // `options->colour` is a key inside a JSON column.
    split: (value) => [{ start: 0, end: value.replace(/->.*/, '').length }],
    things: (use) => bestAnswers(modelsFor(laravel, use), (model) => allAttributes(use.reflector, model)),
    find: (use) => bestAnswers(modelsFor(laravel, use), (model) => attributesNamed(use.reflector, model, use.name)),
  };
}

export function pathFinder(laravel: Laravel): NameFinder {
  const modelsBefore = (use: NameUse): readonly Subject[] => {
    const names = use.before.split('.').filter((name) => name !== '' && name !== '*');
    return modelsAlong(laravel, use.reflector, modelsAt(laravel, use), names);
  };
  const relationsOf = (reflector: Reflector, model: Model): NamedThing[] =>
    [...model.relations.values()].map((relation) => relationThing(reflector, model, relation));
  return {
    split: (value) => piecesOf(value, '.').filter(({ start }) => value[start] !== '*'),
    things: (use) =>
      bestAnswers(modelsBefore(use), (model) => [
        ...allAttributes(use.reflector, model),
        ...relationsOf(use.reflector, model),
      ]),
    find: (use) =>
      bestAnswers(modelsBefore(use), (model) => {
        const { reflector, name } = use;
        const relation = model.relations.get(name);
        const others = relation ? [relationThing(reflector, model, relation)] : aggregateThings(reflector, model, name);
        return [...attributesNamed(reflector, model, name), ...others].slice(0, 1);
      }),
  };
}

export function attributePlaces(laravel: Laravel): AttributePlace[] {
  const hasModels = (use: StringUse): boolean => modelsFor(laravel, use).length > 0;
  const isOnList = ({ receiver, reflector }: StringUse): boolean =>
    receiver !== undefined && classTypesOf(receiver).some(({ name }) => isList(reflector.findClass(name)));
  const written = { ...attribute, when: (use: StringUse) => !isOnList(use) && hasModels(use) };
  const read = { ...written, ...path };
  const ofItems = { ...path, when: (use: StringUse) => isOnList(use) && hasModels(use) };
  const inModel = { ...attribute, class: MODEL };
  const ofClass = (names: string): string[] =>
    names.split(' ').map((name) => `Illuminate\\Database\\Eloquent\\Attributes\\${name}`);
  return [
    {
      ...written,
      method: `create forceCreate createQuietly forceCreateQuietly make fill forceFill update updateQuietly updateOrFail newInstance
        setRawAttributes mergeCasts withCasts withAttributes state createOne createOneQuietly makeOne raw`,
      in: 'keys',
    },
    { ...written, method: 'firstOrNew firstOrCreate createOrFirst updateOrCreate sequence', argument: '*', in: 'keys' },
    { ...written, method: 'createMany createManyQuietly makeMany', in: 'items.keys' },
    {
      ...written,
      method: 'setAttribute getOriginal getRawOriginal isFillable isGuarded hasCast hasAttribute originalIsEquivalent',
    },
    { ...written, method: 'isDirty isClean wasChanged', argument: '*', in: 'string items' },
    { ...written, method: 'replicate replicateQuietly mergeFillable mergeGuarded', in: 'items' },
    { ...written, class: FACTORY, method: 'set' },
    { ...attribute, when: hasModels, method: 'append setAppends mergeAppends', argument: '*', in: 'string items' },
    { ...attribute, new: MODEL, in: 'keys' },
    { ...attribute, class: FACTORY, returnOf: 'definition', in: 'keys' },
    { ...attribute, class: JSON_RESOURCE, method: 'whenHas whenAppended' },

    { ...inModel, property: 'fillable guarded appends dates', in: 'items' },
    { ...inModel, property: 'casts attributes', returnOf: 'casts', in: 'keys' },
    { ...inModel, property: 'primaryKey', returnOf: 'getRouteKeyName' },
    { ...attribute, attribute: ofClass('Fillable Guarded Appends'), argument: '*', in: 'string items' },
    { ...path, class: MODEL, property: 'hidden visible', in: 'items' },
    { ...path, attribute: ofClass('Hidden Visible'), argument: '*', in: 'string items' },

    { ...read, method: 'getAttribute getAttributeValue' },
    { ...read, method: 'only except', argument: '*', in: 'string items' },
    {
      ...path,
      when: hasModels,
      method: 'makeHidden makeVisible setHidden setVisible',
      argument: '*',
      in: 'string items',
    },
    { ...ofItems, method: 'pluck', argument: [0, 1] },
    { ...ofItems, method: 'groupBy select', in: 'string items' },
    {
      ...ofItems,
      method: `keyBy sortBy sortByDesc unique duplicates countBy sum avg average min max median mode implode value firstWhere contains
        doesntContain every partition where whereStrict whereIn whereInStrict whereNotIn whereNull whereNotNull whereBetween whereNotBetween`,
    },
  ];
}

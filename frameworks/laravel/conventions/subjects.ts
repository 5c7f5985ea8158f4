// Which model a value is about: `Post` for a Post, and for its builder, relation, collection, resource or factory.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type {
  ClassType,
  HeldMember,
  NamedThing,
  ReflectedClass,
  ReflectedMethod,
  Reflector,
  StringUse,
  Type,
} from '../../../daemon/api/index.js';
import {
  alternatives,
  classType,
  classTypesOf,
  entriesOf,
  literalText,
  propertyDefaultOf,
  shortName,
  watched,
} from '../../../daemon/api/index.js';
import { extendsClass } from '../../classes.js';
import type { Laravel } from '../laravel.js';
import { isModel, type Model } from '../models.js';
import { COLLECTION, FACTORY, isFrameworks, LAZY_COLLECTION, MODEL } from '../names.js';

export interface Subject {
  readonly model: Model;
  readonly isGuess: boolean;
  /** The file of the trait that the model speaks for. What that declares is no guess. */
  readonly basePath?: string;
}

export const JSON_RESOURCE = 'Illuminate\\Http\\Resources\\Json\\JsonResource';
const LISTS = [
  COLLECTION,
  LAZY_COLLECTION,
  'Illuminate\\Pagination\\AbstractPaginator',
  'Illuminate\\Pagination\\AbstractCursorPaginator',
];

/** Of the models that use a trait or extend a base model, this many speak for the others. */
const MAX_GUESSES = 12;

/** Eloquent is used without the rest of Laravel too. */
export function hasEloquent(laravel: Laravel): (reflector: Reflector) => boolean {
  const { root, usesLaravel } = laravel.config;
  const isInstalled = watched(() => existsSync(join(root, 'vendor/illuminate/database')));
  return (reflector) => usesLaravel(reflector) || isInstalled(reflector);
}

/** The model of a member that the application or a package has written. */
export function modelHolding({ models }: Laravel, { member, holder, reflector }: HeldMember): Model | undefined {
  return isModel(holder) && !isFrameworks(member.owner) ? models.in(reflector, holder.ownType) : undefined;
}

export function methodOf(reflector: Reflector, model: Model, name: string): ReflectedMethod | undefined {
  const method = reflector.members.find(model.reflected, 'method', name);
  return method?.declaration && method;
}

export function isList(reflected: ReflectedClass | undefined): boolean {
  return LISTS.some((name) => extendsClass(reflected, name));
}

/** For a model, a builder or a relation. */
export function queriedModels(laravel: Laravel, reflector: Reflector, type: Type | undefined): Subject[] {
  return subjectsIn(type, (part) => queriedBy(laravel, reflector, part));
}

/** Likewise, and for what holds or makes models. */
export function heldModels(laravel: Laravel, reflector: Reflector, type: Type | undefined): Subject[] {
  return subjectsIn(type, (part) => {
    const reflected = reflector.findClass(part.name);
    if (isList(reflected)) return queriedModels(laravel, reflector, entriesOf(part, reflector).value);
    if (reflected && extendsClass(reflected, JSON_RESOURCE)) return wrappedModels(laravel, reflector, part, reflected);
    const made = modelOfFactory(laravel, reflector, part);
    return made ? [{ model: made, isGuess: false }] : queriedBy(laravel, reflector, part);
  });
}

export function modelOfFactory({ models }: Laravel, reflector: Reflector, type: ClassType): Model | undefined {
  const factory = reflector.findClass(type.name);
  if (!factory || !extendsClass(factory, FACTORY)) return undefined;
  const usual = `App\\Models\\${shortName(factory.name).replace(/Factory$/, '')}`;
  return models.in(reflector, classType(literalText(propertyDefaultOf(reflector, factory, 'model')) ?? usual));
}

function subjectsIn(type: Type | undefined, subjectsOf: (part: ClassType) => Subject[]): Subject[] {
  const parts = type ? alternatives(type) : [];
  const isUnsure = parts.some(({ kind }) => kind === 'mixed' || kind === 'object');
  const subjects = parts.flatMap(classTypesOf).flatMap(subjectsOf);
  return isUnsure ? subjects.map(({ model }) => ({ model, isGuess: true })) : subjects;
}

function queriedBy(laravel: Laravel, reflector: Reflector, type: ClassType): Subject[] {
  const reflected = reflector.findClass(type.name);
  if (reflected?.declaration.kind === 'trait')
    return modelsBelow(laravel, reflector, reflected).map((user) => ({
      ...user,
      basePath: reflected.declaration.path,
    }));
  const item = laravel.queries.subjectOf(reflector, type)?.item;
  return (item ? classTypesOf(item) : []).flatMap((candidate) => {
    const model = laravel.models.in(reflector, candidate);
    if (!model) return [];
    const below = model.reflected.declaration.isAbstract ? modelsBelow(laravel, reflector, model.reflected) : [];
    return [{ model, isGuess: false }, ...below];
  });
}

/** For a receiver of unknown type, the project's models that declare the relation are guesses. */
export function modelsWithRelation({ models }: Laravel, { reflector, analysis }: StringUse, name: string): Subject[] {
  const paths =
    name === '' ? [] : reflector.filesMentioning(`function ${name}`).filter((path) => !reflector.isLibrary(path));
  return paths
    .flatMap((path) => analysis.view.declarationsIn(path)?.classes ?? [])
    .filter(({ methods }) => methods.some((method) => method.name === name))
    .flatMap((declaration): Subject[] => {
      const reflected = reflector.findClass(declaration.name);
      const model = models.in(reflector, classType(declaration.name));
      const isTrait = reflected && declaration.kind === 'trait';
      if (isTrait) return modelsBelow({ models }, reflector, reflected);
      return model ? [{ model, isGuess: true }] : [];
    });
}

function modelsBelow({ models }: Pick<Laravel, 'models'>, reflector: Reflector, base: ReflectedClass): Subject[] {
  if (base.name === MODEL) return [];
  return reflector
    .subtypesOf(base.name)
    .slice(0, MAX_GUESSES)
    .flatMap(({ name }) => {
      const model = models.in(reflector, classType(name));
      return model ? { model, isGuess: true } : [];
    });
}

function wrappedModels(laravel: Laravel, reflector: Reflector, type: ClassType, resource: ReflectedClass): Subject[] {
  const tagged = resource.ancestorsWithMixins.flatMap(({ mixins }) => mixins);
  const subjects = [...tagged, ...reflector.providedMixins(type, resource)].flatMap((mixin) =>
    queriedModels(laravel, reflector, mixin),
  );
  return subjects.slice(0, 1);
}

/** The answers of the certain subjects, or else those of the first guessed one that has any. */
export function bestAnswers<Answer extends object>(
  subjects: readonly Subject[],
  answersOf: (model: Model) => readonly Answer[],
): (Answer & { readonly isGuess: boolean })[] {
  const answer = ({ model, isGuess, basePath }: Subject): (Answer & { isGuess: boolean })[] =>
    answersOf(model).map((found) => {
      const isOfBase = basePath !== undefined && (found as NamedThing).member?.path === basePath;
      return { ...found, isGuess: isGuess && !isOfBase };
    });
  const certain = subjects.filter(({ isGuess }) => !isGuess).flatMap(answer);
  if (certain.length > 0) return certain;
  for (const subject of subjects.filter(({ isGuess }) => isGuess)) {
    const guessed = answer(subject);
    if (guessed.length > 0) return guessed;
  }
  return [];
}

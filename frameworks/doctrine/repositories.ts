// Pairs entities with their repositories, both ways.
import type { ClassType, ReflectedClass, Reflector, Type } from '../../daemon/api/index.js';
import {
  alternatives,
  calledName,
  classType,
  classTypesOf,
  dataOf,
  derived,
  literalOf,
  literalText,
  methodNodeOf,
  sameData,
  shortName,
  walk,
} from '../../daemon/api/index.js';
import { descendantsOf, extendsClass } from '../classes.js';
import { classesDeclaredIn, mappingOf } from './mapping/entities.js';
import { classEntriesIn, MAPPING_FILE, mappingOfEntry } from './mapping/in-files.js';
import { anyOf, guessed, type Subject, subjectNamed, subjectOfType, UNKNOWN_SUBJECT } from './mapping/subjects.js';

export const REPOSITORY = 'Doctrine\\ORM\\EntityRepository';
const OBJECT_REPOSITORY = 'Doctrine\\Persistence\\ObjectRepository';
/** DoctrineBundle's, which some versions of it declare only as they run. */
const SERVICE_REPOSITORY = 'Doctrine\\Bundle\\DoctrineBundle\\Repository\\ServiceEntityRepository';
/** A base repository with more subclasses than this is taken to be for any entity. */
const MAX_SUBCLASSES = 40;

export function isRepository(reflected: ReflectedClass | undefined): boolean {
  return extendsClass(reflected, REPOSITORY) || extendsClass(reflected, SERVICE_REPOSITORY);
}

/** Also an interface for one, and a class whose parent is called a repository but is not installed. */
function mayBeRepository(reflected: ReflectedClass | undefined): reflected is ReflectedClass {
  if (!reflected) return false;
  if (isRepository(reflected) || reflected.isA(OBJECT_REPOSITORY)) return true;
  return !reflected.isFullyKnown && [...reflected.parentNames].some((name) => name.endsWith('EntityRepository'));
}

/** Its `repositoryClass`, or that of a mapped superclass above it. */
export function repositoryOf(reflector: Reflector, entity: ReflectedClass): ReflectedClass | undefined {
  const named = [...entity.lineage].flatMap((owner) => {
    const mapping = mappingOf(reflector, owner);
    return (owner === entity || mapping?.kind === 'superclass' ? mapping?.repository : undefined) ?? [];
  });
  return named[0] === undefined ? undefined : reflector.findClass(named[0]);
}

/** As in `parent::__construct($registry, Post::class)`. */
function entityInConstructor(reflector: Reflector, repository: ReflectedClass): string | undefined {
  const constructor = reflector.members.find(repository, 'method', '__construct');
  const written = constructor?.owner.name.startsWith('Doctrine\\') ? undefined : methodNodeOf(reflector, constructor);
  const passed: (string | undefined)[] = [];
  if (written)
    walk(written.node, (node) => {
      if (node.kind !== 'StaticCall' && node.kind !== 'MethodCall') return;
      if (!/^(?:__construct|getclassmetadata)$/.test(calledName(node))) return;
      for (const { value } of node.arguments.items)
        passed.push(literalText(literalOf(value, { reflector, class: repository })));
    });
  return passed.map((name) => (name ? reflector.findClass(name)?.name : undefined)).find(Boolean);
}

function entitiesNaming(reflector: Reflector, repository: ReflectedClass): string[] {
  const paths = reflector.filesMentioning(shortName(repository.name));
  const inFiles = paths
    .flatMap((path) => (MAPPING_FILE.test(path) && reflector.declaringFile(path)) || [])
    .flatMap((document) => classEntriesIn(dataOf(document)))
    .filter((entry) => mappingOfEntry(entry).repository === repository.name);
  const naming = new Set(reflector.filesMentioning('repositoryClass'));
  // Composer's rules find the namesake even while there is no index.
  const namesake = reflector.findClass(
    repository.name.replace('\\Repository\\', '\\Entity\\').replace(/Repository$/, ''),
  );
  const candidates = classesDeclaredIn(
    reflector,
    paths.filter((path) => naming.has(path)),
  );
  const inCode = [...candidates, ...(namesake ? [namesake] : [])].filter(
    (entity) => mappingOf(reflector, entity)?.repository === repository.name,
  );
  return [...new Set([...inCode, ...inFiles].map(({ name }) => name))];
}

/** What its constructor passes on, or else the entities whose `repositoryClass` it is. */
const entitiesServedBy = derived(
  (reflector, repository: ReflectedClass): readonly string[] => {
    if (repository.name.startsWith('Doctrine\\')) return [];
    const passed = entityInConstructor(reflector, repository);
    return passed ? [passed] : entitiesNaming(reflector, repository);
  },
  { fallback: [], isSame: sameData },
);

/** By its own type argument, or by `@extends`. It may be a template. */
function declaredEntity(reflector: Reflector, type: ClassType): Type | undefined {
  const inherited = [REPOSITORY, SERVICE_REPOSITORY, OBJECT_REPOSITORY].map(
    (name) => reflector.asAncestor(type, name)?.args[0],
  );
  return [...inherited, type.args[0]].find((given) => given && classTypesOf(given).length > 0);
}

/** The one class that the repository's methods give, if that is certain. */
export function entityOf(reflector: Reflector, type: ClassType): ClassType | undefined {
  const repository = reflector.findClass(type.name);
  if (!repository || !isRepository(repository)) return undefined;
  const given = [type.args[0], declaredEntity(reflector, type)].find((argument) => argument?.kind === 'class');
  if (given) return given;
  const [served, ...others] = entitiesServedBy(reflector, repository);
  return served !== undefined && others.length === 0 ? classType(served) : undefined;
}

/** Undefined if the type is not that of a repository. */
export function subjectOfRepository(reflector: Reflector, type: Type | undefined): Subject | undefined {
  const subjects = (type ? alternatives(type) : []).flatMap((part) => {
    if (part.kind !== 'mixed') return classTypesOf(part).flatMap((named) => subjectOfOne(reflector, named) ?? []);
    const likely = subjectOfRepository(reflector, part.likely);
    return likely ? guessed(likely) : [];
  });
  return subjects.length > 0 ? anyOf(subjects) : undefined;
}

function subjectOfOne(reflector: Reflector, type: ClassType): Subject | undefined {
  const repository = reflector.findClass(type.name);
  if (!mayBeRepository(repository)) return undefined;
  const declared =
    entityOf(reflector, type) ?? declaredEntity(reflector, type.args.length > 0 ? type : repository.ownType);
  if (declared) return subjectOfType(reflector, declared);
  if (repository.name.startsWith('Doctrine\\')) return UNKNOWN_SUBJECT;
  // The methods of a base repository run for the entities of its subclasses.
  const subclasses = descendantsOf(reflector, repository.name, MAX_SUBCLASSES);
  const served = subclasses.length < MAX_SUBCLASSES ? [repository, ...subclasses] : [];
  const names = served.flatMap((own) => entityOf(reflector, own.ownType)?.name ?? entitiesServedBy(reflector, own));
  if (names.length > 0) return anyOf(names.map((name) => subjectNamed(reflector, name)));
  return guessed(subjectOfType(reflector, entityOfInterface(reflector, repository)));
}

/** As in `@implements PostRepositoryInterface<Post>`. */
function entityOfInterface(reflector: Reflector, repository: ReflectedClass): Type | undefined {
  return repository.interfaces.map(({ name }) => reflector.asAncestor(repository.ownType, name)?.args[0]).find(Boolean);
}

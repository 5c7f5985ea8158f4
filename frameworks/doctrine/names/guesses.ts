// Where nothing proves whose field a name is, the names around it often tell. A guess completes and jumps, but a rename
// only doubts the place.
//
//     $this->provinceRepository->findOneBy(['code' => …])          is probably about Province
//     if ($class === Post::class) $builder->andWhere('o.title …')  is probably about Post
import type { Reflector, Syntax } from '../../../daemon/api/index.js';
import { classTypesOf, lowerAscii, shortName, walk } from '../../../daemon/api/index.js';
import { entityNames, fieldOf, mappingOf } from '../mapping/entities.js';
import { anyOf, guessed, type Subject, subjectNamed, UNKNOWN_SUBJECT } from '../mapping/subjects.js';
import type { Code, MethodCall } from '../queries/code.js';
import { subjectOfRepository } from '../repositories.js';

const REPOSITORY_NAME = /^(?:get)?(.+?)_?(?:Repository|Repo)(?:Interface)?$/i;

function subjectOfAll(reflector: Reflector, names: readonly string[]): Subject {
  return guessed(anyOf(names.map((name) => subjectNamed(reflector, name))));
}

/** `order_item` and `orderItem` are both OrderItem. */
function entitiesCalled(reflector: Reflector, word: string | undefined): Subject {
  if (word === undefined) return UNKNOWN_SUBJECT;
  const sought = lowerAscii(word).replaceAll('_', '');
  return subjectOfAll(
    reflector,
    entityNames(reflector).filter((name) => lowerAscii(shortName(name)) === sought),
  );
}

function firstKnown(guesses: readonly (() => Subject | undefined)[]): Subject {
  for (const guess of guesses) {
    const subject = guess();
    if (subject && subject.classes.length > 0) return guessed(subject);
  }
  return UNKNOWN_SUBJECT;
}

function nameOf(node: Syntax.Node): string {
  if (node.kind === 'Variable') return node.name;
  return (node.kind === 'PropertyFetch' || node.kind === 'MethodCall') && node.name.kind === 'Identifier'
    ? node.name.name
    : '';
}

/** By the name of the repository's class, or of the variable or property that holds it. */
export function guessOfRepository(code: Code, call: MethodCall): Subject {
  const classNames = classTypesOf(code.receiverOf(call)).map(({ name }) => shortName(name));
  const names = [...classNames, call.kind === 'MethodCall' ? nameOf(call.object) : ''];
  return firstKnown(names.map((name) => () => entitiesCalled(code.reflector, REPOSITORY_NAME.exec(name)?.[1])));
}

/** For the root alias of a builder that comes from elsewhere, or for an alias that nothing here declares. */
export function guessOfAlias(code: Code, alias: string): Subject {
  const { reflector, body } = code;
  return firstKnown([
    () => entitiesCalled(reflector, alias),
    () => subjectOfRepository(reflector, code.ownType),
    () => entitiesNamedIn(reflector, body.root),
    () => body.classNode && entitiesNamedIn(reflector, body.classNode),
  ]);
}

/** As `Post::class`. */
function entitiesNamedIn(reflector: Reflector, code: Syntax.Node): Subject {
  const names = new Set<string>();
  walk(code, (node) => {
    if (node.kind !== 'ClassConstantFetch' || node.class.kind !== 'Name') return;
    if (node.name.kind === 'Identifier' && node.name.name === 'class') names.add(node.class.resolved);
  });
  const { classes } = subjectOfAll(reflector, [...names]);
  return { classes: classes.filter((named) => mappingOf(reflector, named)?.kind), isGuess: true };
}

/** The last resort: the entity that has the field, if just one of the project's declares it. */
export function guessByField(reflector: Reflector, name: string): Subject {
  const entities = entityNames(reflector).flatMap((entity) => reflector.findClass(entity) ?? []);
  const classes = entities.filter((entity) => fieldOf(reflector, entity, name)?.mapped);
  const declarations = new Set(classes.map((entity) => fieldOf(reflector, entity, name)?.member.declaration));
  return declarations.size === 1 ? { classes, isGuess: true } : UNKNOWN_SUBJECT;
}

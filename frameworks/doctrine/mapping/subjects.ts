// A subject is what a field's name is looked up in: the entity of a repository, of an alias or of an association.
import type { NamedThing, ReflectedClass, Reflector, Type } from '../../../daemon/api/index.js';
import { alternatives, classTypesOf, shortName } from '../../../daemon/api/index.js';
import { descendantsOf } from '../../classes.js';
import { classesBehind, type Field, fieldOf, fieldsOf, mappingOf } from './entities.js';

export interface Subject {
  /** It is one of these. There are none if it is unknown. */
  readonly classes: readonly ReflectedClass[];
  /** It may also be some other class. */
  readonly isGuess: boolean;
}

export const UNKNOWN_SUBJECT: Subject = { classes: [], isGuess: true };

export function subjectNamed(reflector: Reflector, name: string | undefined): Subject {
  const classes = name === undefined ? [] : classesBehind(reflector, name);
  return { classes, isGuess: classes.length === 0 };
}

export function subjectOfType(reflector: Reflector, type: Type | undefined): Subject {
  const parts = type ? alternatives(type).filter(({ kind }) => kind !== 'null') : [];
  return anyOf(
    parts.map((part) => {
      if (part.kind === 'mixed') return guessed(subjectOfType(reflector, part.likely));
      return anyOf(classTypesOf(part).map(({ name }) => subjectNamed(reflector, name)));
    }),
  );
}

export function guessed({ classes }: Subject): Subject {
  return { classes, isGuess: true };
}

export function anyOf(subjects: readonly Subject[]): Subject {
  const classes = [...new Set(subjects.flatMap((subject) => subject.classes))];
  return { classes, isGuess: classes.length === 0 || subjects.some(({ isGuess }) => isGuess) };
}

/** Where associations or embeddables lead: from a Post, `['author', 'address']` gives Address. */
export function subjectAfter(reflector: Reflector, subject: Subject, steps: readonly string[]): Subject {
  return steps.reduce((from, step) => {
    const targets = anyOf(from.classes.flatMap((entity) => targetOf(reflector, entity, step) ?? []));
    return from.isGuess ? guessed(targets) : targets;
  }, subject);
}

function targetOf(reflector: Reflector, entity: ReflectedClass, name: string): Subject | undefined {
  const mapped = fieldOf(reflector, entity, name)?.mapped;
  if (mapped) return subjectNamed(reflector, mapped.target);
  if (name !== 'translations') return undefined;
  // The listeners of Sylius and of KnpLabs' behaviours add this association, to a class that is named after the entity.
  const translation = [...entity.parentNames].map((own) => `${own}Translation`).find((own) => reflector.findClass(own));
  return guessed(subjectNamed(reflector, translation));
}

function thingOf({ member, mapped }: Field, isGuess: boolean): NamedThing {
  const target = mapped?.target && shortName(mapped.target) + (mapped.kind === 'toMany' ? '[]' : '');
  const holds = target ?? mapped?.type ?? member.declaration?.type?.replace(/\\(?:\w+\\)*/g, '');
  const description = `${holds ?? 'field'} of ${shortName(member.host.name)}`;
  return { name: member.name, member, description, isGuess };
}

/** Its mapped fields, for completion. */
export function fieldThings(
  reflector: Reflector,
  { classes, isGuess }: Subject,
  isWanted?: (field: Field) => boolean,
): NamedThing[] {
  const fields = classes.flatMap((entity) => fieldsOf(reflector, entity)).filter((field) => isWanted?.(field) ?? true);
  return [...new Map(fields.map((field) => [field.member.name, thingOf(field, isGuess)])).values()];
}

/** If its classes have different properties of that name, each is only a guess. */
export function fieldThingsNamed(reflector: Reflector, { classes, isGuess }: Subject, name: string): NamedThing[] {
  const fields = classes.flatMap((entity) => fieldOf(reflector, entity, name) ?? []);
  const declarations = new Map(fields.map((field) => [field.member.declaration, field]));
  return [...declarations.values()].map((field) => thingOf(field, isGuess || declarations.size > 1));
}

/** Whether Doctrine would certainly reject a name that is no property of the subject. */
export function certainlyLacks(reflector: Reflector, { classes, isGuess }: Subject, name: string): boolean {
  const lacksIt = (entity: ReflectedClass): boolean => {
    const kind = mappingOf(reflector, entity)?.kind;
    if ((kind !== 'entity' && kind !== 'embeddable') || !entity.isFullyKnown) return false;
    if (reflector.isLibrary(entity.declaration.path) || reflector.twinsOfClass(entity).length > 0) return false;
    const mapsIt = [...entity.lineage].some((owner) =>
      mappingOf(reflector, owner)?.fields.some((field) => field.name === name),
    );
    return !mapsIt && !descendantsOf(reflector, entity.name).some((subclass) => fieldOf(reflector, subclass, name));
  };
  return !isGuess && classes.every(lacksIt);
}

// Types as they are written in generated code.
import { ANONYMOUS_PREFIX } from '../../../php/reflection/reflected-class.js';
import type { Reflector } from '../../../php/reflection/reflector.js';
import { join } from '../../../php/types/narrow.js';
import { printType } from '../../../php/types/print.js';
import { mapParts, upperBound, widenLiterals } from '../../../php/types/transform.js';
import { alternatives, classType, MIXED, OBJECT, type ClassType, type Type } from '../../../php/types/type.js';
import { mapAlternatives } from '../../../php/types/union.js';
import type { Importer } from './importer.js';

export interface TypeSpelling {
  readonly importer: Importer;
  readonly reflector: Reflector;
  /** As `PHP_VERSION_ID`. */
  readonly phpVersion: number;
}

export type TypePosition = 'parameter' | 'return' | 'property';

/** An anonymous class has no name to write, so it stands for its parent or first interface. */
function nameable(type: ClassType, reflector: Reflector): Type {
  if (!type.name.startsWith(ANONYMOUS_PREFIX)) return { ...type, enumCase: undefined };
  const declaration = reflector.findClass(type.name)?.declaration;
  const name = declaration?.parent ?? declaration?.interfaces[0];
  return name === undefined ? OBJECT : classType(name);
}

/** The narrowest native type that covers `type`. Undefined where that is `mixed`, or the project's PHP cannot say it. */
export function nativeTypeFor(
  type: Type,
  position: TypePosition,
  { importer, reflector, phpVersion }: TypeSpelling,
): string | undefined {
  if (position === 'property' && phpVersion < 70400) return undefined;
  if (type.kind === 'void') return position === 'return' && phpVersion >= 70100 ? 'void' : undefined;
  if (type.kind === 'never') return position === 'return' && phpVersion >= 80100 ? 'never' : undefined;

  // A class is named last, so that a type that cannot be written imports nothing.
  type Part = string | ClassType[];
  const partOf = (part: Type): Part | undefined => {
    switch (part.kind) {
      case 'bool':
        return part.value === false &&
          type.kind === 'union' &&
          alternatives(type).some(({ kind }) => kind !== 'null' && kind !== 'bool')
          ? 'false'
          : 'bool';
      case 'int':
      case 'float':
      case 'string':
      case 'null':
        return part.kind;
      case 'void':
        return 'null';
      case 'array':
      case 'shape':
        return 'array';
      case 'iterable':
        return phpVersion >= 70100 ? 'iterable' : undefined;
      case 'object':
        return phpVersion >= 70200 ? 'object' : undefined;
      case 'callable':
        return part.isClosure ? [classType('Closure')] : position === 'property' ? undefined : 'callable';
      case 'class':
        return !part.late
          ? [part]
          : part.late !== 'self' && position === 'return' && phpVersion >= 80000
            ? 'static'
            : 'self';
      case 'intersection': {
        const classes = part.types
          .flatMap((member) => alternatives(upperBound(member)))
          .filter((member) => member.kind === 'class')
          .filter(({ late }) => !late);
        return classes.length === 0
          ? undefined
          : phpVersion >= (type.kind === 'union' ? 80200 : 80100)
            ? classes
            : classes.slice(0, 1);
      }
      default:
        return undefined;
    }
  };
  const plain = mapAlternatives(upperBound(type), (part) =>
    part.kind === 'class' ? (part.late ? part : nameable({ ...part, args: [] }, reflector)) : part,
  );
  const parts = alternatives(join([plain], reflector)).map(partOf);
  if (!parts.every((part) => part !== undefined)) return undefined;
  const distinct = [
    ...new Map(
      parts.map((part) => [typeof part === 'string' ? part : part.map(({ name }) => name).join('&'), part]),
    ).values(),
  ];
  const values = distinct.filter((part) => part !== 'null');
  const isNullable = values.length < distinct.length;
  if (values.length === 0 || phpVersion < (values.length > 1 ? 80000 : isNullable ? 70100 : 0)) return undefined;
  const texts = values.map((part) => {
    if (typeof part === 'string') return part;
    const text = part.map(({ name }) => importer.nameFor('class', reflector.findClass(name)?.name ?? name)).join('&');
    return part.length > 1 && distinct.length > 1 ? `(${text})` : text;
  });
  return !isNullable
    ? texts.join('|')
    : texts.length === 1 && !texts[0]?.includes('&')
      ? `?${texts[0]}`
      : `${texts.join('|')}|null`;
}

/** For a docblock. Unless `isExact`, literals are widened, as for a type that was inferred from one sample. */
export function docTypeFor(type: Type, { importer, reflector }: TypeSpelling, isExact = false): string {
  const clean = (part: Type): Type => {
    if (part.kind === 'mixed') return MIXED;
    const mapped = mapParts(part, clean);
    return mapped.kind === 'class' && !(isExact && mapped.enumCase) ? nameable(mapped, reflector) : mapped;
  };
  const text = printType(clean(isExact ? type : widenLiterals(type)), {
    asWritten: true,
    className: (fqn) => importer.nameFor('class', fqn),
  });
  // A key or literal from the user's code must not end the comment.
  return text.replaceAll('*/', '*\\/');
}

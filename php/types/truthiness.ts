import { asNonEmpty } from './arrays.js';
import { sameType } from './equality.js';
import {
  alternatives,
  EMPTY_ARRAY,
  FALSE,
  floatOf,
  hasTrait,
  intOf,
  intRange,
  NEVER,
  NULL,
  scalarValue,
  stringOf,
  StringTrait,
  TRUE,
  type Type,
} from './type.js';
import { isNonEmpty, mapAlternatives, union } from './union.js';

export const FALSY = union(FALSE, intOf(0), floatOf(0), stringOf(''), stringOf('0'), EMPTY_ARRAY, NULL);

/** Whether it is the docblock type `empty`. Testing for that is testing for truth, which knows more than subtyping. */
export function isEmptyType(type: Type): boolean {
  return type.kind === 'union' && sameType(type, FALSY);
}

/** The values of a type that count as true. */
export function truthyPart(type: Type): Type {
  return mapAlternatives(type, (alternative) => {
    const value = scalarValue(alternative);
    if (value !== undefined) return value && value !== '0' ? alternative : NEVER;
    switch (alternative.kind) {
      case 'void':
        return NEVER;
      case 'bool':
        return TRUE;
      case 'int':
        return union(
          intRange(alternative.min, Math.min(-1, alternative.max)),
          intRange(Math.max(1, alternative.min), alternative.max),
        );
      case 'string':
        return hasTrait(alternative, StringTrait.nonFalsy)
          ? alternative
          : { ...alternative, traits: alternative.traits | StringTrait.nonFalsy };
      case 'array':
      case 'shape':
        return asNonEmpty(alternative);
      case 'template':
        return withBound(alternative, truthyPart(alternative.bound));
      default:
        return alternative;
    }
  });
}

/** The values of a type that count as false. */
export function falsyPart(type: Type): Type {
  return mapAlternatives(type, (alternative) => {
    const value = scalarValue(alternative);
    if (value !== undefined) return value && value !== '0' ? NEVER : alternative;
    switch (alternative.kind) {
      case 'mixed':
        return FALSY;
      case 'void':
        return alternative;
      case 'bool':
        return FALSE;
      case 'int':
        return alternative.min <= 0 && alternative.max >= 0 ? intOf(0) : NEVER;
      case 'float':
        return floatOf(0);
      case 'string':
        if (hasTrait(alternative, StringTrait.nonFalsy)) return NEVER;
        return hasTrait(alternative, StringTrait.nonEmpty) ? stringOf('0') : union(stringOf(''), stringOf('0'));
      case 'array':
      case 'shape':
        return isNonEmpty(alternative) ? NEVER : EMPTY_ARRAY;
      case 'iterable':
        return EMPTY_ARRAY;
      case 'template':
        return withBound(alternative, falsyPart(alternative.bound));
      case 'class':
        // The one class whose instances can be false.
        return alternative.name === 'SimpleXMLElement' ? alternative : NEVER;
      default:
        return NEVER;
    }
  });
}

export function withBound(template: Type & { kind: 'template' }, bound: Type): Type {
  return bound.kind === 'never' ? NEVER : bound === template.bound ? template : { ...template, bound };
}

/** Whether every value is true, or every value is false; else undefined. */
export function truthOf(type: Type): boolean | undefined {
  if (alternatives(type).length === 0) return undefined;
  if (falsyPart(type).kind === 'never') return true;
  return truthyPart(type).kind === 'never' ? false : undefined;
}

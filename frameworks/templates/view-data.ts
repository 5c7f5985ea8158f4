// The variables that code hands to a view, and how those of several renderers are joined.
import {
  alternatives,
  ARRAY,
  MIXED,
  mapAlternatives,
  probably,
  type Type,
  unionOf,
  widenLiterals,
} from '../../daemon/api/index.js';

export interface ViewData {
  readonly variables: Map<string, Type>;
  /** It may hold more variables than are known. */
  isOpen: boolean;
}

export function emptyData(): ViewData {
  return { variables: new Map(), isOpen: false };
}

/** Adds the entries of an array, such as `compact('post')`. Later ones replace earlier ones. */
export function addArray(data: ViewData, array: Type): void {
  const shapes = alternatives(array).filter((type) => type.kind === 'shape');
  if (shapes.length < alternatives(array).length || shapes.some(({ rest }) => rest)) data.isOpen = true;
  const typesByKey = new Map<string, Type[]>();
  for (const { key, type } of shapes.flatMap(({ items }) => items))
    if (typeof key === 'string') typesByKey.set(key, [...(typesByKey.get(key) ?? []), type]);
  for (const [key, types] of typesByKey) data.variables.set(key, unionOf(types));
}

export function asGuesses({ variables }: ViewData): ViewData {
  return { variables: new Map(Array.from(variables, ([name, type]) => [name, probably(type)])), isOpen: true };
}

/** A variable has the types that all its renderers give. If one of them may give it unseen, the others' are guesses. */
export function joinedVariables(renderings: readonly ViewData[]): Map<string, Type> {
  const names = new Set(renderings.flatMap(({ variables }) => [...variables.keys()]));
  return new Map(
    Array.from(names, (name) => {
      const given = renderings.flatMap(({ variables, isOpen }) => variables.get(name) ?? (isOpen ? MIXED : []));
      return [name, generalised(unionOf(given))];
    }),
  );
}

/** What was passed is a sample: `null`, `false` and `[]` say little of what the template is written for. */
export function generalised(type: Type): Type {
  if (type.kind === 'null' || type.kind === 'never') return MIXED;
  return mapAlternatives(widenLiterals(type), (part) =>
    part.kind === 'shape' && part.items.length === 0 ? ARRAY : part,
  );
}

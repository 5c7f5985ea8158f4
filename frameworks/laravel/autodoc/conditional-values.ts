// A resource's `when…()` and `merge…()`, and what becomes of their results in its array.
import {
  classTypesOf,
  type Answer,
  type Call,
  type Scope,
  type ShapeItem,
  type Type,
} from '../../../daemon/api/autodoc.js';
import {
  BOOL,
  classType,
  filterAlternatives,
  INT,
  lowerAscii,
  mapAlternatives,
  MIXED,
  NULL,
  stringValue,
  union,
  withoutNull,
} from '../../../daemon/api/autodoc.js';
import { argumentType } from '../../classes.js';

const MERGED = 'Illuminate\\Http\\Resources\\MergeValue';
export const MISSING = classType('Illuminate\\Http\\Resources\\MissingValue');

export function isMissing(type: Type): boolean {
  return type.kind === 'class' && type.name === MISSING.name;
}

/** `mixed` remembers the classes that it swallowed. */
export function mayBeMissing(type: Type): boolean {
  return classTypesOf(type).some(isMissing);
}

/** `read` gives a property of the resource's model. */
export function conditionalValue(call: Call, scope: Scope, read: (name: string) => Type | undefined): Answer {
  const name = lowerAscii(call.name ?? '');
  const valueAt = (position: number, label: string, given: Type[] = []): Type | undefined => {
    const type = argumentType(call, position, label);
    return type && mapAlternatives(type, (one) => (one.kind === 'callable' ? scope.call(one, given) : one));
  };
  const orDefault = (value: Type, position: number): Type => union(value, valueAt(position, 'default') ?? MISSING);
  const named = (fallback?: Type): Type => fallback ?? read(stringValue(argumentType(call, 0)) ?? '') ?? MIXED;
  switch (name) {
    case 'when':
    case 'unless':
      return orDefault(valueAt(1, 'value') ?? MIXED, 2);
    case 'whennotnull':
      return orDefault(withoutNull(valueAt(0, 'value') ?? MIXED), 1);
    case 'whennull':
      return orDefault(NULL, 1);
    case 'whenloaded': {
      const relation = named();
      const value = valueAt(1, 'value', [withoutNull(relation)]);
      return orDefault(
        value
          ? union(
              value,
              filterAlternatives(relation, ({ kind }) => kind === 'null'),
            )
          : relation,
        2,
      );
    }
    case 'whenhas':
    case 'whenappended':
    case 'whencounted':
    case 'whenexistsloaded': {
      const own = named(name === 'whencounted' ? INT : name === 'whenexistsloaded' ? BOOL : undefined);
      return orDefault(valueAt(1, 'value', [own]) ?? own, 2);
    }
    case 'whenpivotloaded':
      return orDefault(valueAt(1, 'value') ?? MIXED, 2);
    case 'whenpivotloadedas':
      return orDefault(valueAt(2, 'value') ?? MIXED, 3);
    case 'whenaggregated':
      return orDefault(valueAt(3, 'value') ?? MIXED, 4);
    case 'merge':
      return classType(MERGED, [valueAt(0, 'value') ?? MIXED]);
    case 'mergewhen':
    case 'mergeunless':
      return union(classType(MERGED, [valueAt(1, 'value') ?? MIXED]), MISSING);
    default:
      return undefined;
  }
}

/** Keys that may be missing become optional, and merged arrays are spliced in. `settle` sees each value that is left. */
export function withConditionsApplied(type: Type, settle: (value: Type) => Type): Type {
  const itemsOf = (item: ShapeItem): ShapeItem[] => {
    const optional = item.optional || mayBeMissing(item.type);
    const value = filterAlternatives(item.type, (one) => !isMissing(one));
    if (value.kind !== 'class' || value.name !== MERGED)
      return [{ ...item, optional, type: withConditionsApplied(value, settle) }];
    const [merged] = value.args;
    return (merged?.kind === 'shape' ? merged.items : []).flatMap((inner) =>
      itemsOf({ ...inner, optional: optional || inner.optional }),
    );
  };
  return mapAlternatives(type, (one) =>
    one.kind === 'shape' ? { ...one, items: one.items.flatMap(itemsOf) } : settle(one),
  );
}

import type { Hierarchy } from './hierarchy.js';
import { alternatives, MIXED, NEVER, type Entries, type Type } from './type.js';
import { entriesOfArray, probably, unionOf } from './union.js';

const UNKNOWN: Entries = { key: MIXED, value: MIXED };

/** The keys and values that `foreach` gives. Alternatives that cannot be iterated add nothing. */
export function entriesOf(type: Type, hierarchy: Hierarchy): Entries {
  if (type.kind !== 'union')
    return entriesOfAlternative(type, hierarchy) ?? (type.kind === 'never' ? { key: NEVER, value: NEVER } : UNKNOWN);
  const all = alternatives(type).flatMap((alternative) => entriesOfAlternative(alternative, hierarchy) ?? []);
  if (all.length === 0) return UNKNOWN;
  // `Collection|User[]` is the old way to write a collection of users.
  const isOldStyle = type.types.some((member) => member.kind === 'class' && member.args.length === 0);
  const known = isOldStyle
    ? all.filter((entries) => entries.value.kind !== 'mixed' && entries.value.kind !== 'never')
    : [];
  const counted = known.length > 0 ? known : all;
  return {
    key: unionOf(counted.map((entries) => entries.key)),
    value: unionOf(counted.map((entries) => entries.value)),
  };
}

function entriesOfAlternative(type: Type, hierarchy: Hierarchy): Entries | undefined {
  switch (type.kind) {
    case 'array':
    case 'shape':
      return entriesOfArray(type);
    case 'iterable':
      return type;
    case 'template':
      return entriesOf(type.bound, hierarchy);
    case 'class': {
      const [key = MIXED, value = MIXED] = hierarchy.asAncestor(type, 'Traversable')?.args ?? [];
      return { key, value };
    }
    case 'intersection': {
      // An `iterable<Single>` stands beside a class only because it says more than the class does.
      const members = [...type.types.filter(({ kind }) => kind === 'iterable'), ...type.types];
      return (
        members.map((member) => entriesOf(member, hierarchy)).find(({ value }) => value.kind !== 'mixed') ?? UNKNOWN
      );
    }
    case 'mixed':
    case 'object':
      return type.likely ? { key: MIXED, value: probably(entriesOf(type.likely, hierarchy).value) } : UNKNOWN;
    default:
      return undefined;
  }
}

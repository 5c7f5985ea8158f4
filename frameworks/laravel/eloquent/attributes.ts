// A model's attributes: its table's columns, retyped by casts and then by accessors.
// A nullable `timestamp` column with the cast `datetime` is a `Carbon|null`.
import type { Location, Reflector, Type } from '../../../daemon/api/index.js';
import {
  attributesOf,
  classNodeOf,
  INT,
  literalList,
  literalMap,
  literalOf,
  MIXED,
  nullable,
  returnedBy,
  STRING,
  stringValue,
  classType,
} from '../../../daemon/api/index.js';
import { castOfCall, castType, columnType } from '../casts.js';
import { MODEL_ATTRIBUTES, SOFT_DELETES } from '../names.js';
import type { Column } from '../schema/columns.js';
import { tableOfModel } from '../schema/table-of-model.js';
import { accessorsOf } from './accessors.js';
import type { ModelSource } from './model-source.js';

export interface Attribute {
  readonly name: string;
  /** None for an accessor that computes something of its own. */
  readonly column: Column | undefined;
  /** Whether `toArray()` has it without being asked. */
  readonly isStored: boolean;
  readonly cast: string | undefined;
  readonly hasAccessor: boolean;
  readonly location: Location | undefined;
  type(): Type;
}

export function attributesOfModel(
  reflector: Reflector,
  model: ModelSource,
  columns: ReadonlyMap<string, Column> | undefined,
): Map<string, Attribute> {
  const { keyName, keyKind } = tableOfModel(reflector, model.reflected);
  const casts = castsOf(reflector, model);
  const accessors = accessorsOf(reflector, model);
  // Where no migration tells, the model's own lists still name its columns.
  const listed = columns ? [] : [keyName, ...fillableOf(reflector, model), ...casts.keys()];

  const attributeNamed = (name: string): Attribute => {
    const [column, cast, accessor] = [columns?.get(name), casts.get(name), accessors.get(name)];
    const keyType = keyKind === 'int' ? INT : STRING;
    const storedType = (): Type => {
      const uncast = column ? columnType(column) : name === keyName ? keyType : MIXED;
      const value = (cast === undefined ? undefined : castType(reflector, cast)) ?? uncast;
      return (column?.isNullable ?? name !== keyName) ? nullable(value) : value;
    };
    return {
      name,
      column,
      cast,
      isStored: column !== undefined || listed.includes(name),
      hasAccessor: accessor?.type !== undefined,
      location: accessor?.type ? accessor.location : (column?.location ?? accessor?.location),
      type: accessor?.type ?? storedType,
    };
  };
  const names = new Set([...(columns?.keys() ?? []), ...listed, ...accessors.keys()]);
  return new Map([...names].map((name) => [name, attributeNamed(name)]));
}

export function hasSoftDeletes({ reflected }: Pick<ModelSource, 'reflected'>): boolean {
  return [...reflected.lineage].some(({ name }) => name === SOFT_DELETES);
}

function isMarked({ reflected }: ModelSource, attribute: string): boolean {
  return reflected.declaration.attributes?.includes(`${MODEL_ATTRIBUTES}\\${attribute}`) ?? false;
}

function fillableOf(reflector: Reflector, model: ModelSource): string[] {
  const node = isMarked(model, 'Fillable') ? classNodeOf(reflector, model.reflected)?.node : undefined;
  const marked = attributesOf(node, /\\Fillable$/).flatMap((attribute) => attribute.arguments?.items ?? []);
  return [model.setting('fillable'), ...marked.map(({ value }) => literalOf(value))].flatMap(literalList);
}

function castsOf(reflector: Reflector, model: ModelSource): ReadonlyMap<string, string> {
  const casts = new Map(datesOf(reflector, model).map((name) => [name, 'datetime']));
  const context = { reflector, class: model.reflected, other: castOfCall };
  // A subclass's `casts()` usually merges in its parent's, so each one counts.
  const returned = [...model.reflected.lineage].toReversed().flatMap((owner) => {
    const declares = model.methods.has('casts') && owner.declaration.methods.some(({ name }) => name === 'casts');
    const members =
      declares && !owner.name.startsWith('Illuminate\\') ? classNodeOf(reflector, owner)?.node.members : [];
    return (members ?? []).flatMap((node) =>
      node.kind === 'Method' && node.name.name === 'casts' ? returnedBy(node) : [],
    );
  });
  const merged = returned.flatMap((value) =>
    value.kind === 'FunctionCall' ? value.arguments.items.map((item) => item.value) : value,
  );
  for (const declared of [model.setting('casts'), ...merged.map((value) => literalOf(value, context))]) {
    for (const [name, cast] of literalMap(declared)) casts.set(String(name), castText(literalList(cast)));
  }
  return casts;
}

/** `[AsCollection::class, Options::class]` means `AsCollection:Options`. */
function castText([name = 'unknown', ...args]: readonly string[]): string {
  return args.length > 0 ? `${name}:${args.join()}` : name;
}

function datesOf(reflector: Reflector, model: ModelSource): string[] {
  const named = (constant: string, usual: string): string[] => {
    const owner = [...model.reflected.lineage].find(({ declaration }) =>
      declaration.constants.some(({ name }) => name === constant),
    );
    const [bound] = owner ? reflector.findMembers(classType(owner.name), 'constant', constant) : [];
    const name = bound ? stringValue(reflector.memberTypes.valueType(bound)) : usual;
    return name === undefined ? [] : [name];
  };
  const hasTimestamps = model.setting('timestamps') !== false && !isMarked(model, 'WithoutTimestamps');
  return [
    ...(hasTimestamps ? [...named('CREATED_AT', 'created_at'), ...named('UPDATED_AT', 'updated_at')] : []),
    ...(hasSoftDeletes(model) ? named('DELETED_AT', 'deleted_at') : []),
    ...literalList(model.setting('dates')),
  ];
}

// What a model's `toArray()` gives.
import type { ClassType, Reflector, ShapeItem, Type } from '../../../daemon/api/autodoc.js';
import {
  ARRAY,
  arrayOf,
  BOOL,
  INT,
  listOf,
  literalList,
  mapAlternatives,
  MIXED,
  shapeOf,
  STRING,
  taggedProperties,
  union,
  withPropertyNotes,
  withSchema,
} from '../../../daemon/api/autodoc.js';
import type { Model, Models } from '../models.js';
import { snake } from '../names.js';
import { stateOf, withState, type ModelState } from './model-state.js';

const JSON_ARRAY = union(listOf(MIXED), { kind: 'object' });
const COLUMN_FORMATS = new Map([
  ['uuid', 'uuid'],
  ['date', 'date'],
]);

/** Undefined if the model has no such attribute. */
export function serialisedAttribute(
  model: Model,
  type: ClassType,
  name: string,
  reflector: Reflector,
): Type | undefined {
  const attribute = model.attributes.get(name);
  const [property] = reflector.findMembers(type, 'property', name);
  const read = property?.member.tag ? reflector.memberTypes.valueType(property) : attribute?.type();
  const [, format] = /^\w*date\w*:(.*)/.exec(attribute?.cast ?? '') ?? [];
  const columnFormat =
    attribute?.cast === undefined && !attribute?.hasAccessor
      ? COLUMN_FORMATS.get(attribute?.column?.kind ?? '')
      : undefined;
  return (
    read &&
    mapAlternatives(read, (one) => {
      if (one === ARRAY) return JSON_ARRAY;
      if (one.kind === 'string') return columnFormat ? withSchema(one, { format: columnFormat }) : one;
      const isDate = one.kind === 'class' && reflector.findClass(one.name)?.isA('DateTimeInterface');
      if (!isDate || (format === undefined && !model.methods.has('serializedate'))) return one;
      return format === 'Y-m-d' ? withSchema(STRING, { format: 'date' }) : STRING;
    })
  );
}

function columnsOf(model: Model, type: ClassType, { select, certain }: ModelState, reflector: Reflector): ShapeItem[] {
  const tagged = new Map(
    taggedProperties({ type, class: model.reflected }, reflector).map((item) => [String(item.key), item]),
  );
  const attributes = [...model.attributes.values()];
  const hasTable = attributes.some(({ column }) => column);
  const isColumn = (name: string): boolean =>
    !model.relations.has(name) &&
    model.attributes.get(name)?.isStored !== false &&
    !model.relations.has(name.replace(/_count$/, ''));
  const all = [
    ...new Set([
      ...attributes.filter(({ isStored }) => isStored).map(({ name }) => name),
      ...[...tagged.keys()].filter(isColumn),
    ]),
  ];
  const always = [model.keyName, 'created_at', 'updated_at'];
  const item = (name: string, key = name): ShapeItem => ({
    key,
    type: serialisedAttribute(model, type, name, reflector) ?? MIXED,
    optional: certain
      ? !certain.includes(name) && (select !== undefined || !always.includes(name))
      : !select && hasTable && !model.attributes.has(name),
    description: tagged.get(name)?.description ?? model.attributes.get(name)?.column?.comment,
  });
  return (select ?? ['*']).flatMap((written) => {
    const [, table, name = '', alias] = /^(?:(\w+)\.)?(\w+|\*)(?:\s+as\s+(\w+))?$/i.exec(written) ?? [];
    const key = alias ?? (name || /\bas\s+(\w+)$/i.exec(written)?.[1]);
    const isOurs = name !== '' && (table === undefined || table === model.table);
    if (name === '*') return isOurs ? all.map((one) => item(one)) : [];
    return key === undefined
      ? []
      : isOurs
        ? item(name, key)
        : { key, type: /^count\(/i.test(written) ? INT : MIXED, optional: false };
  });
}

/** With what the state loads below it: `posts.comments`, and the columns of `posts:id,title`. */
export function loadedRelation(
  models: Models,
  model: Model,
  state: ModelState,
  name: string,
  reflector: Reflector,
): Type | undefined {
  const relation = model.relations.get(name);
  const below = (state.with ?? [])
    .filter((path) => path.startsWith(`${name}.`))
    .map((path) => path.slice(name.length + 1));
  const select = state.with
    ?.find((path) => path.startsWith(`${name}:`))
    ?.slice(name.length + 1)
    .split(',');
  return (
    relation &&
    withState(models.relationType(reflector, relation), reflector, () => ({
      with: below.length > 0 ? below : undefined,
      select,
    }))
  );
}

export function modelShape(
  models: Models,
  model: Model,
  type: ClassType,
  reflector: Reflector,
  withRelations = true,
): Type {
  const state = stateOf(type);
  const listed = (setting: string, more: readonly string[] = []): string[] => [
    ...new Set([...literalList(model.setting(setting)), ...more]),
  ];
  const [hidden, visible] = [listed('hidden').filter((name) => !state.shown?.includes(name)), listed('visible')];
  const isShown = (name: string): boolean =>
    !hidden.includes(name) &&
    !state.hidden?.includes(name) &&
    (visible.length === 0 || visible.includes(name) || (state.shown?.includes(name) ?? false));
  const counted = (names: readonly string[], ending: string, value: Type): ShapeItem[] =>
    names.map((name) => ({
      key: /\sas\s+(\w+)$/i.exec(name)?.[1] ?? `${snake(name)}_${ending}`,
      type: value,
      optional: false,
    }));
  const attributes = [
    ...columnsOf(model, type, state, reflector),
    ...counted(listed('withCount', state.counts), 'count', INT),
    ...counted(state.exists ?? [], 'exists', BOOL),
    ...(state.aggregates ?? []).map((key) => ({ key, type: MIXED, optional: false })),
    ...listed('appends', state.appends).map((key) => ({
      key,
      type: serialisedAttribute(model, type, key, reflector) ?? MIXED,
      optional: false,
    })),
  ];
  const loaded = { ...state, with: state.certain && !state.select ? state.with : listed('with', state.with) };
  const names = withRelations ? [...new Set(loaded.with?.map((path) => path.replace(/[.:].*/, '')))] : [];
  const relations = names
    .filter((name) => isShown(name) && !state.without?.includes(name))
    .map((name) => ({
      key: model.setting('snakeAttributes') === false ? name : snake(name),
      type: loadedRelation(models, model, loaded, name, reflector) ?? MIXED,
      optional: false,
    }));
  const items = new Map(
    [...attributes.filter(({ key }) => isShown(String(key))), ...relations].map((item) => [item.key, item]),
  );
  return items.size > 0 ? shapeOf(withPropertyNotes([...items.values()], model.reflected)) : arrayOf(STRING, MIXED);
}

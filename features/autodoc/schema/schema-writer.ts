import { createHash } from 'node:crypto';
import { docblockOf } from '../../../php/reflection/docblocks.js';
import { isDocumented } from '../../../php/types/documented.js';
import { upperBound } from '../../../php/types/transform.js';
import {
  alternatives,
  ARRAY_KEY,
  type ClassType,
  type Entries,
  type ItemNotes,
  type ShapeItem,
  type ShapeType,
  type Type,
} from '../../../php/types/type.js';
import { keywordsOf, responseParts, viewParts } from '../carriers.js';
import type { AutodocContext } from '../context.js';
import type { Workspace } from '../settings.js';
import { annotate, intersectSchemas, objectSchema, unite, type UnionRules } from './combine.js';
import { Enums } from './enums.js';
import { containsItself, keyOf } from './recursion.js';
import { scalarSchema, withNumericPattern } from './scalars.js';
import { componentName, defined, readable, referenceTo, type Annotations, type Schema } from './schema.js';

/** Classes that share others can nest into a huge schema. Past this many in one, they are bare objects. */
const MAX_INLINED_CLASSES = 2000;

export interface SchemaStyle {
  readonly showsValues: boolean;
  readonly isTypeScript: boolean;
}

/** How an instance is serialised. Undefined for a class that does not exist. */
export type Serialiser = (type: ClassType) => Type | undefined;

interface Place {
  readonly serialise: Serialiser;
  readonly depth: number;
  /** Names it in the list of what is unknown. */
  readonly trail: string;
  readonly inlined: { count: number };
}

export function annotationsOf({ description, examples, deprecation }: ItemNotes): Annotations {
  return defined({
    description: description && readable(description),
    examples: examples?.map(readable),
    deprecated: deprecation === undefined ? undefined : true,
    'x-deprecated-description': deprecation ? readable(deprecation) : undefined,
  });
}

/** Turns types into the schemas of one document, and collects the components that those refer to. */
export class SchemaWriter {
  readonly enums: Enums;
  /** The classes that contain themselves. */
  readonly classes = new Map<string, Schema>();
  readonly #isRecursive = new Map<string, boolean>();
  readonly #ofArrays = new WeakSet<object>();
  readonly #rules: UnionRules;

  constructor(
    private readonly context: AutodocContext,
    readonly style: SchemaStyle,
    workspace: Workspace = {},
  ) {
    const { settings } = context;
    this.enums = new Enums(context, workspace);
    this.#rules = {
      keepsValues: !settings['arrays.remove_scalar_type_values_when_merging_with_unknown_types'],
      folds: ({ properties }) =>
        properties && this.#ofArrays.has(properties)
          ? settings['arrays.merge_shapes_in_type_unions']
          : settings['objects.merge_shapes_in_type_unions'],
    };
  }

  /** One schema for what any of the types allows. */
  write(types: readonly Type[], serialise: Serialiser, trail: string): Schema {
    return this.#union(types, { serialise, depth: 0, trail, inlined: { count: 0 } });
  }

  #union(types: readonly Type[], place: Place): Schema {
    const [only] = types;
    if (only && types.length === 1 && only.kind !== 'union' && only.kind !== 'template' && only.kind !== 'never')
      return this.#single(only, place);
    const members = types.flatMap((type) => alternatives(upperBound(type))).map((type) => this.#single(type, place));
    const united = unite(members, this.#rules);
    if (united.properties && members.every(({ properties }) => !properties || this.#ofArrays.has(properties)))
      this.#ofArrays.add(united.properties);
    return united;
  }

  #single(type: Type, place: Place): Schema {
    const keywords = keywordsOf(type);
    const own = scalarSchema(type, this.style.showsValues, this.style.isTypeScript) ?? this.#compound(type, place);
    if (!own && !keywords?.type) this.context.report.unknowns.add(place.trail);
    const schema = keywords ? defined({ ...own, ...keywords, enum: keywords.enum?.slice() ?? own?.enum }) : (own ?? {});
    return this.context.settings['openapi.use_pattern_for_numeric_strings'] ? withNumericPattern(schema) : schema;
  }

  #compound(type: Type, place: Place): Schema | undefined {
    switch (type.kind) {
      case 'array':
      case 'iterable':
        return this.#array(type, type.kind === 'array' && type.nonEmpty, place);
      case 'shape':
        return this.#shape(type, place);
      case 'object':
        return this.#object(type.properties ?? [], place);
      case 'intersection':
        return intersectSchemas(type.types.map((one) => this.#union([one], place)));
      case 'class':
        return this.#class(type, place);
      default:
        return undefined;
    }
  }

  #array({ key, value }: Entries, isNonEmpty: boolean, place: Place): Schema {
    const items = this.#union([value], { ...place, trail: `${place.trail}[]` });
    const isList =
      key === ARRAY_KEY || key.kind === 'mixed' || alternatives(upperBound(key)).every(({ kind }) => kind === 'int');
    return isList
      ? { type: 'array', items, ...(isNonEmpty && { minItems: 1 }) }
      : { type: 'object', additionalProperties: items };
  }

  #shape(shape: ShapeType, place: Place): Schema {
    const { items, rest } = shape;
    const inner = { ...place, trail: `${place.trail}[]` };
    const isList = items.every(({ key }, index) => key === index) && (items.length > 0 || !rest);
    if (!isList) {
      const schema = this.#object(items, place);
      if (schema.properties) this.#ofArrays.add(schema.properties);
      return rest && rest.value.kind !== 'mixed'
        ? { ...schema, additionalProperties: this.#union([rest.value], inner) }
        : schema;
    }
    if (items.length === 0) return { type: 'array' };
    const others = rest ? [rest.value] : [];
    if (!isDocumented(shape))
      return { type: 'array', items: this.#union([...items.map(({ type }) => type), ...others], inner) };
    return {
      type: 'array',
      prefixItems: items.map((item) => this.#item(item, inner)),
      ...(rest && { items: this.#union(others, inner) }),
    };
  }

  #object(items: readonly ShapeItem[], place: Place): Schema {
    const shown = items
      .filter(({ isIgnored, type }) => !isIgnored && type.kind !== 'never')
      .map((item) => [readable(String(item.key)), item] as const);
    return objectSchema(
      shown.map(([name, item]) => [name, this.#item(item, { ...place, trail: `${place.trail}.${name}` })]),
      shown.filter(([, { optional }]) => !optional).map(([name]) => name),
    );
  }

  #item(item: ShapeItem, place: Place): Schema {
    const schema = this.#union([item.type], place);
    return item.description || item.examples || item.deprecation !== undefined
      ? annotate(schema, annotationsOf(item))
      : schema;
  }

  #class(type: ClassType, place: Place): Schema | undefined {
    const response = responseParts(type);
    if (response) return this.#union([response.body], place);
    const reflected = this.context.reflector.findClass(viewParts(type).type.name);
    const content = place.serialise(type);
    if (!reflected || !content) return undefined;
    if (content.kind === 'class' && reflected.caseNames && viewParts(content).type.name === viewParts(type).type.name)
      return this.enums.schemaOf(reflected);
    const inline = (depth: number, at: Place): Schema => {
      const schema = this.#union([content], { ...at, depth });
      const { path } = reflected.declaration;
      const isDescribed =
        !this.context.settings['classes.remove_description'] &&
        (this.context.isOwn(path) || content.kind === 'object') &&
        reflected.declaration.extension === undefined;
      return isDescribed
        ? annotate(schema, { description: readable(docblockOf(reflected.declaration).description) })
        : schema;
    };
    if (alternatives(content).every((one) => scalarSchema(one, false, false))) return inline(place.depth, place);
    if (this.#containsItself(type, place.serialise)) {
      const name = this.#componentNameOf(type);
      if (!this.classes.has(name)) {
        this.classes.set(name, {});
        this.classes.set(name, inline(1, { ...place, trail: name, inlined: { count: 0 } }));
      }
      return { $ref: referenceTo(name) };
    }
    const isTooDeep = place.depth >= this.context.settings.max_depth || place.inlined.count++ > MAX_INLINED_CLASSES;
    if (!isTooDeep) return inline(place.depth + 1, place);
    return content.kind === 'object' || content.kind === 'shape' ? { type: 'object' } : undefined;
  }

  #containsItself(type: ClassType, serialise: Serialiser): boolean {
    const key = keyOf(type);
    const contentOf = (one: ClassType): Type | undefined =>
      this.context.reflector.findClass(viewParts(one).type.name)?.caseNames ? undefined : serialise(one);
    if (!this.#isRecursive.has(key)) this.#isRecursive.set(key, containsItself(type, contentOf));
    return this.#isRecursive.get(key) ?? false;
  }

  #componentNameOf(type: ClassType): string {
    const { name } = viewParts(type).type;
    const isPlain = type.args.length === 0 && !name.includes(':');
    const digest = (): string =>
      createHash('sha1').update(keyOf(type).replaceAll(this.context.root, '')).digest('hex').slice(0, 6);
    return isPlain ? componentName(name) : `${componentName(name.replace(/@.*/, ''))}-${digest()}`;
  }
}

import {
  classNodeOf,
  type ClassType,
  classType,
  classTypesOf,
  derived,
  type Derived,
  INT,
  type Literal,
  literalOf,
  literalText,
  lowerAscii,
  nullable,
  propertyDefaultOf,
  type ProvidedMember,
  type ReflectedClass,
  type Reflector,
  returnedBy,
  type Type,
} from '../../daemon/api/index.js';
import { textInAttribute, extendsClass, subclassWith } from '../classes.js';
import { type Attribute, attributesOfModel } from './eloquent/attributes.js';
import type { ModelMethod, ModelSource } from './eloquent/model-source.js';
import { scopesOfModel } from './eloquent/scopes.js';
import { BUILDER, MODEL, MODEL_ATTRIBUTES, MODEL_COLLECTION } from './names.js';
import { type Relation, relationsOf, withPivotOf } from './relations.js';
import type { Schema } from './schema/schema.js';
import { tableOfModel } from './schema/table-of-model.js';

export type { Attribute };

export function isModel(reflected: ReflectedClass | undefined): reflected is ReflectedClass {
  return reflected !== undefined && reflected.name !== MODEL && extendsClass(reflected, MODEL);
}

/** The three ways in which a model names a class to use in place of one of Laravel's. */
interface Replaceable {
  readonly usual: string;
  readonly method: string;
  readonly attribute: string;
  readonly property: string;
}

const BUILDER_CLASS = {
  usual: BUILDER,
  method: 'newEloquentBuilder',
  attribute: 'UseEloquentBuilder',
  property: 'builder',
};
const COLLECTION_CLASS = {
  usual: MODEL_COLLECTION,
  method: 'newCollection',
  attribute: 'CollectedBy',
  property: 'collectionClass',
};

/** A syntax tree takes about this many times its source. */
const TREE_BYTES_PER_BYTE = 20;
/** Models share the methods of their traits and parents, which count once. */
const countedMethods = new WeakSet<ModelMethod['node']>();

function bytesOfTrees(methods: ReadonlyMap<string, ModelMethod>): number {
  const uncounted = Array.from(methods.values(), ({ node }) => node).filter((node) => !countedMethods.has(node));
  for (const node of uncounted) countedMethods.add(node);
  return uncounted.reduce((sum, { start, end }) => sum + (end - start) * TREE_BYTES_PER_BYTE, 0);
}

/** One model class. Each of its tables is kept until something that it was read from changes. */
export class Model implements ModelSource {
  static readonly #methods = derived<ReadonlyMap<string, ModelMethod>, Model>((_, model) => model.#readMethods(), {
    fallback: new Map(),
    bytesOf: bytesOfTrees,
  });
  static readonly #relations = derived(
    (reflector, model: Model): ReadonlyMap<string, Relation> => relationsOf(reflector, model),
    { fallback: new Map() },
  );
  static readonly #attributes = derived(
    (reflector, model: Model): ReadonlyMap<string, Attribute> =>
      attributesOfModel(reflector, model, model.schema.columnsOf(reflector, model.reflected)),
    { fallback: new Map() },
  );
  static readonly #builderClass = derived((_, model: Model) => model.#replacement(BUILDER_CLASS), {
    fallback: BUILDER,
  });
  static readonly #collectionClass = derived((_, model: Model) => model.#replacement(COLLECTION_CLASS), {
    fallback: MODEL_COLLECTION,
  });
  /** By the property's name. */
  static readonly #settings = new Map<string, Derived<Literal, ReflectedClass>>();

  constructor(
    readonly reflected: ReflectedClass,
    private readonly reflector: Reflector,
    private readonly schema: Schema,
    readonly otherModel: (type: Type | undefined) => Model | undefined,
  ) {}

  setting(name: string): Literal {
    const setting =
      Model.#settings.get(name) ??
      derived((reflector, model: ReflectedClass) => propertyDefaultOf(reflector, model, name), { fallback: undefined });
    Model.#settings.set(name, setting);
    return setting(this.reflector, this.reflected);
  }

  /** What a method of the application's own returns, if that is spelt out. */
  returned(method: string): Literal {
    const node = this.methods.get(lowerAscii(method))?.node;
    return literalOf(node && returnedBy(node)[0], { reflector: this.reflector, class: this.reflected });
  }

  get table(): string {
    return tableOfModel(this.reflector, this.reflected).name;
  }

  get keyName(): string {
    return tableOfModel(this.reflector, this.reflected).keyName;
  }

  get methods(): ReadonlyMap<string, ModelMethod> {
    return Model.#methods(this.reflector, this);
  }

  get relations(): ReadonlyMap<string, Relation> {
    return Model.#relations(this.reflector, this);
  }

  /** Columns, retyped by casts and then by accessors. */
  get attributes(): ReadonlyMap<string, Attribute> {
    return Model.#attributes(this.reflector, this);
  }

  builder(model: Type = classType(this.reflected.name)): ClassType {
    return subclassWith(this.reflector, Model.#builderClass(this.reflector, this), BUILDER, [model]);
  }

  collection(model: Type = classType(this.reflected.name)): ClassType {
    return subclassWith(this.reflector, Model.#collectionClass(this.reflector, this), MODEL_COLLECTION, [INT, model]);
  }

  /** As they are called: `active` for `scopeActive`, and for a method that is marked `#[Scope]`. */
  scopes(builder: Type): ProvidedMember[] {
    return scopesOfModel(this.reflector, this, builder);
  }

  #replacement({ usual, method, attribute, property }: Replaceable): string {
    const node = this.methods.get(lowerAscii(method))?.node;
    const made = node && returnedBy(node)[0];
    const candidates = [
      made?.kind === 'New' && made.class.kind === 'Name' ? made.class.resolved : undefined,
      node?.returnType?.kind === 'Name' ? node.returnType.resolved : undefined,
      textInAttribute(this.reflector, this.reflected, `${MODEL_ATTRIBUTES}\\${attribute}`),
      literalText(this.setting(property)),
    ];
    return candidates.find((name) => name && extendsClass(this.reflector.findClass(name), usual)) ?? usual;
  }

  /** Outside `Illuminate\Database`, the framework's own traits add relations as an application's do. */
  #readMethods(): ReadonlyMap<string, ModelMethod> {
    const isOfEloquent = ({ name }: ReflectedClass): boolean =>
      name.startsWith('Illuminate\\') && !name.startsWith('Illuminate\\Notifications\\');
    const owners = [...this.reflected.lineage].filter(
      (ancestor) => !isOfEloquent(ancestor) && !ancestor.isInterface && ancestor.declaration.methods.length > 0,
    );
    const written = owners.toReversed().flatMap((owner) => {
      const members = classNodeOf(this.reflector, owner)?.node.members ?? [];
      return members
        .filter((node) => node.kind === 'Method')
        .map((node) => [lowerAscii(node.name.name), { node, path: owner.declaration.path, owner }] as const);
    });
    return new Map(written);
  }
}

export class Models {
  readonly #of: Derived<Model | undefined, ReflectedClass> = derived(
    (reflector, reflected: ReflectedClass): Model | undefined =>
      new Model(reflected, reflector, this.schema, (type) => this.in(reflector, type)),
    { fallback: undefined },
  );

  constructor(private readonly schema: Schema) {}

  /** The first model among a type's classes. */
  in(reflector: Reflector, type: Type | undefined): Model | undefined {
    const reflected = (type ? classTypesOf(type) : []).map(({ name }) => reflector.findClass(name)).find(isModel);
    return reflected && this.#of(reflector, reflected);
  }

  /** The relation at the end of a path such as `posts.comments`. Columns after a colon and an alias are ignored. */
  relationAt(reflector: Reflector, start: Type, path: string): Relation | undefined {
    let relation: Relation | undefined;
    for (const name of path.replace(/(?::| as ).*/i, '').split('.')) {
      relation = this.in(reflector, relation?.item ?? start)?.relations.get(name);
      if (!relation) return undefined;
    }
    return relation;
  }

  /** What the relation's property holds. */
  relationType(reflector: Reflector, { type, item, isToMany, hasDefault }: Relation): Type {
    if (!isToMany) return hasDefault ? item : nullable(item);
    return this.in(reflector, item)?.collection(withPivotOf(type, item)) ?? classType(MODEL_COLLECTION, [INT, item]);
  }
}

import {
  argumentOf,
  callChainOf,
  classNodeOf,
  type ClassType,
  classType,
  classTypesOf,
  derived,
  type Derived,
  INT,
  type Literal,
  literalList,
  literalMap,
  literalOf,
  literalText,
  type Location,
  lowerAscii,
  MIXED,
  nullable,
  propertyDefaultOf,
  type ProvidedMember,
  type ReflectedClass,
  type Reflector,
  returnedBy,
  shortName,
  STRING,
  type Syntax,
  type Type,
  walk,
} from '../../daemon/api/index.js';
import { extendsClass, lowerFirst } from '../classes.js';
import { castType, columnType } from './casts.js';
import type { Column } from './schema/columns.js';
import { BUILDER, isFrameworks, MODEL, MODEL_COLLECTION, snake } from './names.js';
import { type ModelMethod, type Relation, relationsOf } from './relations.js';
import type { Schema } from './schema/schema.js';
import { tableOfModel } from './schema/table-of-model.js';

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

export function isModel(reflected: ReflectedClass | undefined): reflected is ReflectedClass {
  return reflected !== undefined && reflected.name !== MODEL && extendsClass(reflected, MODEL);
}

/** A syntax tree takes about this many times its source. */
const TREE_BYTES_PER_BYTE = 20;

/** One model class. Each of its tables is kept until something that it was read from changes. */
export class Model {
  static readonly #methods = derived((_, model: Model) => model.#readMethods(), {
    fallback: new Map(),
    bytesOf: (methods) =>
      [...methods.values()].reduce((sum, { node }) => sum + (node.end - node.start) * TREE_BYTES_PER_BYTE, 0),
  });
  static readonly #relations = derived(
    (reflector, model: Model): ReadonlyMap<string, Relation> => relationsOf(reflector, model.reflected, model.methods),
    { fallback: new Map() },
  );
  static readonly #attributes = derived((_, model: Model): ReadonlyMap<string, Attribute> => model.#readAttributes(), {
    fallback: new Map(),
  });
  /** By the property's name. */
  static readonly #settings = new Map<string, Derived<Literal, ReflectedClass>>();

  constructor(
    readonly reflected: ReflectedClass,
    private readonly reflector: Reflector,
    private readonly schema: Schema,
  ) {}

  /** The initial value of a property, such as `$hidden`. */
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

  /** Those that the application has written, in the class, its traits and its parents. By their names in lower case. */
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
    return classType(this.#customClass('newEloquentBuilder') ?? BUILDER, [model]);
  }

  collection(model: Type = classType(this.reflected.name)): ClassType {
    return classType(this.#customClass('newCollection') ?? MODEL_COLLECTION, [INT, model]);
  }

  /** As they are called: `active` for `scopeActive`, and for a method that is marked `#[Scope]`. */
  scopes(builder: Type): ProvidedMember[] {
    const { reflector } = this;
    return [...this.methods.values()].flatMap(({ node, path }): ProvidedMember[] => {
      const isMarked = node.attributes.some(({ attributes }) =>
        attributes.some(({ name }) => shortName(name.resolved) === 'Scope'),
      );
      const name = isMarked ? node.name.name : /^scope([A-Z].*)/.exec(node.name.name)?.[1];
      const [method] = name ? reflector.findMembers(classType(this.reflected.name), 'method', node.name.name) : [];
      if (!name || !method) return [];
      const { parameters, templates } = reflector.memberTypes.signature(method);
      const signature = { templates, parameters: parameters.slice(1), returns: builder };
      return [{ kind: 'method', name: lowerFirst(name), signature, location: { path, offset: node.name.start } }];
    });
  }

  #customClass(method: string): string | undefined {
    const node = this.methods.get(lowerAscii(method))?.node;
    const made = node && returnedBy(node)[0];
    return made?.kind === 'New' && made.class.kind === 'Name' ? made.class.resolved : undefined;
  }

  #readMethods(): ReadonlyMap<string, ModelMethod> {
    const owners = [...this.reflected.lineage].filter(
      (ancestor) => !isFrameworks(ancestor) && !ancestor.isInterface && ancestor.declaration.methods.length > 0,
    );
    const written = owners.toReversed().flatMap((owner) => {
      const members = classNodeOf(this.reflector, owner)?.node.members ?? [];
      return members
        .filter((node) => node.kind === 'Method')
        .map((node) => [lowerAscii(node.name.name), { node, path: owner.declaration.path }] as const);
    });
    return new Map(written);
  }

  #readCasts(): ReadonlyMap<string, string> {
    const hasSoftDeletes = [...this.reflected.lineage].some(
      ({ name }) => name === 'Illuminate\\Database\\Eloquent\\SoftDeletes',
    );
    const dates = [
      ...(this.setting('timestamps') === false ? [] : ['created_at', 'updated_at']),
      ...(hasSoftDeletes ? ['deleted_at'] : []),
    ];
    const casts = new Map([...dates, ...literalList(this.setting('dates'))].map((name) => [name, 'datetime']));
    const context = { reflector: this.reflector, class: this.reflected, other: castOfCall };
    const method = this.methods.get('casts')?.node;
    const declared = [
      this.setting('casts'),
      ...(method ? returnedBy(method) : []).map((value) => literalOf(value, context)),
    ];
    for (const [name, cast] of declared.flatMap((one) => [...literalMap(one)]))
      casts.set(String(name), literalText(cast) ?? 'unknown');
    return casts;
  }

  #readAttributes(): Map<string, Attribute> {
    const { reflector } = this;
    const columns = this.schema.columnsOf(reflector, this.reflected);
    const casts = this.#readCasts();
    const accessors = new Map([...this.methods.values()].flatMap((method) => this.#accessorOf(method)));
    // Where no migration tells, the model's own lists still name its columns.
    const listed = columns ? [] : [this.keyName, ...literalList(this.setting('fillable')), ...casts.keys()];
    const names = new Set([...(columns?.keys() ?? []), ...listed, ...accessors.keys()]);
    return new Map(
      [...names].map((name) => {
        const [column, cast, accessor] = [columns?.get(name), casts.get(name), accessors.get(name)];
        const type = (): Type => {
          if (accessor) return accessor.type();
          const keyType = tableOfModel(reflector, this.reflected).keyKind === 'int' ? INT : STRING;
          const key = name === this.keyName ? keyType : MIXED;
          const value =
            (cast === undefined ? undefined : castType(reflector, cast)) ?? (column ? columnType(column) : key);
          return (column?.isNullable ?? name !== this.keyName) ? nullable(value) : value;
        };
        const isStored = column !== undefined || listed.includes(name);
        return [
          name,
          {
            name,
            column,
            cast,
            isStored,
            hasAccessor: accessor !== undefined,
            location: accessor?.location ?? column?.location,
            type,
          },
        ];
      }),
    );
  }

  /** `getFullNameAttribute()`, or a `fullName(): Attribute` that has a getter. */
  #accessorOf({ node, path }: ModelMethod): [string, { location: Location; type(): Type }][] {
    const { reflector } = this;
    const location = { path, offset: node.name.start };
    const older = /^get(.+)Attribute$/.exec(node.name.name)?.[1];
    if (older) {
      const type = (): Type => {
        const [method] = reflector.findMembers(classType(this.reflected.name), 'method', node.name.name);
        return method ? reflector.memberTypes.fullSignature(method).returns : MIXED;
      };
      return [[snake(older), { location, type }]];
    }
    const isAttribute = node.returnType?.kind === 'Name' && node.returnType.resolved.endsWith('Casts\\Attribute');
    const getter = isAttribute ? getterIn(node) : undefined;
    const type = (): Type =>
      (getter && reflector.signatureOfCallable(reflector.code.typeAt(path, getter))?.returns) ?? MIXED;
    return getter ? [[snake(node.name.name), { location, type }]] : [];
  }
}

/** `AsCollection::using(…)` is a cast by that class. */
function castOfCall(node: Syntax.Node): Literal {
  return node.kind === 'StaticCall' && node.class.kind === 'Name' ? node.class.resolved : undefined;
}

function getterIn(method: Syntax.Method): Syntax.Expression | undefined {
  let getter: Syntax.Expression | undefined;
  for (const returned of returnedBy(method)) {
    walk(returned, (node) => {
      const isMaker =
        node.kind === 'New' ||
        (node.kind === 'StaticCall' && /^(?:make|get)$/.test(callChainOf(node).links[0]?.name ?? ''));
      if (isMaker) getter ??= argumentOf(node, 0, 'get');
      return !isMaker;
    });
  }
  return getter?.kind === 'ConstantFetch' ? undefined : getter;
}

export class Models {
  readonly #of = derived<Model | undefined, ReflectedClass>(
    (reflector, reflected) => new Model(reflected, reflector, this.schema),
    { fallback: undefined },
  );

  constructor(private readonly schema: Schema) {}

  /** The first model among a type's classes. */
  in(reflector: Reflector, type: Type | undefined): Model | undefined {
    const reflected = (type ? classTypesOf(type) : []).map(({ name }) => reflector.findClass(name)).find(isModel);
    return reflected && this.#of(reflector, reflected);
  }

  relationType(reflector: Reflector, { related, isToMany, hasDefault }: Relation): Type {
    if (!isToMany) return hasDefault ? related : nullable(related);
    return this.in(reflector, related)?.collection() ?? classType(MODEL_COLLECTION, [INT, related]);
  }

  /** Attributes and relations. What the class declares or documents under the same name comes first. */
  *propertiesOf(reflected: ReflectedClass, reflector: Reflector): Generator<ProvidedMember> {
    const model = this.#of(reflector, reflected);
    if (!model) return;
    const isWritten = (name: string): boolean =>
      [...reflected.lineage].some(
        ({ declaration: { properties, doc } }) =>
          properties.some((one) => one.name === name) ||
          (doc?.includes(`$${name}`) && new RegExp(`@[\\w-]*property.*\\$${name.replace(/\W/g, '')}\\b`).test(doc)),
      );
    const property = (
      name: string,
      location: Location | undefined,
      type: () => Type,
      description?: string,
    ): ProvidedMember => ({
      kind: 'property',
      name,
      location,
      description,
      // An accessor's body is read only if it is used.
      get type() {
        return type();
      },
    });
    for (const attribute of model.attributes.values()) {
      if (!isWritten(attribute.name))
        yield property(attribute.name, attribute.location, () => attribute.type(), attribute.column?.comment);
    }
    for (const relation of model.relations.values()) {
      if (!isWritten(relation.name))
        yield property(relation.name, relation.location, () => this.relationType(reflector, relation));
    }
  }
}

// The properties that a model's `__get` answers: `$post->title`, `$post->author`, `$post->comments_count`, `$role->pivot`.
import type {
  BoundMember,
  ClassType,
  Location,
  ProvidedMember,
  ReflectedClass,
  ReflectedProperty,
  Reflector,
  Type,
} from '../../../daemon/api/index.js';
import {
  alternatives,
  BOOL,
  classType,
  INT,
  lowerAscii,
  mapAlternatives,
  MIXED,
  nullable,
  NUMBER,
  NUMERIC_STRING,
  stringValue,
  union,
} from '../../../daemon/api/index.js';
import { extendsClass } from '../../classes.js';
import type { Model, Models } from '../models.js';
import { COLLECTION, RELATIONS, snake } from '../names.js';
import type { Relation } from '../relations.js';

/** Some drivers give a decimal as a string. */
export const SUM = union(NUMBER, NUMERIC_STRING);

/** Its type is worked out only if it is used, since that may read an accessor's body. */
function property(
  name: string,
  location: Location | undefined,
  type: () => Type,
  description?: string,
): ProvidedMember {
  return {
    kind: 'property',
    name,
    location,
    description,
    get type() {
      return type();
    },
  };
}

function isWritten({ lineage }: ReflectedClass, name: string): boolean {
  const isTaggedIn = (doc: string): boolean =>
    doc.includes(`$${name}`) && new RegExp(`@[\\w-]*property.*\\$${name.replace(/\W/g, '')}\\b`).test(doc);
  return [...lineage].some(
    ({ declaration: { properties, doc = '' } }) =>
      properties.some((declared) => declared.name === name) || isTaggedIn(doc),
  );
}

/** What a query gives for `min()` or `max()` of a column. It is not cast, so only a plain attribute has that type. */
export function uncastType(model: Model | undefined, column: string): Type | undefined {
  const type = model?.attributes.get(column)?.type();
  const isPlain = type && alternatives(type).every(({ kind }) => ['int', 'float', 'string', 'null'].includes(kind));
  return isPlain ? nullable(type) : undefined;
}

export class ModelProperties {
  constructor(private readonly models: Models) {}

  /** Attributes and relations. What the class declares or documents under the same name comes first. */
  *of(reflected: ReflectedClass, reflector: Reflector): Generator<ProvidedMember> {
    const model = this.models.in(reflector, classType(reflected.name));
    for (const attribute of model?.attributes.values() ?? []) {
      if (!isWritten(reflected, attribute.name))
        yield property(attribute.name, attribute.location, () => attribute.type(), attribute.column?.comment);
    }
    for (const relation of model?.relations.values() ?? []) {
      if (!isWritten(reflected, relation.name))
        yield property(relation.name, relation.location, () => this.models.relationType(reflector, relation));
    }
  }

  /** Those that a query adds, and other spellings of accessors. Without a name, only the ones worth listing. */
  added(type: ClassType, reflector: Reflector, name: string | undefined): ProvidedMember[] {
    const model = this.models.in(reflector, type);
    if (!model) return [];
    const relations = [...model.relations.values()];
    const [pivot, accessor] = type.hiddenArgs ?? [];
    const pivots = pivot ? [property(stringValue(accessor) ?? 'pivot', undefined, () => pivot)] : [];
    if (name === undefined) {
      const counted = relations.filter(({ isToMany }) => isToMany);
      return [...pivots, ...counted.map(({ name, location }) => property(`${snake(name)}_count`, location, () => INT))];
    }
    if (name === 'pivot' && !pivot) return [property(name, undefined, () => classType(`${RELATIONS}\\Pivot`))];
    // A relation is a method, so its name may be written in any case.
    const relation = relations.find((own) => lowerAscii(own.name) === lowerAscii(name));
    if (relation) return [property(name, relation.location, () => this.models.relationType(reflector, relation))];
    const computed = model.attributes.get(snake(name));
    if (computed?.hasAccessor) return [property(name, computed.location, () => computed.type())];
    return [...pivots, ...relations.flatMap((own) => this.#aggregate(own, name, reflector) ?? [])];
  }

  /** With `@property Collection $posts`, the relation still tells what the collection holds. */
  sharpened(bound: BoundMember<ReflectedProperty>, reflector: Reflector): Type | undefined {
    const relation = this.models.in(reflector, bound.through)?.relations.get(bound.member.name);
    if (!relation?.isToMany) return undefined;
    return mapAlternatives(reflector.memberTypes.valueType(bound), (type) => {
      const isBare = type.kind === 'class' && type.args.length === 0 && !type.hiddenArgs;
      const isCollection = isBare && extendsClass(reflector.findClass(type.name), COLLECTION);
      return isCollection || type.kind === 'mixed' ? this.models.relationType(reflector, relation) : type;
    });
  }

  /** `posts_count`, `posts_exists` or `posts_sum_votes`. */
  #aggregate(relation: Relation, name: string, reflector: Reflector): ProvidedMember | undefined {
    const prefix = `${snake(relation.name)}_`;
    const suffix = name.startsWith(prefix) ? name.slice(prefix.length) : '';
    const [, aggregate = suffix, column = ''] = /^(sum|avg|min|max)_(.+)/.exec(suffix) ?? [];
    const extreme = (): Type => uncastType(this.models.in(reflector, relation.item), column) ?? MIXED;
    const types = new Map([
      ['count', () => INT],
      ['exists', () => BOOL],
      ['sum', () => nullable(SUM)],
      ['avg', () => nullable(SUM)],
      ['min', extreme],
      ['max', extreme],
    ]);
    const type = types.get(aggregate);
    return type && property(name, relation.location, type);
  }
}

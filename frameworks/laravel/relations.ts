import type { ClassType, Location, ReflectedClass, Reflector, Syntax, Type } from '../../daemon/api/index.js';
import {
  argumentOf,
  callChainOf,
  classType,
  literalOf,
  literalText,
  lowerAscii,
  returnedBy,
} from '../../daemon/api/index.js';
import { MODEL, RELATIONS } from './names.js';

export interface Relation {
  readonly name: string;
  /** The relation's class, with the related model as its argument. */
  readonly type: ClassType;
  readonly related: ClassType;
  readonly isToMany: boolean;
  /** By `withDefault()`, so it is never null. */
  readonly hasDefault: boolean;
  readonly location: Location;
}

/** By the method that makes each, in lower case. */
const RELATION_CLASSES = new Map(
  'HasOne HasMany BelongsTo BelongsToMany HasOneThrough HasManyThrough MorphOne MorphMany MorphTo MorphToMany'
    .split(' ')
    .map((name): [string, string] => [lowerAscii(name), `${RELATIONS}\\${name}`])
    .concat([['morphedbymany', `${RELATIONS}\\MorphToMany`]]),
);

export interface ModelMethod {
  readonly node: Syntax.Method;
  readonly path: string;
}

/** The methods that return `$this->hasMany(…)` or the like, or that narrow another such method. */
export function relationsOf(
  reflector: Reflector,
  model: ReflectedClass,
  methods: ReadonlyMap<string, ModelMethod>,
): Map<string, Relation> {
  function relationOf({ node, path }: ModelMethod, depth: number): Relation | undefined {
    const [returned] = node.parameters.every((parameter) => parameter.default) ? returnedBy(node) : [];
    const { start, links } = callChainOf(returned ?? node);
    const [first, ...rest] = links;
    if (!first || start.kind !== 'Variable' || start.name !== 'this') return undefined;
    const has = (pattern: RegExp): boolean => rest.some(({ name }) => pattern.test(name));
    if (
      has(
        /^(?:get|first\w*|find\w*|count|exists|doesntexist|sum|avg|min|max|pluck|value|\w*paginate|create|save|update|delete|sync|attach|detach|sole)$/,
      )
    )
      return undefined;
    const other = depth < 3 ? methods.get(first.name) : undefined;
    const base = other ? relationOf(other, depth + 1) : undefined;
    const className = base?.type.name ?? RELATION_CLASSES.get(first.name);
    if (!className) return undefined;
    const named =
      first.name === 'morphto'
        ? undefined
        : literalText(literalOf(argumentOf(first.node, 0, 'related'), { reflector, class: model }));
    const related = base?.related ?? classType(named?.replace(/^\\/, '') ?? MODEL);
    const made = has(/^one$/) ? className.replace('Many', 'One') : className;
    return {
      name: node.name.name,
      type: classType(made, [related]),
      related,
      isToMany: made.includes('Many'),
      hasDefault: has(/^withdefault$/) || (base?.hasDefault ?? false),
      location: { path, offset: node.name.start },
    };
  }
  const relations = [...methods.values()].flatMap((method) => relationOf(method, 0) ?? []);
  return new Map(relations.map((relation) => [relation.name, relation]));
}

/** For a call such as `$this->hasMany(Post::class)`. */
export function madeRelation(method: string, related: ClassType | undefined): Type | undefined {
  const className = RELATION_CLASSES.get(method);
  return className && related ? classType(className, [related]) : undefined;
}

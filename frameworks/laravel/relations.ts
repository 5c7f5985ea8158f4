// A model's relations. `function posts() { return $this->hasMany(Post::class); }` is a `HasMany<Post, User>`,
// and so is a method that narrows it, such as `$this->posts()->where(…)`, or whose docblock says so.
import type { BoundMember, ChainLink, ClassType, Location, Reflector, Syntax, Type } from '../../daemon/api/index.js';
import {
  argumentOf,
  callChainOf,
  calledName,
  classType,
  classTypesOf,
  intersectionOf,
  literalOf,
  literalText,
  lowerAscii,
  returnedBy,
  stringOf,
  stringValue,
  walk,
} from '../../daemon/api/index.js';
import { extendsClass } from '../classes.js';
import type { ModelMethod, ModelSource } from './eloquent/model-source.js';
import { MODEL, RELATION, RELATIONS } from './names.js';

export type { ModelMethod };

/** What a relation's class takes as type arguments, apart from the model that declares it. */
export interface RelationParts {
  readonly className: string;
  /** The related model or, for a polymorphic relation whose docblock lists them, several. */
  readonly item: Type;
  readonly intermediate?: Type;
  /** By `using()`. */
  readonly pivot?: Type;
  /** By `as()`. */
  readonly accessor?: string;
}

export interface Relation extends RelationParts {
  readonly name: string;
  /** The relation's class, with the related model as its first argument. */
  readonly type: ClassType;
  readonly related: ClassType;
  readonly isToMany: boolean;
  /** By `withDefault()`, so it is never null. */
  readonly hasDefault: boolean;
  readonly location: Location;
}

type Found = RelationParts & { readonly hasDefault?: boolean };

/** By the method that makes each, in lower case. */
export const RELATION_CLASSES: ReadonlyMap<string, string> = new Map(
  'HasOne HasMany BelongsTo BelongsToMany HasOneThrough HasManyThrough MorphOne MorphMany MorphTo MorphToMany'
    .split(' ')
    .map((name): [string, string] => [lowerAscii(name), `${RELATIONS}\\${name}`])
    .concat([['morphedbymany', `${RELATIONS}\\MorphToMany`]]),
);

/** After one of these, a chain is a query's result and no longer the query. */
export const RUNS_QUERY =
  /^(?:get|first\w*|find\w*|count|exists|doesntexist|sum|avg|min|max|pluck|value|\w*paginate|create|save|update|delete|sync|attach|detach|sole|getresults|getquery|tobase|cursor|lazy)$/;

/** A relation may narrow one that narrows another, this many times. */
const MAX_NARROWINGS = 3;

export function relationsOf(reflector: Reflector, model: ModelSource): Map<string, Relation> {
  const relations = new Map<string, Relation>();
  for (const method of model.methods.values()) {
    const { node, path } = method;
    const found = relationIn(reflector, model, method, 0);
    if (!found) continue;
    relations.set(node.name.name, {
      ...found,
      name: node.name.name,
      type: relationType(reflector, found, classType(model.reflected.name)),
      related: classTypesOf(found.item)[0] ?? classType(MODEL),
      isToMany: /Many(?:Through|Deep)?$/.test(found.className),
      hasDefault: found.hasDefault ?? false,
      location: { path, offset: node.name.start },
    });
  }
  return relations;
}

/** Relations have templates since Laravel 11. Before that, the related model is the only argument. */
export function relationType(reflector: Reflector, parts: RelationParts, declaring: Type): ClassType {
  const { className, item, intermediate, pivot, accessor = 'pivot' } = parts;
  const templates = reflector.findClass(className)?.templates ?? [];
  const byName: Record<string, Type | undefined> = {
    TRelatedModel: item,
    TDeclaringModel: declaring,
    TIntermediateModel: intermediate,
    TPivotModel: pivot,
    TAccessor: stringOf(accessor),
  };
  const args = templates.map((template) => byName[template.name] ?? template.default ?? template.bound);
  const type = classType(className, args.length > 0 ? args : [item]);
  const hasOwnPivot = pivot !== undefined || parts.accessor !== undefined;
  if (!hasOwnPivot || templates.length > 2) return type;
  return { ...type, hiddenArgs: [item, declaring, pivot ?? classType(`${RELATIONS}\\Pivot`), stringOf(accessor)] };
}

/** The models of a many-to-many relation that has its own pivot class or accessor remember them. */
export function withPivotOf(relation: ClassType, item: Type): Type {
  const [, , pivot, accessor] = relation.hiddenArgs ?? relation.args;
  const name = stringValue(accessor);
  if (item.kind !== 'class' || pivot?.kind !== 'class' || name === undefined) return item;
  const isUsual = pivot.name.startsWith(RELATIONS) && name === 'pivot';
  return isUsual ? item : { ...item, hiddenArgs: [pivot, stringOf(name)] };
}

/** The many-to-many relation's own methods document their results as `Role&object{pivot: Pivot}`, since Laravel 12. */
export function withShownPivot({ member, through }: BoundMember, item: Type): Type {
  const [, , pivot, accessor] = through.args;
  const key = stringValue(accessor);
  if (!pivot || key === undefined || member.owner.name !== `${RELATIONS}\\BelongsToMany`) return item;
  return intersectionOf([item, { kind: 'object', properties: [{ key, type: pivot, optional: false }] }]);
}

function relationIn(reflector: Reflector, model: ModelSource, method: ModelMethod, depth: number): Found | undefined {
  const { node } = method;
  if (node.parameters.some((parameter) => !parameter.default)) return undefined;
  const declared = declaredRelation(reflector, method);
  const [returned] = returnedBy(node);
  const read = (chain: Syntax.Node | undefined): Found | undefined =>
    chain && relationOfChain(reflector, model, chain, depth);
  const isKeptFirst = declared !== undefined || returned?.kind === 'Variable';
  const written = read(returned) ?? (isKeptFirst ? read(makerIn(node, returned)) : undefined);
  if (!declared) return written;
  const [documented] = declared.args;
  const namesModel = documented && classTypesOf(documented).some(({ name }) => name !== MODEL);
  if (namesModel && documented.kind !== 'template') return { className: declared.name, ...written, item: documented };
  if (written) return written;
  const item = firstModelNamedIn(reflector, returned) ?? modelReachedThrough(reflector, model, returned, depth);
  return { className: declared.name, item: item ?? classType(MODEL) };
}

/** Its return type, if that is a relation. */
function declaredRelation(reflector: Reflector, { node, owner }: ModelMethod): ClassType | undefined {
  const member = reflector.members.find(owner, 'method', node.name.name);
  const written = `${member?.declaration?.returnType} ${member?.declaration?.doc}`;
  if (!member || !/Has(?:One|Many)|BelongsTo|Morph(?:To|One|Many)|Relation\b/.test(written)) return undefined;
  const { returns } = reflector.memberTypes.declaredSignature(member).signature;
  return returns.kind === 'class' && extendsClass(reflector.findClass(returns.name), RELATION) ? returns : undefined;
}

/** For a relation that is kept in a variable, or made on one of several paths. */
function makerIn(method: Syntax.Method, returned: Syntax.Expression | undefined): Syntax.Node | undefined {
  let maker: Syntax.Node | undefined;
  const isReturned = (target: Syntax.Node): boolean =>
    returned?.kind === 'Variable' && target.kind === 'Variable' && target.name === returned.name;
  walk(method, (node) => {
    if (node.kind === 'Assignment' && isReturned(node.target)) maker ??= node.value;
    if (returned?.kind !== 'Variable' && RELATION_CLASSES.has(calledName(node))) maker ??= node;
    return !maker;
  });
  return maker;
}

/** A package's own kind of relation takes the related model first, as Laravel's do. */
function firstModelNamedIn(reflector: Reflector, returned: Syntax.Node | undefined): Type | undefined {
  const [first] = returned ? callChainOf(returned).links : [];
  const name = first && literalText(literalOf(argumentOf(first.node, 0)));
  return name && extendsClass(reflector.findClass(name), MODEL) ? classType(name) : undefined;
}

/** For `$this->through('goats')->has('kids')` and `$this->throughGoats()->hasKids()`. */
function modelReachedThrough(
  reflector: Reflector,
  model: ModelSource,
  returned: Syntax.Node | undefined,
  depth: number,
): Type | undefined {
  const [through, has] = returned && depth < MAX_NARROWINGS ? callChainOf(returned).links : [];
  if (!through?.name.startsWith('through') || !has?.name.startsWith('has')) return undefined;
  const follow = (from: ModelSource | undefined, link: ChainLink, verb: string): Type | undefined => {
    const name = literalText(literalOf(argumentOf(link.node, 0))) ?? link.name.slice(verb.length);
    const method = from?.methods.get(lowerAscii(name));
    return from && method && relationIn(reflector, from, method, depth + 1)?.item;
  };
  return follow(model.otherModel(follow(model, through, 'through')), has, 'has');
}

function relationOfChain(
  reflector: Reflector,
  model: ModelSource,
  chain: Syntax.Node,
  depth: number,
): Found | undefined {
  const { start, links } = callChainOf(chain);
  const [first, ...rest] = links;
  if (!first || start.kind !== 'Variable' || start.name !== 'this') return undefined;
  if (rest.some(({ name }) => RUNS_QUERY.test(name))) return undefined;
  const textIn = (link: ChainLink | undefined, position = 0, name?: string): string | undefined =>
    link && literalText(literalOf(argumentOf(link.node, position, name), { reflector, class: model.reflected }));
  const classIn = (...place: Parameters<typeof textIn>): Type | undefined => {
    const name = textIn(...place);
    return name === undefined ? undefined : classType(name.replace(/^\\/, ''));
  };
  const made = (className: string | undefined): Found | undefined => {
    const item = (first.name === 'morphto' ? undefined : classIn(first, 0, 'related')) ?? classType(MODEL);
    const intermediate = first.name.endsWith('through') ? classIn(first, 1, 'through') : undefined;
    return className === undefined ? undefined : { className, item, intermediate };
  };
  const other = depth < MAX_NARROWINGS ? model.methods.get(first.name) : undefined;
  const base = (other && relationIn(reflector, model, other, depth + 1)) ?? made(RELATION_CLASSES.get(first.name));
  if (!base) return undefined;
  const link = (wanted: string): ChainLink | undefined => rest.find(({ name }) => name === wanted);
  return {
    ...base,
    className: link('one') ? base.className.replace('Many', 'One') : base.className,
    pivot: classIn(link('using')) ?? base.pivot,
    accessor: textIn(link('as')) ?? base.accessor,
    hasDefault: link('withdefault') !== undefined || base.hasDefault,
  };
}

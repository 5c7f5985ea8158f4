// A resource's type arguments are what it was given, what `additional()` added and, for an anonymous collection, its items' class.
import {
  type Answer,
  type Call,
  classNodeOf,
  type ClassSubject,
  classType,
  classTypesOf,
  derived,
  entriesOf,
  filterAlternatives,
  INT,
  listOf,
  literalText,
  lowerAscii,
  mapAlternatives,
  MIXED,
  nullable,
  propertyDefaultOf,
  type ReflectedClass,
  type Reflector,
  responseOf,
  type Scope,
  type ShapeItem,
  shapeOf,
  type Type,
  union,
  withoutNull,
} from '../../../daemon/api/autodoc.js';
import { extendsClass, subclassIn } from '../../classes.js';
import { JSON_TYPE } from '../../http/responses.js';
import { isCollection, isPaginator } from '../collections.js';
import type { Models } from '../models.js';
import { COLLECTION, isFrameworks } from '../names.js';
import { serviceProviders } from '../providers.js';
import { conditionalValue, isMissing, mayBeMissing, MISSING, withConditionsApplied } from './conditional-values.js';
import { linksAndMeta } from './pagination.js';
import { statusOfModel } from './responses.js';

const JSON_RESOURCES = 'Illuminate\\Http\\Resources\\Json';
export const RESOURCE = `${JSON_RESOURCES}\\JsonResource`;
const RESOURCE_COLLECTION = `${JSON_RESOURCES}\\ResourceCollection`;
const ANONYMOUS_COLLECTION = `${JSON_RESOURCES}\\AnonymousResourceCollection`;
const NOTHING = shapeOf([]);

const isWrappingOff = derived(
  (reflector): boolean =>
    serviceProviders(reflector).some(
      (provider) =>
        !isFrameworks(provider) &&
        !provider.declaration.path.includes('vendor') &&
        /^\s*[\w\\]*JsonResource::withoutWrapping\(/m.test(classNodeOf(reflector, provider)?.source.file.source ?? ''),
    ),
  { fallback: false },
);

function itemsOf(type: Type | undefined): readonly ShapeItem[] {
  return type?.kind === 'shape' ? type.items : [];
}

export class Resources {
  constructor(private readonly models: Models) {}

  /** For `new`, `make()` and `collection()`. One that is given a missing value goes missing itself. */
  made({ name, receiver, callee, arguments: [first] }: Call, { reflector }: Scope): Answer {
    const owner = callee?.method?.member.owner;
    const found = /^(?:__construct|make|collection)$/.test(name ?? '')
      ? subclassIn(reflector, receiver, RESOURCE)
      : undefined;
    if (!found || !owner || (name !== '__construct' && !isFrameworks(owner))) return undefined;
    const given = filterAlternatives(first?.type ?? MIXED, (one) => !isMissing(one));
    const own = classType(found.class.name);
    const made =
      name === 'collection'
        ? classType(ANONYMOUS_COLLECTION, [given, NOTHING, own])
        : { ...own, args: [given, NOTHING] };
    return mayBeMissing(first?.type ?? MIXED) ? union(made, MISSING) : made;
  }

  method(call: Call, scope: Scope): Answer {
    const method = call.callee?.method;
    const found = subclassIn(
      scope.reflector,
      call.node.kind === 'StaticCall' ? method?.receiver : call.receiver,
      RESOURCE,
    );
    if (!found) return undefined;
    const subject = { ...found, type: { ...found.type, late: undefined } };
    const name = lowerAscii(call.name ?? '');
    const args = call.arguments.map(({ type }) => type);
    const conditional = (): Answer =>
      conditionalValue(call, scope, (key) => this.property(subject, key, scope) ?? undefined);
    if (!method) return scope.follow(withoutNull(this.#held(subject)), name, args) ?? conditional();
    if (name === 'resolve' || (name === 'toarray' && call.node.kind === 'MethodCall'))
      return this.content(subject, scope);
    if (!isFrameworks(method.member.owner)) return undefined;
    if (name === 'toarray') return this.#inherited(subject, scope);
    if (name === 'response' || name === 'toresponse') return this.response(subject, scope);
    if (name !== 'additional') return conditional();
    const [given = MIXED, , ...rest] = subject.type.args;
    const changed = { ...subject.type, args: [given, args[0] ?? NOTHING, ...rest] };
    scope.replaceReceiver(changed);
    return changed;
  }

  property(subject: ClassSubject, name: string, scope: Scope): Answer {
    const { reflector } = scope;
    if (name === 'resource') return withoutNull(this.#held(subject));
    if (name === 'collection' && extendsClass(subject.class, RESOURCE_COLLECTION))
      return classType(COLLECTION, [INT, this.#item(subject, reflector)]);
    if (reflector.members.find(subject.class, 'property', name)) return undefined;
    const held = withoutNull(this.#held(subject));
    const [property] = reflector.findMembers(held, 'property', name);
    return property
      ? reflector.memberTypes.valueType(property)
      : this.models.in(reflector, held)?.relations.has(name.replace(/_count$/, ''))
        ? INT
        : undefined;
  }

  /** As it is where nothing wraps it. */
  content(subject: ClassSubject, scope: Scope): Type {
    const { reflector } = scope;
    const method = reflector.members.find(subject.class, 'method', 'toArray');
    const array =
      method && !isFrameworks(method.owner) ? scope.follow(subject.type, 'toArray') : this.#inherited(subject, scope);
    return withConditionsApplied(array ?? MIXED, (value) => {
      const [given] = subclassIn(reflector, value, RESOURCE)?.type.args ?? [];
      if (value.kind !== 'class' || !given || withoutNull(given) === given) return value;
      return nullable({ ...value, args: [withoutNull(given), ...value.args.slice(1)] });
    });
  }

  response(subject: ClassSubject, scope: Scope): Type {
    const { reflector } = scope;
    const [given = MIXED, additional] = subject.type.args;
    const paginator = classTypesOf(given).find(({ name }) => isPaginator(reflector.findClass(name)));
    const own = reflector.members.find(subject.class, 'method', 'with');
    const beside = [
      ...(paginator ? linksAndMeta(paginator, scope) : []),
      ...itemsOf(own && !isFrameworks(own.owner) ? scope.follow(subject.type, 'with') : undefined),
      ...itemsOf(additional),
    ];
    const wrapper = this.#wrapperOf(subject.class, reflector) ?? (beside.length > 0 ? 'data' : undefined);
    const content = scope.serialised(subject.type);
    const isWrapped = itemsOf(content).some(({ key }) => key === wrapper);
    const top = isWrapped ? itemsOf(content) : [{ key: wrapper ?? '', type: subject.type, optional: false }];
    return responseOf(
      wrapper === undefined ? subject.type : mergedDeeply([...top, ...beside]),
      statusOfModel(given),
      JSON_TYPE,
    );
  }

  #wrapperOf(reflected: ReflectedClass, reflector: Reflector): string | undefined {
    const isDefault = reflector.members.find(reflected, 'property', 'wrap')?.owner.name === RESOURCE;
    return isDefault && isWrappingOff(reflector)
      ? undefined
      : literalText(propertyDefaultOf(reflector, reflected, 'wrap'));
  }

  /** What it was given, or else what its `@mixin` names. */
  #held({ type, class: reflected }: ClassSubject): Type {
    const [given] = type.args;
    const [mixin] = [...reflected.lineage].flatMap((one) => (isFrameworks(one) ? [] : one.mixins));
    const isTelling =
      given && (mixin ? classTypesOf(given).some(({ name }) => name === classTypesOf(mixin)[0]?.name) : true);
    return isTelling ? given : (mixin ?? MIXED);
  }

  /** A collection's item, as the resource that it is put into. */
  #item({ type, class: reflected }: ClassSubject, reflector: Reflector): Type {
    const [given = MIXED, , named] = type.args;
    const item = mapAlternatives(withoutNull(given), (one) => {
      const holder = one.kind === 'class' ? reflector.findClass(one.name) : undefined;
      return one.kind === 'class' && (isCollection(holder) || isPaginator(holder))
        ? (one.args[1] ?? MIXED)
        : entriesOf(one, reflector).value;
    });
    const collects = literalText(propertyDefaultOf(reflector, reflected, 'collects'));
    const candidates =
      named?.kind === 'class'
        ? [named.name]
        : collects
          ? [collects]
          : ['', 'Resource'].map((ending) => reflected.name.replace(/Collection$/, ending));
    const resource = candidates
      .map((name) => reflector.findClass(name))
      .find((one) => one !== reflected && extendsClass(one, RESOURCE));
    return resource ? classType(resource.name, [item.kind === 'never' ? MIXED : item, NOTHING]) : item;
  }

  /** The framework's own `toArray()`. */
  #inherited(subject: ClassSubject, scope: Scope): Type {
    if (extendsClass(subject.class, RESOURCE_COLLECTION)) return listOf(this.#item(subject, scope.reflector));
    return mapAlternatives(withoutNull(this.#held(subject)), (one) =>
      one.kind === 'class' ? scope.serialised(one) : one,
    );
  }
}

/** As `array_merge_recursive` does for arrays under one key. */
function mergedDeeply(items: readonly ShapeItem[]): Type {
  const byKey = new Map<string | number, ShapeItem>();
  for (const item of items) {
    const earlier = byKey.get(item.key)?.type;
    byKey.set(
      item.key,
      earlier?.kind === 'shape' && item.type.kind === 'shape'
        ? { ...item, type: mergedDeeply([...earlier.items, ...item.type.items]) }
        : item,
    );
  }
  return shapeOf([...byKey.values()]);
}

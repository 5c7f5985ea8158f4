// Collections and paginators carry their keys and items as type arguments. Before Laravel 9 no docblock says so.
import type {
  BoundMember,
  CallSite,
  ClassType,
  ReflectedClass,
  ReflectedMethod,
  Reflector,
  Signature,
  Type,
} from '../../daemon/api/index.js';
import {
  alternatives,
  ARRAY_KEY,
  arrayOf,
  classType,
  entriesOf,
  INT,
  intValue,
  listOf,
  lowerAscii,
  MIXED,
  nullable,
  NUMBER,
  stringValue,
  union,
  widenLiterals,
  withoutNull,
} from '../../daemon/api/index.js';
import { argumentType, byWords, extendsClass, returning } from '../classes.js';
import { valueAt } from './helpers.js';
import type { Models } from './models.js';
import { COLLECTION, isFrameworks, LAZY_COLLECTION, MODEL_COLLECTION } from './names.js';
import { keyType, withCallback } from './queries.js';

interface Contents {
  readonly self: ClassType;
  readonly key: Type;
  readonly item: Type;
}

const base = (key: Type, item: Type): ClassType => classType(COLLECTION, [key, item]);

const RESULTS = byWords<(contents: Contents) => Type>({
  'first last get firstWhere find pull pop shift before after': ({ item }) => nullable(item),
  'firstOrFail sole random offsetGet': ({ item }) => item,
  'all items': ({ key, item }) => arrayOf(key, item),
  values: ({ self, item }) => ({ ...self, args: [INT, item] }),
  keys: ({ key }) => base(INT, key),
  'toBase collect getCollection': ({ key, item }) => base(key, item),
  lazy: ({ key, item }) => classType(LAZY_COLLECTION, [key, item]),
  'chunk split splitIn sliding partition': ({ self }) => base(INT, self),
  flip: ({ key, item }) => base(keyType(item), key),
  countBy: () => base(ARRAY_KEY, INT),
  modelKeys: () => listOf(ARRAY_KEY),
  'flatten zip crossJoin combine mapSpread mapToGroups mapToDictionary pad range times unwrap wrap make': () =>
    base(ARRAY_KEY, MIXED),
});

const TAKE_ITEMS = new Set(
  `each map filter reject first last firstorfail sole contains doesntcontain some every flatmap mapwithkeys maptogroups transform through keyby groupby
  countby sortby sortbydesc unique partition sum avg min max search takewhile takeuntil skipwhile skipuntil`.split(
    /\s+/,
  ),
);

export function isPaginator(reflected: ReflectedClass | undefined): boolean {
  return ['AbstractPaginator', 'AbstractCursorPaginator'].some((name) =>
    extendsClass(reflected, `Illuminate\\Pagination\\${name}`),
  );
}

export function isCollection(reflected: ReflectedClass | undefined): boolean {
  return extendsClass(reflected, COLLECTION) || extendsClass(reflected, LAZY_COLLECTION);
}

function contentsOf({ member, through }: BoundMember): Contents | undefined {
  const [key, item] = through.args;
  const isOurs = key && item && isFrameworks(member.owner) && (isCollection(member.host) || isPaginator(member.host));
  return isOurs ? { self: through, key, item } : undefined;
}

export class Collections {
  constructor(private readonly models: Models) {}

  mixinsOf(type: ClassType, reflected: ReflectedClass): ClassType[] {
    return type.args.length === 2 && isPaginator(reflected) ? [classType(COLLECTION, type.args)] : [];
  }

  signatureOf(bound: BoundMember<ReflectedMethod>, declared: Signature): Signature | undefined {
    const contents = bound.member.host.templates.length === 0 ? contentsOf(bound) : undefined;
    if (!contents) return undefined;
    const name = lowerAscii(bound.member.name);
    const { key, item } = contents;
    const given = TAKE_ITEMS.has(name)
      ? [item, key]
      : name === 'reduce'
        ? [MIXED, item, key]
        : name === 'sort'
          ? [item, item]
          : undefined;
    const signature = given ? withCallback(declared, given) : declared;
    const result = RESULTS.get(name)?.(contents);
    return result ? returning(signature, result) : signature;
  }

  returnType(call: CallSite, reflector: Reflector): Type | undefined {
    const [first, second] = [argumentType(call, 0), argumentType(call, 1)];
    const method = call.callee?.method;
    const name = lowerAscii(call.name ?? '');
    const collected = (): Type[] => {
      const { key, value } = entriesOf(first ?? MIXED, reflector);
      return value.kind === 'never' || !first
        ? [ARRAY_KEY, MIXED]
        : [widenLiterals(keyType(key)), widenLiterals(value)];
    };
    if (name === 'collect' && call.callee?.function?.returnType === undefined && !method)
      return call.callee && reflector.findClass(COLLECTION) ? classType(COLLECTION, collected()) : undefined;
    if (!method || !isFrameworks(method.member.owner)) return undefined;
    if (name === 'make' && isCollection(method.member.host)) return classType(method.through.name, collected());
    const contents = contentsOf(method);
    if (!contents) return undefined;
    const { self, key, item } = contents;
    const made = (): Type => widenLiterals((first && reflector.signatureOfCallable(first)?.returns) ?? MIXED);
    const selected = (by: Type | undefined): Type =>
      by?.kind === 'callable'
        ? widenLiterals(by.signature?.returns ?? MIXED)
        : valueAt(reflector, item, stringValue(by));
    // A collection of models stays one only while it holds models.
    const like = (keys: Type, items: Type): Type => {
      const leavesModels =
        extendsClass(reflector.findClass(self.name), MODEL_COLLECTION) && !this.models.in(reflector, items);
      return classType(leavesModels ? COLLECTION : self.name, [keys, items]);
    };
    switch (name) {
      case 'map':
      case 'transform':
      case 'through':
        return like(key, made());
      case 'mapinto':
        return like(key, first?.kind === 'string' ? (first.classOf ?? MIXED) : MIXED);
      case 'mapwithkeys':
        return like(keyType(widenLiterals(entriesOf(made(), reflector).key)), entriesOf(made(), reflector).value);
      case 'flatmap':
      case 'collapse': {
        const inner = entriesOf(name === 'collapse' ? item : made(), reflector);
        return like(keyType(widenLiterals(inner.key)), inner.value);
      }
      case 'pluck':
        return base(second ? keyType(selected(second)) : INT, selected(first));
      case 'keyby':
        return like(keyType(selected(first)), item);
      case 'groupby':
        return base(keyType(selected(first)), { ...self, args: [INT, item] });
      case 'sum':
        return alternatives(first ? selected(first) : item).every(({ kind }) => kind === 'int') ? INT : NUMBER;
      case 'avg':
      case 'average':
      case 'median':
        return nullable(NUMBER);
      case 'min':
      case 'max':
        return nullable(first ? selected(first) : item);
      case 'filter':
        return first ? undefined : like(key, withoutNull(item));
      case 'merge':
      case 'concat':
        return like(key, union(item, widenLiterals(entriesOf(first ?? MIXED, reflector).value)));
      case 'reduce':
        return union(made(), widenLiterals(second ?? nullable(made())));
      case 'random':
      case 'pop':
      case 'shift':
        return first && intValue(first) !== 1 ? like(INT, item) : undefined;
      default:
        return undefined;
    }
  }
}

import type { Literal, Reflector, Syntax, Type } from '../../daemon/api/index.js';
import {
  ARRAY,
  ARRAY_KEY,
  BOOL,
  calledName,
  classType,
  listOf,
  literalList,
  literalOf,
  FLOAT,
  INT,
  MIXED,
  NUMERIC_STRING,
  STRING,
  stringOf,
  union,
  unionOf,
  withoutNull,
} from '../../daemon/api/index.js';
import { byWords, namedInstance, subclassWith } from '../classes.js';
import type { Column, ColumnKind } from './schema/columns.js';
import { dateType, IMMUTABLE_CARBON } from './dates.js';
import { COLLECTION, illuminate } from './names.js';

/** Most drivers give a boolean column as 0 or 1, and SQLite gives a decimal as a number. */
const UNCAST: Readonly<Record<ColumnKind, Type>> = {
  int: INT,
  float: FLOAT,
  decimal: union(NUMERIC_STRING, FLOAT, INT),
  bool: union(BOOL, INT),
  string: STRING,
  uuid: STRING,
  date: STRING,
  datetime: STRING,
  json: STRING,
  unknown: MIXED,
};

const CASTS = byWords<Type>({
  'int integer timestamp': INT,
  'real float double': FLOAT,
  decimal: NUMERIC_STRING,
  'string hashed encrypted': STRING,
  'bool boolean': BOOL,
  'array json': ARRAY,
  object: classType('stdClass'),
  collection: classType(COLLECTION, [ARRAY_KEY, MIXED]),
  'immutable_date immutable_datetime immutable_custom_datetime': classType(IMMUTABLE_CARBON),
});

const CAST_CLASSES = 'Illuminate\\Database\\Eloquent\\Casts\\';

const itemNamed = (name: string | undefined): Type => (name ? classType(name) : MIXED);

/** Their `get` is in a class that they make as they run. Each takes what follows the colon in the cast. */
const CASTABLES = byWords<(args: readonly string[], reflector: Reflector) => Type>({
  'AsCollection AsEncryptedCollection': ([collection, item], reflector) =>
    subclassWith(reflector, collection || COLLECTION, COLLECTION, [ARRAY_KEY, itemNamed(item?.replace(/@.*/, ''))]),
  AsEnumCollection: ([item]) => classType(COLLECTION, [ARRAY_KEY, itemNamed(item)]),
  'AsArrayObject AsEncryptedArrayObject AsEnumArrayObject': ([item]) =>
    classType(`${CAST_CLASSES}ArrayObject`, item ? [ARRAY_KEY, itemNamed(item)] : []),
  AsStringable: () => classType(illuminate('Support/Stringable')),
  AsHtmlString: () => classType(illuminate('Support/HtmlString')),
  AsFluent: () => classType(illuminate('Support/Fluent')),
  AsUri: () => classType(illuminate('Support/Uri')),
  AsBinary: () => STRING,
  AsVector: () => listOf(FLOAT),
});

/** Leaving null aside. */
export function columnType({ kind, values }: Column): Type {
  return values?.length ? unionOf(values.map(stringOf)) : UNCAST[kind];
}

/** Likewise. Undefined for a cast that only changes what is stored. */
export function castType(reflector: Reflector, cast: string): Type | undefined {
  const [name = '', args = ''] = cast.replace(/^encrypted:/, '').split(':');
  if (/^(?:date|datetime|custom_datetime)$/i.test(name)) return dateType(reflector);
  const plain = CASTS.get(name.toLowerCase());
  if (plain) return plain;
  const castable = name.startsWith(CAST_CLASSES) && CASTABLES.get(name.slice(CAST_CLASSES.length).toLowerCase());
  if (castable) return castable(args.split(','), reflector);
  const caster = reflector.findClass(name);
  if (!caster) return MIXED;
  if (caster.caseNames) return classType(caster.name);
  const chooser = reflector.members.find(caster, 'method', 'castUsing');
  if (!chooser) return valueCastBy(reflector, classType(caster.name));
  // A `Castable` is usually the value's own class, unless its caster says otherwise.
  const chosen = reflector.code.methodReturnType(chooser);
  const value = valueCastBy(reflector, namedInstance(chosen) ?? chosen);
  return value && value.kind !== 'mixed' ? value : classType(caster.name);
}

function valueCastBy(reflector: Reflector, caster: Type): Type | undefined {
  const [getter] = reflector.findMembers(caster, 'method', 'get');
  if (!getter) return undefined;
  const declared = reflector.memberTypes.fullSignature(getter).returns;
  return withoutNull(declared.kind === 'mixed' ? reflector.code.methodReturnType(getter.member) : declared);
}

/** The text that `AsCollection::of(Option::class)` and its kin return. */
export function castOfCall(node: Syntax.Node): Literal {
  if (node.kind !== 'StaticCall' || node.class.kind !== 'Name') return undefined;
  const args = node.arguments.items.map(({ value }) => literalList(literalOf(value))[0] ?? '');
  const leavesCollection = calledName(node) === 'of' && /\\As(?:Encrypted)?Collection$/.test(node.class.resolved);
  return `${node.class.resolved}:${leavesCollection ? ',' : ''}${args.join()}`;
}

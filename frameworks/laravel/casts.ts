import type { Reflector, Type } from '../../daemon/api/index.js';
import {
  ARRAY,
  ARRAY_KEY,
  BOOL,
  classType,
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
import { byWords } from '../classes.js';
import type { Column, ColumnKind } from './schema/columns.js';
import { CARBON, COLLECTION } from './names.js';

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
  'date datetime custom_datetime': classType(CARBON),
  'immutable_date immutable_datetime immutable_custom_datetime': classType('Carbon\\CarbonImmutable'),
});

/** Their `get` is in a class that they make as they run. */
const CASTABLES = new Map([
  ['AsCollection', COLLECTION],
  ['AsEncryptedCollection', COLLECTION],
  ['AsEnumCollection', COLLECTION],
  ['AsArrayObject', 'Illuminate\\Database\\Eloquent\\Casts\\ArrayObject'],
  ['AsEncryptedArrayObject', 'Illuminate\\Database\\Eloquent\\Casts\\ArrayObject'],
  ['AsStringable', 'Illuminate\\Support\\Stringable'],
]);

/** Leaving null aside. */
export function columnType({ kind, values }: Column): Type {
  return values?.length ? unionOf(values.map(stringOf)) : UNCAST[kind];
}

/** Likewise. Undefined for a cast that only changes what is stored. */
export function castType(reflector: Reflector, cast: string): Type | undefined {
  const [name = ''] = cast.replace(/^encrypted:/, '').split(':');
  const plain = CASTS.get(name.toLowerCase());
  if (plain) return plain;
  const castable = CASTABLES.get(name.replace('Illuminate\\Database\\Eloquent\\Casts\\', ''));
  if (castable) return classType(castable);
  const caster = reflector.findClass(name);
  if (!caster) return MIXED;
  if (caster.caseNames || reflector.members.find(caster, 'method', 'castUsing')) return classType(caster.name);
  const [getter] = reflector.findMembers(classType(caster.name), 'method', 'get');
  if (!getter) return undefined;
  const declared = reflector.memberTypes.fullSignature(getter).returns;
  return withoutNull(declared.kind === 'mixed' ? reflector.code.methodReturnType(getter.member) : declared);
}

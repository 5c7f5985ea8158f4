// Objects that pass the next property or call on to another, and change its result:
// `$coins->map->cents` is a collection of integers, and `tap($kettle)->boil()` is the kettle.
// A proxy's hidden arguments are what it stands for and, for a collection, the method that was named.
import type { BoundMember, ClassType, ReflectedProperty, Reflector, Type } from '../../../daemon/api/index.js';
import {
  BOOL,
  classTypesOf,
  FLOAT,
  INT,
  lowerAscii,
  mapAlternatives,
  NULL,
  nullable,
  stringOf,
  stringValue,
  widenLiterals,
  withoutNull,
} from '../../../daemon/api/index.js';
import { byWords } from '../../classes.js';
import { Contents } from '../collections.js';
import { illuminate } from '../names.js';
import { BY_SELECTED_VALUE } from './collection-results.js';
import { valueAt } from './values.js';

const COLLECTION_PROXY = illuminate('Support/HigherOrderCollectionProxy');
const BUILDER_PROXY = illuminate('Database/Eloquent/HigherOrderBuilderProxy');
export const TAP_PROXY = illuminate('Support/HigherOrderTapProxy');
export const WHEN_PROXY = illuminate('Support/HigherOrderWhenProxy');
export const OPTIONAL = illuminate('Support/Optional');

const PROXIES = new Set([COLLECTION_PROXY, BUILDER_PROXY, TAP_PROXY, WHEN_PROXY, OPTIONAL]);

/** The messages that neither select a value nor give the same collection. */
const OTHER_MESSAGES = byWords<(contents: Contents) => Type>({
  'contains doesntContain every some hasMany hasSole': () => BOOL,
  'first last': ({ item }) => nullable(item),
  sole: ({ item }) => item,
  percentage: () => nullable(FLOAT),
  partition: (contents) => contents.holding(INT, contents.self),
});

export function isProxy(type: Type | undefined): type is ClassType & { hiddenArgs: readonly [Type, Type?] } {
  return type?.kind === 'class' && type.hiddenArgs !== undefined && PROXIES.has(type.name);
}

/** What gets the next property or call. */
export function targetOf(proxy: Type, reflector: Reflector): Type | undefined {
  if (!isProxy(proxy)) return undefined;
  const [subject] = proxy.hiddenArgs;
  const isOfItems = proxy.name === COLLECTION_PROXY && subject.kind === 'class';
  return withoutNull(isOfItems ? new Contents(reflector, subject).item : subject);
}

/** For `$posts->map` and `$query->orWhere`, which are `@property-read` tags. */
export function proxyAt(found: BoundMember<ReflectedProperty>, reflector: Reflector): Type | undefined {
  const declared = classTypesOf(reflector.memberTypes.valueType(found)).find(({ name }) => PROXIES.has(name));
  if (!declared) return undefined;
  const subject = declared.name === BUILDER_PROXY && !found.viaMixin ? found.receiver : found.through;
  return { ...declared, hiddenArgs: [subject, stringOf(lowerAscii(found.member.name))] };
}

export function propertyThrough(proxy: Type, name: string, reflector: Reflector): Type | undefined {
  const target = targetOf(proxy, reflector);
  return target && resultThrough(proxy, valueAt(reflector, target, name), reflector);
}

/** What the proxy gives, where its target gave `inner`. */
export function resultThrough(proxy: Type, inner: Type, reflector: Reflector): Type | undefined {
  if (!isProxy(proxy)) return undefined;
  const [subject, message] = proxy.hiddenArgs;
  const value = mapAlternatives(inner, (type) => (type.kind === 'void' ? NULL : type));
  if (proxy.name === OPTIONAL) return nullable(value);
  if (proxy.name !== COLLECTION_PROXY || subject.kind !== 'class') return subject;
  const [name = '', contents] = [stringValue(message), new Contents(reflector, subject)];
  return (
    BY_SELECTED_VALUE.get(name)?.(contents, widenLiterals(value)) ?? OTHER_MESSAGES.get(name)?.(contents) ?? subject
  );
}

// The helpers and `Arr` methods whose result is made of their arguments.
import type { CallSite, Reflector, Type } from '../../daemon/api/index.js';
import {
  alternatives,
  lowerAscii,
  mapAlternatives,
  MIXED,
  NULL,
  shapeOf,
  stringValue,
  union,
} from '../../daemon/api/index.js';
import { argumentType } from '../classes.js';

/** What `data_get()` finds by a dotted path. `absent` stands in where a step may lead nowhere. */
export function valueAt(reflector: Reflector, holder: Type, path: string | undefined, absent = NULL): Type {
  const step = (type: Type, key: string): Type =>
    mapAlternatives(type, (one) => {
      if (one.kind === 'null') return absent;
      if (one.kind === 'shape') {
        const item = one.items.find((item) => String(item.key) === key);
        return item?.optional ? union(item.type, absent) : (item?.type ?? MIXED);
      }
      const [property] = reflector.findMembers(one, 'property', key);
      return property ? reflector.memberTypes.valueType(property) : MIXED;
    });
  return path === undefined ? MIXED : path.split('.').reduce(step, holder);
}

/** Undefined unless all are known. */
function keysIn(type: Type | undefined): string[] | undefined {
  const keys = (type?.kind === 'shape' ? type.items.map((item) => item.type) : [type]).map(stringValue);
  return keys.every((key) => key !== undefined && !key.includes('.')) ? (keys as string[]) : undefined;
}

export function helperResult(call: CallSite, reflector: Reflector): Type | undefined {
  const owner = call.callee?.method?.member.owner.name;
  if (owner !== undefined && owner !== 'Illuminate\\Support\\Arr') return undefined;
  const [first, second, third] = [0, 1, 2].map((position) => argumentType(call, position));
  if (!first || call.arguments.some(({ label }) => label !== undefined)) return undefined;
  const valueOf = (type: Type): Type =>
    mapAlternatives(type, (one) => (one.kind === 'callable' ? (one.signature?.returns ?? MIXED) : one));
  const name = (owner ? 'Arr::' : '') + lowerAscii(call.name ?? '');
  switch (name) {
    case 'value':
      return valueOf(first);
    case 'with':
      return second ? valueOf(second) : first;
    case 'retry':
      return second && valueOf(second);
    case 'rescue':
      return union(valueOf(first), valueOf(second ?? NULL));
    case 'tap':
      return second && first;
    case 'data_get':
    case 'Arr::get':
      return valueAt(reflector, first, stringValue(second), valueOf(third ?? NULL));
    case 'Arr::only':
    case 'Arr::except': {
      const keys = keysIn(second);
      if (!keys || !alternatives(first).every((one) => one.kind === 'shape' && !one.rest)) return undefined;
      const isKept = (key: string | number): boolean => keys.includes(String(key)) === (name === 'Arr::only');
      return mapAlternatives(first, (one) =>
        one.kind === 'shape' ? shapeOf(one.items.filter(({ key }) => isKept(key))) : one,
      );
    }
    default:
      return undefined;
  }
}

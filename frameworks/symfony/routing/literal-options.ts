// A route's options as PHP spells them, in an attribute, a call or an array.
import { type Literal, literalList, literalMap } from '../../../daemon/api/index.js';
import { type Paths, samePath } from './route.js';

export function textsByKey(array: Literal): Map<string, string> {
  return new Map(
    [...literalMap(array)].flatMap(([key, value]) => (typeof value === 'string' ? [[String(key), value]] : [])),
  );
}

/** Undefined where it is computed. */
export function pathsIn(value: Literal): Paths | undefined {
  if (typeof value === 'string') return samePath(value);
  const byLocale = textsByKey(value);
  return byLocale.size > 0 ? byLocale : undefined;
}

/** From `[Shop::class, 'list']` or a string. */
export function controllerIn(value: Literal): string | undefined {
  return literalList(value).join('::') || undefined;
}

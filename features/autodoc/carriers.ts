// Types that carry more than PHP's can: a status, a way to be serialised, or keywords for their schema.
import { toBytes } from '../../php/text/bytes.js';
import { SYNTHETIC_PREFIX } from '../../php/types/fit.js';
import { mapParts } from '../../php/types/transform.js';
import {
  classType,
  intOf,
  NULL,
  shapeOf,
  stringOf,
  stringValue,
  VOID,
  type ClassType,
  type Type,
} from '../../php/types/type.js';
import { mapAlternatives } from '../../php/types/union.js';
import type { Schema } from './schema/schema.js';

const RESPONSE = `${SYNTHETIC_PREFIX}response)`;
const VIEW = `${SYNTHETIC_PREFIX}view)`;

export interface ResponseParts {
  /** `void` for none. */
  readonly body: Type;
  /** The type of the status. Where that is not known, the response is the operation's `default` one. */
  readonly status: Type;
  readonly mediaType: string | undefined;
}

/** A whole HTTP response. It can be assigned, passed and returned like any value. */
export function responseOf(body: Type = VOID, status: number | Type = 200, mediaType?: string): ClassType {
  return classType(RESPONSE, [
    body,
    typeof status === 'number' ? intOf(status) : status,
    mediaType === undefined ? NULL : stringOf(mediaType),
  ]);
}

export function responseParts(type: Type | undefined): ResponseParts | undefined {
  const [body, status, mediaType] = type?.kind === 'class' && type.name === RESPONSE ? type.args : [];
  return body && status && { body, status, mediaType: stringValue(mediaType) };
}

/** Each class in the type will reach the class extensions with this `view`, such as a serializer's groups. */
export function inView(type: Type, view: string): Type {
  if (type.kind !== 'class')
    return type.kind === 'string' || type.kind === 'mixed' ? type : mapParts(type, (part) => inView(part, view));
  return type.name.startsWith(SYNTHETIC_PREFIX) ? type : classType(VIEW, [type, stringOf(view)]);
}

export function viewParts(type: ClassType): { readonly type: ClassType; readonly view: string | undefined } {
  const [inner, view] = type.name === VIEW ? type.args : [];
  return inner?.kind === 'class' ? { type: inner, view: stringValue(view) } : { type, view: undefined };
}

const keywords = new WeakMap<Type, Schema>();

/** The type, with more keywords in its schema: `withSchema(STRING, { format: 'email' })`. A `null` in it gets none. */
export function withSchema(type: Type, added: Schema): Type {
  return mapAlternatives(type, (one) => {
    if (one.kind === 'null') return one;
    const copy = { ...one };
    keywords.set(copy, { ...keywords.get(one), ...added });
    return copy;
  });
}

export function keywordsOf(type: Type): Schema | undefined {
  return keywords.get(type);
}

/** An object's type. A key that ends in `?` is optional. */
export function objectOf(properties: Readonly<Record<string, Type>>): Type {
  return shapeOf(
    Object.entries(properties).map(([key, type]) => ({
      key: toBytes(key.replace(/\?$/, '')),
      type,
      optional: key.endsWith('?'),
    })),
  );
}

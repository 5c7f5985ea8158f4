// JSON text that remembers its data. It rides where `class-string<…>` has its class, so all else takes it for a string.
import type { Answer, Call, Type } from '../../daemon/api/autodoc.js';
import {
  intValue,
  mapAlternatives,
  MIXED,
  NEVER,
  responseOf,
  responseParts,
  scalarValue,
  STRING,
} from '../../daemon/api/autodoc.js';

const FORCE_OBJECT = 16;

export function encodedJson(data: Type): Type {
  return { ...STRING, classOf: responseOf(data) };
}

/** The `false` of a failed `json_encode()` is left aside. */
export function decodedJson(text: Type | undefined): Type {
  return mapAlternatives(text ?? MIXED, (one) => {
    if (one.kind !== 'string') return scalarValue(one) === false ? NEVER : MIXED;
    return mapAlternatives(one.classOf ?? MIXED, (carrier) => responseParts(carrier)?.body ?? MIXED);
  });
}

export function jsonEncodeCall({ name, type, received }: Call): Answer {
  if (name !== 'json_encode' || (intValue(received.get('flags')) ?? 0) & FORCE_OBJECT) return undefined;
  const data = received.get('value');
  return data && mapAlternatives(type, (one) => (one.kind === 'string' ? encodedJson(data) : one));
}

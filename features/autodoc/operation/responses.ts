import { STATUS_CODES } from 'node:http';
import type { oas31 } from 'openapi3-ts';
import { upperBound } from '../../../php/types/transform.js';
import { alternatives, intOf, intValue, type Type } from '../../../php/types/type.js';
import { unionOf } from '../../../php/types/union.js';
import { responseParts, type ResponseParts } from '../carriers.js';
import type { Reading } from '../reading.js';

const SCALAR_KINDS = new Map([
  ['string', 'string'],
  ['int', 'number'],
  ['float', 'number'],
  ['bool', 'boolean'],
  ['null', 'null'],
]);

/** A class extension may say that an instance is a whole response, or is wrapped where it is one. */
function partsOf(type: Type, reading: Reading, mayAsk = true): ResponseParts[] {
  return alternatives(upperBound(type)).flatMap((one): ResponseParts | ResponseParts[] => {
    const subject = mayAsk ? reading.subjectOf(one) : undefined;
    const answer =
      subject &&
      reading.context.extensions.first((extension) =>
        extension.class?.getReturnType?.({ ...subject, isResponse: true }, reading),
      );
    if (answer && alternatives(answer).some((part) => responseParts(part))) return partsOf(answer, reading, false);
    return responseParts(one) ?? { body: one, status: intOf(200), mediaType: undefined };
  });
}

function statusesOf({ status }: ResponseParts): string[] {
  const codes = alternatives(status).map((one) => intValue(one) ?? 0);
  return [...new Set(codes.map((code) => (code >= 100 && code <= 599 ? String(code) : 'default')))];
}

function grouped<Item>(items: readonly Item[], keysOf: (item: Item) => readonly string[]): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) for (const key of keysOf(item)) groups.set(key, [...(groups.get(key) ?? []), item]);
  return groups;
}

function defaultMediaType(bodies: readonly Type[]): string {
  const kinds = new Set(bodies.flatMap(alternatives).map(({ kind }) => SCALAR_KINDS.get(kind)));
  return kinds.size === 1 && !kinds.has(undefined) ? 'text/plain' : 'application/json';
}

/** An array that is returned at several stages of its growth is one array, with optional keys. */
function byOrigin(bodies: readonly Type[]): Type[] {
  const groups = new Map<object, Type[]>();
  for (const body of bodies.flatMap(alternatives)) {
    const key = (body.kind === 'shape' && body.origin) || body;
    groups.set(key, [...(groups.get(key) ?? []), body]);
  }
  return [...groups.values()].map(unionOf);
}

export function responsesOf(results: readonly Type[], reading: Reading, label: string): oas31.ResponsesObject {
  const byStatus = grouped(
    results.flatMap((type) => partsOf(type, reading)),
    statusesOf,
  );
  if (byStatus.size === 0) byStatus.set('200', []);
  const responses = [...byStatus].map(([status, group]): [string, oas31.ResponseObject] => {
    const description = STATUS_CODES[status] ?? '';
    const withBody = status === '204' ? [] : group.filter(({ body }) => body.kind !== 'void');
    const plain = withBody.filter(({ mediaType }) => mediaType === undefined).map(({ body }) => body);
    if (withBody.length === plain.length && plain.every(({ kind }) => kind === 'mixed')) {
      if (plain.length > 0) reading.context.report.unknowns.add(`${label} ${status}`);
      return [status, { description }];
    }
    const isNullableJson =
      plain.every(({ kind }) => kind === 'null') && withBody.some(({ mediaType }) => mediaType === 'application/json');
    const fallback = isNullableJson ? 'application/json' : defaultMediaType(plain);
    const content = [...grouped(withBody, ({ mediaType }) => [mediaType ?? fallback])].map(
      ([mediaType, members]) =>
        [
          mediaType,
          { schema: reading.schemaOfAny(byOrigin(members.map(({ body }) => body)), `${label} ${status}`) },
        ] as const,
    );
    return [status, { description, content: Object.fromEntries(content) }];
  });
  return Object.fromEntries(responses);
}

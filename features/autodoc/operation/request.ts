import type { oas31 } from 'openapi3-ts';
import { membersOf, overlay } from '../schema/combine.js';
import { defined, type Schema } from '../schema/schema.js';
import { parameterOf, type WrittenParameter } from './parameters.js';

/** Each top-level property. Of a union, one is required only if every member requires it. */
export function queryParametersOf(input: Schema): WrittenParameter[] {
  const members = membersOf(input).filter(({ properties }) => properties);
  return members.flatMap(({ properties = {} }) =>
    Object.entries(properties).map(
      ([name, { description, deprecated, 'x-deprecated-description': reason, ...schema }]) =>
        parameterOf(
          name,
          'query',
          members.every(({ required }) => required?.includes(name)),
          schema,
          { description, deprecated, 'x-deprecated-description': reason },
        ),
    ),
  );
}

export function mergedInput(schemas: readonly Schema[]): Schema | undefined {
  return schemas.length > 0 ? schemas.reduce(overlay) : undefined;
}

function hasFile(schema: Schema): boolean {
  const inner = [
    ...Object.values(schema.properties ?? {}),
    ...(schema.anyOf ?? []),
    ...(schema.items ? [schema.items] : []),
  ];
  return schema.format === 'binary' || inner.some(hasFile);
}

export function requestBodyOf(schema: Schema, parameters: readonly WrittenParameter[]): oas31.RequestBodyObject {
  const named = parameters.find((one) => one.in === 'header' && one.name.toLowerCase() === 'content-type')?.schema
    .const;
  const mediaType = typeof named === 'string' ? named : hasFile(schema) ? 'multipart/form-data' : 'application/json';
  return defined({ required: schema.required ? true : undefined, content: { [mediaType]: { schema } } });
}

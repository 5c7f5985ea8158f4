import { toText } from '../../../php/text/bytes.js';

export type SchemaType = 'string' | 'integer' | 'number' | 'boolean' | 'null' | 'array' | 'object';
export type SchemaValue = string | number | boolean | null;

/** The part of JSON Schema that is written. `{}` is what is unknown. */
export type Schema = {
  $ref?: string;
  type?: SchemaType | SchemaType[];
  const?: SchemaValue;
  enum?: SchemaValue[];
  format?: string;
  pattern?: string;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
  minLength?: number;
  maxLength?: number;
  minItems?: number;
  maxItems?: number;
  items?: Schema;
  prefixItems?: Schema[];
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema;
  anyOf?: Schema[];
  allOf?: Schema[];
  description?: string;
  examples?: SchemaValue[];
  deprecated?: boolean;
  'x-deprecated-description'?: string;
};

export type Annotations = Pick<Schema, 'description' | 'examples' | 'deprecated' | 'x-deprecated-description'>;

/** What a schema says to readers, and what it says of values. */
export function splitAnnotations(schema: Schema): [Annotations, Schema] {
  const { description, examples, deprecated, 'x-deprecated-description': reason, ...rules } = schema;
  return [defined({ description, examples, deprecated, 'x-deprecated-description': reason }), rules];
}

export function isUnknown(schema: Schema): boolean {
  return !schema.type && !schema.$ref && !schema.anyOf && !schema.allOf;
}

export function typesOf({ type }: Schema): SchemaType[] {
  return type === undefined ? [] : [type].flat();
}

export function valuesOf(schema: Schema): SchemaValue[] | undefined {
  return schema.const === undefined ? schema.enum : [schema.const];
}

/** Without the keys whose value is undefined. */
export function defined<Value extends object>(value: Value): Value {
  const kept = {} as Value;
  for (const key in value) if (value[key] !== undefined) kept[key] = value[key];
  return kept;
}

/** The engine's strings are bytes; an extension's may be text already. */
export function readable(value: string): string {
  return /[\u0100-\uffff]/.test(value) ? value : toText(value);
}

export function referenceTo(component: string): string {
  return `#/components/schemas/${component}`;
}

/** A component's name may only have letters, digits, `.`, `-` and `_`. */
export function componentName(className: string): string {
  return className.replaceAll('\\', '.').replace(/[^\w.-]/g, (byte) => `_${byte.charCodeAt(0).toString(16)}`);
}

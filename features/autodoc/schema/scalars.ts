import { isDocumented } from '../../../php/types/documented.js';
import { hasTrait, scalarValue, StringTrait, type Type } from '../../../php/types/type.js';
import { readable, type Schema } from './schema.js';

const NUMERIC_PATTERNS = new Map([
  ['numeric', '^[+-]?[0-9]+(\\.[0-9]+)?$'],
  ['integer', '^[+-]?[0-9]+$'],
]);

/** Bounds and formats appear only where a docblock promises them. Undefined for what is not a scalar. */
export function scalarSchema(type: Type, showsValues: boolean, isTypeScript: boolean): Schema | undefined {
  const value = scalarValue(type);
  const literal =
    value !== undefined && (showsValues || isDocumented(type))
      ? { const: typeof value === 'string' ? readable(value) : value }
      : undefined;
  switch (type.kind) {
    case 'null':
    case 'void':
      return { type: 'null' };
    case 'bool':
      return { type: 'boolean', ...(isTypeScript && literal) };
    case 'float':
      return { type: 'number', format: 'float', ...literal };
    case 'int':
      if (value !== undefined || !isDocumented(type)) return { type: 'integer', ...literal };
      return {
        type: 'integer',
        ...(type.min > -Infinity && { minimum: type.min }),
        ...(type.max < Infinity && { maximum: type.max }),
      };
    case 'string':
      if (value !== undefined) return { type: 'string', ...literal };
      if (hasTrait(type, StringTrait.base64)) return { type: 'string', format: 'byte' };
      return isDocumented(type) && hasTrait(type, StringTrait.numeric)
        ? { type: 'string', format: 'numeric' }
        : { type: 'string' };
    default:
      return undefined;
  }
}

export function withNumericPattern(schema: Schema): Schema {
  const { format = '', ...rest } = schema;
  const pattern = schema.type === 'string' ? NUMERIC_PATTERNS.get(format) : undefined;
  return pattern ? { pattern, ...rest } : schema;
}

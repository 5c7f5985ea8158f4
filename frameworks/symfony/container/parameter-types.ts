// The type of a parameter, from its values in all environments. `25` is an `int`, and so is `'%env(int:SIZE)%'`.
import {
  ARRAY,
  BOOL,
  FLOAT,
  INT,
  listOf,
  type Literal,
  MIXED,
  NULL,
  nullable,
  type Reflector,
  shapeOf,
  STRING,
  type Type,
  unionOf,
} from '../../../daemon/api/index.js';
import type { ServiceContainer } from './container.js';

/** What each of Symfony's processors gives. The outermost counts. */
const PROCESSED: readonly (readonly [RegExp, Type])[] = [
  [/^int:/, INT],
  [/^float:/, FLOAT],
  [/^(?:bool|not|defined):/, BOOL],
  [/^csv:/, listOf(STRING)],
  [/^(?:url|query_string|shuffle):/, ARRAY],
  [/^json:/, nullable(ARRAY)],
  [/^(?:string|resolve|trim|file|base64|urlencode):|^[^:]*$/, STRING],
];
/** Ends a circle of parameters. */
const MAX_DEPTH = 12;

/** `mixed` where it is not known. */
export function parameterType(container: ServiceContainer, reflector: Reflector, name: string, depth = 0): Type {
  const variable = /^env\((.*)\)$/.exec(name)?.[1];
  if (variable !== undefined) return PROCESSED.find(([pattern]) => pattern.test(variable))?.[1] ?? MIXED;

  function typeOf(value: Literal): Type {
    if (value === undefined) return MIXED;
    if (value === null) return NULL;
    if (typeof value === 'boolean') return BOOL;
    if (typeof value === 'number') return Number.isInteger(value) ? INT : FLOAT;
    if (typeof value === 'string') {
      const other = /^%([^%\s]+)%$/.exec(value)?.[1];
      if (other === undefined) return STRING;
      return depth < MAX_DEPTH ? parameterType(container, reflector, other, depth + 1) : MIXED;
    }
    if (value.size === 0) return ARRAY;
    if (value.has(0)) return listOf(unionOf([...value.values()].map(typeOf)));
    return shapeOf([...value].map(([key, item]) => ({ key, type: typeOf(item), optional: false })));
  }

  const written = container.parameter({ reflector }, name).map(({ value }) => value);
  const compiled = container.compiled(reflector)?.parameters.get(name);
  const values = compiled && (written.length === 0 || written.includes(undefined)) ? [compiled.value] : written;
  // A parameter that is only ever `~` gets its value somewhere else.
  return values.every((value) => value === null) ? MIXED : unionOf(values.map(typeOf));
}

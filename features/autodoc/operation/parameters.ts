// An operation's parameters: from its tags, from its URI, and from what extensions found.
import type { oas31 } from 'openapi3-ts';
import type { DocType } from '../../../php/phpdoc/ast.js';
import { tagsOf } from '../../../php/reflection/docblocks.js';
import type { Reflector } from '../../../php/reflection/reflector.js';
import { alternatives, STRING, type Type } from '../../../php/types/type.js';
import { filterAlternatives, withoutNull } from '../../../php/types/union.js';
import { leadingOptions, leadingType, resolvedType } from '../doc-types.js';
import type { Parameter, Route } from '../extension.js';
import type { Reading } from '../reading.js';
import { annotate } from '../schema/combine.js';
import { defined, readable, typesOf, type Schema } from '../schema/schema.js';
import { annotationsOf } from '../schema/schema-writer.js';
import type { Action } from './action.js';

const PLACES = new Map<string, Parameter['in']>([
  ['request-query', 'query'],
  ['request-header', 'header'],
  ['request-cookie', 'cookie'],
  ['request-url-param', 'path'],
]);
const OPTIONS = ['type', 'required', 'deprecated', 'description', 'example'];

export type WrittenParameter = Omit<oas31.ParameterObject, 'schema'> &
  Pick<oas31.ParameterObject, 'name' | 'in'> & { schema: Schema };

export function taggedParameters({ docblock, body }: Action, { reflector, context }: Reading): Parameter[] {
  return docblock.tags.flatMap(({ tagName, description: text, start }): Parameter | [] => {
    const place = PLACES.get(tagName);
    const [, name, rest = ''] = /^\$?([^ \t\r\n{]+)[ \t\r\n]*([^]*)/.exec(text) ?? [];
    if (!place) return [];
    const options = rest.startsWith('{') ? leadingOptions(rest) : new Map<string, DocType>();
    if (!name || !options || [...options.keys()].some((key) => !OPTIONS.includes(key))) {
      context.report.warn(`@${tagName} takes a name, and then a type or {${OPTIONS.join(', ')}}`, {
        path: body.source.path,
        offset: start,
      });
      if (!name) return [];
    }
    const typeOf = (type: DocType | undefined): Type => (type ? resolvedType(type, body.context, reflector) : STRING);
    if (!rest.startsWith('{')) {
      const { type, rest: prose } = leadingType(rest);
      const resolved = typeOf(type);
      const isProse = !type || (resolved.kind === 'class' && !reflector.findClass(resolved.name) && prose !== '');
      return { name, in: place, type: isProse ? STRING : resolved, description: (isProse ? rest : prose) || undefined };
    }
    const word = (key: string): string | undefined => {
      const value = options?.get(key);
      return value?.kind === 'literal' ? String(value.value) : value?.kind === 'name' ? value.name : undefined;
    };
    const [deprecated = 'false', example] = [word('deprecated'), word('example')];
    return {
      name,
      in: place,
      type: typeOf(options?.get('type')),
      required: word('required') === 'true',
      deprecation: deprecated === 'false' ? undefined : deprecated === 'true' ? '' : deprecated,
      description: word('description'),
      examples: example === undefined ? undefined : [example],
    };
  });
}

export function placeholdersIn(uri: string): string[] {
  return [...uri.matchAll(/\{([^{}]+)\}/g)].map(([, name = '']) => name);
}

/** What can be written in a URI, of all that the type allows. Undefined if there is nothing. */
export function textualPart(type: Type, reflector: Reflector): Type | undefined {
  const part = filterAlternatives(withoutNull(type), (one) =>
    one.kind === 'class'
      ? reflector.findClass(one.name)?.caseNames !== undefined
      : ['int', 'float', 'string', 'bool'].includes(one.kind),
  );
  return alternatives(part).length > 0 ? part : undefined;
}

/** Typed by the action's parameter of the same name. */
export function pathParameters(uri: string, action: Action | undefined, reflector: Reflector): Parameter[] {
  return placeholdersIn(uri).map((name) => {
    const declared = action?.parameters.find((one) => one.name === name);
    const tag = action && tagsOf(action.docblock, 'param').find(({ variable }) => variable?.name === name);
    return {
      name,
      in: 'path',
      type: (declared && textualPart(declared.type, reflector)) ?? STRING,
      description: tag?.description || undefined,
    };
  });
}

export function writeParameter(parameter: Parameter, reading: Reading, route: Route, label: string): WrittenParameter {
  const name = readable(parameter.name);
  const schema = reading.schemaOfAny([parameter.type], `${label} parameter ${name}`);
  const constraint =
    parameter.in === 'path' && schema.type === 'string' && !schema.enum
      ? route.placeholders?.get(parameter.name)?.constraint
      : undefined;
  const { examples, ...notes } = annotationsOf(parameter);
  return parameterOf(
    name,
    parameter.in,
    parameter.required,
    annotate({ ...schema, ...constraint }, { examples }),
    notes,
  );
}

export function parameterOf(
  name: string,
  place: Parameter['in'],
  isRequired: boolean | undefined,
  schema: Schema,
  notes: Schema,
): WrittenParameter {
  const isNested = place === 'query' && typesOf(schema).includes('object');
  return defined({
    name,
    in: place,
    description: notes.description,
    required: place === 'path' || isRequired ? true : undefined,
    deprecated: notes.deprecated,
    'x-deprecated-description': notes['x-deprecated-description'],
    ...(isNested && { style: 'deepObject' as const, explode: true }),
    schema,
  });
}

/** Of several with one name and place, the first that has a type. */
export function distinctParameters(parameters: readonly WrittenParameter[]): WrittenParameter[] {
  const byKey = new Map<string, WrittenParameter>();
  for (const parameter of parameters) {
    const key = `${parameter.in} ${parameter.in === 'header' ? parameter.name.toLowerCase() : parameter.name}`;
    if (Object.keys(byKey.get(key)?.schema ?? {}).length === 0) byKey.set(key, parameter);
  }
  return [...byKey.values()];
}

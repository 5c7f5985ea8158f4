import { Validator } from '@seriousme/openapi-schema-validator';
import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { expect } from 'vitest';
import { sandbox } from './sandbox.js';

const STRUCTURE = 'type const enum items prefixItems properties required additionalProperties anyOf allOf $ref'.split(
  ' ',
);
const PROSE = ['description', 'examples', 'deprecated', 'x-deprecated-description'];

/** A schema on one line, such as `{id: integer(minimum 1), tags?: ['a'|'b']}`. `?` is what is unknown. */
export function brief(schema) {
  const {
    type,
    items,
    prefixItems,
    properties,
    required = [],
    additionalProperties: rest,
    anyOf,
    allOf,
    $ref,
  } = schema;
  if ($ref) return `#${$ref.split('/').at(-1)}`;
  if (anyOf || allOf) return (anyOf ?? allOf).map(brief).join(anyOf ? ' | ' : ' & ');
  const values = 'const' in schema ? [schema.const] : schema.enum;
  const fields = Object.entries(properties ?? {}).map(
    ([name, one]) => `${name}${required.includes(name) ? '' : '?'}: ${brief(one)}`,
  );
  const keywords = Object.entries(schema).filter(
    ([key, value]) => ![...STRUCTURE, ...PROSE].includes(key) && value !== 'float',
  );
  const named = (kind) => {
    if (kind === 'array')
      return prefixItems ? `(${prefixItems.map(brief).join(', ')})` : `[${items ? brief(items) : ''}]`;
    return kind === 'object' ? `{${[...fields, ...(rest ? [`*: ${brief(rest)}`] : [])].join(', ')}}` : (kind ?? '?');
  };
  const text = values?.map((one) => (typeof one === 'string' ? `'${one}'` : String(one))) ?? [type].flat().map(named);
  return text.join('|') + (keywords.length > 0 ? `(${keywords.map((pair) => pair.join(' ')).join(', ')})` : '');
}

function contentOf({ content = {} }) {
  return Object.entries(content)
    .map(([media, { schema }]) => `${media === 'application/json' ? '' : `${media} `}${brief(schema)}`)
    .join(' or ');
}

/** An operation as lines: its parameters, its body and its responses. */
export function outline({ parameters = [], requestBody, responses }) {
  return [
    ...parameters.map((one) => `${one.in} ${one.name}${one.required ? '' : '?'}: ${brief(one.schema)}`),
    ...(requestBody ? [`body ${contentOf(requestBody)}`] : []),
    ...Object.entries(responses).map(([status, response]) => `${status} ${contentOf(response)}`.trim()),
  ];
}

export function prefixed(settings) {
  return JSON.stringify(
    Object.fromEntries(Object.entries(settings).map(([name, value]) => [`autodoc.${name}`, value])),
    null,
    1,
  );
}

/** A trusted project with these `autodoc.` settings. */
export function apiProject(files, settings = {}) {
  const box = sandbox({ ...files, '.phpactor.json': prefixed(settings) });
  box.env.PHPACTOR_UNCONDITIONAL_TRUST = '1';
  return box;
}

/** Routes to each public method of a class: `/name`, by GET unless the name starts with `post`. */
export function routesTo(className, source) {
  return [...source.matchAll(/public function (?!__)(\w+)/g)].map(([, name]) => ({
    uri: `/${name}`,
    method: name.startsWith('post') ? 'post' : 'get',
    class: className,
    class_method: name,
  }));
}

/** The exported document, which a real validator must accept. */
export async function exported(box, args = []) {
  const { status, stdout, stderr } = await box.run(['autodoc:openapi', ...args]);
  expect(status, stderr).toBe(0);
  expect(await new Validator().validate(JSON.parse(stdout))).toEqual({ valid: true });
  const document = JSON.parse(stdout);
  const operations = Object.entries(document.paths).flatMap(([uri, path]) =>
    Object.entries(path).map(([method, operation]) => [`${method.toUpperCase()} ${uri}`, operation]),
  );
  return {
    document,
    stdout,
    stderr,
    operations: Object.fromEntries(operations),
    outlines: Object.fromEntries(operations.map(([label, one]) => [label, outline(one)])),
  };
}

/** What is wrong with a real response, by the operation's schema for its status. */
export function violations({ components }, operation, { status, body }) {
  const response = operation.responses[status];
  if (!response) return [`no response ${status} is described: ${body.slice(0, 300)}`];
  const schema = response.content?.['application/json']?.schema;
  if (!schema) return [];
  // Real objects must also have no key that the schema lacks.
  const closed = JSON.parse(
    JSON.stringify({ ...schema, components }, (_, value) =>
      value?.properties && value.type ? { additionalProperties: false, ...value } : value,
    ),
  );
  const validate = addFormats(new Ajv({ strict: false })).compile(closed);
  return validate(JSON.parse(body))
    ? []
    : validate.errors.map(
        ({ instancePath, message, params }) => `${instancePath} ${message} ${JSON.stringify(params)}`,
      );
}

// From a tag to the schema that it means.
import type { oas31 } from 'openapi3-ts';
import type { DocType } from '../../../php/phpdoc/ast.js';
import { GLOBAL_SCOPE, shortName } from '../../../php/syntax/names.js';
import { UserError } from '../../../php/text/user-error.js';
import { containsType } from '../../../php/types/transform.js';
import type { Type } from '../../../php/types/type.js';
import type { AutodocContext } from '../context.js';
import { resolvedType } from '../doc-types.js';
import type { Operation } from '../extension.js';
import { buildOperation } from '../operation/build-operation.js';
import { Reading } from '../reading.js';
import { findRoutes, withoutOuterSlashes, type PlacedRoute } from '../routes.js';
import { objectSchema } from '../schema/combine.js';
import { casesOf, type EnumCase } from '../schema/enums.js';
import { readable, referenceTo, type Schema } from '../schema/schema.js';
import { SchemaWriter } from '../schema/schema-writer.js';
import type { RouteTarget, Tag } from './tag.js';

export interface Shape {
  readonly schema: Schema;
  /** For an enum that the tag names directly. */
  readonly cases?: readonly EnumCase[];
  /** The reference by which it contains itself. */
  readonly self?: string;
  readonly name: string;
}

const UNNAMED = 'UnnamedType';

export function jsonSchemaOf(holder: unknown): Schema | undefined {
  const content = (holder as oas31.ResponseObject | undefined)?.content ?? {};
  return Object.entries(content).find(([mediaType]) => /[/+]json\b/.test(mediaType))?.[1].schema as Schema | undefined;
}

export function querySchemaOf({ parameters = [] }: Operation): Schema | undefined {
  const query = (parameters as oas31.ParameterObject[]).filter((one) => one.in === 'query');
  const required = query.filter((one) => one.required).map(({ name }) => name);
  return query.length > 0
    ? objectSchema(
        query.map(({ name, schema = {} }) => [name, schema as Schema]),
        required,
      )
    : undefined;
}

/** With or without literal values. */
export class Shapes {
  readonly writer: SchemaWriter;
  #routes?: PlacedRoute[];
  readonly #operations = new Map<PlacedRoute, Operation>();

  constructor(
    private readonly context: AutodocContext,
    showsValues: boolean,
  ) {
    this.writer = new SchemaWriter(
      context,
      { showsValues, isTypeScript: true },
      { enum: { show_allowed_values: true }, schemas: [] },
    );
  }

  get routes(): PlacedRoute[] {
    return (this.#routes ??= findRoutes(this.context));
  }

  component(reference: string | undefined): Schema | undefined {
    return reference === undefined ? undefined : this.writer.classes.get(reference.slice(referenceTo('').length));
  }

  /** `place` names the tag in the list of what is unknown. */
  of(tag: Tag, place: string): Shape {
    const shape = 'type' in tag.target ? this.#ofType(tag.target.type, tag, place) : this.#ofRoute(tag.target);
    const isKept = (name: string): boolean => (tag.only?.includes(name) ?? true) && !tag.omit?.includes(name);
    if (shape.cases) return { ...shape, cases: shape.cases.filter(({ name }) => isKept(name)) };
    const whole = (schema: Schema): Schema => this.component(schema.$ref) ?? schema;
    if (!tag.only && !tag.omit && !tag.with) return { ...shape, schema: whole(shape.schema), self: shape.schema.$ref };
    const added = tag.with ? whole(this.#schemaOf(this.#resolve(tag.with, tag), place)) : objectSchema([]);
    if (added.type !== 'object') throw new UserError('The option "with" takes a shape or a class');
    const adjusted = (given: Schema): Schema => {
      const schema = whole(given);
      if (schema.anyOf) return { anyOf: schema.anyOf.map(adjusted) };
      if (![schema.type].flat().includes('object')) return schema;
      const kept = Object.entries(schema.properties ?? {}).filter(([name]) => isKept(name));
      const more = Object.entries(added.properties ?? {}).filter(([name]) => !tag.omit?.includes(name));
      const required = [
        ...(schema.required ?? []).filter((name) => !more.some(([other]) => other === name)),
        ...(added.required ?? []),
      ];
      return { ...schema, properties: Object.fromEntries([...kept, ...more]), required };
    };
    return { ...shape, schema: adjusted(shape.schema) };
  }

  #resolve(written: DocType, { from }: Tag): Type {
    const { reflector } = this.context;
    const owner = from === undefined ? undefined : this.context.classNamed(from);
    if (from !== undefined && !owner) throw new UserError(`There is no class ${from}`);
    const type = resolvedType(written, owner?.docContext ?? reflector.docContext(GLOBAL_SCOPE), reflector);
    let missing: string | undefined;
    containsType(
      type,
      (part) => part.kind === 'class' && !reflector.findClass(part.name) && Boolean((missing = part.name)),
    );
    if (missing !== undefined) throw new UserError(`There is no class ${readable(missing)}`);
    return type;
  }

  #schemaOf(type: Type, place: string): Schema {
    return new Reading(this.context, this.writer).schemaOfAny([type], place);
  }

  #ofType(written: DocType, tag: Tag, place: string): Shape {
    const type = this.#resolve(written, tag);
    const reflected = type.kind === 'class' ? this.context.reflector.findClass(type.name) : undefined;
    const isAlias =
      written.kind === 'name' && tag.from !== undefined && this.context.classNamed(tag.from)?.typeAlias(written.name);
    const name = readable(isAlias ? written.name : reflected ? shortName(reflected.name) : UNNAMED);
    const schema = this.#schemaOf(type, place);
    const cases = reflected?.caseNames && casesOf(reflected, this.context.reflector);
    // An extension may have made it something else.
    const isEnum = cases?.length === schema.enum?.length && type.kind === 'class' && !type.enumCase;
    return { name, schema, cases: isEnum ? cases : undefined };
  }

  #ofRoute({ method, uri, part }: RouteTarget): Shape {
    const label = `${method.toUpperCase()} ${uri}`;
    const wanted = withoutOuterSlashes(uri).replace(/\?\}/g, '}');
    const route = this.routes.find((one) => one.method === method && withoutOuterSlashes(one.uri) === wanted);
    if (!route) throw new UserError(`There is no route ${label}`);
    const operation = this.#operations.get(route) ?? buildOperation(this.context, this.writer, route).operation;
    this.#operations.set(route, operation);
    const words =
      wanted
        .split('/')
        .at(-1)
        ?.match(/\p{L}+/gu) ?? [];
    const name =
      words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('') +
      (part === 'request' ? 'Request' : 'Response');
    const anySchemaOf = (holder: unknown): Schema | undefined =>
      jsonSchemaOf(holder) ??
      (Object.values((holder as oas31.ResponseObject | undefined)?.content ?? {})[0]?.schema as Schema | undefined);
    if (part === 'request') {
      const schema = anySchemaOf(operation.requestBody) ?? querySchemaOf(operation);
      if (!schema) throw new UserError(`${label} takes no input that is known`);
      return { name, schema };
    }
    const statuses = Object.keys(operation.responses ?? {});
    const status = part ?? (statuses.includes('200') ? '200' : statuses[0]);
    if (status === undefined || !statuses.includes(status))
      throw new UserError(`${label} has no response ${status}. It has: ${statuses.join(', ')}`);
    return { name, schema: anySchemaOf(operation.responses?.[status]) ?? {} };
  }
}

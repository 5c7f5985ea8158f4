import { tagTexts, paragraphs } from '../../../php/reflection/notes.js';
import { shortName } from '../../../php/syntax/names.js';
import { alternatives, classType, type Type } from '../../../php/types/type.js';
import type { AutodocContext } from '../context.js';
import { leadingType, resolvedType } from '../doc-types.js';
import type { OpenRoute, Operation, SecurityScheme } from '../extension.js';
import { findingsOf } from '../findings.js';
import { Reading } from '../reading.js';
import { labelOf, withoutOuterSlashes, type PlacedRoute } from '../routes.js';
import { defined, readable, referenceTo, type Schema } from '../schema/schema.js';
import type { SchemaWriter } from '../schema/schema-writer.js';
import { findAction, readAction, type Action } from './action.js';
import { distinctParameters, pathParameters, placeholdersIn, taggedParameters, writeParameter } from './parameters.js';
import { mergedInput, queryParametersOf, requestBodyOf } from './request.js';
import { responsesOf } from './responses.js';

export interface BuiltOperation {
  readonly operation: Operation;
  readonly securitySchemes: ReadonlyMap<string, SecurityScheme>;
}

/** Throws if the route has no code to read. */
export function buildOperation(context: AutodocContext, writer: SchemaWriter, placed: PlacedRoute): BuiltOperation {
  const reading = new Reading(context, writer);
  const target = placed.action;
  const action = target && 'response' in target ? undefined : findAction(context.reflector, target);
  const route = (reading.route = openRoute(placed, action, reading));
  context.extensions.each(route, (extension) => extension.prepare?.(route, reading));
  noteParameterInput(route, reading);
  warnOfSyntax(action, context);

  const returned = action ? readAction(reading, action) : target && 'response' in target ? [target.response] : [];
  const declared = taggedType(action, ['response'], reading);
  const errors = errorResponses(reading);
  const added = (): Type[] => findingsOf(reading.follower.effects, 'response').map(({ type }) => type);
  const write = (): Operation['responses'] =>
    responsesOf([...(declared ? [declared] : returned), ...errors, ...added()], reading, labelOf(placed));
  const count = added().length;
  const written = write();
  // Class extensions, which are asked as the schemas are written, may add responses too.
  const responses = added().length > count ? write() : written;

  const securitySchemes = new Map(
    findingsOf(reading.follower.effects, 'security').map(({ name, scheme }) => [name, scheme]),
  );
  const operation = defined<Operation>({
    ...headingOf(placed, action, context),
    ...requestOf(placed, action, reading, writer),
    responses,
    security: securitySchemes.size > 0 ? [...securitySchemes.keys()].map((name) => ({ [name]: [] })) : undefined,
  });
  return {
    operation: context.extensions.each(operation, (extension, current) =>
      extension.operation?.handle(current, route, reading),
    ),
    securitySchemes,
  };
}

function openRoute(placed: PlacedRoute, action: Action | undefined, { follower }: Reading): OpenRoute {
  return {
    ...placed,
    controller: action?.controller,
    node: action?.body.node,
    parameters: action?.parameters ?? [],
    addParameter: (parameter) => follower.note({ kind: 'parameter', parameter }),
    addInput: (type) => follower.note({ kind: 'input', type }),
    addResponse: (type, thrown) =>
      follower.note({ kind: 'response', type, thrown: thrown === undefined ? undefined : classType(thrown) }),
    addSecurity: (name, scheme) => follower.note({ kind: 'security', name, scheme }),
  };
}

function noteParameterInput(route: OpenRoute, reading: Reading): void {
  for (const subject of route.parameters
    .flatMap(({ type }) => alternatives(type))
    .flatMap((type) => reading.subjectOf(type) ?? [])) {
    const input = reading.context.extensions.first((extension) => extension.class?.getRequestType?.(subject, reading));
    if (input) route.addInput(input);
  }
}

function warnOfSyntax(action: Action | undefined, { report }: AutodocContext): void {
  if (!action) return;
  const { source, node } = action.body;
  const error = source.file.errors.find(({ start }) => node.start <= start && start <= node.end);
  if (error)
    report.warn(`This action has a syntax error, so its operation may be incomplete: ${readable(error.message)}`, {
      path: source.path,
      offset: error.start,
    });
}

/** By the first of these tags that it has. */
function taggedType(
  action: Action | undefined,
  names: readonly string[],
  { reflector, context }: Reading,
): Type | undefined {
  const [tag] = names.flatMap((name) => action?.docblock.tags.filter(({ tagName }) => tagName === name) ?? []);
  if (!tag || !action) return undefined;
  const { type } = leadingType(tag.description);
  if (!type) context.report.warn(`@${tag.tagName} needs a type`, { path: action.body.source.path, offset: tag.start });
  return type && resolvedType(type, action.body.context, reflector);
}

function errorResponses(reading: Reading): Type[] {
  return findingsOf(reading.follower.effects, 'throw').flatMap(({ thrown, node }) =>
    alternatives(thrown).flatMap((type) => {
      const subject = reading.subjectOf(type);
      return (
        (subject &&
          reading.context.extensions.first((extension) =>
            extension.throw?.getReturnType({ ...subject, node }, reading),
          )) ??
        []
      );
    }),
  );
}

function headingOf(route: PlacedRoute, action: Action | undefined, { settings }: AutodocContext): Partial<Operation> {
  const [summary, ...others] = readable(action?.docblock.description ?? '').split(/\n{2,}/);
  const [deprecation] = action ? tagTexts(action.docblock, 'deprecated') : [];
  const isTitled = settings['openapi.show_routes_as_titles'];
  return {
    tags: action?.controller && [readable(shortName(action.controller.name).replace(/(?<=.)Controller$/, ''))],
    summary: isTitled ? withoutOuterSlashes(route.uri) || '/' : summary || undefined,
    description: paragraphs(isTitled ? summary : undefined, ...others),
    operationId: route.name && readable(route.name),
    deprecated: deprecation === undefined ? undefined : true,
    'x-deprecated-description': deprecation ? readable(deprecation) : undefined,
  };
}

function requestOf(
  route: PlacedRoute,
  action: Action | undefined,
  reading: Reading,
  writer: SchemaWriter,
): Partial<Operation> {
  const label = labelOf(route);
  const { effects } = reading.follower;
  const tagged = taggedType(action, ['request-body', 'request'], reading);
  const inputs = tagged ? [tagged] : findingsOf(effects, 'input').map(({ type }) => type);
  const input = mergedInput(inputs.map((type) => reading.schemaOfAny([type], `${label} request`)));
  const hasBody = route.method !== 'get' && route.method !== 'head';
  const inUri = placeholdersIn(route.uri);
  const written = (parameters: Parameters<typeof writeParameter>[0][]): ReturnType<typeof writeParameter>[] =>
    parameters
      .map((one) => writeParameter(one, reading, route, label))
      .filter(({ name, in: place }) => place !== 'path' || inUri.includes(name));
  const resolved = (schema: Schema): Schema =>
    [...writer.classes].find(([name]) => referenceTo(name) === schema.$ref)?.[1] ?? schema;
  const parameters = distinctParameters([
    ...written(action ? taggedParameters(action, reading) : []),
    ...(input && !hasBody ? queryParametersOf(resolved(input)) : []),
    ...written([
      ...findingsOf(effects, 'parameter').map(({ parameter }) => parameter),
      ...pathParameters(route.uri, action, reading.reflector),
    ]),
  ]);
  return {
    parameters: parameters.length > 0 ? parameters : undefined,
    requestBody: input && hasBody ? requestBodyOf(input, parameters) : undefined,
  };
}

import { z } from 'zod';

const flag = (fallback: boolean, description: string): z.ZodDefault<z.ZodBoolean> =>
  z.boolean().default(fallback).describe(description);
const text = (description: string): z.ZodDefault<z.ZodString> => z.string().default('').describe(description);
const path = (description: string): z.ZodDefault<z.ZodNullable<z.ZodString>> =>
  z.string().nullable().default(null).describe(description);

const enumOptions = z
  .strictObject({
    show_allowed_values: z.boolean(),
    autodetect_components: z.boolean(),
    remove_namespace: z.boolean(),
    create_links: z.boolean(),
    generate_description_from_cases: z.boolean(),
    remove_description: z.boolean(),
  })
  .partial();
const schemas = z.union([z.array(z.string()), z.record(z.string(), enumOptions)]);
const routeFilter = z
  .strictObject({
    routes: z.array(z.string()),
    exact_routes: z.array(z.string()),
    request_methods: z.array(z.string()),
  })
  .partial();
const workspace = routeFilter.extend({ enum: enumOptions, schemas, access_token: z.string().nullable() }).partial();
const typeScriptMode = z
  .strictObject({
    indent: z.string().regex(/^[ \t]*$/),
    string_quote: z.enum(["'", '"']),
    add_semicolons: z.boolean(),
    show_values_for_scalar_types: z.boolean(),
    save_types_in_single_file: z.string().nullable(),
  })
  .partial();

export const autodocSettings = {
  'autodoc.routes': z
    .array(
      z.object({
        uri: z.string(),
        method: z.string(),
        class: z.string(),
        class_method: z.string().default('__invoke'),
      }),
    )
    .default([])
    .describe('Routes besides those that are found: `{uri, method, class, class_method}`.'),
  'autodoc.workspaces': z
    .record(z.string(), workspace)
    .default({})
    .describe('Named selections of routes, each a document: `{routes, exact_routes, request_methods, enum, schemas}`.'),
  'autodoc.api.title': text("The document's title."),
  'autodoc.api.version': text('The version of the API.'),
  'autodoc.api.description': text('Markdown that opens the document.'),
  'autodoc.api.domain': text('The URL of the server.'),
  'autodoc.max_depth': z.int().min(1).max(50).default(7).describe('How far nested classes and calls are followed.'),
  'autodoc.extensions': z
    .array(z.string())
    .default([])
    .describe('Modules in TypeScript or JavaScript, asked in this order.'),
  'autodoc.openapi_export_dir': path('Where `--write` saves a file for each workspace.'),
  'autodoc.openapi.show_routes_as_titles': flag(true, "Make the URI each operation's summary."),
  'autodoc.openapi.show_values_for_scalar_types': flag(true, 'List the literal values that the code gives.'),
  'autodoc.openapi.use_pattern_for_numeric_strings': flag(
    false,
    'Give numeric strings a `pattern` in place of a `format`.',
  ),
  'autodoc.openapi.json_pretty_print': flag(false, 'Indent the JSON.'),
  'autodoc.enum.show_allowed_values': flag(true, "List an enum's values where it is used."),
  'autodoc.enum.autodetect_components': flag(true, 'Make a component of each enum that is met.'),
  'autodoc.enum.remove_namespace': flag(
    true,
    'Name that component by its short name, unless another enum has that too.',
  ),
  'autodoc.enum.create_links': flag(true, 'Link each use of an enum to its component.'),
  'autodoc.enum.generate_description_from_cases': flag(true, "Describe an enum's component with a table of its cases."),
  'autodoc.enum.remove_description': flag(false, "Leave out enums' doc text."),
  'autodoc.classes.remove_description': flag(false, "Leave out classes' doc text."),
  'autodoc.schemas': schemas
    .default([])
    .describe('Enums that are always components: a list, or a map to `enum` options.'),
  'autodoc.arrays.resolve_partial_shapes': flag(false, 'Keep the known keys of a literal that has unknown ones too.'),
  'autodoc.arrays.deep_shape_inference': flag(false, 'Read a body even if its `@return` is `array<…>`.'),
  'autodoc.arrays.merge_shapes_in_type_unions': flag(false, 'Fold arrays with different keys into one schema.'),
  'autodoc.objects.merge_shapes_in_type_unions': flag(false, 'Fold objects with different properties into one schema.'),
  'autodoc.arrays.remove_scalar_type_values_when_merging_with_unknown_types': flag(
    true,
    "Make `'a'` or any string just a string.",
  ),
  'autodoc.debug.enabled': flag(false, 'List what could not be resolved.'),
  'autodoc.debug.ignore_dynamic_method_errors': flag(true, 'Leave out unknown methods of classes that have `__call`.'),
  'autodoc.debug.ignore_unknown_method_errors_in_traits': flag(true, 'Leave out unknown methods that traits call.'),
  'autodoc.typescript.working_directory': path('The folder that is searched for `@autodoc` tags.'),
  'autodoc.typescript.file_extensions': z
    .array(z.string())
    .default(['ts', 'tsx', 'vue'])
    .describe('The files that are searched.'),
  'autodoc.typescript.indent': typeScriptMode.shape.indent
    .unwrap()
    .default('    ')
    .describe('One level of indentation.'),
  'autodoc.typescript.string_quote': z.enum(["'", '"']).default("'").describe('The quote around strings.'),
  'autodoc.typescript.add_semicolons': flag(false, 'End properties with a semicolon.'),
  'autodoc.typescript.show_values_for_scalar_types': flag(true, 'Print the literal values that the code gives.'),
  'autodoc.typescript.save_types_in_single_file': path('A file such as `@/types.ts` that takes the declarations.'),
  'autodoc.typescript.modes': z
    .record(z.string(), typeScriptMode)
    .default({})
    .describe(
      'Named sets of `indent`, `string_quote`, `add_semicolons`, `show_values_for_scalar_types` and `save_types_in_single_file`.',
    ),
  'autodoc.typescript.path_prefixes': z
    .record(z.string(), z.string())
    .default({})
    .describe('From a prefix such as `@` to its folder, besides those of the tsconfig.'),
  'autodoc.typescript.tsconfig_path': path(
    'By default, the nearest `tsconfig.json` from the working directory upwards.',
  ),
  'autodoc.typescript.export_http_requests_and_responses': z
    .record(z.string(), routeFilter)
    .default({})
    .describe('From a file to the routes whose `Requests` and `Responses` it exports.'),
};

type Shape = typeof autodocSettings;

/** Under their names without `autodoc.`. */
export type AutodocSettings = {
  readonly [Name in keyof Shape as Name extends `autodoc.${infer Rest}` ? Rest : never]: z.output<Shape[Name]>;
};
export type EnumOptions = Required<z.output<typeof enumOptions>>;
export type RouteFilter = z.output<typeof routeFilter>;
export type Workspace = z.output<typeof workspace>;
export type TypeScriptMode = Required<z.output<typeof typeScriptMode>>;

export function autodocSettingsFrom(values: Readonly<Record<string, unknown>>): AutodocSettings {
  return Object.fromEntries(
    Object.keys(autodocSettings).map((name) => [name.slice('autodoc.'.length), values[name]]),
  ) as AutodocSettings;
}

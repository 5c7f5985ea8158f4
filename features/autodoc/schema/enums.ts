import { docblockOf } from '../../../php/reflection/docblocks.js';
import { notesOf, paragraphs } from '../../../php/reflection/notes.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import type { Reflector } from '../../../php/reflection/reflector.js';
import { shortName } from '../../../php/syntax/names.js';
import { scalarValue } from '../../../php/types/type.js';
import type { AutodocContext } from '../context.js';
import type { EnumOptions, Workspace } from '../settings.js';
import { componentName, defined, readable, referenceTo, type Schema } from './schema.js';

export interface EnumCase {
  readonly name: string;
  /** Undefined where it cannot be worked out. */
  readonly value: string | number | undefined;
  readonly description: string | undefined;
}

/** As text, without those that are marked `@autodoc-ignore`. */
export function casesOf({ declaration }: ReflectedClass, reflector: Reflector): EnumCase[] {
  return declaration.constants.flatMap((constant) => {
    const { isIgnored, description } = notesOf(docblockOf(constant));
    if (!constant.isCase || isIgnored) return [];
    const backing =
      constant.value === undefined ? undefined : scalarValue(reflector.code.valueOf(constant.value, declaration));
    const value = declaration.backingType ? backing : constant.name;
    return {
      name: readable(constant.name),
      value: typeof value === 'string' ? readable(value) : typeof value === 'number' ? value : undefined,
      description: description && readable(description),
    };
  });
}

/** The enums of one document: their schemas where they are used, and their components. */
export class Enums {
  readonly components = new Map<string, Schema>();
  readonly #listed = new Map<ReflectedClass, Partial<EnumOptions>>();
  readonly #atUse = new Map<ReflectedClass, Schema>();

  constructor(
    private readonly context: AutodocContext,
    private readonly workspace: Workspace,
  ) {
    const listed = workspace.schemas ?? context.settings.schemas;
    for (const [name, options] of Array.isArray(listed)
      ? listed.map((one) => [one, {}] as const)
      : Object.entries(listed)) {
      const reflected = context.classNamed(name);
      if (reflected?.caseNames) this.#listed.set(reflected, options);
      else context.report.warn(`autodoc.schemas lists ${name}, which is not an enum of this project`);
    }
    for (const reflected of this.#listed.keys()) this.schemaOf(reflected);
  }

  schemaOf(reflected: ReflectedClass): Schema {
    let schema = this.#atUse.get(reflected);
    if (!schema) this.#atUse.set(reflected, (schema = this.#describe(reflected)));
    return defined({ ...schema, enum: schema.enum?.slice() });
  }

  #describe(reflected: ReflectedClass): Schema {
    const option = (name: keyof EnumOptions): boolean =>
      this.#listed.get(reflected)?.[name] ?? this.workspace.enum?.[name] ?? this.context.settings[`enum.${name}`];
    const cases = casesOf(reflected, this.context.reflector);
    const type = reflected.declaration.backingType === 'int' ? 'integer' : 'string';
    const known = cases.flatMap(({ value }) => value ?? []);
    const values = known.length === cases.length && known.length > 0 ? known : undefined;
    const text = option('remove_description') ? undefined : readable(docblockOf(reflected.declaration).description);
    const isComponent = option('autodetect_components') || this.#listed.has(reflected);
    const name = componentName(
      option('remove_namespace') && !this.#hasNamesake(reflected) ? shortName(reflected.name) : reflected.name,
    );
    const table = option('generate_description_from_cases') ? tableOf(cases) : undefined;
    if (isComponent) this.components.set(name, defined({ type, enum: values, description: paragraphs(text, table) }));
    const link = isComponent && option('create_links') ? `[${name}](${referenceTo(name)})` : undefined;
    return { type, enum: option('show_allowed_values') ? values : undefined, description: paragraphs(link, text) };
  }

  /** Asked of the index, so that a name does not depend on which enums the routes happen to use. */
  #hasNamesake({ name, declaration }: ReflectedClass): boolean {
    for (const { fqn, classKind, path } of this.context.analysis.view.namesByShortPrefix('class', shortName(name))) {
      const isRival = classKind === 'enum' && fqn !== name && shortName(fqn) === shortName(name);
      if (isRival && (this.context.isOwn(path) || !this.context.isOwn(declaration.path))) return true;
    }
    return false;
  }
}

function tableOf(cases: readonly EnumCase[]): string | undefined {
  const cell = (text: string | number = ''): string =>
    String(text)
      .replace(/\s+/g, ' ')
      .replace(/[\\|<]/g, '\\$&');
  const rows = cases.map(({ name, value, description }) => `| ${cell(description ?? name)} | ${cell(value)} |`);
  return rows.length > 0 ? ['| Case | Value |', '| --- | --- |', ...rows].join('\n') : undefined;
}

import type { EnumCase } from '../schema/enums.js';
import { membersOf } from '../schema/combine.js';
import { valuesOf, type Schema, type SchemaValue } from '../schema/schema.js';
import type { TypeScriptMode } from '../settings.js';

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

export function isIdentifier(name: string): boolean {
  return IDENTIFIER.test(name);
}

/** What a `$ref` stands for: a name that is declared, or a schema to print in its place. */
export type Resolver = (reference: string) => string | Schema | undefined;

/** Prints schemas as TypeScript. No prose is printed, and text appears only inside escaped strings. */
export class TypePrinter {
  readonly #open = new Set<string>();

  constructor(
    private readonly mode: TypeScriptMode,
    private readonly resolve: Resolver,
  ) {}

  type(schema: Schema): string {
    return this.#members(schema).join('|');
  }

  enumBody(cases: readonly EnumCase[]): string {
    return this.#block(cases.map(({ name, value }) => `${this.#key(name)} = ${this.literal(value ?? name)},`));
  }

  /** `<` is escaped where it could end the script of a Vue file. */
  literal(value: SchemaValue): string {
    if (typeof value !== 'string') return String(value);
    const quote = this.mode.string_quote;
    const escaped = JSON.stringify(value)
      .slice(1, -1)
      .replace(/\\.|['\u2028\u2029]|<(?=\/script|!--)/gi, (found) => {
        if (found === '\\"' || found === "'") return found.endsWith(quote) ? `\\${quote}` : found.slice(-1);
        return found.length > 1 ? found : `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`;
      });
    return quote + escaped + quote;
  }

  #members(schema: Schema): string[] {
    const members = new Set(membersOf(schema).flatMap((member) => this.#single(member)));
    if (members.has('unknown')) return ['unknown'];
    return [...members].sort((a, b) => Number(a === 'null') - Number(b === 'null'));
  }

  #single(schema: Schema): string[] {
    if (schema.$ref) return this.#reference(schema.$ref);
    if (schema.allOf)
      return [
        schema.allOf
          .map((part) => this.#members(part))
          .map((part) => (part.length > 1 ? `(${part.join('|')})` : part.join('')))
          .join('&'),
      ];
    const values = valuesOf(schema);
    if (values?.length) return values.map((value) => this.literal(value));
    switch (schema.type) {
      case 'integer':
        return ['number'];
      case 'array':
        return [this.#array(schema)];
      case 'object':
        return [this.#object(schema)];
      default:
        return [typeof schema.type === 'string' ? schema.type : 'unknown'];
    }
  }

  #reference(reference: string): string[] {
    const target = this.resolve(reference);
    if (typeof target === 'string') return [target];
    if (!target || this.#open.has(reference)) return [target?.type === 'object' ? 'object' : 'unknown'];
    this.#open.add(reference);
    const members = this.#members(target);
    this.#open.delete(reference);
    return members;
  }

  #array({ items, prefixItems }: Schema): string {
    if (prefixItems)
      return `[${[...prefixItems.map((one) => this.type(one)), ...(items ? [`...${this.#array({ items })}`] : [])].join(', ')}]`;
    const members = this.#members(items ?? {});
    const text = members.join('|');
    return members.length > 1 || items?.allOf || text.includes('\n') ? `Array<${text}>` : `${text}[]`;
  }

  #object({ properties = {}, required = [], additionalProperties }: Schema): string {
    const end = this.mode.add_semicolons ? ';' : '';
    const lines = Object.entries(properties).map(
      ([name, schema]) => `${this.#key(name)}${required.includes(name) ? '' : '?'}: ${this.type(schema)}${end}`,
    );
    if (lines.length > 0) return this.#block(lines);
    return additionalProperties ? `Record<string, ${this.type(additionalProperties)}>` : 'object';
  }

  #key(name: string): string {
    return isIdentifier(name) ? name : this.literal(name);
  }

  #block(lines: readonly string[]): string {
    return ['{', ...lines.flatMap((line) => line.split('\n')).map((line) => this.mode.indent + line), '}'].join('\n');
  }
}

import { z } from 'zod';

type JsonSchema = z.core.JSONSchema.JSONSchema;

export function code(text: string): string {
  return text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``;
}

export function fenced(text: string, language = 'text'): string {
  return `\`\`\`${language}\n${text.trimEnd()}\n\`\`\``;
}

export function table(heading: readonly string[], rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return '';
  return [heading, heading.map(() => '---'), ...rows]
    .map((row) => `| ${row.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');
}

/** The name, type, default and description of a parameter or setting. */
export function fieldRow(name: string, type: z.ZodType): string[] {
  const schema = z.toJSONSchema(type, { io: 'input', unrepresentable: 'any' });
  const description = type.description ?? schema.description ?? schema.anyOf?.[0]?.description;
  if (!description) throw new Error(`"${name}" has no description`);
  const absent = type.safeParse(undefined);
  const fallback = absent.success ? code(JSON.stringify(absent.data ?? null)) : 'required';
  return [code(name), typeName(schema), fallback, description];
}

function typeName(schema: JsonSchema): string {
  const values = schema.enum ?? (schema.const === undefined ? undefined : [schema.const]);
  if (values) return values.map((value) => code(JSON.stringify(value))).join(', ');
  if (schema.anyOf) return schema.anyOf.map(typeName).join(' or ');
  const { type = 'any', items } = schema;
  if (type === 'array' && typeof items === 'object' && !Array.isArray(items)) return `array of ${typeName(items)}`;
  return [type].flat().join(' or ');
}

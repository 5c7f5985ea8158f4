export const DUMP_FORMATS = ['indented', 'json', 'fieldvalue'] as const;

/** Data as text with a final newline. A format that is not one of ours gives JSON. */
export function dump(value: unknown, format: string): string {
  const json = JSON.stringify(value ?? null);
  const data: unknown = JSON.parse(json);
  let lines = [json];
  if (format === 'indented') lines = indented(data, '');
  if (format === 'fieldvalue') lines = table([['Field', 'Value'], ...fields(data, '')]);
  return lines.map((line) => `${line}\n`).join('');
}

/** Columns lined up under a heading, which is the first row. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  const rule = `+${widths.map((width) => '-'.repeat(width + 2)).join('+')}+`;
  const [heading = '', ...body] = rows.map(
    (row) => `| ${widths.map((width, column) => (row[column] ?? '').padEnd(width)).join(' | ')} |`,
  );
  return [rule, heading, rule, ...body, rule];
}

function indented(value: unknown, indent: string): string[] {
  if (!isNested(value)) return [scalar(value)];
  return Object.entries(value).flatMap(([key, item]) =>
    isNested(item) ? [`${indent}${key}:`, ...indented(item, `${indent}  `)] : [`${indent}${key}:${scalar(item)}`],
  );
}

function fields(value: unknown, path: string): string[][] {
  if (!isNested(value)) return [[path, scalar(value).replace(/\r?\n/g, '\\n')]];
  const entries = Object.entries(value);
  if (entries.length === 0 && path) return [[path, '']];
  return entries.flatMap(([key, item]) => fields(item, path ? `${path}.${key}` : key));
}

function isNested(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function scalar(value: unknown): string {
  if (value === null) return '';
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** A file for an example: `App\Example` with these lines inside it. */
export function exampleClass(
  lines: readonly string[],
  { head = 'class Example', uses = [] }: { head?: string; uses?: readonly string[] } = {},
): string {
  const imports = uses.length > 0 ? `${uses.map((name) => `use ${name};\n`).join('')}\n` : '';
  return `<?php\n\nnamespace App;\n\n${imports}${head}\n{\n${lines.map((line) => (line === '' ? '\n' : `    ${line}\n`)).join('')}}\n`;
}

export function exampleMethod(header: string, ...body: readonly string[]): string[] {
  return [header, '{', ...body.map((line) => `    ${line}`), '}'];
}

/** As a declaration, a `@method` tag or a signature has it. */
export interface Parameter {
  readonly name: string;
  readonly default?: string;
  readonly optional?: boolean;
  readonly variadic?: boolean;
}

export function escapeSnippet(text: string): string {
  return text.replace(/[\\$}]/g, '\\$&');
}

/** A call with a tab stop for each required parameter. */
export function callSnippet(name: string, parameters: readonly Parameter[]): string {
  if (parameters.length === 0) return `${escapeSnippet(name)}()`;
  const stops = parameters
    .filter((parameter) => parameter.default === undefined && !parameter.optional && !parameter.variadic)
    .map((parameter, index) => `\${${index + 1}:${escapeSnippet(`$${parameter.name}`)}}`);
  return `${escapeSnippet(name)}(${stops.join(', ') || '${1}'})\${0}`;
}

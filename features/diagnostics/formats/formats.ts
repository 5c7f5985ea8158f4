// Diagnostics as text for people, scripts and CI services. Messages and paths hold users' text, so each format escapes them.
import { stripVTControlCharacters } from 'node:util';
import type { PlacedDiagnostic } from '../placed.js';
import { SEVERITIES, type Diagnostic, type Severity } from '../provider.js';
import { gitlab, type ReportContext, sarif } from './services.js';

export const CHECK_FORMATS = ['text', 'json', 'github', 'checkstyle', 'sarif', 'gitlab'] as const;

export interface FormatOptions extends ReportContext {
  readonly ansi: boolean;
  /** How people and CI services see a path. */
  shownPath(path: string): string;
}

const COLOURS: Record<Severity, number> = { error: 31, warning: 33, information: 36, hint: 36 };

/** The keys that the protocol has, and the fix if there is found. */
export function diagnosticJson({ code, severity, message, start, end, fix }: Diagnostic): Record<string, unknown> {
  return { code, severity, message, start, end, ...(fix && { fix: { action: fix.action, transform: fix.transform } }) };
}

export function formatDiagnostics(
  format: string,
  diagnostics: readonly PlacedDiagnostic[],
  options: FormatOptions,
): string {
  switch (format) {
    case 'json':
      return `${JSON.stringify(diagnostics.map((found) => ({ path: found.path, line: found.line, column: found.column, ...diagnosticJson(found) })))}\n`;
    case 'github':
      return diagnostics.map((found) => githubLine(found, options)).join('');
    case 'checkstyle':
      return checkstyle(diagnostics);
    case 'sarif':
      return `${JSON.stringify(sarif(diagnostics, options), undefined, 2)}\n`;
    case 'gitlab':
      return `${JSON.stringify(gitlab(diagnostics, options), undefined, 2)}\n`;
    default:
      return diagnostics.map((found) => `${codeFrame(found, options)}\n\n`).join('');
  }
}

function printable(text: string): string {
  return stripVTControlCharacters(text)
    .replaceAll('\t', '    ')
    .replace(/\p{Cc}/gu, '?');
}

function codeFrame(
  { path, line, column, severity, code, message, excerpt }: PlacedDiagnostic,
  options: FormatOptions,
): string {
  const paint = (text: string): string => (options.ansi ? `\x1b[${COLOURS[severity]}m${text}\x1b[0m` : text);
  const [before = '', inside = '', after = ''] = excerpt.map(printable);
  const gutter = ' '.repeat(String(line).length);
  return [
    `${printable(options.shownPath(path))}:${line}:${column}: ${paint(severity)}: ${printable(message)} [${code}]`,
    ` ${line} | ${before}${inside}${after}`.trimEnd(),
    ` ${gutter} | ${' '.repeat([...before].length)}${paint('^'.repeat(Math.max(1, [...inside].length)))}`,
  ].join('\n');
}

/** `2 errors, 1 warning in 10 files` */
export function summaryOf(diagnostics: readonly Diagnostic[], fileCount: number): string {
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
  const counts = SEVERITIES.flatMap((severity) => {
    const count = diagnostics.filter((found) => found.severity === severity).length;
    return count > 0 ? counted(count, severity === 'information' ? 'note' : severity) : [];
  });
  return `${counts.join(', ') || 'No problems'} in ${counted(fileCount, 'file')}`;
}

function githubLine({ path, line, column, severity, code, message }: PlacedDiagnostic, options: FormatOptions): string {
  const escaped = (text: string, special: RegExp): string => text.replace(special, (char) => encodeURIComponent(char));
  const property = (text: string): string => escaped(text, /[%\r\n:,]/g);
  const level = severity === 'error' || severity === 'warning' ? severity : 'notice';
  return `::${level} file=${property(options.shownPath(path))},line=${line},col=${column},title=${property(code)}::${escaped(message, /[%\r\n]/g)}\n`;
}

function checkstyle(diagnostics: readonly PlacedDiagnostic[]): string {
  const attribute = (text: string): string =>
    `"${text.replace(/\p{Cc}/gu, ' ').replace(/[<>&"]/g, (char) => `&#${char.charCodeAt(0)};`)}"`;
  const lines = diagnostics.flatMap(({ path, line, column, severity, code, message }, index) => [
    ...(diagnostics[index - 1]?.path === path ? [] : [`  <file name=${attribute(path)}>`]),
    `    <error line="${line}" column="${column}" severity="${severity === 'error' || severity === 'warning' ? severity : 'info'}" message=${attribute(message)} source=${attribute(code)}/>`,
    ...(diagnostics[index + 1]?.path === path ? [] : ['  </file>']),
  ]);
  return ['<?xml version="1.0" encoding="UTF-8"?>', '<checkstyle version="4.3">', ...lines, '</checkstyle>', ''].join(
    '\n',
  );
}

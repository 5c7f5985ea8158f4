import { applyPatch, parsePatch } from 'diff';
import { z } from 'zod';
import { bytesOfBuffer, toBytes, toText, type ByteString } from '../../php/text/bytes.js';
import { NAME_BYTES } from '../../php/text/identifiers.js';
import { LineMap } from '../../php/text/line-map.js';
import { UserError } from '../../php/text/user-error.js';
import type { Diagnostic } from '../diagnostics/provider.js';
import { jsonOf, option, runProgram, type ExternalTool, type Program, type ToolInput } from './tool.js';

const FIRST_TOKEN = new RegExp(`^[${NAME_BYTES}$]+|^.`);

/** phpcbf is sought beside phpcs. */
export function codeSniffer(program: Program, args: readonly string[]): Required<ExternalTool> {
  const message = z.object({
    message: z.string(),
    source: z.string(),
    type: z.string(),
    line: z.int(),
    column: z.int(),
  });
  const report = z.object({ files: z.record(z.string(), z.object({ messages: z.array(message) })).or(z.tuple([])) });
  const onStdin = (path: string): string[] => ['-q', '--no-colors', ...args, `--stdin-path=${path}`];
  return {
    name: 'phpcs',
    async check({ path, source, signal }) {
      const run = await runProgram(program, [...onStdin(path), '--report=json', '-'], signal, source);
      const { data } = report.safeParse(jsonOf(run));
      if (!data) throw run.failure();
      const lines = new LineMap(source);
      return Object.values(data.files)
        .flatMap(({ messages }) => messages)
        .map(({ message: text, source: code, type, line, column }) => {
          const { start: lineStart, end } = lines.lineRange(line - 1);
          const before = [...toText(lines.lineText(line - 1))].slice(0, column - 1).join('');
          const start = Math.min(end, lineStart + toBytes(before).length);
          const word = FIRST_TOKEN.exec(source.slice(start, end))?.[0] ?? '';
          return {
            code,
            severity: type === 'ERROR' ? 'error' : 'warning',
            message: text,
            start,
            end: start + word.length,
          };
        });
    },
    async format({ path, source, signal }) {
      const fixer = { ...program, bin: program.bin.replace(/phpcs(?=[^/\\]*$)/, 'phpcbf') };
      const run = await runProgram(fixer, [...onStdin(path), '-'], signal, source);
      const output = bytesOfBuffer(run.stdout);
      // It prints its complaints where it prints the code, and its exit codes differ from version to version.
      const opening = (text: string): string => text.replace(/^\xef\xbb\xbf|[ \t\r\n]/g, '').slice(0, 2);
      if (run.exitCode !== null && run.exitCode < 3 && opening(output) === opening(source)) return output;
      if (run.exitCode === 0 && !output.includes('<?')) return source;
      throw run.failure();
    },
  };
}

export function csFixer(program: Program, config: string | null): Required<ExternalTool> {
  const report = z.object({
    files: z.array(z.object({ diff: z.string(), appliedFixers: z.array(z.string()).default([]) })),
  });
  const args = [
    'fix',
    '--dry-run',
    '--diff',
    '--format=json',
    '--using-cache=no',
    '--no-interaction',
    '-v',
    ...option('config', config),
    '-',
  ];
  async function changesTo({
    source,
    signal,
  }: ToolInput): Promise<{ diff: string; appliedFixers: string[] } | undefined> {
    const run = await runProgram(program, args, signal, source);
    const { data } = report.safeParse(jsonOf(run));
    if (!data) throw run.failure();
    return data.files[0];
  }
  return {
    name: 'php-cs-fixer',
    async check(input) {
      const { diff = '', appliedFixers = [] } = (await changesTo(input)) ?? {};
      const lines = new LineMap(input.source);
      return (parsePatch(diff)[0]?.hunks ?? []).map(({ oldStart, lines: changed }): Diagnostic => ({
        ...lines.lineRange(oldStart - 1 + changed.findIndex((line) => /^[+-]/.test(line))),
        code: 'php-cs-fixer',
        severity: 'warning',
        message: `PHP-CS-Fixer would change this. Its rules for this file: ${appliedFixers.join(', ')}`,
      }));
    },
    async format(input) {
      const changes = await changesTo(input);
      const patched = changes ? applyPatch(input.source, toBytes(changes.diff)) : input.source;
      if (patched === false) throw new UserError('The changes of PHP-CS-Fixer do not fit the text');
      return patched as ByteString;
    },
  };
}

import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { z } from 'zod';
import { realPath } from '../../index-store/files/paths.js';
import { bufferOfBytes, trimRange } from '../../php/text/bytes.js';
import { LineMap } from '../../php/text/line-map.js';
import { UserError } from '../../php/text/user-error.js';
import type { Diagnostic } from '../diagnostics/provider.js';
import { textOnDisk } from '../refactor/notices.js';
import { jsonOf, option, runProgram, type ExternalTool, type Program } from './tool.js';

export interface PhpstanOptions {
  readonly level: string | number | null;
  readonly config: string | null;
  readonly memoryLimit: string | null;
  /** PHPStan can check an unsaved buffer in place of its file. Otherwise only saved text is checked. */
  readonly editorMode: boolean;
}

export interface PsalmOptions {
  readonly config: string | null;
  readonly errorLevel: number | string | null;
  readonly showsInfo: boolean;
}

export function phpstan(program: Program, { level, config, memoryLimit, editorMode }: PhpstanOptions): ExternalTool {
  const message = z.object({
    message: z.string(),
    line: z.int().nullish(),
    identifier: z.string().nullish(),
    tip: z.string().nullish(),
  });
  const files = z.record(z.string(), z.object({ messages: z.array(message) }));
  const report = z.object({ files: files.or(z.tuple([])), errors: z.array(z.string()).default([]) });
  const options = [
    ...option('level', level),
    ...option('configuration', config),
    ...option('memory-limit', memoryLimit),
  ];
  return {
    name: 'phpstan',
    async check({ path, source, signal }) {
      const isSaved = textOnDisk(path) === source;
      if (!isSaved && !editorMode) return [];
      const folder = isSaved ? undefined : await mkdtemp(join(tmpdir(), 'phpactord-'));
      try {
        const copy = folder && join(folder, basename(path));
        if (copy) await writeFile(copy, bufferOfBytes(source));
        const standIn = copy ? [`--tmp-file=${copy}`, `--instead-of=${path}`] : [];
        const run = await runProgram(
          program,
          ['analyse', '--no-progress', '--error-format=json', ...options, ...standIn, path],
          signal,
        );
        const { data } = report.safeParse(jsonOf(run));
        if (!data) throw run.failure();
        // What it finds in a trait is listed under "path (in context of class …)".
        const names = [path, realPath(path), copy ?? path];
        const own = Object.entries(data.files).filter(([name]) =>
          names.includes(name.replace(/ \(in context of .*/, '')),
        );
        if (own.length === 0 && data.errors.length > 0) throw new UserError(data.errors.join('\n'));
        const lines = new LineMap(source);
        return own
          .flatMap(([, { messages }]) => messages)
          .map(({ message: text, line, identifier, tip }): Diagnostic => ({
            ...trimRange(source, lines.lineRange((line ?? 1) - 1)),
            code: identifier ?? 'phpstan',
            severity: 'error',
            message: tip ? `${text}\n${tip}` : text,
          }));
      } finally {
        if (folder) await rm(folder, { recursive: true, force: true });
      }
    },
  };
}

/** It checks only saved text. */
export function psalm(program: Program, { config, errorLevel, showsInfo }: PsalmOptions): ExternalTool {
  const report = z.array(
    z.object({
      severity: z.string(),
      type: z.string(),
      message: z.string(),
      file_path: z.string(),
      from: z.int(),
      to: z.int(),
    }),
  );
  const options = [`--show-info=${showsInfo}`, ...option('config', config), ...option('error-level', errorLevel)];
  return {
    name: 'psalm',
    async check({ path, source, signal }) {
      if (textOnDisk(path) !== source) return [];
      const run = await runProgram(program, ['--no-progress', '--output-format=json', ...options, path], signal);
      const { data } = report.safeParse(run.exitCode === 0 && String(run.stdout).trim() === '' ? [] : jsonOf(run));
      if (!data) throw run.failure();
      return data
        .filter(({ file_path }) => realPath(file_path) === realPath(path))
        .map(({ severity, type, message, from, to }) => ({
          code: type,
          severity: severity === 'error' ? 'error' : 'warning',
          message,
          start: from,
          end: to,
        }));
    },
  };
}

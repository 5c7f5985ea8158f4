// Other people's programs. They run a project's code and config, so the caller must know that the project is trusted.
import { spawn } from 'node:child_process';
import { basename } from 'node:path';
import { statOf } from '../../index-store/files/stamp.js';
import { bufferOfBytes, type ByteString } from '../../php/text/bytes.js';
import { UserError } from '../../php/text/user-error.js';
import type { Diagnostic } from '../diagnostics/provider.js';

const MAX_OUTPUT_BYTES = 64 * 1024 * 1024;
const SHOWN_OUTPUT = 500;

export interface Program {
  readonly bin: string;
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly timeoutSeconds: number;
}

export interface ToolInput {
  readonly path: string;
  readonly source: ByteString;
  readonly signal: AbortSignal;
}

export interface ExternalTool {
  /** As `language_server.diagnostic_providers` has it. */
  readonly name: string;
  readonly check?: (input: ToolInput) => Promise<Diagnostic[]>;
  /** Gives the new text. */
  readonly format?: (input: ToolInput) => Promise<ByteString>;
}

export interface ProgramRun {
  readonly exitCode: number | null;
  readonly stdout: Buffer;
  /** For when the output is not what was expected. */
  failure(): UserError;
}

/** With no shell. When time is up or the signal aborts, it is killed with all that it has started. */
export function runProgram(
  { bin, cwd, env, timeoutSeconds }: Program,
  args: readonly string[],
  signal: AbortSignal,
  stdin = '',
): Promise<ProgramRun> {
  signal.throwIfAborted();
  // Archives are often saved without the right to execute them.
  const needsPhp = /\.ph(?:ar|p)$/.test(bin) && ((statOf(bin)?.mode ?? 0o111) & 0o111) === 0;
  const hasGroups = process.platform !== 'win32';
  const child = spawn(needsPhp ? 'php' : bin, needsPhp ? [bin, ...args] : args, {
    cwd,
    env,
    detached: hasGroups,
    windowsHide: true,
  });
  const [stdout, stderr]: [Buffer[], Buffer[]] = [[], []];
  return new Promise((resolve, reject) => {
    const giveUp = (reason: Error): void => {
      reject(reason);
      try {
        if (hasGroups && child.pid) process.kill(-child.pid, 'SIGKILL');
        else child.kill('SIGKILL');
      } catch {
        // It has gone already.
      }
    };
    const abort = (): void => giveUp(signal.reason as Error);
    const timer = setTimeout(
      () => giveUp(new UserError(`${basename(bin)} took longer than ${timeoutSeconds} s`)),
      timeoutSeconds * 1000,
    );
    signal.addEventListener('abort', abort);
    let size = 0;
    const keepIn = (chunks: Buffer[]) => (chunk: Buffer) => {
      if ((size += chunk.length) <= MAX_OUTPUT_BYTES) chunks.push(chunk);
      else giveUp(new UserError(`${basename(bin)} printed more than ${MAX_OUTPUT_BYTES} bytes`));
    };
    child.stdout.on('data', keepIn(stdout));
    child.stderr.on('data', keepIn(stderr));
    child.stdin.on('error', () => undefined).end(bufferOfBytes(stdin));
    child.on('error', (error) => reject(new UserError(`Cannot run ${bin}: ${error.message}`)));
    child.on('close', (exitCode) => {
      clearTimeout(timer);
      signal.removeEventListener('abort', abort);
      const said = (): string =>
        String(Buffer.concat([...stderr, ...stdout]))
          .trim()
          .slice(0, SHOWN_OUTPUT);
      resolve({
        exitCode,
        stdout: Buffer.concat(stdout),
        failure: () => new UserError(`${basename(bin)} failed with exit code ${exitCode}: ${said()}`),
      });
    });
  });
}

/** PHP's own warnings may come before it. */
export function jsonOf(run: ProgramRun): unknown {
  const text = String(run.stdout);
  try {
    return JSON.parse(text.slice(text.search(/^[{[]/m)));
  } catch {
    throw run.failure();
  }
}

/** `--name=value`, or nothing for a setting that is not set. */
export function option(name: string, value: string | number | null | undefined): string[] {
  return value === null || value === undefined || value === '' ? [] : [`--${name}=${value}`];
}

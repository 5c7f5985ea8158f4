import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

/**
 * A throwaway project and home, for running the built `bin/phpactor`. Call it inside a test:
 * when that ends, the daemon is stopped and the folders are removed. `onEnd` chooses another time for that.
 */
export function sandbox(files = {}, onEnd = onTestFinished) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'pd-')));
  const root = join(home, 'project');
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('PHPACTOR_')));
  env.HOME = home;
  // Reading them slows each start of Node, and no test uses the network.
  delete env.NODE_EXTRA_CA_CERTS;
  for (const kind of ['CACHE_HOME', 'CONFIG_HOME', 'DATA_HOME', 'STATE_HOME', 'RUNTIME_DIR']) {
    env[`XDG_${kind}`] = join(home, kind.split('_')[0].toLowerCase());
    mkdirSync(env[`XDG_${kind}`], { mode: 0o700 });
  }
  const children = [];

  const box = {
    home,
    root,
    env,
    path: (file) => resolve(root, file),
    read: (file) => readFileSync(box.path(file), 'utf8'),

    /** By path from the root, or absolute. `null` deletes. */
    write(contents) {
      for (const [file, content] of Object.entries(contents)) {
        mkdirSync(dirname(box.path(file)), { recursive: true });
        if (content === null) rmSync(box.path(file), { recursive: true, force: true });
        else writeFileSync(box.path(file), content);
      }
    },

    link(file, target) {
      mkdirSync(dirname(box.path(file)), { recursive: true });
      symlinkSync(target, box.path(file));
    },

    /** A running process, whose `finished` gives `{ status, signal, stdout, stdoutBytes, stderr }`. */
    spawn(args, { program = join(CHECKOUT, 'bin/phpactor'), cwd = root, env: extra = {} } = {}) {
      const child = spawn(process.execPath, [program, ...args], { cwd, env: { ...env, ...extra } });
      const [out, err] = [[], []];
      child.stdin.on('error', () => {});
      child.stdout.on('data', (chunk) => out.push(chunk));
      child.stderr.on('data', (chunk) => err.push(chunk));
      const finished = new Promise((done) =>
        child.on('close', (status, signal) => {
          const stdoutBytes = Buffer.concat(out);
          done({ status, signal, stdoutBytes, stdout: String(stdoutBytes), stderr: String(Buffer.concat(err)) });
        }),
      );
      children.push(child);
      return Object.assign(child, { finished });
    },

    run(args, { input = '', ...options } = {}) {
      const child = box.spawn(args, options);
      child.stdin.end(input);
      return child.finished;
    },

    /** The reply to an action. Anything that would upset an editor throws. */
    async rpc(action, parameters = {}, { args = [], ...options } = {}) {
      const input = JSON.stringify({ action, parameters });
      const { status, stdout, stderr } = await box.run(['rpc', ...args], { input, ...options });
      if (status !== 0 || stderr !== '') throw new Error(`rpc exited with ${status}: ${stderr}`);
      return JSON.parse(stdout);
    },

    /** What a command prints under `--format=json`. */
    json: async (args, options) => JSON.parse((await box.run([...args, '--format=json'], options)).stdout),
  };

  mkdirSync(root);
  box.write(files);
  onEnd(async () => {
    for (const child of children) child.kill('SIGKILL');
    await box.run(['daemon:stop', `--working-dir=${root}`], { cwd: home });
    rmSync(home, { recursive: true, force: true });
  });
  return box;
}

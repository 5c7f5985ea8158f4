import { spawn, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { AUTOLOADER } from './autoloader.js';

/** Version control and packaging, which hold other copies of the sources. */
const NOT_COPIED = new Set(['.git', '.pc', 'debian']);
const PHPUNIT_CONFIGS = ['phpunit.xml', 'phpunit.dist.xml', 'phpunit.xml.dist'];
const COMMAND_TIMEOUT_MS = 120_000;
/** A test that loops may print without end, so only the last output is kept. */
const MAX_OUTPUT = 200_000;

export interface Run {
  readonly isOk: boolean;
  readonly hasTimedOut: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

/** A temporary copy of a library, with a daemon, cache and journal of its own. */
export class Workspace {
  readonly home = realpathSync(mkdtempSync(join(tmpdir(), 'phpactord-soak-')));
  readonly root = join(this.home, 'project');
  private readonly env = {
    ...process.env,
    XDG_CACHE_HOME: join(this.home, 'cache'),
    XDG_DATA_HOME: join(this.home, 'data'),
    XDG_CONFIG_HOME: join(this.home, 'config'),
  };
  private readonly helpTexts = new Map<string, string>();

  constructor(
    private readonly executable: string,
    private readonly signal?: AbortSignal,
  ) {
    mkdirSync(this.root);
  }

  copyLibrary(checkout: string): void {
    if (!existsSync(join(checkout, 'composer.json'))) throw new Error(`${checkout} has no composer.json`);
    cpSync(checkout, this.root, {
      recursive: true,
      // Through a link, a step or a test could write to the checkout.
      dereference: true,
      filter: (path) => !NOT_COPIED.has(relative(checkout, path)),
    });
    if (!existsSync(join(this.root, 'vendor/autoload.php'))) this.useIncludePath();
  }

  private useIncludePath(): void {
    mkdirSync(join(this.root, 'vendor'), { recursive: true });
    writeFileSync(join(this.root, 'vendor/autoload.php'), AUTOLOADER);
    // PHPUnit's listeners and extensions come from packages that may not be there.
    for (const config of PHPUNIT_CONFIGS.map((name) => join(this.root, name)).filter(existsSync))
      writeFileSync(config, readFileSync(config, 'utf8').replace(/<(listeners|extensions)>[^]*?<\/\1>/g, ''));
  }

  run(program: string, args: readonly string[], timeoutMs = COMMAND_TIMEOUT_MS): Promise<Run> {
    return new Promise((resolve, reject) => {
      const child = spawn(program, args, {
        cwd: this.root,
        env: this.env,
        stdio: ['ignore', 'pipe', 'pipe'],
        signal: this.signal,
        timeout: timeoutMs,
        killSignal: 'SIGKILL',
      });
      const output = { stdout: '', stderr: '' };
      for (const name of ['stdout', 'stderr'] as const)
        child[name].setEncoding('utf8').on('data', (text: string) => {
          output[name] = (output[name] + text).slice(-MAX_OUTPUT);
        });
      child.on('error', reject);
      child.on('exit', () => {
        // A killed suite's children could hold its pipes open.
        if (child.killed) for (const stream of [child.stdout, child.stderr]) stream.destroy();
      });
      child.on('close', (status) => resolve({ isOk: status === 0, hasTimedOut: child.killed, ...output }));
    });
  }

  phpactor(args: readonly string[]): Promise<Run> {
    return this.run(process.execPath, [this.executable, ...args, '-n', `--working-dir=${this.root}`]);
  }

  async commandHasFlag(command: string, flag: string): Promise<boolean> {
    const help = this.helpTexts.get(command) ?? (await this.phpactor(['help', command])).stdout;
    this.helpTexts.set(command, help);
    return help.includes(flag);
  }

  /** It is synchronous and ignores the signal, since it must also run after Ctrl-C. */
  close(): void {
    spawnSync(process.execPath, [this.executable, 'daemon:stop', `--working-dir=${this.root}`], {
      env: this.env,
      timeout: COMMAND_TIMEOUT_MS,
    });
    rmSync(this.home, { recursive: true, force: true, maxRetries: 3 });
  }
}

import { existsSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { type Caller, relevantEnvironment } from '../daemon/process/rendezvous.cjs';

/** The global options, and what is left for the command's own parser. */
export interface CommandLine {
  rest: string[];
  workingDir?: string;
  configExtra?: string;
  ansi?: boolean;
  verbosity: number;
  noDaemon?: true;
  noInteraction?: true;
  quiet?: true;
  help?: true;
  version?: true;
}

export interface Project {
  readonly root: string;
  readonly caller: Caller;
}

const ROOT_MARKERS = ['.phpactor.json', '.phpactor.yml', 'composer.json', '.git'];
const VALUED = /^(?:(--working-dir|--config-extra)(?:=(.*))?|(-d)=?(.+)?)$/s;
const FLAGS = new Map<string, Partial<CommandLine>>([
  ['--no-daemon', { noDaemon: true }],
  ['--ansi', { ansi: true }],
  ['--no-ansi', { ansi: false }],
  ['--no-interaction', { noInteraction: true }],
  ['-n', { noInteraction: true }],
  ['--quiet', { quiet: true }],
  ['-q', { quiet: true }],
  ['--help', { help: true }],
  ['-h', { help: true }],
  ['--version', { version: true }],
  ['-V', { version: true }],
]);

/** Global options are read by hand, since they say which daemon to ask what the other options are. */
export function scanCommandLine(args: readonly string[]): CommandLine {
  const line: CommandLine = { rest: [], verbosity: 0 };
  const queue = [...args];
  for (let arg; (arg = queue.shift()) !== undefined;) {
    const valued = VALUED.exec(arg);
    if (valued) {
      const value = valued[2] ?? valued[4] ?? queue.shift();
      if (value === undefined) throw new Error(`${arg} needs a value`);
      line[valued[1] === '--config-extra' ? 'configExtra' : 'workingDir'] = value;
    } else if (arg === '--') line.rest.push(arg, ...queue.splice(0));
    else if (arg === '-v' || arg === '--verbose') line.verbosity++;
    else if (FLAGS.has(arg)) Object.assign(line, FLAGS.get(arg));
    else if (/^-[nqhVv]+$/.test(arg)) queue.unshift(...[...arg.slice(1)].map((letter) => `-${letter}`));
    else line.rest.push(arg);
  }
  return line;
}

/** `mustExist` is off for stopping a daemon whose project has been deleted. */
export function projectOf({ workingDir, configExtra }: CommandLine, mustExist = true): Project {
  const cwd = currentFolder(workingDir);
  const root = workingDir ? resolve(cwd, workingDir) : findRoot(cwd);
  if (mustExist && !statSync(root, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`The working directory ${root} is not a folder`);
  }
  return { root, caller: { cwd, environment: relevantEnvironment(), configExtra } };
}

function currentFolder(workingDir: string | undefined): string {
  try {
    return process.cwd();
  } catch {
    if (workingDir?.startsWith('/')) return workingDir;
    throw new Error('The current directory has been deleted');
  }
}

/** Stops short of the home folder and `/`: a stray composer.json or a dotfiles repository there is no project. */
function findRoot(cwd: string): string {
  const home = resolve(process.env.HOME ?? '/');
  for (let folder = cwd; folder !== home && folder !== dirname(folder); folder = dirname(folder)) {
    if (ROOT_MARKERS.some((marker) => existsSync(join(folder, marker)))) return folder;
  }
  return cwd;
}

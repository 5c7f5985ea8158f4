// An editor runs `phpactor rpc` on a keystroke, so that path loads a few CommonJS files and no library.
import type * as Bundle from '../daemon/process/bundled.cjs';
import { type CommandLine, projectOf, scanCommandLine } from './command-line.cjs';
import type * as Console from './console.js';
import { DaemonClient } from './daemon-client.cjs';
import type * as InProcess from './in-process.js';
import { print, processTerminal } from './process-terminal.cjs';
import type * as Starter from './start-daemon.cjs';

export async function main(args: readonly string[]): Promise<never> {
  try {
    const line = scanCommandLine(args);
    process.exit(await (isPlainRpc(line) ? runRpc(line) : fromBundle<typeof Console>('cli/console').runConsole(line)));
  } catch (error) {
    print(`${(error as Error).message}\n`, 'stderr');
    process.exit(255);
  }
}

function fromBundle<Exports>(name: string): Exports {
  return (module.require('../daemon/process/bundled.cjs') as typeof Bundle).bundled<Exports>(name);
}

function isPlainRpc({ rest: [name, ...options], help, version }: CommandLine): boolean {
  return name === 'rpc' && !help && !version && options.every((option) => /^--(pretty|replay)$/.test(option));
}

async function runRpc(line: CommandLine): Promise<number> {
  const project = projectOf(line);
  const backend = line.noDaemon
    ? await fromBundle<typeof InProcess>('cli/in-process').inProcessBackend(project)
    : ((await DaemonClient.find(project)) ??
      (await (module.require('./start-daemon.cjs') as typeof Starter).startDaemon(project)));
  const input = { pretty: line.rest.includes('--pretty'), replay: line.rest.includes('--replay') };
  const { quiet, verbosity } = line;
  const exitCode = await backend.runCommand({ name: 'rpc', input, quiet, verbosity }, processTerminal);
  if (line.noDaemon) await backend.close();
  return exitCode;
}

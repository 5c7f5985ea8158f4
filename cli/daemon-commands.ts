import { type Command, defineCommand } from '../daemon/commands/command.js';
import { thresholdOfVerbosity } from '../daemon/log.js';
import { daemonAddress, METHODS } from '../daemon/rendezvous.cjs';
import type { DaemonStatus } from '../daemon/session.js';
import { UserError } from '../php/text/user-error.js';
import { type CommandLine, projectOf } from './command-line.cjs';
import { DaemonClient } from './daemon-client.cjs';
import { startDaemon } from './start-daemon.cjs';
import { stopDaemon } from './stop-daemon.js';

/** These run in the CLI's own process, and work whatever state the project's config is in. */
export function daemonCommands(line: CommandLine): Command[] {
  return [
    defineCommand({
      name: 'daemon',
      description: "Runs a daemon in the foreground, on the project's socket",
      options: {
        stdio: { type: 'boolean', description: 'Serve stdin and stdout instead, until stdin ends' },
        socket: { type: 'string', description: 'Listen on this Unix socket instead' },
      },
      async run({ stdio, socket }, context) {
        if (stdio && socket) throw new UserError('Choose one of --stdio and --socket');
        const { root, caller } = projectOf(line);
        const { runDaemon } = await import('../daemon/daemon.js');
        const usualThreshold = stdio || line.quiet ? 'error' : 'info';
        await runDaemon({
          root,
          caller,
          ...(stdio ? {} : socket ? { socket: context.resolvePath(socket) } : daemonAddress(root)),
          logThreshold: line.verbosity ? thresholdOfVerbosity(line.verbosity) : usualThreshold,
        });
        return Number(process.exitCode ?? 0);
      },
    }),

    defineCommand({
      name: 'language-server',
      description: 'Serves completion, hover, definitions and diagnostics over LSP, on stdin and stdout',
      async run() {
        const { runDaemon } = await import('../daemon/daemon.js');
        const { root, caller } = projectOf(line);
        await runDaemon({
          root,
          caller,
          logThreshold: line.verbosity ? thresholdOfVerbosity(line.verbosity) : 'error',
        });
        return Number(process.exitCode ?? 0);
      },
    }),

    defineCommand({
      name: 'daemon:start',
      description: "Starts the project's daemon in the background, unless it is running",
      formats: true,
      async run(_input, context) {
        const project = projectOf(line);
        const client = (await DaemonClient.find(project)) ?? (await startDaemon(project, { lasting: true }));
        context.dump(await describe(client, project.root));
      },
    }),

    defineCommand({
      name: 'daemon:status',
      description: "Shows the process and socket of the project's daemon, and exits with 1 if it is not running",
      formats: true,
      async run(_input, context) {
        const { root } = projectOf(line, false);
        const client = await DaemonClient.open(daemonAddress(root));
        context.dump(await describe(client, root));
        return client ? 0 : 1;
      },
    }),

    defineCommand({
      name: 'daemon:stop',
      description: "Stops the project's daemon, and waits until it has gone",
      async run(_input, context) {
        const pid = await stopDaemon(daemonAddress(projectOf(line, false).root));
        context.stdout(pid ? `Stopped daemon ${pid}\n` : 'No daemon is running\n');
      },
    }),
  ];
}

async function describe(client: DaemonClient | undefined, root: string): Promise<object> {
  const { socket, log } = daemonAddress(root);
  const status = (await client?.request(METHODS.status)) as DaemonStatus | undefined;
  return { running: status !== undefined, pid: null, socket, root, ...status, log };
}

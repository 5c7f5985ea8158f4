import { defineCommand, type Command, type CommandContext, type CommandInput } from '../daemon/commands/command.js';
import type { DaemonOptions } from '../daemon/process/daemon.js';
import { thresholdOfVerbosity } from '../daemon/process/log.js';
import { daemonAddress, METHODS } from '../daemon/process/rendezvous.cjs';
import type { DaemonStatus } from '../daemon/process/session.js';
import { UserError } from '../php/text/user-error.js';
import { type CommandLine, projectOf } from './command-line.cjs';
import { DaemonClient } from './daemon-client.cjs';
import { startDaemon } from './start-daemon.cjs';
import { stopDaemon } from './stop-daemon.js';

const TCP_OPTIONS = {
  address: { type: 'string', description: 'Listen on this HOST:PORT of loopback instead' },
  'token-file': {
    type: 'string',
    description:
      'Holds the token that TCP clients must send, and is made if missing. By default it is beside the socket',
  },
  'no-token': { type: 'boolean', description: 'Let any local user connect over TCP' },
  'no-loop': { type: 'boolean', description: 'Leave when the first TCP client has gone' },
} as const;

async function serve(
  line: CommandLine,
  input: CommandInput<typeof TCP_OPTIONS>,
  context: CommandContext,
  options: Pick<DaemonOptions, 'socket' | 'pidFile' | 'followsClients'>,
): Promise<number> {
  const { root, caller } = projectOf(line);
  const { address, 'token-file': named } = input;
  const tokenFile = (): string => (named ? context.resolvePath(named) : daemonAddress(root).tokenFile);
  const tcp = address ? { address, tokenFile: !input['no-token'] && tokenFile(), once: input['no-loop'] } : undefined;
  const usualThreshold = (tcp ?? options.socket) && !line.quiet ? 'info' : 'error';
  const logThreshold = line.verbosity ? thresholdOfVerbosity(line.verbosity) : usualThreshold;
  const { runDaemon } = await import('../daemon/process/daemon.js');
  await runDaemon({ ...options, root, caller, tcp, logThreshold });
  return Number(process.exitCode ?? 0);
}

/** These run in the CLI's own process, and work whatever state the project's config is in. */
export function daemonCommands(line: CommandLine): Command[] {
  return [
    defineCommand({
      name: 'daemon',
      description: "Runs a daemon in the foreground, on the project's socket",
      options: {
        stdio: { type: 'boolean', description: 'Serve stdin and stdout instead, until stdin ends' },
        socket: { type: 'string', description: 'Listen on this Unix socket instead' },
        ...TCP_OPTIONS,
      },
      run(input, context) {
        const { stdio, socket, address } = input;
        if ([stdio, socket, address].filter(Boolean).length > 1)
          throw new UserError('Choose one of --stdio, --socket and --address');
        if (stdio || address) return serve(line, input, context, {});
        return serve(
          line,
          input,
          context,
          socket ? { socket: context.resolvePath(socket) } : daemonAddress(projectOf(line).root),
        );
      },
    }),

    defineCommand({
      name: 'language-server',
      description: 'Serves LSP on stdin and stdout, for the project that the client names unless --working-dir does',
      options: TCP_OPTIONS,
      run: (input, context) => serve(line, input, context, { followsClients: line.workingDir === undefined }),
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

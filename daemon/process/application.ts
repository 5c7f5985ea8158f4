import { UserError } from '../../php/text/user-error.js';
import type { ActionRequest } from '../../rpc-actions/envelope.js';
import type { Reply } from '../../rpc-actions/replies.js';
import type { Activity } from './activity.js';
import { withCommandContext } from '../commands/command-context.js';
import type { Command, CommandDescription } from '../commands/command.js';
import { reportFailure } from '../commands/failure.js';
import type { Invocation, Terminal } from '../commands/terminal.js';
import { refuseFaultyConfig } from '../config/project-setup.js';
import { ContainerCache } from '../wiring/container-cache.js';
import type { Container } from '../wiring/container/container.js';
import type { Extension } from '../wiring/container/extension.js';
import type { SettingsOf } from '../wiring/container/settings-schema.js';
import { pathsKey, setupKey } from '../wiring/core-services.js';
import { createHost, type Host } from '../wiring/create-container.js';
import { coreSettings, LOG_THRESHOLDS } from '../wiring/extensions/core-extension.js';
import { actionDispatcherKey } from '../wiring/extensions/rpc-extension.js';
import { encodeText } from './json-bytes.js';
import { Log, thresholdOfVerbosity } from './log.js';
import type { Caller } from './rendezvous.cjs';
import { describeError } from '../server/logger.js';
import { beforeRequestTag, commandTag, startupTag } from '../wiring/tags.js';

/** One project's actions and commands, for any caller. A daemon serves it, and `--no-daemon` calls it directly. */
export class Application {
  readonly log: Log;
  readonly #host: Host;
  readonly #containers: ContainerCache;

  constructor(root: string, extensions: readonly Extension[], { longLived = false, log = new Log() } = {}) {
    this.log = log;
    this.#host = createHost(this.log.logger, longLived);
    this.#containers = new ContainerCache(root, extensions, this.#host);
  }

  get activity(): Activity {
    return this.#host.activity;
  }

  /** Nothing, if there is no such action and `ifKnown` is set. */
  runAction(
    caller: Caller,
    { action, parameters }: ActionRequest,
    { signal, ifKnown = false }: { readonly signal: AbortSignal; readonly ifKnown?: boolean },
  ): Promise<Reply | undefined> {
    return this.work(`action ${action}`, caller, (container) => {
      const dispatcher = container.get(actionDispatcherKey);
      if (ifKnown && !dispatcher.has(action)) return undefined;
      return dispatcher.dispatch(action, parameters, { cwd: caller.cwd, signal });
    });
  }

  listCommands(caller: Caller): Promise<CommandDescription[]> {
    return this.#containers.use(caller, (container) =>
      [...commandsOf(container).values()].map(({ name, description, positionals, options, formats }) => ({
        name,
        description,
        positionals,
        options,
        formats,
      })),
    );
  }

  /** Gives the exit code, having printed any failure. It rejects only when cancelled. */
  async runCommand(caller: Caller, invocation: Invocation, terminal: Terminal, signal: AbortSignal): Promise<number> {
    const { name, input, verbosity, quiet } = invocation;
    const stopLogging = verbosity
      ? this.log.sendTo(thresholdOfVerbosity(verbosity), (line) => terminal.write('stderr', encodeText(line)))
      : undefined;
    try {
      return await this.work(`command ${name}`, caller, (container) => {
        const command = commandsOf(container).get(name);
        if (!command) throw new UserError(`Unknown command "${name}"`);
        const ownFormat = typeof command.formats === 'object' ? command.formats[0] : undefined;
        const format = ownFormat ?? coreSettingsOf(container).console_dumper_default;
        return withCommandContext({ invocation, terminal, cwd: caller.cwd, signal }, format, async (context) => {
          if (!command.checksConfig) {
            const setup = container.get(setupKey);
            refuseFaultyConfig(setup);
            if (!quiet) for (const warning of setup.warnings) context.stderr(`Warning: ${warning}\n`);
          }
          return (await command.run(input, context)) ?? 0;
        });
      });
    } catch (error) {
      signal.throwIfAborted();
      if (!(error instanceof UserError) && !verbosity) this.log.logger.error(describeError(error));
      return reportFailure(error, invocation, terminal);
    } finally {
      stopLogging?.();
    }
  }

  /** Failures are logged. Nothing starts on faulty config, as it would work with the wrong settings. */
  async runStartupTasks(caller: Caller, signal: AbortSignal): Promise<void> {
    const log = (error: unknown): unknown => signal.aborted || this.log.logger.error(describeError(error));
    await this.work('start-up tasks', caller, async (container) => {
      refuseFaultyConfig(container.get(setupKey));
      const run = async (task: (signal: AbortSignal) => Promise<unknown>): Promise<unknown> => task(signal);
      await Promise.all(container.tagged(startupTag).map((task) => run(task).catch(log)));
    }).catch(log);
  }

  /** As the config files have it now. Unlike a request, this does not count as activity. */
  idleTimeoutSeconds(caller: Caller): Promise<number> {
    return this.#containers.use(caller, (container) => coreSettingsOf(container)['daemon.idle_timeout']);
  }

  async dispose(): Promise<void> {
    await this.#containers.dispose();
    await this.#host.resources.dispose();
  }

  /** Keeps the caller's container for as long as something runs that is no request. */
  hold<T>(caller: Caller, work: () => Promise<T>): Promise<T> {
    return this.#containers.use(caller, work);
  }

  /** One request, with the container of the caller's settings as they are now. */
  work<T>(label: string, caller: Caller, work: (container: Container) => T | Promise<T>): Promise<T> {
    const started = performance.now();
    const done = this.#containers.use(caller, async (container) => {
      const stopLogging = this.#logToFile(container);
      try {
        for (const prepare of container.tagged(beforeRequestTag)) await prepare();
        return await work(container);
      } finally {
        this.log.logger.debug(`${label} took ${(performance.now() - started).toFixed(1)} ms`);
        stopLogging?.();
      }
    });
    return this.activity.track(done);
  }

  /** For the length of one piece of work, since the next caller's settings may differ. */
  #logToFile(container: Container): (() => void) | undefined {
    const settings = coreSettingsOf(container);
    if (!settings['logging.enabled']) return undefined;
    const path = container.get(pathsKey).expand(settings['logging.path']);
    return this.log.sendToFile(LOG_THRESHOLDS[settings['logging.level']], path);
  }
}

/** A later command replaces an earlier one of the same name. */
function commandsOf(container: Container): Map<string, Command> {
  return new Map(container.tagged(commandTag).map((command) => [command.name, command]));
}

function coreSettingsOf(container: Container): SettingsOf<typeof coreSettings> {
  return container.settings(coreSettings);
}

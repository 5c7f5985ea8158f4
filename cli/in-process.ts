import { Application } from '../daemon/process/application.js';
import type { Terminal } from '../daemon/commands/terminal.js';
import { shippedExtensions } from '../daemon/process/shipped-extensions.js';
import type { Project } from './command-line.cjs';
import type { Backend } from './daemon-client.cjs';

const EXIT_INTERRUPTED = 130;

/** Runs commands here, as `--no-daemon` asks. The first Ctrl-C cancels the command, and the second kills it. */
export async function inProcessBackend({ root, caller }: Project): Promise<Backend> {
  const application = new Application(root, await shippedExtensions());
  return {
    listCommands: () => application.listCommands(caller),
    close: () => application.dispose(),

    async runCommand(invocation, terminal) {
      const interrupted = new AbortController();
      const interrupt = (): void => interrupted.abort();
      // Reading blocks the thread, so no handler could run: meanwhile Ctrl-C must simply kill.
      const unguarded = <T>(read: () => Promise<T>): Promise<T> => {
        process.off('SIGINT', interrupt);
        return read().finally(() => process.once('SIGINT', interrupt));
      };
      const interruptible: Terminal = {
        write: (stream, bytes) => terminal.write(stream, bytes),
        readAll: () => unguarded(() => terminal.readAll()),
        readLine: () => terminal.readLine(),
        // From before the prompt, or a Ctrl-C just after it would be queued for the handler and lost.
        whileAsking: unguarded,
      };
      process.once('SIGINT', interrupt);
      try {
        const exitCode = await application.runCommand(caller, invocation, interruptible, interrupted.signal);
        return interrupted.signal.aborted ? EXIT_INTERRUPTED : exitCode;
      } catch (error) {
        if (interrupted.signal.aborted) return EXIT_INTERRUPTED;
        throw error;
      } finally {
        process.off('SIGINT', interrupt);
      }
    },
  };
}

import { runDaemon } from './daemon.js';
import { daemonAddress, relevantEnvironment } from './rendezvous.cjs';
import { SocketInUseError } from '../server/unix-socket.js';

export async function runInBackground(root: string, configExtra: string | undefined): Promise<void> {
  const caller = { cwd: root, environment: relevantEnvironment(), configExtra };
  const { socket, pidFile } = daemonAddress(root);
  try {
    await runDaemon({ root, socket, pidFile, caller, background: true, logThreshold: 'info' });
  } catch (error) {
    // Another daemon won the race, and will serve our client.
    if (!(error instanceof SocketInUseError)) throw error;
  }
}

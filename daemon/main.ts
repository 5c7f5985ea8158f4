// The background daemon: `node main.js ROOT [CONFIG_EXTRA]`. Clients start it, and it loads no argument parser.
import { runDaemon } from './daemon.js';
import { daemonAddress, relevantEnvironment } from './rendezvous.cjs';
import { SocketInUseError } from './server/unix-socket.js';

const [root = '', configExtra] = process.argv.slice(2);
const caller = { cwd: root, environment: relevantEnvironment(), configExtra };
const { socket, pidFile } = daemonAddress(root);
try {
  await runDaemon({ root, socket, pidFile, caller, background: true, logThreshold: 'info' });
} catch (error) {
  // Another daemon won the race, and will serve our client.
  if (!(error instanceof SocketInUseError)) throw error;
}
process.exit();

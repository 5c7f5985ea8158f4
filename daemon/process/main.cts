// The background daemon: `node main.cjs ROOT [CONFIG_EXTRA]`. Clients start it, and it loads no argument parser.
import { setFlagsFromString } from 'node:v8';
import type * as Background from './background.js';
import { bundled } from './bundled.cjs';
import { MAIN_HEAP_FLAGS } from './rendezvous.cjs';

// These have taken effect. Workers must not get them, and the saved bytecode was made without them.
for (const flag of MAIN_HEAP_FLAGS) setFlagsFromString(flag.replace(/\d+$/, '0'));

const [root = '', configExtra] = process.argv.slice(2);
void bundled<typeof Background>('daemon/process/background')
  .runInBackground(root, configExtra)
  .then(() => process.exit());

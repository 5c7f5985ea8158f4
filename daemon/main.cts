// The background daemon: `node main.cjs ROOT [CONFIG_EXTRA]`. Clients start it, and it loads no argument parser.
import { setFlagsFromString } from 'node:v8';
import type * as Background from './background.js';
import { bundled } from './bundled.cjs';

// The heap's floor has taken effect. Workers must not get it, and the saved bytecode was made without it.
setFlagsFromString('--initial-old-space-size=0');

const [root = '', configExtra] = process.argv.slice(2);
void bundled<typeof Background>('daemon/background')
  .runInBackground(root, configExtra)
  .then(() => process.exit());

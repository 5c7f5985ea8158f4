// The background daemon: `node main.cjs ROOT [CONFIG_EXTRA]`. Clients start it, and it loads no argument parser.
import type * as Background from './background.js';
import { bundled } from './bundled.cjs';

const [root = '', configExtra] = process.argv.slice(2);
void bundled<typeof Background>('daemon/background')
  .runInBackground(root, configExtra)
  .then(() => process.exit());

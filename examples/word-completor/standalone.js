#!/usr/bin/env node
// An application of four extensions. It has no index and no daemon, and knows nothing of PHP.
import { buildContainer, completionExtension, consoleExtension, consoleKey, rpcExtension } from 'phpactord';
import wordCompletor from './extension.js';

const container = await buildContainer([wordCompletor, completionExtension, rpcExtension, consoleExtension]);
try {
  process.exitCode = await container.get(consoleKey).run(process.argv.slice(2));
} finally {
  await container.dispose();
}

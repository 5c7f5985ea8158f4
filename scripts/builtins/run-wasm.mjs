// Usage: node run-wasm.mjs FOLDER VERSION SCRIPT. Runs a PHP script on the WebAssembly build installed in FOLDER.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

const [folder, version, script] = process.argv.slice(2);
const require = createRequire(resolve(folder, 'package.json'));
const { PHP } = require('@php-wasm/universal');
const { loadNodeRuntime } = require('@php-wasm/node');

const php = new PHP(await loadNodeRuntime(version, { emscriptenOptions: { processId: 1 }, extensions: ['intl'] }));
const { text } = await php.run({ code: readFileSync(script, 'utf8') });
// The runtime keeps the event loop alive.
process.stdout.write(text, () => process.exit(0));

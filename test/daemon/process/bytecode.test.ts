import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { CHECKOUT } from '../../support/sandbox.js';

const BUILT = join(CHECKOUT, 'dist/daemon/process');
const { V8_FLAGS } = createRequire(import.meta.url)(join(BUILT, 'rendezvous.cjs'));
const IS_REJECTED = `
  const { BUNDLE_PATH, bytecodePathOf } = require('./bundled.cjs');
  const source = fs.readFileSync(BUNDLE_PATH, 'latin1');
  new vm.Script(source, { cachedData: fs.readFileSync(bytecodePathOf(source)) }).cachedDataRejected`;

// Rejected bytecode shows only as a slower start.
it.each([
  ['plain Node', []],
  ["the daemon's flags", V8_FLAGS],
])('has bytecode that V8 accepts under %s', (_, flags) => {
  expect(execFileSync(process.execPath, [...flags, '-p', IS_REJECTED], { cwd: BUILT, encoding: 'utf8' })).toBe(
    'false\n',
  );
});

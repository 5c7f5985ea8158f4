// V8 saves the bytecode of the functions that have run, so the bundle first does what a new daemon is asked to do.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import type * as InProcess from '../cli/in-process.js';
import { BUNDLE_PATH, bytecodePathOf, partsOf } from '../daemon/process/bundled.cjs';
import { APPLICATION_ROOT } from '../daemon/config/paths.js';
import { V8_FLAGS } from '../daemon/process/rendezvous.cjs';

const ROOT = join(APPLICATION_ROOT, 'examples/library');
const SOURCE = String.raw`<?php foreach ([\Library\Lending\Desk::returns()] as $stack) if ($stack) $stack->take()->title;`;

/** By path: for plain Node, and for the daemon's flags. */
export async function bytecodeOf(source: string): Promise<Map<string, Buffer>> {
  const script = new Script(source, { filename: BUNDLE_PATH });
  const parts = partsOf(script);
  for (const initialise of Object.values(parts)) initialise();
  const home = mkdtempSync(join(tmpdir(), 'phpactord-build-'));
  const { inProcessBackend } = parts['cli/in-process']?.() as typeof InProcess;
  const backend = await inProcessBackend({ root: ROOT, caller: { cwd: ROOT, environment: { HOME: home } } });
  try {
    for (const action of ['complete', 'goto_definition', 'hover']) {
      const request = Buffer.from(
        JSON.stringify({ action, parameters: { source: SOURCE, offset: SOURCE.length - 3 } }),
      );
      await backend.runCommand(
        { name: 'rpc', input: {} },
        { write: () => undefined, readAll: () => Promise.resolve(request), readLine: () => Promise.resolve(null) },
      );
    }
  } finally {
    await backend.close();
    rmSync(home, { recursive: true, force: true });
  }
  const plain = script.createCachedData();
  for (const flag of V8_FLAGS) setFlagsFromString(flag);
  return new Map([
    [bytecodePathOf(source, false), plain],
    [bytecodePathOf(source, V8_FLAGS.length > 0), script.createCachedData()],
  ]);
}

// All the code runs from one file with V8's bytecode beside it, which starts several times faster than hundreds of modules do.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { V8_FLAGS } from './rendezvous.cjs';

type Parts = Readonly<Record<string, () => unknown>>;
type Wrapper = (module: { exports: Parts }, require: NodeJS.Require, filename: string) => void;

export const BUNDLE_PATH = join(__dirname, 'bundle.cjs');

let parts: Parts | undefined;

/** V8 checks only the length of the source, so the name has the digest with which the bundle ends. Flags count too. */
export function bytecodePathOf(
  source: string,
  hasFlags = V8_FLAGS.some((flag) => process.execArgv.includes(flag)),
): string {
  return join(
    __dirname,
    `bundle-${source.slice(-17, -1)}-${process.arch}-${process.version}${hasFlags ? '-daemon' : ''}.bytecode`,
  );
}

function bytecodeOf(source: string): Buffer | undefined {
  try {
    return readFileSync(bytecodePathOf(source));
  } catch {
    // It was built by another version of Node, and is compiled as it runs.
    return undefined;
  }
}

export function partsOf(script: Script): Parts {
  const loaded = { exports: {} };
  (script.runInThisContext() as Wrapper)(loaded, createRequire(BUNDLE_PATH), BUNDLE_PATH);
  return loaded.exports;
}

/** The exports of one of the modules that `scripts/bundle.ts` lists. It is initialised on first use. */
export function bundled<Exports>(name: string): Exports {
  if (!parts) {
    const source = readFileSync(BUNDLE_PATH, 'latin1');
    parts = partsOf(new Script(source, { filename: BUNDLE_PATH, cachedData: bytecodeOf(source) }));
  }
  return parts[name]?.() as Exports;
}

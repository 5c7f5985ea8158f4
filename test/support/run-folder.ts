import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Vitest's global set-up: a folder that the test files of one run share, and that goes when the run ends. */
export default function makeRunFolder() {
  const folder = (process.env.TEST_RUN_FOLDER = mkdtempSync(join(tmpdir(), 'pd-run-')));
  return () => rmSync(folder, { recursive: true, force: true });
}

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Subject } from './subject.js';

/** By path from the root, as byte strings. */
export type Files = Iterable<readonly [string, string]>;

export function placeFor(root: string, name: string): string {
  mkdirSync(dirname(join(root, name)), { recursive: true });
  return join(root, name);
}

export async function inProject(
  executable: string,
  files: Files,
  work: (subject: Subject, root: string) => Promise<void>,
): Promise<void> {
  const root = mkdtempSync(join(tmpdir(), 'bench-project-'));
  const subject = new Subject(executable, root);
  try {
    for (const [name, content] of files) writeFileSync(placeFor(root, name), content, 'latin1');
    await work(subject, root);
  } finally {
    await subject.close();
    rmSync(root, { recursive: true, force: true });
  }
}

import { readState, writeState } from '../refactor/apply/file-writes.js';
import { isWithin, realPath } from '../../index-store/files/paths.js';
import { toBytes } from '../../php/text/bytes.js';
import { UserError } from '../../php/text/user-error.js';

export interface OutputFile {
  readonly path: string;
  readonly content: string;
  /** For a file of the user's that is rewritten: what it held when it was read. */
  readonly original?: string;
}

export function outdated(files: readonly OutputFile[]): OutputFile[] {
  return files.filter(({ path, content }) => readState(realPath(path))?.content !== toBytes(content));
}

/** Each is replaced in one step. In a project that is not trusted, a link cannot lead a write out of it. */
export function writeFiles(files: readonly OutputFile[], { root, trusted }: { root: string; trusted: boolean }): void {
  const writes = files.map(({ path, content, original }) => {
    const real = realPath(path);
    const before = readState(real);
    if (!trusted && isWithin(root, path) && !isWithin(realPath(root), real))
      throw new UserError(`${path} leads out of the project, which is not trusted`);
    if (original !== undefined && before?.content !== toBytes(original))
      throw new UserError(`${path} changed while its types were being worked out. Nothing was written`);
    return { real, state: { mode: 0o644, ...before, content: toBytes(content) } };
  });
  for (const { real, state } of writes) writeState(real, state);
}

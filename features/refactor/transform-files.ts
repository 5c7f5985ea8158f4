import type { BulkTask } from '../../index-store/bulk.js';
import { expandPath } from '../../index-store/files/expand-path.js';
import type { Project } from '../../index-store/project.js';
import { UserError } from '../../php/text/user-error.js';
import type { Analyser } from '../analyser.js';
import type { Transformer } from './refactoring.js';
import { runTransformers, type TransformedFile } from './transform-chain.js';

/** The PHP files that a file, folder or glob stands for, as the index spells them. `withOwnSyntax` adds Twig and data. */
export function phpFilesAt(project: Project, path: string, { withOwnSyntax = false } = {}): string[] {
  const { base, files } = expandPath(path);
  const { composer } = project;
  const isWanted = (file: string): boolean =>
    base === undefined ||
    ((project.hasOwnSyntax(file) ? withOwnSyntax : project.isPhpFile(file)) &&
      (composer.isVendor(project.canonicalPath(base)) || !composer.isVendor(file)));
  return [...new Set(files.map((file) => project.canonicalPath(file)).filter(isWanted))];
}

export function transformerNamed(transformers: readonly Transformer[], name: string): Transformer {
  const found = transformers.find((transformer) => transformer.name === name);
  if (found) return found;
  throw new UserError(
    `Unknown transformer "${name}". Known: ${transformers.map((transformer) => transformer.name).join(', ')}`,
  );
}

/** Runs the named transformers on a file, each on the result of the last. */
export function transformTask(
  analyser: () => Analyser,
  transformers: () => readonly Transformer[],
): BulkTask<readonly string[], TransformedFile> {
  return {
    name: 'transform',
    run(view, path, names) {
      const analysis = analyser().ofFile(view, path);
      if (!analysis) throw new UserError('it cannot be read');
      const named = names.map((name) => transformerNamed(transformers(), name));
      return runTransformers(analyser(), analysis, named);
    },
  };
}

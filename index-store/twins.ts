// Of several declarations of one name, the one that PHP most likely has loaded when some file runs.
import type { FunctionDeclaration, TopLevelDeclaration } from '../php/reflection/declarations.js';
import { sharedDepth } from './files/paths.js';

export interface Asker {
  readonly from: string;
  readonly additiveStubs: readonly string[];
  /** What it includes, directly or not. Asked for only if the file itself does not declare the name. */
  includedFiles(): ReadonlySet<string>;
  /** The nearest folder above a file that has a composer.json. */
  packageOf(path: string): string | undefined;
}

/** Of equals, the first wins. */
export function likeliestLoaded(twins: readonly TopLevelDeclaration[], asker: Asker): TopLevelDeclaration | undefined {
  const tests: ((twin: TopLevelDeclaration) => boolean)[] = [
    ({ path }) => !asker.additiveStubs.includes(path),
    ({ path }) => path === asker.from,
    ({ path }) => asker.includedFiles().has(path),
    // In a repository of several packages, each sees its own.
    ({ path }) => asker.packageOf(path) === asker.packageOf(asker.from),
    (twin) => !isPlaceholder(twin),
  ];
  let left = twins;
  for (const test of tests) {
    const passing = left.length > 1 ? left.filter(test) : left;
    if (passing.length > 0) left = passing;
  }
  const nearness = ({ path }: TopLevelDeclaration): number => sharedDepth(path, asker.from);
  return left.reduce((best, twin) => (nearness(twin) > nearness(best) ? twin : best));
}

/** `function __() {}`, as written for a script that does without the real one. */
function isPlaceholder(twin: TopLevelDeclaration): boolean {
  if (!('parameters' in twin)) return false;
  const { parameters, returnType, doc } = twin as FunctionDeclaration;
  return parameters.length === 0 && returnType === undefined && !doc?.includes('@return');
}

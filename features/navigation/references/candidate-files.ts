import { readFileSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ProjectView } from '../../../index-store/project-view.js';
import { isConstructor, wordPattern } from './written-words.js';
import type { Target } from './target.js';

const READS_PER_TURN = 100;

/** The files on disk that may refer to a target. It can have extras. */
export async function candidateFiles(
  view: ProjectView,
  target: Target,
  isWanted: (path: string) => boolean,
): Promise<string[]> {
  if (target.kind !== 'member' && target.kind !== 'label') return view.filesUsing(target).filter(isWanted);
  const named = view.filesUsing({ kind: 'member', name: target.name ?? '' }).filter(isWanted);
  if (target.kind === 'label' || target.memberKind !== 'method') return named;
  if (isConstructor(target)) {
    const holders = [...(target.family?.holders.values() ?? [])];
    return [...named, ...holders.flatMap((name) => view.filesUsing({ kind: 'class', name })).filter(isWanted)];
  }
  // Most files have `count` or `has` only as a function, a variable or prose, and reading is cheaper than parsing.
  const pattern = new RegExp(wordPattern(target), 'i');
  const paths: string[] = [];
  for (const [index, path] of named.entries()) {
    if (index % READS_PER_TURN === READS_PER_TURN - 1) await nextTurn();
    if (mayHave(path, pattern)) paths.push(path);
  }
  return paths;
}

function mayHave(path: string, pattern: RegExp): boolean {
  try {
    return pattern.test(readFileSync(path, 'latin1'));
  } catch {
    // The search itself reports it.
    return true;
  }
}

import { readFileSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ProjectView } from '../../../index-store/project-view.js';
import { hasDataEnding } from '../../data/read-data.js';
import { pathOfClassId } from '../subtypes.js';
import { isConstructor, isInvoker, wordPattern } from './written-words.js';
import { type MemberTarget, type Target } from './target.js';

const READS_PER_TURN = 100;

/** The files on disk that may refer to a target. It can have extras. */
export async function candidateFiles(
  view: ProjectView,
  target: Target,
  isWanted: (path: string) => boolean,
  signal?: AbortSignal,
): Promise<string[]> {
  const words = target.kind === 'member' ? (target.words ?? []) : [];
  // A dependency cannot know a word of the project's, but has words such as `user` everywhere.
  const declarations = target.kind === 'member' ? [...(target.family?.declarations.values() ?? [])] : [];
  const isOfProject = declarations.every(({ origin }) => origin === 'project');
  const withWords = words
    .flatMap(({ text, writtenAs }) =>
      view
        .filesUsing({ kind: 'member', name: text })
        .filter((path) => writtenAs !== 'template' || !path.endsWith('.php')),
    )
    .filter((path) => isWanted(path) && !(isOfProject && view.isLibrary(path)));
  return [...(await filesWithName(view, target, isWanted, signal)), ...withWords];
}

async function filesWithName(
  view: ProjectView,
  target: Target,
  isWanted: (path: string) => boolean,
  signal?: AbortSignal,
): Promise<string[]> {
  if (target.kind !== 'member' && target.kind !== 'label') return view.filesUsing(target).filter(isWanted);
  const named = view.filesUsing({ kind: 'member', name: target.name ?? '' }).filter(isWanted);
  if (target.kind === 'member' && target.memberKind !== 'method') return named;
  if (target.kind === 'member' && (isConstructor(target) || isInvoker(target))) {
    const holders = [...(target.family?.holders.values() ?? [])];
    return [...named, ...holders.flatMap((name) => view.filesUsing({ kind: 'class', name })).filter(isWanted)];
  }
  // Most files have `count` or `has` only as a function, a variable or prose, and reading is cheaper than parsing.
  const mayRefer = target.kind === 'label' ? labelTest(target) : methodTest(target);
  const paths: string[] = [];
  for (const [index, path] of named.entries()) {
    if (index % READS_PER_TURN === READS_PER_TURN - 1) await nextTurn(undefined, { signal });
    if (hasDataEnding(path) || mayHave(path, mayRefer)) paths.push(path);
  }
  return paths;
}

type TextTest = (text: string, path: string) => boolean;

/** A file outside the family, which declares a namesake and calls it only on `$this`, keeps to itself. */
function methodTest(target: MemberTarget): TextTest {
  const pattern = new RegExp(wordPattern(target), 'gi');
  const familyPaths = target.family && new Set([...target.family.relatives].map(pathOfClassId));
  return (text, path) => {
    const before = Array.from(text.matchAll(pattern), ({ index }) =>
      text.slice(Math.max(0, index - 'function '.length), index),
    );
    if (!familyPaths || familyPaths.has(path) || text.includes('__FUNCTION__') || !before.includes('function '))
      return before.length > 0;
    const mayRebindThis = text.includes('$this instanceof') || /function *\(|fn *\(/.test(text);
    return before.some((prefix) => prefix !== 'function ' && (mayRebindThis || !prefix.endsWith('$this->')));
  };
}

function mayHave(path: string, mayRefer: TextTest): boolean {
  try {
    return mayRefer(readFileSync(path, 'latin1'), path);
  } catch {
    // The search itself reports it.
    return true;
  }
}

function labelTest(target: Target): TextTest {
  const pattern = new RegExp(wordPattern(target));
  return (text) => pattern.test(text);
}

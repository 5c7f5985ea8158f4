// Finds the functions and templates whose text matches a pattern, for the engine to analyse just those.
import { pathAt, type Location, type Reflector, type Syntax } from '../../daemon/api/index.js';

/** The start of each function in the file that has a match. For its top level it is 0, or in a template, the match. */
export function unitsMatching(
  reflector: Reflector,
  path: string,
  pattern: RegExp,
  renders = /view|markdown/i,
): Location[] {
  const file = reflector.declaringFile(path)?.file;
  if (!file) return [];
  const matches = [...file.source.matchAll(new RegExp(pattern, 'g'))];
  const offsets = new Set(matches.flatMap(({ index }) => unitsAround(file, index + 1, renders)));
  return Array.from(offsets, (offset) => ({ path, offset }));
}

/** A name in a class's constant is used by those of its methods whose text `renders` matches. */
function unitsAround(file: Syntax.SourceFile, offset: number, renders: RegExp): number[] {
  const unit = pathAt(file, offset).findLast(
    ({ kind }) => kind === 'Method' || kind === 'Function' || kind === 'ClassLike',
  );
  if (unit?.kind === 'Method' || unit?.kind === 'Function') return [unit.name.start];
  if (unit?.kind !== 'ClassLike') return [file.template ? offset : 0];
  const mayRender = ({ start, end }: Syntax.Node): boolean => renders.test(file.source.slice(start, end));
  return unit.members.flatMap((member) => (member.kind === 'Method' && mayRender(member) ? member.name.start : []));
}

// Adds to a search's result the places where a framework uses a member without naming it:
//
//     Route::resource('posts', PostController::class);     calls PostController::index()
import type { Analysis } from '../../analyser.js';
import type { PlaceInFile } from '../../conventions/convention.js';
import { heldMembersOf } from '../../conventions/words.js';
import { conventionsOf } from '../../symbols/declared-members.js';
import { type Placed, withLines } from '../places.js';
import type { MemberTarget, Occurrence } from './target.js';

export function impliedReferences(analysis: Analysis, { memberKind, name, family }: MemberTarget): PlaceInFile[] {
  if (name === undefined || !family) return [];
  const { conventions, reflector } = conventionsOf(analysis);
  const asked = conventions.filter(
    (convention) => convention.memberKind === memberKind && 'impliedReferences' in convention,
  );
  const holders = [...family.holders.values()].flatMap((holder) => reflector.findClass(holder) ?? []);
  return heldMembersOf(reflector, { kind: memberKind, name }, holders).flatMap((held) =>
    asked.flatMap((convention) =>
      convention.appliesTo(held) ? [...(convention.impliedReferences?.(held) ?? [])] : [],
    ),
  );
}

/** A place that the search has found already stays as it is. */
export function addImplied(
  { view }: Analysis,
  found: Map<string, readonly Placed<Occurrence>[]>,
  { path, start, end }: PlaceInFile,
): void {
  const known = found.get(path) ?? [];
  const source = view.parsedFile(path)?.source;
  if (source === undefined || known.some((occurrence) => occurrence.start === start)) return;
  const added = withLines<Occurrence>(source, [{ start, end, form: 'implied' }]);
  found.set(
    path,
    [...known, ...added].sort((a, b) => a.start - b.start),
  );
}

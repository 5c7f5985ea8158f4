import type { Project } from '../../index-store/project.js';
import type { ReflectedMember } from '../../php/reflection/member.js';
import type { ReflectedClass } from '../../php/reflection/reflected-class.js';
import { isNameByte, toText, type Range } from '../../php/text/bytes.js';
import { UserError } from '../../php/text/user-error.js';
import type { Analysis } from '../analyser.js';
import type { MemberSymbol } from '../symbols/symbol-at.js';
import { locate, locateMember, symbolOrFail } from './definitions.js';
import { withLines, type FilePlaces, type Location } from './places.js';
import { allSubtypes, classId, directSubtypes } from './subtypes.js';

/** The subtypes of the class-like at an offset, or their versions of the member there. Refresh the index first. */
export function findImplementations(project: Project, analysis: Analysis, offset: number, isDeep = true): FilePlaces[] {
  const { view, types } = analysis;
  const subtypesOf = (root: ReflectedClass): ReflectedClass[] => [
    ...(isDeep ? allSubtypes : directSubtypes)(view, types.reflector, root),
  ];
  const symbol = symbolOrFail(analysis, offset);
  if (symbol.kind === 'member' && symbol.members.length > 0) {
    return placesOf(
      analysis,
      versionsOf(analysis, symbol, subtypesOf).map((member) => locateMember(project, member)),
    );
  }
  if (symbol.kind !== 'class' || !symbol.class)
    throw new UserError(`"${toText(symbol.name)}" is no known class or member`);
  return placesOf(
    analysis,
    subtypesOf(symbol.class).map(({ declaration }) => locate(project, declaration)),
  );
}

function versionsOf(
  { types: { reflector } }: Analysis,
  { members, memberKind, name }: MemberSymbol,
  subtypesOf: (root: ReflectedClass) => ReflectedClass[],
): ReflectedMember[] {
  return members.flatMap(({ member, through }) => {
    if (member.visibility === 'private' && !member.declaration?.isAbstract) return [];
    const versions = subtypesOf(reflector.findClass(through.name) ?? member.host).flatMap(
      (subtype) => reflector.members.find(subtype, memberKind, name) ?? [],
    );
    const isConcrete = ({ owner, declaration }: ReflectedMember): boolean =>
      !owner.isInterface && !declaration?.isAbstract;
    return versions.filter((version) => classId(version.owner) !== classId(member.owner) && isConcrete(version));
  });
}

function placesOf({ view }: Analysis, locations: readonly Location[]): FilePlaces[] {
  const offsets = new Map<string, Set<number>>();
  for (const { path, offset } of locations) offsets.set(path, (offsets.get(path) ?? new Set<number>()).add(offset));
  return [...offsets.keys()].sort().map((path) => {
    const source = view.parsedFile(path)?.source ?? '';
    const starts = [...(offsets.get(path) ?? [])].sort((a, b) => a - b);
    return {
      path,
      places: withLines(
        source,
        starts.map((start) => wordAt(source, start)),
      ),
    };
  });
}

/** The name that starts at an offset, without any `$`. */
export function wordAt(source: string, offset: number): Range {
  const start = source[offset] === '$' ? offset + 1 : offset;
  let end = start;
  while (isNameByte(source.charCodeAt(end))) end++;
  return { start, end };
}

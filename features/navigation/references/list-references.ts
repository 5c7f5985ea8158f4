// References as a user asks for them: at the cursor, or by name.
import type { BulkOptions } from '../../../index-store/bulk.js';
import type { SkippedPath } from '../../../index-store/files/file-scanner.js';
import type { FileScope } from '../../../index-store/files/file-scopes.js';
import type { MemberKind, ReflectedMember } from '../../../php/reflection/member.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import { toText, type Range } from '../../../php/text/bytes.js';
import { UserError } from '../../../php/text/user-error.js';
import type { Analysis } from '../../analyser.js';
import { type MentionForm } from '../../symbols/mention.js';
import { symbolAt } from '../../symbols/symbol-at.js';
import { variableOccurrences, type VariableForm } from '../../symbols/variable-occurrences.js';
import { withLines, type FilePlaces } from '../places.js';
import type { ReferenceFinder } from './reference-finder.js';
import type { MemberTarget, Occurrence } from './target.js';

export const MEMBER_KINDS = ['method', 'property', 'constant'] as const;

export interface ReferenceList {
  /** As text. */
  readonly name: string;
  readonly files: readonly FilePlaces<Range & { readonly form: MentionForm | VariableForm }>[];
  /** How many more there may be, which are not listed. */
  readonly riskyCount: number;
  readonly failures: readonly SkippedPath[];
}

/** Too doubtful to rename, a use on a union or on a likely receiver is still one that a reader wants to see. */
function isWorthListing({ risk }: Occurrence): boolean {
  return risk === undefined || risk === 'union-receiver' || risk === 'likely-receiver';
}

export async function referencesAt(
  finder: ReferenceFinder,
  analysis: Analysis,
  offset: number,
  options: Pick<BulkOptions, 'signal' | 'onProgress'> & { readonly scope?: FileScope },
): Promise<ReferenceList> {
  const { document } = analysis;
  const symbol = symbolAt(analysis, offset);
  if (symbol?.kind === 'variable') {
    const uses = variableOccurrences(document.file, symbol.name, symbol.range.start).occurrences;
    const places = withLines(
      document.file.source,
      uses.map(({ start, end, form }) => ({ start, end, form })),
    );
    return {
      name: `$${toText(symbol.name)}`,
      files: places.length > 0 ? [{ path: document.path, places }] : [],
      riskyCount: 0,
      failures: [],
    };
  }
  const target = symbol && finder.targetOf(analysis, symbol);
  if (!target) throw new UserError(`There is no class, member, function, constant or variable at offset ${offset}`);
  const { files, failures } = await finder.find([target], {
    ...options,
    buffers: [...new Set([document, ...analysis.view.buffers])],
  });
  return {
    name: toText(symbol.name),
    files: files
      .map(({ path, occurrences }) => ({ path, places: occurrences.filter(isWorthListing) }))
      .filter(({ places }) => places.length > 0),
    riskyCount: files.flatMap(({ occurrences }) => occurrences).filter((one) => !isWorthListing(one)).length,
    failures,
  };
}

/** With no name, all members of the class; with no class, those of any. */
export function memberTargets(
  finder: ReferenceFinder,
  analysis: Analysis,
  { owner, name, kind }: { readonly owner?: ReflectedClass; readonly name?: string; readonly kind?: MemberKind },
): MemberTarget[] {
  const kinds = kind ? [kind] : MEMBER_KINDS;
  if (!owner) return kinds.map((memberKind) => ({ kind: 'member', memberKind, name }));
  const { members } = analysis.types.reflector;
  const found = kinds.flatMap((one) =>
    name === undefined ? members.all(owner, one) : (members.find(owner, one, name) ?? []),
  );
  if (name !== undefined && found.length === 0)
    throw new UserError(`${toText(owner.name)} has no ${kind ?? 'member'} "${toText(name)}"`);
  if (name === undefined) return found.map((member) => finder.memberTarget(analysis, member));
  // A relation is a method, and a property that stands for it.
  const targets = found.map((member) => targetOfMember(finder, analysis, owner, member));
  return [...new Map(targets.map((target) => [`${target.memberKind} ${target.name}`, target])).values()];
}

/** For a member that stands for another, that other one. */
export function targetOfMember(
  finder: ReferenceFinder,
  analysis: Analysis,
  { ownType: receiver }: ReflectedClass,
  member: ReflectedMember,
): MemberTarget {
  const members = [{ member, through: receiver, receiver }];
  const use = { receiver, members, memberKind: member.kind, name: member.name };
  return finder.targetOfUse(analysis, use) ?? finder.memberTarget(analysis, member);
}

// Conventions know places that depend on a name and are no mention of it: `:user-name="…"` in a component's tag fills the
// constructor's `$userName`. A certain one is edited, and any other becomes a doubt or a notice.
import { LineMap } from '../../../php/text/line-map.js';
import type { Convention, HeldMember, ImpliedUse } from '../../conventions/convention.js';
import { heldMembersOf } from '../../conventions/words.js';
import type { MemberTarget } from '../../navigation/references/target.js';
import { conventionsOf } from '../../symbols/declared-members.js';
import type { ProjectEdits } from './project-edits.js';

type Question = (convention: Convention, held: HeldMember) => Iterable<ImpliedUse> | undefined;

/** Asks each convention that applies to the member, in each class that has it. */
export function followImpliedUses(edits: ProjectEdits, target: MemberTarget, ask: Question): void {
  for (const use of impliedUses(edits, target, ask)) {
    const { path, start, reason } = use;
    if (use.isNotice) {
      const { line } = new LineMap(edits.treeOf(path).source).positionAt(start);
      edits.notices.push({ path, line, message: reason });
    } else if (use.isCertain) edits.follow(path, use);
    else edits.doubt(path, use);
  }
}

function impliedUses(
  { analysis }: ProjectEdits,
  { memberKind, name, family }: MemberTarget,
  ask: Question,
): ImpliedUse[] {
  if (name === undefined || !family) return [];
  const { conventions, reflector } = conventionsOf(analysis);
  const holders = [...family.holders.values()].flatMap((className) => reflector.findClass(className) ?? []);
  const heldMembers = heldMembersOf(reflector, { kind: memberKind, name }, holders);
  const uses = conventions
    .filter((convention) => convention.memberKind === memberKind)
    .filter((convention) => 'impliedUses' in convention || 'impliedUsesOfParameter' in convention)
    .flatMap((convention) =>
      heldMembers.filter((held) => convention.appliesTo(held)).flatMap((held) => [...(ask(convention, held) ?? [])]),
    );
  // Each class that inherits the member finds the same places again.
  return [...new Map(uses.map((use) => [`${use.start} ${use.path} ${use.isNotice}`, use])).values()];
}

import { memberKey } from '../../../php/reflection/member.js';
import { toText } from '../../../php/text/bytes.js';
import { isInFamily, type MemberFamily } from '../../navigation/references/member-family.js';
import type { MemberTarget } from '../../navigation/references/target.js';
import { Refusal } from '../change-set.js';
import { isMagicMethod, variableName } from '../names.js';
import { renameLocal } from './local-variable.js';
import type { ProjectEdits } from './project-edits.js';

const FOREIGN = { vendor: 'a dependency', builtin: 'PHP itself', provided: 'no code of the project' };

export function declaringFiles({ declarations }: MemberFamily): string[] {
  return [...declarations.values()].map(({ path }) => path);
}

export async function renameMember(edits: ProjectEdits, target: MemberTarget, to: string): Promise<void> {
  const { family, memberKind, name: from } = target;
  if (!family || from === undefined) throw new Refusal('Name both the class and the member to rename');
  refuseUnlessOurs(family, target, from);
  const { reflector } = edits.analysis.types;
  for (const holder of family.holders.values()) {
    const owner = reflector.findClass(holder);
    const other = owner && reflector.members.find(owner, memberKind, to);
    if (other && !(isInFamily(family, other) && memberKey(memberKind, to) === memberKey(memberKind, from)))
      throw new Refusal(`${toText(other.owner.name)} already has a ${memberKind} named "${toText(to)}"`);
  }
  for (const { path, occurrences } of await edits.find(target, declaringFiles(family))) {
    for (const occurrence of occurrences) {
      const { risk, form, line, start } = occurrence;
      if (risk === 'union-receiver')
        throw new Refusal(
          `${path}:${line + 1} reaches both this ${memberKind} and an unrelated one of its name, and would break either way`,
        );
      if (risk) edits.leaveRisky(path, occurrence);
      else if (form === 'promoted-parameter') renameLocal(edits, path, start, from, variableName(toText(to)));
      else if (form !== 'promoted-variable') edits.replace(path, occurrence, to);
    }
  }
}

function refuseUnlessOurs(family: MemberFamily, { memberKind }: MemberTarget, name: string): void {
  const what = `the ${memberKind} "${toText(name)}"`;
  if (memberKind === 'method' && isMagicMethod(name))
    throw new Refusal(`Cannot rename ${what}: PHP calls it by that name`);
  for (const { origin, className } of family.declarations.values()) {
    if (origin !== 'project')
      throw new Refusal(`Cannot rename ${what}: in ${toText(className)} it is declared by ${FOREIGN[origin]}`);
  }
  if (!family.isFullyKnown && !family.isPrivate)
    throw new Refusal(
      `Cannot rename ${what}: a class that has it has an ancestor that is not installed, which may declare it too`,
    );
}

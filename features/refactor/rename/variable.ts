// A variable is tied by its name to more than its function: to named arguments, overrides, or a promoted property.
import type { FunctionDefinition, Method } from '../../../php/syntax/ast.js';
import { pathAt, walk } from '../../../php/syntax/walk.js';
import { toText } from '../../../php/text/bytes.js';
import { nameTarget } from '../../navigation/references/reference-finder.js';
import type { MemberTarget, NameTarget } from '../../navigation/references/target.js';
import { variableOccurrences } from '../../symbols/variable-occurrences.js';
import { Refusal } from '../change-set.js';
import { isFixedVariable } from '../names.js';
import { renameLocal } from './local-variable.js';
import { declaringFiles, renameMember } from './member.js';
import type { ProjectEdits } from './project-edits.js';

export async function renameVariable(edits: ProjectEdits, offset: number, from: string, to: string): Promise<void> {
  if (from === '') throw new Refusal('That variable has no name yet');
  if (isFixedVariable(from)) throw new Refusal(`PHP defines $${from}, so it cannot be renamed`);
  const { analysis, services } = edits;
  const { path, file } = analysis.document;
  const { scope, occurrences } = variableOccurrences(file, from, offset);
  renameLocal(edits, path, offset, from, to);
  const form = occurrences.find((one) => one.form.endsWith('parameter'))?.form;
  if (!form || (scope.kind !== 'Method' && scope.kind !== 'Function')) return;

  await services.analyser().project.refresh();
  if (scope.kind === 'Function') {
    const declaration = analysis.view.findFunction(scope.fqn, path);
    return renameLabels(edits, nameTarget('function', scope.fqn, declaration), from, to);
  }
  const owner = analysis.types.classAt(scope.name.start);
  const isPromoted = form === 'promoted-parameter';
  const member =
    owner &&
    analysis.types.reflector.members.find(
      owner,
      isPromoted ? 'property' : 'method',
      isPromoted ? from : scope.name.name,
    );
  if (!member) return;
  const target = services.finder().memberTarget(analysis, member);
  if (isPromoted) return renameMember(edits, target, to);
  await renameLabels(edits, target, from, to);
  renameInOverrides(edits, target, scope, from, to);
}

/** One offset in each of the file's separate variables of that name. */
export function namesakesInFile({ analysis: { document } }: ProjectEdits, name: string): number[] {
  const offsets: number[] = [];
  const seen = new Set<number>();
  walk(document.file, (node) => {
    if (node.kind !== 'Variable' || node.name !== name || seen.has(node.end)) return;
    offsets.push(node.end - name.length);
    for (const { end } of variableOccurrences(document.file, name, node.end - name.length).occurrences) seen.add(end);
  });
  return offsets;
}

function isShared(callee: NameTarget | MemberTarget): boolean {
  return (
    callee.kind === 'member' &&
    [...(callee.family?.declarations.values() ?? [])].some(({ origin }) => origin !== 'project')
  );
}

async function renameLabels(
  edits: ProjectEdits,
  callee: NameTarget | MemberTarget,
  from: string,
  to: string,
): Promise<void> {
  const declaring = callee.kind === 'member' && callee.family ? declaringFiles(callee.family) : [];
  for (const { path, occurrences } of await edits.find({ kind: 'label', name: from, callee }, declaring)) {
    for (const occurrence of occurrences) {
      if (occurrence.risk === 'union-receiver' || (!occurrence.risk && isShared(callee)))
        throw new Refusal(
          `${path}:${occurrence.line + 1} passes "${toText(from)}" by name, also to a method that cannot be renamed with this one`,
        );
      if (occurrence.risk) edits.leaveRisky(path, occurrence);
      else edits.replace(path, occurrence, to);
    }
  }
}

/** A named call may reach any of them. Where a dependency sets the name, the others had better keep it. */
function renameInOverrides(
  edits: ProjectEdits,
  target: MemberTarget,
  own: Method | FunctionDefinition,
  from: string,
  to: string,
): void {
  if (isShared(target)) return;
  for (const { path, offset } of target.family?.declarations.values() ?? []) {
    const method = pathAt(edits.treeOf(path), offset).findLast((node) => node.kind === 'Method');
    const parameter = method !== own && method?.parameters.find(({ variable }) => variable.name === from);
    if (!parameter) continue;
    if (parameter.modifiers.length > 0) throw new Refusal(`In ${path}, $${toText(from)} is a promoted property too`);
    renameLocal(edits, path, parameter.variable.start + 1, from, to);
  }
}

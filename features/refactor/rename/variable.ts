// A variable is tied by its name to more than its function: to named arguments, overrides, or a promoted property.
import type { FunctionDefinition, Method } from '../../../php/syntax/ast.js';
import { languageFor } from '../../../php/syntax/templates/language.js';
import { pathAt, walk } from '../../../php/syntax/walk.js';
import { toText } from '../../../php/text/bytes.js';
import { nameTarget } from '../../navigation/references/reference-finder.js';
import type { LabelTarget, MemberTarget } from '../../navigation/references/target.js';
import { variableOccurrences, type VariableUses } from '../../symbols/variable-occurrences.js';
import { Refusal } from '../change-set.js';
import { phpFilesWith } from '../doubts/searched-files.js';
import { comesFromOutside } from '../doubts/shared-variables.js';
import { isFixedVariable } from '../names.js';
import { followImpliedUses } from './implied-uses.js';
import { renameLocal } from './local-variable.js';
import { declaringFiles, followParameterInText, renameMember } from './member.js';
import type { ProjectEdits } from './project-edits.js';

export async function renameVariable(edits: ProjectEdits, offset: number, from: string, to: string): Promise<void> {
  if (from === '') throw new Refusal('That variable has no name yet');
  if (isFixedVariable(from)) throw new Refusal(`PHP defines $${from}, so it cannot be renamed`);
  const { analysis, services } = edits;
  const { path, file } = analysis.document;
  const uses = variableOccurrences(file, from, offset);
  const { scope, occurrences } = uses;
  renameLocal(edits, path, offset, from, to);
  await doubtOtherFiles(edits, uses, from, to);
  const form = occurrences.find((occurrence) => occurrence.form.endsWith('parameter'))?.form;
  if (!form || scope.kind === 'SourceFile' || scope.kind === 'PropertyHook') return;

  await edits.project.refresh();
  if (scope.kind === 'Closure' || scope.kind === 'ArrowFunction')
    return renameLabels(edits, { kind: 'closure', path, offset: scope.start }, from, to);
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
  followImpliedUses(edits, target, (convention, held) => convention.impliedUsesOfParameter?.(held, from, to));
}

/** A variable at the top level, or in a function that includes a file, is in reach of other files. */
async function doubtOtherFiles(edits: ProjectEdits, uses: VariableUses, from: string, to: string): Promise<void> {
  const { path, file } = edits.analysis.document;
  if (uses.scope.kind !== 'SourceFile' && !uses.hazards.some(({ cause }) => cause === 'include')) return;
  await edits.project.refresh();
  const spellings = [{ kind: 'exact', from, to }] as const;
  const sought = { kind: 'variable', path, spellings, comesFromOutside: comesFromOutside(file, uses) } as const;
  const files = await edits.searchText(sought, filesInReach(edits, from));
  edits.addFindings(files);
  const first = uses.occurrences.find(({ form }) => form !== 'docblock');
  const isPage = file.statements.some(({ kind }) => kind === 'InlineHtml') && files.length === 0;
  if (first && sought.comesFromOutside && (file.template || isPage))
    edits.doubt(path, {
      start: first.start,
      end: first.start,
      reason: 'whoever renders this template sets the variable',
    });
}

/** A template shares its variables with the files that its language names. A script shares them with any other script. */
function filesInReach({ analysis: { types, document }, project }: ProjectEdits, name: string): string[] {
  if (types.language) return [...(types.language.filesSharingVariablesOf?.(document, types.reflector) ?? [])];
  return phpFilesWith(project, [name]).filter((path) => !languageFor(project.languages, path));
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

function isShared(callee: LabelTarget['callee']): boolean {
  return (
    callee.kind === 'member' &&
    [...(callee.family?.declarations.values() ?? [])].some(({ origin }) => origin !== 'project')
  );
}

async function renameLabels(
  edits: ProjectEdits,
  callee: LabelTarget['callee'],
  from: string,
  to: string,
): Promise<void> {
  const declaring = callee.kind === 'member' && callee.family ? declaringFiles(callee.family) : [];
  const target = { kind: 'label', name: from, callee } as const;
  for (const { path, occurrences } of await edits.find(target, declaring)) {
    for (const occurrence of occurrences) {
      if (occurrence.risk === 'union-receiver' || (!occurrence.risk && isShared(callee)))
        throw new Refusal(
          `${path}:${occurrence.line + 1} passes "${toText(from)}" by name, also to a method that cannot be renamed with this one`,
        );
      edits.rename(path, occurrence, to);
    }
  }
  await followParameterInText(edits, target, to);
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

import { memberKey } from '../../../php/reflection/member.js';
import { pathAt } from '../../../php/syntax/walk.js';
import { toText } from '../../../php/text/bytes.js';
import type { Placed } from '../../navigation/places.js';
import { isPromoted } from '../../navigation/references/label-match.js';
import { isInFamily, type MemberFamily } from '../../navigation/references/member-family.js';
import type { FileOccurrences } from '../../navigation/references/reference-finder.js';
import type { LabelTarget, MemberTarget, Occurrence } from '../../navigation/references/target.js';
import type { MentionForm } from '../../symbols/mention.js';
import { Refusal } from '../change-set.js';
import { filesToSearch } from '../doubts/files-to-search.js';
import { doubtInDependencies } from '../doubts/members/dependency-conventions.js';
import { ownFileTest } from '../doubts/searched-files.js';
import { SEVERAL_WORDS, type SoughtMember } from '../doubts/sought.js';
import { isMagicMethod, variableName } from '../names.js';
import { renameLocal } from './local-variable.js';
import { mayBeUndeclaredProperty, Namesakes } from './namesakes.js';
import { keepOwnNames } from './own-name.js';
import type { ProjectEdits } from './project-edits.js';
import { soughtMember, soughtParameter } from './sought-member.js';
import { renameWord, soleWordTest } from './word-uses.js';
import { doubtImpliedUses, holdersOf, partnersOf, refuseTakenWords } from './words.js';

// Renames a member in its whole family, and accounts for every other place that has its name.

const FOREIGN = { vendor: 'a dependency', builtin: 'PHP itself', provided: 'no code of the project' };

const USES: readonly MentionForm[] = ['code', 'callable', 'named-string', 'implied'];

type NamedTarget = SoughtMember['target'];
type OwnerTest = Namesakes['ownerAt'];

export function declaringFiles({ declarations }: MemberFamily): string[] {
  return [...declarations.values()].map(({ path }) => path);
}

export async function renameMember(edits: ProjectEdits, target: MemberTarget, to: string): Promise<void> {
  const named = renamable(target);
  await renameFamily(edits, named, to);
  const { analysis, services } = edits;
  for (const [member, name] of partnersOf(analysis, named, to))
    await renameFamily(edits, renamable(services.finder().memberTarget(analysis, member)), name);
}

function renamable(target: MemberTarget): NamedTarget {
  const { family, name } = target;
  if (!family || name === undefined) throw new Refusal('Name both the class and the member to rename');
  refuseUnlessOurs(family, target, name);
  return { ...target, family, name };
}

async function renameFamily(edits: ProjectEdits, target: NamedTarget, to: string): Promise<void> {
  const { family, memberKind, name: from } = target;
  refuseClash(edits, target, to);
  refuseTakenWords(edits.analysis, target, to);
  await doubtCapturedUses(edits, target, to);
  const printsOwnName = memberKind === 'method' && keepOwnNames(edits, family, from);
  const sought = soughtMember(edits, target, to, printsOwnName);
  const files = await edits.find(target, declaringFiles(family));
  const texts = await edits.searchText(sought, filesToSearch(edits.project, sought));
  const namesakes = new Namesakes(edits.analysis, target);
  const canSettle = once(() => canSettleUnknownReceivers(edits, target, files));
  const ownerAt: OwnerTest = (path, offset) => (canSettle() ? namesakes.ownerAt(path, offset) : 'either');
  const isOnlyMeaning = soleWordTest(edits, target, namesakes, files);
  for (const { path, occurrences } of files) {
    for (const occurrence of occurrences) {
      if (occurrence.word) renameWord(edits, path, occurrence, occurrence.word, to, isOnlyMeaning);
      else renameOccurrence(edits, path, occurrence, target, to, ownerAt);
    }
  }
  edits.addFindings(texts, () => canSettle() && namesakes.classes.length === 0);
  if (isPromoted(target)) await followParameterInText(edits, target, to);
  doubtImpliedUses(edits, target, to);

  const isUsed = files.some(({ occurrences }) => occurrences.some(({ form, risk }) => !risk && USES.includes(form)));
  const isNamedInText = texts.some(({ findings }) => findings.length > 0);
  const isScope = sought.spellings.some(({ kind }) => kind === 'scope');
  edits.doubts.push(...doubtInDependencies(edits.analysis.view, sought, isUsed || isNamedInText || isScope));
  const reason = sought.whyLost ?? whyTagIsNotEnough(edits, target);
  for (const { path, offset } of family.declarations.values())
    if (reason) edits.doubt(path, { start: offset, end: offset, reason });
}

/** A model's `@property string $title` only describes a column, which keeps its name. */
function whyTagIsNotEnough(
  { analysis, project }: ProjectEdits,
  { family, memberKind, name }: NamedTarget,
): string | undefined {
  const { members } = analysis.types.reflector;
  const holders = holdersOf(analysis, family);
  const isOnlyTag = holders.every((holder) => members.find(holder, memberKind, name)?.tag !== undefined);
  const magic = memberKind === 'method' ? ['__call', '__callStatic'] : ['__get'];
  const isAnsweredByDependency = holders.some((holder) =>
    magic
      .flatMap((method) => members.find(holder, 'method', method) ?? [])
      .some(({ path }) => !ownFileTest(project)(path)),
  );
  return isOnlyTag && isAnsweredByDependency
    ? 'only a docblock declares it, and a dependency still goes by the old name'
    : undefined;
}

export async function followParameterInText(
  edits: ProjectEdits,
  target: LabelTarget | MemberTarget,
  to: string,
): Promise<void> {
  const sought = soughtParameter(edits.analysis, target, to);
  edits.addFindings(await edits.searchText(sought, filesToSearch(edits.project, sought)));
}

function once(workOut: () => boolean): () => boolean {
  let answer: boolean | undefined;
  return () => (answer ??= workOut());
}

function renameOccurrence(
  edits: ProjectEdits,
  path: string,
  occurrence: Placed<Occurrence>,
  { memberKind, name: from, family }: NamedTarget,
  to: string,
  ownerAt: OwnerTest,
): void {
  const { risk, form, line, start, text } = occurrence;
  if (risk === 'union-receiver')
    throw new Refusal(
      `${path}:${line + 1} reaches both this ${memberKind} and an unrelated one of its name, and would break either way`,
    );
  if (form === 'promoted-variable' || form === 'implied') return;
  if (form === 'promoted-parameter' && !risk) return renameLocal(edits, path, start, from, variableName(toText(to)));
  if (risk === 'dynamic-name') {
    if (text.toUpperCase() !== '__FUNCTION__') return edits.noteComputedName(path, occurrence);
    const method = pathAt(edits.treeOf(path), start).findLast((node) => node.kind === 'Method');
    const isRenamedToo = [...family.declarations.values()].some(
      (own) => own.path === path && own.offset === method?.name.start,
    );
    return isRenamedToo
      ? undefined
      : edits.doubt(path, { ...occurrence, reason: 'it gives the old name', replacement: `'${to}'` });
  }
  const isUnknownReceiver = risk === 'unknown-receiver' || risk === 'likely-receiver';
  // A plain word in a string may name a gate or a file just as well.
  const isPlainString = form === 'named-string' && !SEVERAL_WORDS.test(from);
  // In Twig, `row.unitPrice` may be a key of an array.
  const mayBeNoMember = form === 'named-argument' || isPlainString || edits.project.hasOwnSyntax(path);
  const owner = isUnknownReceiver && !mayBeNoMember ? ownerAt(path, start) : 'either';
  if (owner !== 'other') edits.rename(path, owner === 'ours' ? { ...occurrence, risk: undefined } : occurrence, to);
}

/** A receiver that a magic method or a missing class has shows that the name is in use elsewhere too. */
function canSettleUnknownReceivers(
  edits: ProjectEdits,
  target: NamedTarget,
  files: readonly FileOccurrences[],
): boolean {
  const risks = new Set(files.flatMap(({ occurrences }) => occurrences.map(({ risk, word }) => !word && risk)));
  if (risks.has('magic') || risks.has('missing-class')) return false;
  return target.memberKind !== 'property' || !mayBeUndeclaredProperty(edits.project, target.name, files);
}

function refuseClash({ analysis }: ProjectEdits, { family, memberKind, name: from }: NamedTarget, to: string): void {
  const { reflector } = analysis.types;
  for (const holder of family.holders.values()) {
    const owner = reflector.findClass(holder);
    const other = owner && reflector.members.find(owner, memberKind, to);
    if (other && !(isInFamily(family, other) && memberKey(memberKind, to) === memberKey(memberKind, from)))
      throw new Refusal(`${toText(other.owner.name)} already has a ${memberKind} named "${toText(to)}"`);
  }
}

/** Code may use the new name already, as a dynamic property, through `__call`, or as a hook that is absent so far. */
async function doubtCapturedUses(edits: ProjectEdits, target: NamedTarget, to: string): Promise<void> {
  const { family, memberKind, name } = target;
  if (memberKey(memberKind, to) === memberKey(memberKind, name)) return;
  const declaring = declaringFiles(family);
  for (const { path, occurrences } of await edits.find({ ...target, name: to, words: [] }, declaring)) {
    for (const occurrence of occurrences.filter(({ risk }) => risk === 'undeclared')) {
      if (declaring.includes(path))
        throw new Refusal(
          `${path}:${occurrence.line + 1} already uses "${toText(to)}", which would then be this ${memberKind}`,
        );
      edits.doubt(path, { ...occurrence, reason: `this may reach the renamed ${memberKind} from now on` });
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

// Accounts for old names and paths in the whole project: each place is followed, left as something else, or a doubt.
import { join } from 'node:path';
import type { FileScope } from '../../../index-store/files/file-scopes.js';
import type { ProjectView } from '../../../index-store/project-view.js';
import type { Doubt, FileChange, Notice } from '../change-set.js';
import { doubtsIn, type DoubtedFile } from '../doubts/doubt.js';
import { otherFilesWith, ownFileTest, phpFilesWith } from '../doubts/searched-files.js';
import { anyWord } from '../doubts/word-hits.js';
import { refuseFailures, type RenameOptions, type RenameServices } from '../rename/project-edits.js';
import { staleMapNotices } from './autoloading.js';
import { filesUsingSymbols, filesWithClues } from './candidates.js';
import { conventionDoubts } from './conventions.js';
import { derivedSpellings } from './derived-spellings.js';
import { nameWords, pathWords, searchOtherFile } from './file-search.js';
import { Findings } from './findings.js';
import type { NameChanges } from './name-changes.js';
import { respellTask, respeltOf, type Respelt } from './respell.js';
import { SCRIPT_FILE } from './text/scripts.js';

type Edit = FileChange & { kind: 'edit' };

export interface ProjectChanges {
  readonly changes: Edit[];
  readonly doubts: Doubt[];
  readonly notices: Notice[];
}

export interface SearchedFile extends DoubtedFile, Omit<Respelt, 'base'> {}

export async function followInProject(
  services: RenameServices,
  changes: NameChanges,
  options: RenameOptions,
): Promise<ProjectChanges> {
  const analyser = services.analyser();
  const { project } = analyser;
  const view = project.view(options.buffers);
  const alwaysEdited = new Set([
    ...[...changes.symbols.values(), ...(options.buffers ?? [])].map(({ path }) => path),
    ...changes.paths.files.keys(),
    ...changes.namespaces.keys(),
    join(project.root, 'composer.json'),
  ]);
  const mayEdit = (path: string): boolean => alwaysEdited.has(path) || (options.scope?.has(path) ?? true);
  const phpPaths = await phpFilesToSearch(services, view, changes, mayEdit, options);
  const [phpFiles, otherFiles] = await Promise.all([
    searchPhpFiles(services, changes, phpPaths, options),
    searchOtherFiles(services, view, changes, options),
  ]);
  const files = [...phpFiles, ...otherFiles.filter(({ path }) => !phpPaths.includes(path))];
  const conventions = [...changes.symbols.values()].flatMap((change) => {
    const analysis = change.kind === 'class' ? analyser.ofFile(view, change.path) : undefined;
    return analysis ? conventionDoubts(analyser.doubtHints, analysis, change, changes) : [];
  });
  const doubts = [
    ...files.flatMap((file) => doubtsIn(file, file.doubts)),
    ...files.filter(({ path }) => !mayEdit(path)).flatMap((file) => doubtAboutFile(file, outsideReason(options.scope))),
    ...conventions,
  ];
  return {
    changes: files.filter(({ path, edits }) => edits.length > 0 && mayEdit(path)).map(editOfFile),
    doubts: doubts.sort((a, b) => (a.path === b.path ? a.range.start - b.range.start : a.path < b.path ? -1 : 1)),
    notices: staleMapNotices(project, changes),
  };
}

async function phpFilesToSearch(
  services: RenameServices,
  view: ProjectView,
  changes: NameChanges,
  mayEdit: (path: string) => boolean,
  { buffers = [], signal }: RenameOptions,
): Promise<string[]> {
  const { project } = services.analyser();
  const isOwn = ownFileTest(project);
  const indexed = new Set(changes.paths.files.size > 0 ? project.files() : []);
  const paths = new Set([
    ...filesUsingSymbols(view, changes).filter((path) => mayEdit(path) || isOwn(path)),
    ...[...changes.symbols.values(), ...buffers].map(({ path }) => path),
    ...changes.namespaces.keys(),
    ...[...changes.paths.files.keys()].filter((path) => indexed.has(path)),
    ...phpFilesWith(
      project,
      derivedSpellings(changes).map(({ word }) => word),
    ),
  ]);
  const others = await filesWithClues(view, changes, (path) => !paths.has(path) && isOwn(path), signal);
  // Data files are respelt as text, whether or not a framework knows the place.
  return [...paths, ...others].filter((path) => !project.hasOwnSyntax(path)).sort();
}

export async function searchPhpFiles(
  { analyser, bulk }: RenameServices,
  changes: NameChanges,
  paths: readonly string[],
  options: RenameOptions,
): Promise<SearchedFile[]> {
  const { outputs, failures } = await bulk().run(respellTask(analyser), paths, changes, options);
  refuseFailures(failures);
  return outputs.flatMap(({ path, output }) => (output ? { ...output, path, source: output.base, isPhp: true } : []));
}

async function searchOtherFiles(
  { analyser }: RenameServices,
  view: ProjectView,
  changes: NameChanges,
  options: RenameOptions,
): Promise<SearchedFile[]> {
  const words = [
    ...nameWords(changes),
    ...pathWords(changes, view.root),
    ...derivedSpellings(changes).map(({ word }) => word),
    // A file that moves may have a path that leads out of its folder.
    ...([...changes.paths.files.keys()].some((path) => !path.endsWith('.php')) ? ['../'] : []),
  ];
  if (words.length === 0) return [];
  const files = await otherFilesWith(analyser().project, anyWord(words), { ...options, alsoFiles: SCRIPT_FILE });
  return files.flatMap((file) => {
    const findings = new Findings();
    searchOtherFile({ changes, view, path: file.path, source: file.source, findings });
    const respelt = respeltOf(file.source, findings);
    return respelt ? { ...file, ...respelt } : [];
  });
}

function editOfFile({ path, source, edits, isPhp }: SearchedFile): Edit {
  return { kind: 'edit', path, base: source, edits, ...(!isPhp && { isVerbatim: true }) };
}

function outsideReason(scope: FileScope | undefined): string {
  return `this has to change too, but the file is outside the "${scope?.name}" filesystem`;
}

/** One doubt for a file that may not be edited unasked. Its edits make sense only together, so the fix has them all. */
export function doubtAboutFile(file: SearchedFile, reason: string): Doubt[] {
  const first = file.edits.toSorted((a, b) => a.start - b.start).find(({ start, end }) => start < end) ?? file.edits[0];
  if (!first) return [];
  return doubtsIn(file, [{ start: first.start, end: first.end, reason }]).map((doubt) => ({
    ...doubt,
    fix: editOfFile(file),
  }));
}

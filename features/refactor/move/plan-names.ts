import { basename, dirname, join } from 'node:path';
import { type Composer } from '../../../index-store/composer/composer.js';
import { statOf } from '../../../index-store/files/stamp.js';
import type { ProjectView } from '../../../index-store/project-view.js';
import { declarationOf } from '../../../php/reflection/declarations.js';
import type { SourceFile } from '../../../php/syntax/ast.js';
import { namespaceOf, qualify, shortName, type NameKind } from '../../../php/syntax/names.js';
import { walk } from '../../../php/syntax/walk.js';
import { equalsIgnoringCase, toText } from '../../../php/text/bytes.js';
import type { Analysis } from '../../analyser.js';
import type { NameTarget } from '../../navigation/references/target.js';
import { Refusal, type ChangeSet } from '../change-set.js';
import { namespaceBlocksOf } from '../code/importer.js';
import { buffersOf, type RenameOptions, type RenameServices } from '../rename/project-edits.js';
import { doubtAboutClass, isAutoloaded } from './autoloading.js';
import { changeKey, noNameChanges, type NameChanges } from './name-changes.js';
import { followInProject } from './project-search.js';

/** A file's namespace changes for all that it declares there. */
export function relocate(changes: NameChanges, path: string, file: SourceFile, from: string, to: string): void {
  if (from === to) return;
  changes.namespaces.set(path, { from, to });
  const add = (kind: NameKind, name: string): unknown =>
    changes.symbols.set(changeKey(kind, qualify(from, name)), {
      kind,
      from: qualify(from, name),
      to: qualify(to, name),
      path,
    });
  const blocks = namespaceBlocksOf(file).filter(({ node }) => equalsIgnoringCase(node?.name?.resolved ?? '', from));
  for (const statement of blocks.flatMap(({ statements }) => statements)) {
    walk(statement, (node) => {
      if (node.kind === 'ClassLike' && node.name) add('class', node.name.name);
      if (node.kind === 'Function') add('function', node.name.name);
      if (node.kind === 'ConstantGroup') node.items.forEach(({ name }) => add('constant', name.name));
    });
  }
}

export function renameSymbol(
  changes: NameChanges,
  path: string,
  file: SourceFile,
  kind: NameKind,
  from: string,
  to: string,
): void {
  relocate(changes, path, file, namespaceOf(from), namespaceOf(to));
  if (from !== to) changes.symbols.set(changeKey(kind, from), { kind, from, to, path });
}

export function refuseTakenNames(view: ProjectView, changes: NameChanges): void {
  const arrivals = new Set<string>();
  for (const { kind, from, to } of changes.symbols.values()) {
    const key = changeKey(kind, to);
    const other = changes.symbols.has(key) ? undefined : declarationOf(view, kind, to);
    if (other || arrivals.size === arrivals.add(key).size)
      throw new Refusal(
        `${toText(from)} cannot become ${toText(to)}: that ${kind} already exists${other?.path && !other.extension ? ` in ${other.path}` : ''}`,
      );
  }
}

export async function planNameChange(
  services: RenameServices,
  analysis: Analysis,
  { kind, name, path: near }: NameTarget,
  to: string,
  options: RenameOptions,
): Promise<ChangeSet> {
  const { view, document } = analysis;
  const declaration = declarationOf(view, kind, name, near);
  const from = declaration?.name ?? name;
  const what = `the ${kind} ${toText(from)}`;
  const { composer } = services.analyser().project;
  if (!declaration) throw new Refusal(`Cannot rename ${what}: its declaration was not found`);
  const { path } = declaration;
  if (declaration.extension !== undefined || composer.isVendor(path))
    throw new Refusal(`Cannot rename ${what}: it belongs to ${declaration.extension ? 'PHP' : 'a dependency'}`);
  if (kind !== 'class' && namespaceOf(from) !== namespaceOf(to))
    throw new Refusal(`To give ${what} another namespace, move its file`);
  const file = path === document.path ? document.file : view.parsedFile(path);
  if (!file) throw new Refusal(`${path} cannot be read`);
  const changes = noNameChanges();
  renameSymbol(changes, path, file, kind, from, to);
  refuseTakenNames(view, changes);
  const moveTo = options.movesFile && kind === 'class' ? fileFor(composer, path, from, to) : undefined;
  if (moveTo) changes.paths.files.set(path, moveTo);
  if (moveTo && isAutoloaded(composer, moveTo)) changes.paths.autoloaded.add(path);
  const result = await followInProject(services, changes, { ...options, buffers: buffersOf(analysis) });
  if (!moveTo && kind === 'class' && from !== to && composer.classForPath(path) === from) {
    const reason = 'the file keeps its name, so it has to be moved before the class autoloads';
    result.doubts.unshift(...doubtAboutClass(path, file, declaration.offset, reason));
  }
  return {
    ...result,
    title: `Rename ${what} to ${toText(to)}`,
    changes: result.changes.map((change) => (change.path === path && moveTo ? { ...change, moveTo } : change)),
  };
}

/** Where a file that is named after its class belongs once that is renamed. */
function fileFor(composer: Composer, path: string, from: string, to: string): string | undefined {
  if (from === to || basename(path) !== `${toText(shortName(from))}.php`) return undefined;
  const beside = join(dirname(path), `${toText(shortName(to))}.php`);
  const target = namespaceOf(from) === namespaceOf(to) ? beside : [...composer.candidatePaths(to)][0];
  const occupant = target === undefined ? undefined : statOf(target);
  if (occupant && occupant.ino !== statOf(path)?.ino)
    throw new Refusal(`${target} already exists, so nothing was changed`);
  return target;
}

import { basename, dirname, extname, join, relative } from 'node:path';
import type { Composer } from '../../../index-store/composer/composer.js';
import { expandPath, filesBelow } from '../../../index-store/files/expand-path.js';
import { isWithin } from '../../../index-store/files/paths.js';
import { statOf } from '../../../index-store/files/stamp.js';
import type { Project } from '../../../index-store/project.js';
import { namespaceOf, qualify, shortName } from '../../../php/syntax/names.js';
import { toBytes, toText, type ByteString } from '../../../php/text/bytes.js';
import type { Analyser, Analysis } from '../../analyser.js';
import { mainClassOf } from '../../navigation/named-class.js';
import { patternDestinations } from '../../navigation/related-files.js';
import { applyEdits, Refusal, type ChangeSet, type Doubt, type FileChange } from '../change-set.js';
import { namespaceBlocksOf } from '../code/importer.js';
import { fullName } from '../names.js';
import { noticeAt, textOnDisk } from '../notices.js';
import type { RenameOptions, RenameServices } from '../rename/project-edits.js';
import { doubtAboutClass, isAutoloaded, willBeAutoloaded } from './autoloading.js';
import { noNameChanges, type NameChanges } from './name-changes.js';
import { noPathChanges, type PathChanges } from './paths/path-changes.js';
import { refuseTakenNames, relocate, renameSymbol } from './plan-names.js';
import { followInProject, searchPhpFiles } from './project-search.js';
import { addWholeNamespaces } from './whole-namespaces.js';

export interface FileMove {
  readonly from: string;
  readonly to: string;
  /** The move of a whole folder that this is part of. */
  readonly folder?: FileMove;
}

/** `source` is a file, folder or glob. A file keeps its name if `destination` ends in `/` or is a folder. */
export function fileMoves(project: Project, source: string, destination: string): FileMove[] {
  const { base, files } = expandPath(source);
  const folder = destination.replace(/\/\*[^/]*$/, '');
  if (base === source && isWithin(base, folder) && base !== folder)
    throw new Refusal(`${source} cannot go inside itself`);
  const keepsName = destination.endsWith('/') || statOf(destination)?.isDirectory();
  const isWholeFolder = base !== undefined && (base === source || filesBelow(base).length === files.length);
  const folderMove =
    isWholeFolder && !isWithin(base, folder)
      ? { from: project.canonicalPath(base), to: project.canonicalPath(folder) }
      : undefined;
  const moves = files.map((file) => {
    const to =
      base !== undefined
        ? join(folder, relative(base, file))
        : keepsName
          ? join(destination, basename(file))
          : destination;
    return {
      from: project.canonicalPath(file),
      to: join(project.canonicalPath(dirname(to)), basename(to)),
      folder: folderMove,
    };
  });
  if (moves.length === 0) throw new Refusal(`${source} holds no files`);
  for (const { from, to } of moves) {
    const isOtherSpelling =
      from !== to && from.toLowerCase() === to.toLowerCase() && statOf(to)?.ino === statOf(from)?.ino;
    if (statOf(to) && !isOtherSpelling) throw new Refusal(`${to} already exists, so nothing was changed`);
  }
  return moves;
}

/** The existing files that the navigator's patterns tie to the moved ones, such as their tests. */
export function relatedMoves(
  root: string,
  patterns: Readonly<Record<string, string>>,
  moves: readonly FileMove[],
): FileMove[] {
  return moves.flatMap(({ from, to }) => {
    const targets = patternDestinations(root, patterns, to);
    return [...patternDestinations(root, patterns, from)].flatMap(([name, path]) => {
      const target = targets.get(name);
      return target !== undefined && statOf(path)?.isFile() && !moves.some((move) => move.from === path)
        ? { from: path, to: target }
        : [];
    });
  });
}

export async function planMove(
  services: RenameServices,
  moves: readonly FileMove[],
  options: RenameOptions,
): Promise<ChangeSet> {
  const { project } = services.analyser();
  const foreign = moves.find(({ from }) => project.composer.isVendor(from));
  if (foreign) throw new Refusal(`${foreign.from} belongs to a dependency, so it cannot be moved`);
  const { names, doubts } = changesOfMoves(services.analyser(), moves, options);
  const followed = await followInProject(services, names, options);
  const changes = new Map<string, FileChange>(followed.changes.map((change) => [change.path, change]));
  for (const { from: path, to: moveTo } of moves) {
    const edit = changes.get(path);
    changes.set(path, edit?.kind === 'edit' ? { ...edit, moveTo } : { kind: 'move', path, moveTo });
  }
  return {
    title: titleOf('Move', project, moves),
    changes: [...changes.values()],
    notices: followed.notices,
    doubts: [...doubts, ...followed.doubts],
  };
}

/** The copies refer to each other. No other file changes. */
export async function planCopy(
  services: RenameServices,
  moves: readonly FileMove[],
  options: RenameOptions,
): Promise<ChangeSet> {
  const { project } = services.analyser();
  const { names, doubts } = changesOfMoves(services.analyser(), moves, options);
  const files = await searchPhpFiles(
    services,
    names,
    moves.map(({ from }) => from).filter(phpFileTest(project)),
    options,
  );
  const copyOf = (path: string): string => names.paths.files.get(path) ?? path;
  return {
    title: titleOf('Copy', project, moves),
    changes: moves.map(({ from, to }) => {
      const edited = files.find(({ path, edits }) => path === from && edits.length > 0);
      return {
        kind: 'create',
        path: to,
        content: edited ? applyEdits(edited.source, edited.edits) : (textOnDisk(from) as ByteString),
        isVerbatim: !edited,
      };
    }),
    // A copy breaks nothing that works now, so it asks for no decision.
    notices: [
      ...doubts.map(({ path, reason }) => ({ path: copyOf(path), message: reason })),
      ...files.flatMap(({ path, source, doubts: places }) =>
        places.map(({ start, reason }) => noticeAt(copyOf(path), source, start, reason)),
      ),
    ],
  };
}

function phpFileTest(project: Project): (path: string) => boolean {
  const indexed = new Set(project.files());
  return (path) => path.endsWith('.php') || (indexed.has(path) && !project.hasOwnSyntax(path));
}

function titleOf(verb: string, { root }: Project, [first, ...rest]: readonly FileMove[]): string {
  return `${verb} ${relative(root, first?.from ?? root)} to ${relative(root, first?.to ?? root)}${rest.length > 0 ? ` and ${rest.length} more` : ''}`;
}

function pathChangesOf({ composer }: Project, moves: readonly FileMove[]): PathChanges {
  const paths = noPathChanges();
  for (const { from, to, folder } of moves) {
    paths.files.set(from, to);
    if (folder) paths.folders.set(folder.from, folder.to);
  }
  for (const { from } of moves) if (willBeAutoloaded(composer, paths, from)) paths.autoloaded.add(from);
  return paths;
}

/** The names that the moved files will have, and a doubt for each class that will no longer autoload. */
function changesOfMoves(
  analyser: Analyser,
  moves: readonly FileMove[],
  { buffers }: RenameOptions,
): { names: NameChanges; doubts: Doubt[] } {
  const { project } = analyser;
  const { composer } = project;
  const view = project.view(buffers);
  const names = noNameChanges(pathChangesOf(project, moves));
  const isPhp = phpFileTest(project);
  const doubts: Doubt[] = [];
  for (const move of moves.filter(({ from }) => isPhp(from))) {
    const { from, to } = move;
    const analysis = analyser.ofFile(view, from);
    if (!analysis) throw new Refusal(`${from} cannot be read`);
    const own = mainClassOf(analyser, analysis);
    addNamesOfMove(names, composer, analysis, own?.name, move, moves.length === 1);
    const wasAutoloaded = own && isAutoloaded(composer, from) && (composer.classForPath(from) ?? own.name) === own.name;
    if (wasAutoloaded && !names.paths.autoloaded.has(from)) {
      const reason = `no autoload rule covers ${relative(project.root, to)}, so the class will not be found`;
      doubts.push(...doubtAboutClass(from, analysis.document.file, own.declaration.offset, reason));
    }
  }
  refuseTakenNames(view, names);
  addWholeNamespaces(names, view);
  return { names, doubts };
}

/** `own` is the file's main class. */
function addNamesOfMove(
  names: NameChanges,
  composer: Composer,
  { document: { file } }: Analysis,
  own: string | undefined,
  { from, to }: FileMove,
  movesAlone: boolean,
): void {
  const [expected, next] = [composer.classForPath(from), composer.classForPath(to)];
  const stemOf = (path: string): string => toBytes(basename(path, extname(path)));
  const isNamedAfterFile = own !== undefined && (own === expected || shortName(own) === stemOf(from));
  // In a folder, a class that its path does not name is a fixture or the like, and keeps its name.
  const followsPath =
    own !== undefined && (movesAlone || own === expected || (expected === undefined && isNamedAfterFile));
  if (followsPath && (next !== undefined || isNamedAfterFile)) {
    const name = next ?? qualify(namespaceOf(own), stemOf(to));
    renameSymbol(names, from, file, 'class', own, fullName('class', toText(name)));
  } else if (expected && next) {
    const isInExpectedNamespace = namespaceBlocksOf(file).some(
      ({ node }) => node?.name?.resolved === namespaceOf(expected),
    );
    if (isInExpectedNamespace) relocate(names, from, file, namespaceOf(expected), namespaceOf(next));
  }
}

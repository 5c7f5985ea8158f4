import { basename, dirname, join, relative } from 'node:path';
import { expandPath } from '../../../index-store/files/expand-path.js';
import { isWithin } from '../../../index-store/files/paths.js';
import { statOf } from '../../../index-store/files/stamp.js';
import type { Project } from '../../../index-store/project.js';
import { namespaceOf, qualify, shortName } from '../../../php/syntax/names.js';
import { toBytes, toText, type ByteString } from '../../../php/text/bytes.js';
import { WORD_END, WORD_START } from '../../../php/text/identifiers.js';
import type { Analyser } from '../../analyser.js';
import { mainClassOf } from '../../navigation/named-class.js';
import { patternDestinations } from '../../navigation/related-files.js';
import { applyEdits, Refusal, type ChangeSet, type FileChange, type Notice } from '../change-set.js';
import { namespaceBlocksOf } from '../code/importer.js';
import { fullName } from '../names.js';
import { noticeAt, textOnDisk } from '../notices.js';
import type { RenameOptions, RenameServices } from '../rename/project-edits.js';
import type { NameChanges } from './name-changes.js';
import { noNameChanges, relocate, renameSymbol, respellFiles, respellProject } from './plan-names.js';

const OWN_PATH_CONSTANT = new RegExp(`${WORD_START}__(?:DIR|FILE)__${WORD_END}`);

export interface FileMove {
  readonly from: string;
  readonly to: string;
}

/** `source` is a file, folder or glob. A file keeps its name if `destination` ends in `/` or is a folder. */
export function fileMoves(project: Project, source: string, destination: string): FileMove[] {
  const { base, files } = expandPath(source);
  const folder = destination.replace(/\/\*[^/]*$/, '');
  if (base === source && isWithin(base, folder) && base !== folder)
    throw new Refusal(`${source} cannot go inside itself`);
  const keepsName = destination.endsWith('/') || statOf(destination)?.isDirectory();
  const moves = files.map((file) => {
    const to =
      base !== undefined
        ? join(folder, relative(base, file))
        : keepsName
          ? join(destination, basename(file))
          : destination;
    return { from: project.canonicalPath(file), to: join(project.canonicalPath(dirname(to)), basename(to)) };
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
  const { names, notices } = namesAfter(services.analyser(), moves, options);
  const respelt = await respellProject(services, names, { ...options, movedPaths: moves.map(({ from }) => from) });
  const changes = new Map<string, FileChange>(respelt.changes.map((change) => [change.path, change]));
  for (const { from: path, to: moveTo } of moves) {
    const edit = changes.get(path);
    changes.set(path, edit?.kind === 'edit' ? { ...edit, moveTo } : { kind: 'move', path, moveTo });
  }
  return {
    title: titleOf('Move', project, moves),
    changes: [...changes.values()],
    notices: [...notices, ...respelt.notices],
  };
}

/** The copies refer to each other. No other file changes. */
export async function planCopy(
  services: RenameServices,
  moves: readonly FileMove[],
  options: RenameOptions,
): Promise<ChangeSet> {
  const { names, notices } = namesAfter(services.analyser(), moves, options);
  const { changes } = await respellFiles(services, names, moves.map(({ from }) => from).filter(isPhp), options);
  return {
    title: titleOf('Copy', services.analyser().project, moves),
    changes: moves.map(({ from, to }) => {
      const edit = changes.find(({ path }) => path === from);
      return {
        kind: 'create',
        path: to,
        content: edit ? applyEdits(edit.base, edit.edits) : (textOnDisk(from) as ByteString),
        isVerbatim: !edit,
      };
    }),
    notices,
  };
}

function isPhp(path: string): boolean {
  return path.endsWith('.php');
}

function titleOf(verb: string, { root }: Project, [first, ...rest]: readonly FileMove[]): string {
  return `${verb} ${relative(root, first?.from ?? root)} to ${relative(root, first?.to ?? root)}${rest.length > 0 ? ` and ${rest.length} more` : ''}`;
}

function namesAfter(
  analyser: Analyser,
  moves: readonly FileMove[],
  { buffers }: RenameOptions,
): { names: NameChanges; notices: Notice[] } {
  const { composer } = analyser.project;
  const view = analyser.project.view(buffers);
  const names = noNameChanges();
  const notices: Notice[] = [];
  for (const { from, to } of moves.filter((move) => isPhp(move.from))) {
    const analysis = analyser.ofFile(view, from);
    if (!analysis) throw new Refusal(`${from} cannot be read`);
    const { file } = analysis.document;
    const own = mainClassOf(analyser, analysis)?.name;
    const [expected, next] = [composer.classForPath(from), composer.classForPath(to)];
    const isNamedAfterFile =
      own !== undefined && (own === expected || shortName(own) === toBytes(basename(from, '.php')));
    // In a folder, a class that its path does not name is a fixture or the like, and keeps its name.
    const follows =
      own !== undefined && (moves.length === 1 || own === expected || (expected === undefined && isNamedAfterFile));
    if (follows && (next !== undefined || isNamedAfterFile)) {
      const name = next ?? qualify(namespaceOf(own), toBytes(basename(to, '.php')));
      renameSymbol(names, from, file, 'class', own, fullName('class', toText(name)));
    } else if (
      expected &&
      next &&
      namespaceBlocksOf(file).some(({ node }) => node?.name?.resolved === namespaceOf(expected))
    ) {
      relocate(names, from, file, namespaceOf(expected), namespaceOf(next));
    }
    if (follows && next === undefined && composer.rules.length > 0)
      notices.push({ path: to, message: 'No autoload rule covers this path, so the namespace was kept' });
    const relativeUse = dirname(from) === dirname(to) ? -1 : file.source.search(OWN_PATH_CONSTANT);
    if (relativeUse >= 0) notices.push(noticeAt(to, file.source, relativeUse, '__DIR__ and __FILE__ have new values'));
  }
  return { names, notices };
}

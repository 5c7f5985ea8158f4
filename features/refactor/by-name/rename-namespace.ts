// Renames a namespace with all that is below it. With `"App\\": "src/"` in composer.json:
//
//     App\Shop to App\Sale     moves src/Shop to src/Sale
//     App to Acme              leaves the files where they are, and changes the prefix in composer.json
import { dirname, join } from 'node:path';
import type { Composer } from '../../../index-store/composer/composer.js';
import { isWithin, sharedDepth } from '../../../index-store/files/paths.js';
import type { Project } from '../../../index-store/project.js';
import { namespaceOf } from '../../../php/syntax/names.js';
import { lowerAscii, toBytes, toText, type ByteString } from '../../../php/text/bytes.js';
import { isIdentifier } from '../../../php/text/identifiers.js';
import { Refusal, replacement, type ChangeSet, type FileChange, type Notice } from '../change-set.js';
import { openDoubts } from '../doubts/doubt.js';
import { ownFileTest } from '../doubts/searched-files.js';
import { fileMoves, planMove } from '../move/move-files.js';
import { noNameChanges } from '../move/name-changes.js';
import { refuseTakenNames, relocate } from '../move/plan-names.js';
import { followInProject } from '../move/project-search.js';
import { addIfWhole } from '../move/whole-namespaces.js';
import { textOnDisk } from '../notices.js';
import type { RenameOptions, RenameServices } from '../rename/project-edits.js';
import { joinedChanges } from '../transform-chain.js';

/** Names are byte strings, with no backslash at either end. */
interface NamespaceChange {
  readonly from: string;
  readonly to: string;
  /** From `filesInNamespace`. */
  readonly files: ReadonlyMap<string, ReadonlySet<string>>;
}

/** A folder that the autoload rule with this prefix gives to a namespace. */
interface NamespaceFolder {
  readonly prefix: string;
  readonly path: string;
}

/** The project's own files that declare something in the namespace or below it, each with the namespaces concerned. */
export function filesInNamespace(project: Project, namespace: string): Map<string, Set<string>> {
  const view = project.viewWithoutBuiltins();
  const isOwn = ownFileTest(project);
  const files = new Map<string, Set<string>>();
  for (const kind of ['class', 'function', 'constant'] as const) {
    for (const { fqn, path } of view.namesByFullPrefix(kind, `${namespace}\\`))
      if (isOwn(path)) files.set(path, (files.get(path) ?? new Set<string>()).add(namespaceOf(fqn)));
  }
  return files;
}

/** A new name without a backslash replaces only the last part. */
export async function planNamespaceRename(
  services: RenameServices,
  name: string,
  typed: string,
  options: RenameOptions,
): Promise<ChangeSet> {
  const { project } = services.analyser();
  const files = filesInNamespace(project, name);
  const [declared = name] = [...files.values()].flatMap((namespaces) => [...namespaces]);
  const from = declared.slice(0, name.length);
  const change = { from, to: newNamespace(from, typed), files };
  const title = `Rename the namespace ${toText(from)} to ${toText(change.to)}`;
  if (change.to === from) return { title, changes: [] };
  const folders = foldersOf(project, from).filter(({ path }) => [...files.keys()].some((file) => isWithin(path, file)));
  const planned = staysInPlace(project, change, folders)
    ? await renameInPlace(services, change, options)
    : await moveFolders(services, change, folders, options);
  return { ...planned, title };
}

function newNamespace(from: string, typed: string): string {
  const given = toBytes(typed.replace(/^\\|\\$/g, ''));
  const segments = given.split('\\');
  if (!segments.every(isIdentifier) || lowerAscii(segments[0] ?? '') === 'namespace')
    throw new Refusal(`"${typed}" is not a valid name for a namespace`);
  const parent = /\\./.test(typed) ? '' : namespaceOf(from);
  return parent === '' ? given : `${parent}\\${given}`;
}

/** Best first, and outside `vendor`. They need not exist. */
function foldersOf(project: Project, namespace: string): NamespaceFolder[] {
  const { composer } = project;
  const anyClass = `${namespace}\\A`;
  const rules = composer.rulesForClass(anyClass);
  return composer
    .pathsForClass(anyClass)
    .map((path, index) => ({ prefix: rules[index]?.prefix ?? '', path: project.canonicalPath(dirname(path)) }))
    .filter(({ path }) => !composer.isVendor(path));
}

/** True where no folder is named after the namespace, and no other rule is waiting for its files. */
function staysInPlace(project: Project, { from, to }: NamespaceChange, folders: readonly NamespaceFolder[]): boolean {
  const ownPrefix = `${from}\\`;
  const isRootOfRule = ({ prefix }: NamespaceFolder): boolean =>
    prefix === ownPrefix && project.composer.rules.some((rule) => rule.prefix === prefix && rule.standard === 'psr-4');
  const hasOtherHome = foldersOf(project, to).some(({ prefix }) => prefix !== ownPrefix && prefix !== '');
  return folders.length === 0 || (folders.every(isRootOfRule) && !hasOtherHome);
}

async function moveFolders(
  services: RenameServices,
  { from, to, files }: NamespaceChange,
  folders: readonly NamespaceFolder[],
  options: RenameOptions,
): Promise<ChangeSet> {
  const { project } = services.analyser();
  const targets = foldersOf(project, to);
  const moves = folders.flatMap(({ prefix, path }) => {
    // Of several folders for one prefix, such as `src/` and `lib/`, the files stay in their own.
    const nearestFirst = targets
      .filter((target) => target.prefix === prefix)
      .toSorted((a, b) => sharedDepth(b.path, path) - sharedDepth(a.path, path));
    const target = nearestFirst[0] ?? targets[0];
    if (!target) throw new Refusal(`No autoload rule covers ${toText(to)}. Add one to composer.json first`);
    return fileMoves(project, path, `${target.path}/`);
  });
  const planned = await planMove(services, moves, options);
  const moved = new Set(moves.map((move) => move.from));
  const message = `Keeps the namespace ${toText(from)}, as it is outside the folders that moved`;
  const stragglers = [...files.keys()].filter((path) => !moved.has(path)).map((path): Notice => ({ path, message }));
  return { ...planned, notices: [...(planned.notices ?? []), ...stragglers] };
}

async function renameInPlace(
  services: RenameServices,
  change: NamespaceChange,
  options: RenameOptions,
): Promise<Omit<ChangeSet, 'title'>> {
  const { project } = services.analyser();
  const view = project.view();
  const names = noNameChanges();
  for (const [path, [namespace = '', another]] of change.files) {
    const file = view.parsedFile(path);
    if (!file) throw new Refusal(`${path} cannot be read`);
    if (another !== undefined)
      throw new Refusal(`${path} has both ${toText(namespace)} and ${toText(another)}. Split the file first`);
    relocate(names, path, file, namespace, change.to + namespace.slice(change.from.length));
  }
  refuseTakenNames(view, names);
  const isWhole = addIfWhole(names, view, { from: change.from, to: change.to });
  const followed = await followInProject(services, names, options);
  // A namespace that a dependency shares is not followed in config files, but the project's own rules must change.
  const rules = isWhole ? [] : prefixChanges(project.root, project.composer, change);
  const changes = joinedChanges([...followed.changes, ...rules]);
  return {
    changes,
    notices: project.composer.isPresent ? [{ message: 'Run "composer dump-autoload" to load the new names' }] : [],
    doubts: openDoubts(followed.doubts, changes),
  };
}

/** A string, and the colon that makes it a key. */
const JSON_STRING = /"((?:[^"\\\n]|\\.)*)"(\s*:)?/g;

/** The edit of composer.json, if it has autoload prefixes in the namespace. */
function prefixChanges(root: string, { rules }: Composer, { from, to }: NamespaceChange): FileChange[] {
  const inJson = (name: string): string => name.replaceAll('\\', '\\\\');
  const prefixes = rules.filter(({ prefix }) => prefix.startsWith(`${from}\\`)).map(({ prefix }) => inJson(prefix));
  const path = join(root, 'composer.json');
  const base = textOnDisk(path) as ByteString;
  const edits = [...base.matchAll(JSON_STRING)]
    .filter(([, text = '', colon]) => colon !== undefined && prefixes.includes(text))
    .map(({ index }) => replacement({ start: index + 1, end: index + 1 + inJson(from).length }, inJson(to)));
  return edits.length > 0 ? [{ kind: 'edit', path, base, edits, isVerbatim: true }] : [];
}

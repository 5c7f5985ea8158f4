// Whether Composer still finds a class after it has been moved or renamed.
import { join, relative } from 'node:path';
import type { Composer } from '../../../index-store/composer/composer.js';
import { isWithin } from '../../../index-store/files/paths.js';
import type { Project } from '../../../index-store/project.js';
import type { SourceFile } from '../../../php/syntax/ast.js';
import { toBytes } from '../../../php/text/bytes.js';
import type { Doubt, Notice } from '../change-set.js';
import { doubtsIn } from '../doubts/doubt.js';
import { textOnDisk } from '../notices.js';
import type { NameChanges } from './name-changes.js';
import { newPathOf, type PathChanges } from './paths/path-changes.js';

const GENERATED_MAPS = ['autoload_classmap.php', 'autoload_files.php', 'autoload_psr4.php', 'autoload_namespaces.php'];

/** The entries of `classmap` and `files`, which find a class whatever its name. */
function listedPaths(composer: Composer): string[] {
  const ruleFolders = new Set(composer.rules.map(({ folder }) => folder));
  return composer.autoloadPaths.filter((path) => !ruleFolders.has(path));
}

export function isAutoloaded(composer: Composer, path: string): boolean {
  return composer.classForPath(path) !== undefined || listedPaths(composer).some((listed) => isWithin(listed, path));
}

/** By the rules as they will be, since the paths in composer.json follow the move. */
export function willBeAutoloaded(composer: Composer, paths: PathChanges, from: string): boolean {
  const movesWithItsRule = composer.autoloadPaths.some(
    (path) => isWithin(path, from) && newPathOf(paths, path) !== path,
  );
  return movesWithItsRule || isAutoloaded(composer, newPathOf(paths, from));
}

/** A doubt about a class as a whole. It stands just before the name, which an edit may replace. */
export function doubtAboutClass(path: string, { source }: SourceFile, nameOffset: number, reason: string): Doubt[] {
  return doubtsIn({ path, source, isPhp: true }, [{ start: nameOffset - 1, end: nameOffset, reason }]);
}

export function staleMapNotices({ root, composer }: Project, { symbols, paths }: NameChanges): Notice[] {
  const changed = [...paths.files.keys(), ...paths.folders.keys(), ...[...symbols.values()].map(({ path }) => path)];
  const maps = GENERATED_MAPS.map((name) => textOnDisk(join(composer.vendorFolder, 'composer', name))).join('');
  const listed = new Set(Array.from(maps.matchAll(/\$baseDir \. '\/([^']*)'/g), ([, path]) => path));
  const staysInClassMap = (path: string): boolean => listedPaths(composer).some((folder) => isWithin(folder, path));
  const isStale =
    changed.some((path) => listed.has(toBytes(relative(root, path)))) ||
    (maps !== '' && [...paths.files.values()].some(staysInClassMap));
  return isStale ? [{ message: "Composer's generated maps are out of date. Run `composer dump-autoload`" }] : [];
}

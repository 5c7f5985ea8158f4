import { opendirSync, readdirSync, type Dirent, type Stats } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join, relative, sep } from 'node:path';
import { createFileFilter, JUNK_FOLDERS, type FileFilter, type FileRules, type PhpEvidence } from './file-filter.js';
import { canonicalPath, isWithin, realPath } from './paths.js';
import { PhpContentCache } from './php-content.js';
import { hasSameStats, isSettled, stampOf, statOf, type Stamp } from './stamp.js';

export interface ScanSettings extends FileRules {
  readonly root: string;
  readonly followSymlinks: boolean;
  readonly maxFileSize: number;
}

export interface SkippedPath {
  readonly path: string;
  readonly reason: string;
}

export interface ScanVisitor {
  file(path: string, stats: Stats): void;
  skipped(skipped: SkippedPath): void;
}

/** What a scan takes besides the files that it finds under the root. */
export interface ExtraPaths {
  /** Files or folders. */
  readonly outside: readonly string[];
  /** Composer's `bin`: PHP or not, whatever their names. */
  readonly scripts: readonly string[];
}

/** A scan pauses now and then, so that its driver can let other work run. */
type Steps<Result = void> = Generator<void, Result>;

/** `route` is the way from the root by which a path was reached, which is what the patterns match. */
interface Place {
  readonly path: string;
  readonly route: string;
}

/** A file whose name allows it to be PHP. */
interface Candidate {
  readonly path: string;
  readonly evidence: PhpEvidence;
}

/** What matters in one folder. */
interface Listing {
  readonly stamp: Stamp;
  readonly route: string;
  files: Candidate[];
  readonly folders: Place[];
  readonly links: Place[];
  readonly junk: string[];
}

interface Scan {
  readonly visitor: ScanVisitor;
  readonly listings: Map<string, Listing>;
  readonly seenFolders: Set<string>;
  readonly links: Place[];
}

const ENTRIES_PER_STEP = 256;
/** A folder whose own size is above this is read in pieces. */
const HUGE_FOLDER_BYTES = 256 * 1024;
/** A folder with more files that have no extension holds data. Looking at each would slow every sweep. */
const MAX_SCRIPTS_PER_FOLDER = 100;
const SCRIPT_FOLDER = /\/(?:s?bin|scripts|tools)$/;

/** Finds the files to index, each under its canonical path. An unchanged folder is not read again. */
export class FileScanner {
  private readonly filter: FileFilter;
  private readonly contents = new PhpContentCache();
  private listings = new Map<string, Listing>();

  /** `isClaimed` tells the YAML, XML and JSON files to take too. Those of dependencies are never taken. */
  constructor(
    private readonly settings: ScanSettings,
    private readonly isClaimed: (path: string) => boolean = () => false,
  ) {
    this.filter = createFileFilter(settings);
  }

  /** A file may be reported twice. */
  *scan({ outside, scripts }: ExtraPaths, visitor: ScanVisitor): Steps {
    const { root } = this.settings;
    this.contents.startSweep();
    const scan: Scan = { visitor, listings: new Map(), seenFolders: new Set(), links: [] };
    const isShallow = isHomeWithoutProject(root);
    if (isShallow) visitor.skipped({ path: root, reason: 'not a project, so its subfolders are left out' });
    yield* this.scanTree({ path: root, route: '' }, scan, isShallow);
    for (const path of outside) yield* this.scanTarget({ path, route: '' }, scan);
    for (const path of scripts)
      if (this.filter.takesFile(`/${relative(root, path)}`)) this.visitFile({ path, evidence: 'opening-tag' }, visitor);
    // Links come last, so that a folder is known by its own route where it has one. The list grows meanwhile.
    if (!isShallow) for (const link of scan.links) yield* this.scanLink(link, scan);
    this.listings = scan.listings;
  }

  private *scanLink(link: Place, scan: Scan): Steps {
    // Composer installs path repositories as links.
    if (!this.settings.followSymlinks && !link.route.includes('/vendor/')) return;
    const evidence = this.evidenceFor(basename(link.path), link.route);
    const isWanted = statOf(link.path)?.isDirectory()
      ? this.filter.entersFolder(link.route)
      : evidence !== undefined && this.filter.takesFile(link.route);
    // What lies in the root has been taken or excluded under its own name.
    const { root } = this.settings;
    if (isWanted && !isWithin(root, canonicalPath(root, link.path))) yield* this.scanTarget(link, scan, evidence);
  }

  private *scanTarget({ path: written, route }: Place, scan: Scan, evidence: PhpEvidence = 'extension'): Steps {
    const path = canonicalPath(this.settings.root, written);
    if (!statOf(path)?.isDirectory()) this.visitFile({ path, evidence }, scan.visitor);
    else if (!isWithin(path, realPath(this.settings.root))) yield* this.scanTree({ path, route }, scan, false);
  }

  private *scanTree(top: Place, scan: Scan, isShallow: boolean): Steps {
    const pending = [top];
    for (let folder; (folder = pending.pop());) {
      if (scan.seenFolders.has(folder.path)) continue;
      scan.seenFolders.add(folder.path);
      const listing = yield* this.list(folder, scan);
      if (!listing) continue;
      let count = 0;
      for (const file of listing.files) {
        this.visitFile(file, scan.visitor);
        if (++count % ENTRIES_PER_STEP === 0) yield;
      }
      for (const path of listing.junk) scan.visitor.skipped({ path, reason: 'not PHP source' });
      for (const link of listing.links) scan.links.push(link);
      if (!isShallow) for (const child of listing.folders.toReversed()) pending.push(child);
      yield;
    }
  }

  private visitFile({ path, evidence }: Candidate, visitor: ScanVisitor): void {
    const stats = evidence === 'extension' ? statOf(path) : this.contents.statsIfPhp(path, evidence);
    const { maxFileSize } = this.settings;
    if (!stats?.isFile()) return;
    if (path.endsWith('.phar')) visitor.skipped({ path, reason: 'PHAR archives are not read' });
    else if (stats.size <= maxFileSize) visitor.file(path, stats);
    else visitor.skipped({ path, reason: `larger than indexer.max_filesize_to_index (${maxFileSize} bytes)` });
  }

  private *list(folder: Place, scan: Scan): Steps<Listing | undefined> {
    const stats = statOf(folder.path);
    if (!stats?.isDirectory()) return undefined;
    const known = this.listings.get(folder.path);
    if (known?.route === folder.route && hasSameStats(known.stamp, stats)) {
      scan.listings.set(folder.path, known);
      return known;
    }
    const settled = isSettled(stats, Date.now());
    const listing: Listing = {
      stamp: stampOf(stats),
      route: folder.route,
      files: [],
      folders: [],
      links: [],
      junk: [],
    };
    try {
      let count = 0;
      for (const entry of entriesOf(folder.path, stats)) {
        this.sortEntry(entry, folder, listing);
        if (++count % ENTRIES_PER_STEP === 0) yield;
      }
    } catch (error) {
      scan.visitor.skipped({ path: folder.path, reason: `cannot be read (${(error as NodeJS.ErrnoException).code})` });
      return undefined;
    }
    if (holdsData(listing)) listing.files = listing.files.filter(({ evidence }) => evidence !== 'shebang');
    if (settled) scan.listings.set(folder.path, listing);
    return listing;
  }

  private sortEntry(entry: Dirent, folder: Place, listing: Listing): void {
    const { name } = entry;
    const isClaimed = (): boolean => !folder.route.includes('/vendor/') && this.isClaimed(folder.path + sep + name);
    const evidence = this.evidenceFor(name, folder.route) ?? (isClaimed() ? 'extension' : undefined);
    if (entry.isFile() && !evidence) return;
    const path = folder.path.endsWith(sep) ? folder.path + name : folder.path + sep + name;
    const route = `${folder.route}/${name}`;
    if (JUNK_FOLDERS.has(name)) {
      if (!name.startsWith('.')) listing.junk.push(path);
    } else if (entry.isSymbolicLink()) listing.links.push({ path, route });
    else if (entry.isDirectory()) {
      if (this.filter.entersFolder(route)) listing.folders.push({ path, route });
    } else if (entry.isFile() && evidence && this.filter.takesFile(route)) listing.files.push({ path, evidence });
  }

  /** The scripts of dependencies declare nothing that a project uses, and every package has a `LICENSE` to open. */
  private evidenceFor(name: string, route: string): PhpEvidence | undefined {
    const evidence = this.filter.evidenceFor(name);
    return evidence === 'shebang' && route.includes('/vendor/') ? undefined : evidence;
  }
}

function holdsData({ files, route }: Listing): boolean {
  const withoutExtension = files.filter(({ evidence }) => evidence === 'shebang');
  return withoutExtension.length > MAX_SCRIPTS_PER_FOLDER && !SCRIPT_FOLDER.test(route);
}

function* entriesOf(path: string, stats: Stats): Generator<Dirent> {
  if (stats.size <= HUGE_FOLDER_BYTES) return yield* readdirSync(path, { withFileTypes: true });
  const folder = opendirSync(path, { bufferSize: ENTRIES_PER_STEP });
  try {
    for (let entry; (entry = folder.readSync());) yield entry;
  } finally {
    folder.closeSync();
  }
}

/** True of the home folder and those above it, where a stray PHP file makes no project. */
export function isHomeWithoutProject(root: string): boolean {
  const markers = ['composer.json', '.phpactor.json', '.phpactor.yml'];
  return isWithin(realPath(root), realPath(homedir())) && !markers.some((name) => statOf(join(root, name)));
}

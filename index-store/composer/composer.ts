import { dirname, join, relative, resolve, sep } from 'node:path';
import { namespaceOf, shortName } from '../../php/syntax/names.js';
import { lowerAscii, toBytes, toText } from '../../php/text/bytes.js';
import { UserError } from '../../php/text/user-error.js';
import { canonicalPath, isWithin } from '../files/paths.js';
import { statOf } from '../files/stamp.js';
import { StampedValue, type TrackedRead } from '../files/stamped-value.js';
import { baseFolderOfMap, entriesOfMap, pathsOfEntry } from './generated-map.js';
import {
  addAutoloadSection,
  addInstalledPackages,
  parseJson,
  textAt,
  valueAt,
  type Autoload,
  type AutoloadRule,
} from './manifest.js';
import { IDENTIFIER } from '../../php/text/identifiers.js';

export interface ComposerSettings {
  readonly root: string;
  readonly composerEnabled: boolean;
  /** Where left out, composer.json's `vendor-dir` says. */
  readonly autoloaderPath?: string;
}

/** Rules that a framework adds while it runs, as Drupal does for each module. Both questions must be declined quickly. */
export interface AutoloadConvention {
  readonly name: string;
  rulesForClass(fqn: string): readonly AutoloadRule[];
  /** It is asked about a file, which need not exist, that no rule of Composer's covers. */
  rulesForPath(path: string): readonly AutoloadRule[];
}

const CLASS_NAME = new RegExp(String.raw`^${IDENTIFIER}(\\${IDENTIFIER})*$`);

/** A project's autoload rules, read as data. Class names are byte strings. */
export class Composer {
  readonly isPresent: boolean;
  readonly vendorFolder: string;
  /** What could not be read, as sentences. */
  readonly problems: string[] = [];
  /** composer.json's `config.platform.php`, else its `require.php`. */
  readonly phpConstraint: string | undefined;
  /** The files under composer.json's `bin`, canonical. */
  readonly scripts: readonly string[];
  private readonly root: string;
  private readonly autoload: Autoload = { rules: [], classmapPaths: [], files: [] };
  private readonly classmap: StampedValue<(fqn: string) => string[]> | undefined;
  private canonicalPaths: readonly string[] | undefined;
  private knownCanonicalFiles: readonly string[] | undefined;
  private canonicalVendorFolder: string | undefined;
  private deepestRulesFirst: readonly AutoloadRule[] | undefined;

  constructor(
    { root, composerEnabled, autoloaderPath }: ComposerSettings,
    read: TrackedRead,
    private readonly conventions: readonly AutoloadConvention[] = [],
  ) {
    this.root = root;
    const manifest = this.readJson(join(root, 'composer.json'), read);
    this.phpConstraint = textAt(manifest, 'config', 'platform', 'php') ?? textAt(manifest, 'require', 'php');
    this.scripts = [valueAt(manifest, 'bin')]
      .flat()
      .flatMap((path) => (typeof path === 'string' ? canonicalPath(root, resolve(root, `./${path}`)) : []))
      .filter((path) => isWithin(root, path));
    this.vendorFolder = autoloaderPath
      ? dirname(autoloaderPath)
      : resolve(root, textAt(manifest, 'config', 'vendor-dir') ?? 'vendor');
    if (composerEnabled) {
      addAutoloadSection(this.autoload, valueAt(manifest, 'autoload'), root);
      addAutoloadSection(this.autoload, valueAt(manifest, 'autoload-dev'), root);
      addInstalledPackages(this.autoload, this.readJson(this.generated('installed.json'), read), this.vendorFolder);
      this.addGeneratedMaps(read);
      this.classmap = new StampedValue((readLater) => this.readClassmap(readLater));
    }
    this.isPresent = composerEnabled && (manifest !== undefined || this.autoload.rules.length > 0);
  }

  /** Longest prefix first. */
  get rules(): readonly AutoloadRule[] {
    return this.autoload.rules;
  }

  /** The files that are always loaded, where functions and constants live. */
  get files(): readonly string[] {
    return this.autoload.files;
  }

  get canonicalFiles(): readonly string[] {
    return (this.knownCanonicalFiles ??= this.files.map((path) => canonicalPath(this.root, path)));
  }

  /** Every folder and file that a rule names, canonical. */
  get autoloadPaths(): readonly string[] {
    const { rules, classmapPaths, files } = this.autoload;
    return (this.canonicalPaths ??= [...new Set([...rules.map((rule) => rule.folder), ...classmapPaths, ...files])].map(
      (path) => canonicalPath(this.root, path),
    ));
  }

  /** Whether a file is an installed dependency. A path repository that is linked in is not. */
  isVendor(path: string): boolean {
    return this.isVendorFile(canonicalPath(this.root, path));
  }

  /** Likewise for a path that is canonical already. */
  isVendorFile(canonical: string): boolean {
    this.canonicalVendorFolder ??= canonicalPath(this.root, this.vendorFolder);
    if (isWithin(this.canonicalVendorFolder, canonical)) return true;
    // In a repository of several packages, each has a vendor folder beside its composer.json.
    return isWithin(this.root, canonical) && nestedVendorOwners(this.root, canonical).some(hasManifest);
  }

  /** Where an existing class may be, best first. Lazy, as the class map can be large. */
  *candidatePaths(fqn: string): Generator<string> {
    yield* this.pathsForClass(fqn);
    if (this.classmap) yield* this.classmap.get()(fqn);
  }

  /** Where the rules want a class, best first. The files need not exist. */
  pathsForClass(fqn: string): string[] {
    return CLASS_NAME.test(fqn) ? this.rulesForClass(fqn).map((rule) => pathByRule(rule, fqn)) : [];
  }

  /** Best first. */
  rulesForClass(fqn: string): AutoloadRule[] {
    const own = this.rules.filter((rule) => fqn.startsWith(rule.prefix));
    const added = this.conventions.flatMap((convention) => convention.rulesForClass(fqn) ?? []);
    const isNew = ({ prefix }: AutoloadRule): boolean => !own.some((rule) => rule.prefix === prefix);
    return [...added.filter(isNew), ...own];
  }

  /** The class that the rules expect in a file, which need not exist. */
  classForPath(path: string): string | undefined {
    if (!path.endsWith('.php')) return undefined;
    const nearestFirst = (this.deepestRulesFirst ??= this.rules
      .map((rule) => ({ ...rule, folder: resolve(rule.folder) }))
      .sort((a, b) => b.folder.length - a.folder.length));
    const resolved = resolve(path);
    // Links are followed only if the path as it is written fits no rule.
    for (const spell of [(other: string) => other, (other: string) => canonicalPath(this.root, other)]) {
      const file = spell(resolved);
      for (const rule of nearestFirst) {
        const folder = spell(rule.folder);
        const fqn = isWithin(folder, file) ? classByRule(rule, relative(folder, file)) : undefined;
        if (fqn !== undefined) return fqn;
      }
    }
    const [added] = this.conventions.flatMap((convention) => convention.rulesForPath(resolved) ?? []);
    return added && classByRule(added, relative(added.folder, resolved));
  }

  /** For a caller that acts on the answer: "none" must not be for want of a readable manifest. */
  certainClassForPath(path: string): string | undefined {
    const fqn = this.classForPath(path);
    if (fqn === undefined && this.problems[0]) throw new UserError(this.problems[0]);
    return fqn;
  }

  /** The maps may hold what the JSON files do not, such as the work of Composer's plugins. */
  private addGeneratedMaps(read: TrackedRead): void {
    const { rules, files } = this.autoload;
    const keyOf = (rule: AutoloadRule): string => `${rule.standard} ${rule.prefix} ${rule.folder}`;
    const known = new Set(rules.map(keyOf));
    const declaredFolders = new Set(rules.map((rule) => rule.folder));
    for (const [standard, name] of [
      ['psr-4', 'autoload_psr4.php'],
      ['psr-0', 'autoload_namespaces.php'],
    ] as const) {
      const { entries, pathsOf } = this.readMap(name, read);
      for (const [prefix, value] of entries) {
        for (const folder of pathsOf(value)) {
          const rule = { standard, prefix, folder };
          // A folder that composer.json has since given another prefix keeps only the new one.
          if (!known.has(keyOf(rule)) && !declaredFolders.has(folder)) rules.push(rule);
        }
      }
    }
    rules.sort((a, b) => b.prefix.length - a.prefix.length);
    const { entries, pathsOf } = this.readMap('autoload_files.php', read);
    for (const [, value] of entries) files.push(...pathsOf(value).filter((path) => !files.includes(path)));
  }

  private readClassmap(read: TrackedRead): (fqn: string) => string[] {
    const { entries, pathsOf } = this.readMap('autoload_classmap.php', read);
    const values = new Map<string, string>();
    for (const [fqn, value] of entries) values.set(lowerAscii(fqn), value);
    return (fqn) => pathsOf(values.get(lowerAscii(fqn)) ?? '');
  }

  private readMap(
    name: string,
    read: TrackedRead,
  ): { entries: Iterable<[string, string]>; pathsOf: (value: string) => string[] } {
    const source = read(this.generated(name)) ?? '';
    const folders = { vendorDir: this.vendorFolder, baseDir: baseFolderOfMap(source, this.vendorFolder) };
    return { entries: entriesOfMap(source), pathsOf: (value) => pathsOfEntry(value, folders) };
  }

  private readJson(path: string, read: TrackedRead): unknown {
    const source = read(path);
    try {
      return source === undefined ? undefined : parseJson(source);
    } catch (error) {
      this.problems.push(`${path} is not valid JSON: ${(error as Error).message}`);
      return undefined;
    }
  }

  private generated(name: string): string {
    return join(this.vendorFolder, 'composer', name);
  }
}

function nestedVendorOwners(root: string, path: string): string[] {
  const segments = relative(root, path).split(sep);
  return segments.flatMap((segment, index) => (segment === 'vendor' ? [join(root, ...segments.slice(0, index))] : []));
}

function hasManifest(folder: string): boolean {
  return statOf(join(folder, 'composer.json')) !== undefined;
}

function pathByRule({ standard, prefix, folder }: AutoloadRule, fqn: string): string {
  const tail =
    standard === 'psr-4' ? fqn.slice(prefix.length) : `${namespaceOf(fqn)}\\${shortName(fqn).replaceAll('_', '\\')}`;
  return join(folder, `${toText(tail).replaceAll('\\', sep)}.php`);
}

function classByRule({ standard, prefix }: AutoloadRule, relativePath: string): string | undefined {
  const segments = toBytes(relativePath.slice(0, -'.php'.length)).split(sep);
  const spellings = standard === 'psr-4' ? [prefix + segments.join('\\')] : [segments.join('\\'), segments.join('_')];
  return spellings.find((fqn) => fqn.startsWith(prefix) && CLASS_NAME.test(fqn));
}

import { readFileSync } from 'node:fs';
import { isWithin } from '../../index-store/files/paths.js';
import type { Composer } from '../../index-store/composer/composer.js';
import type { ReflectedClass } from '../../php/reflection/reflected-class.js';
import type { Reflector } from '../../php/reflection/reflector.js';
import { toBytes } from '../../php/text/bytes.js';
import type { Type } from '../../php/types/type.js';
import type { Analyser, Analysis } from '../analyser.js';
import type { Location } from '../navigation/places.js';
import { ExtensionChain } from './extension-chain.js';
import type { AutodocExtension } from './extension.js';
import { Report } from './report.js';
import type { AutodocSettings } from './settings.js';

/** What all parts of one export share. It sees the project as it is now, so it must not outlive that export. */
export class AutodocContext {
  readonly report = new Report();
  readonly extensions: ExtensionChain;
  readonly analysis: Analysis;
  readonly reflector: Reflector;
  readonly root: string;
  /** How classes are serialised, where no route had a say in it. */
  readonly serialised = new Map<string, Type>();
  readonly #composer: Composer;
  readonly #ownPaths = new Map<string, boolean>();

  constructor(
    analyser: Analyser,
    readonly settings: AutodocSettings,
    extensions: readonly AutodocExtension[],
    private readonly configFiles: readonly string[],
    readonly signal: AbortSignal,
  ) {
    this.extensions = new ExtensionChain(extensions, this.report);
    this.analysis = analyser.ofBuffer(toBytes(''));
    this.reflector = this.analysis.types.reflector;
    this.root = analyser.project.root;
    this.#composer = analyser.project.composer;
  }

  /** By a name that a user wrote. */
  classNamed(name: string): ReflectedClass | undefined {
    return this.reflector.findClass(toBytes(name.replace(/^\\/, '')));
  }

  /** Where a config file has this URI. */
  locateRoute(uri: string): Location | undefined {
    const written = new RegExp(
      `${toBytes(uri.slice(1)).replace(/\W/g, (char) => (char === '/' ? '\\\\?/' : char === '}' ? '\\??\\}' : `\\${char}`))}["'\\s]`,
    );
    const found = this.configFiles.map((path) => ({ path, offset: readFileSync(path, 'latin1').search(written) }));
    return found.findLast(({ offset }) => offset >= 0);
  }

  /** Rather than a library's, whose declarations are taken at their word. */
  isOwn(path: string): boolean {
    let isOwn = this.#ownPaths.get(path);
    if (isOwn === undefined)
      this.#ownPaths.set(path, (isOwn = isWithin(this.root, path) && !this.#composer.isVendor(path)));
    return isOwn;
  }
}

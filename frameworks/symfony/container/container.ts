// Symfony's container as the project's files describe it. A question goes to the application's own config first, so the
// bundles' hundreds of files are read only for a name that is not there.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  type Derived,
  derived,
  FileCache,
  type Location,
  type ReflectedClass,
  type Reflector,
  type StringUse,
  type Syntax,
  watched,
} from '../../../daemon/api/index.js';
import type { SymfonyApp } from '../app.js';
import { type CompiledContainer, containerReader } from './compiled.js';
import { ConfigFiles } from './config-files.js';
import type { NamePattern, ParameterDefinition, ServiceDefinition } from './definitions.js';
import { kernelDefinitions } from './kernel.js';
import { Layer } from './layer.js';
import { readDefinitions } from './read/file.js';

/** Laravel has a `config/services.php` too, so that one counts only by what it holds. */
const SIGNS = [
  'config/bundles.php',
  'config/services.yaml',
  'config/services.yml',
  'config/services.xml',
  'config/packages',
  'app/config/config.yml',
  'vendor/symfony/framework-bundle',
];

/** Who asks. With `analysis`, the definitions in the file that is being edited count before it is saved. */
export type Asker = Pick<StringUse, 'reflector'> & Partial<Pick<StringUse, 'analysis'>>;

export class ServiceContainer {
  readonly files: ConfigFiles;
  readonly compiled: Derived<CompiledContainer | undefined>;
  readonly isUsed: Derived<boolean>;
  readonly ofApplication = derived((reflector) => new Layer(this.files.ofApplication(reflector)), {
    fallback: new Layer(),
  });
  readonly ofBundles = derived(
    (reflector) => new Layer([...kernelDefinitions(reflector), ...this.files.ofBundles(reflector)]),
    { fallback: new Layer() },
  );
  readonly #ofBuffers = new WeakMap<Syntax.SourceFile, Layer>();

  constructor(
    readonly app: SymfonyApp,
    compiledPath: string,
  ) {
    const { root } = app;
    const readCompiled = containerReader(compiledPath);
    const isForSymfony = new FileCache((source) => source.includes('Symfony\\Component\\DependencyInjection'));
    this.files = new ConfigFiles(app);
    this.compiled = watched(readCompiled);
    this.isUsed = watched(
      () =>
        SIGNS.some((sign) => existsSync(join(root, sign))) ||
        isForSymfony.get(join(root, 'config/services.php')) === true ||
        readCompiled() !== undefined,
    );
  }

  /** The best first. Each is read only when it is reached. */
  *layers({ reflector, analysis }: Asker): Generator<Layer> {
    const document = analysis?.document;
    if (document && analysis.view.buffers.includes(document) && isConfig(document.path)) yield this.#ofBuffer(document);
    yield this.ofApplication(reflector);
    yield this.ofBundles(reflector);
  }

  /** Those of the first layer that has any, the one that counts first. */
  service(asker: Asker, id: string): readonly ServiceDefinition[] {
    return this.#firstOf(asker, (layer) => layer.services.get(id));
  }

  parameter(asker: Asker, name: string): readonly ParameterDefinition[] {
    return this.#firstOf(asker, (layer) => layer.parameters.get(name));
  }

  /** Where code may make the name. The closest fit is first. */
  makersOf(asker: Asker, of: NamePattern['of'], name: string): Location[] {
    return [...this.layers(asker)]
      .flatMap(({ patterns }) => patterns.filter((maker) => maker.of === of && maker.pattern.test(name)))
      .sort((a, b) => b.pattern.source.length - a.pattern.source.length)
      .map(({ location }) => location);
  }

  #firstOf<Defined>(asker: Asker, lookIn: (layer: Layer) => readonly Defined[] | undefined): readonly Defined[] {
    for (const layer of this.layers(asker)) {
      const found = lookIn(layer);
      if (found) return found;
    }
    return [];
  }

  #ofBuffer({ file, path }: { readonly file: Syntax.SourceFile; readonly path: string }): Layer {
    const layer =
      this.#ofBuffers.get(file) ??
      new Layer([{ definitions: readDefinitions(file.source, path), environment: undefined }]);
    this.#ofBuffers.set(file, layer);
    return layer;
  }
}

export function isConfig(path: string): boolean {
  return /[\\/]config[\\/]/.test(path);
}

export function findClass(reflector: Reflector, name: string | undefined): ReflectedClass | undefined {
  // Looking for a class that is not there starts a search for new files, and most ids have dots.
  return name && !/[.%$ -]/.test(name) ? reflector.findClass(name.replace(/^\\/, '')) : undefined;
}

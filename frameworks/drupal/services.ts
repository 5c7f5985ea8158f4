// Drupal's container is Symfony's, built from `core.services.yml` and each module's `NAME.services.yml`.
// So this only says which files those are, and where Drupal's own code asks for a service.
import { join, relative, sep } from 'node:path';
import {
  type CallTypeProvider,
  classType,
  classTypesOf,
  type DataFiles,
  type Derived,
  derived,
  type NameKind,
  type NamePlace,
  probably,
  type Reflector,
  sameData,
  stringValue,
  type Type,
  watched,
} from '../../daemon/api/index.js';
import { SymfonyApp } from '../symfony/app.js';
import { findClass, ServiceContainer } from '../symfony/container/container.js';
import { Layer } from '../symfony/container/layer.js';
import { dataPlaces } from '../symfony/container/names/data-places.js';
import { Owners } from '../symfony/container/names/owners.js';
import { SERVICE as SYMFONY_SERVICE, serviceParts } from '../symfony/container/names/references.js';
import { serviceKind } from '../symfony/container/names/services.js';
import { readDefinitions } from '../symfony/container/read/file.js';
import { ServiceClasses } from '../symfony/container/service-classes.js';
import { WatchedFiles } from '../watched-files.js';
import { coreFoldersIn } from './installation.js';
import type { ModuleFolders } from './module-folders.js';

const SERVICE = 'drupal.service';
const CONTAINER = 'Psr\\Container\\ContainerInterface';

export const SERVICE_FILES: DataFiles = { id: 'drupal.services', paths: /\/\w+\.services\.yml$/ };

export class DrupalContainer extends ServiceContainer {
  override readonly ofApplication = derived((reflector) => this.#layerOf(reflector), { fallback: new Layer() });
  override readonly ofBundles = derived(() => new Layer(), { fallback: new Layer() });
  readonly #definitions = new WatchedFiles(readDefinitions);
  readonly #modules: Derived<ReadonlyMap<string, string>>;

  constructor(
    modules: ModuleFolders,
    override readonly isUsed: Derived<boolean>,
  ) {
    // Drupal keeps its compiled container in the database.
    super(new SymfonyApp(modules.root), '');
    this.#modules = watched(() => modules.all());
  }

  /** The modules of tests are left out, since many replace core's services. */
  #layerOf(reflector: Reflector): Layer {
    const { root } = this.app;
    const ofModules = [...this.#modules(reflector)]
      .filter(([, folder]) => !relative(root, folder).split(sep).includes('tests'))
      .map(([name, folder]) => join(folder, `${name}.services.yml`));
    const paths = [...coreFoldersIn(root).map((core) => join(core, 'core.services.yml')), ...ofModules];
    const files = paths.flatMap((path) => this.#definitions.get(reflector, path) ?? []);
    return new Layer(files.map((definitions) => ({ definitions, environment: undefined })));
  }
}

export function drupalServiceKind(container: DrupalContainer): NameKind {
  return {
    ...serviceKind(container),
    id: SERVICE,
    split: (value) => serviceParts(value).map((part) => ({ ...part, kind: part.kind && ownKind(part.kind) })),
  };
}

export function servicePlaces(container: DrupalContainer): NamePlace[] {
  const inFiles = dataPlaces(new Owners(container))
    .filter(({ kind }) => kind === SYMFONY_SERVICE || kind.startsWith('php.'))
    .map((place) => ({ ...place, kind: ownKind(place.kind), data: SERVICE_FILES.id }));
  return [
    { kind: SERVICE, class: 'Drupal', method: 'service hasService' },
    { kind: SERVICE, class: CONTAINER, method: 'get has' },
    { kind: SERVICE, attribute: 'Symfony\\Component\\DependencyInjection\\Attribute\\Autowire', argument: 'service' },
    ...inFiles,
  ];
}

export function serviceTypes(container: DrupalContainer): CallTypeProvider {
  const typeOfService = derived<Type | undefined, string>(
    (reflector, id) => {
      const reflected = findClass(reflector, new ServiceClasses(container, { reflector }).of(id)?.name);
      if (!reflected) return undefined;
      // Which modules are installed is known only to the database.
      const { services, decorators } = container.ofApplication(reflector);
      const isContested = decorators.has(id) || (services.get(id)?.length ?? 0) > 1;
      return isContested ? probably(classType(reflected.name)) : classType(reflected.name);
    },
    { fallback: undefined, isSame: sameData },
  );

  return {
    isTracked: true,
    returnType({ name, receiver, arguments: [first] }, reflector) {
      const id = name === 'service' || name === 'get' ? stringValue(first?.type) : undefined;
      if (id === undefined || !receiver || !container.isUsed(reflector)) return undefined;
      const holder = name === 'service' ? 'Drupal' : CONTAINER;
      const isOnHolder = classTypesOf(receiver).some((type) => reflector.findClass(type.name)?.isA(holder));
      return isOnHolder ? typeOfService(reflector, id) : undefined;
    },
  };
}

function ownKind(kind: string): string {
  return kind === SYMFONY_SERVICE ? SERVICE : kind;
}

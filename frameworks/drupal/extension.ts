import {
  autoloadConventionTag,
  callTypeProviderTag,
  dataFilesTag,
  definitionProviderTag,
  type Extension,
  nameKindTag,
  namePlacesTag,
  pathsKey,
  serviceKey,
  z,
} from '../../daemon/api/index.js';
import { HOOK_PLACES, hookKind, implementedHooks } from './hooks.js';
import { drupalTest } from './installation.js';
import { ModuleFolders } from './module-folders.js';
import { moduleNamespaces } from './module-namespaces.js';
import { DrupalContainer, drupalServiceKind, SERVICE_FILES, servicePlaces, serviceTypes } from './services.js';

const modulesKey = serviceKey<ModuleFolders>('drupal.modules');
const servicesKey = serviceKey<DrupalContainer>('drupal.container');

const settings = {
  'drupal.enabled': z.boolean().default(true).describe("Know Drupal's modules, services and hooks."),
};

export const drupalExtension: Extension = {
  name: 'drupal',

  configure(schema) {
    schema.define(settings);
  },

  load(container) {
    if (!container.settings(settings)['drupal.enabled']) return;
    const [modules, services] = [container.lazy(modulesKey), container.lazy(servicesKey)];
    container.register(modulesKey, () => new ModuleFolders(container.get(pathsKey).root));
    container.register(servicesKey, () => new DrupalContainer(modules(), drupalTest(modules().root)));
    container.add(autoloadConventionTag, () => moduleNamespaces(modules()));

    container.add(nameKindTag, () => ({ ...hookKind, isActive: services().isUsed }));
    container.add(namePlacesTag, () => HOOK_PLACES);
    container.add(definitionProviderTag, () => implementedHooks);

    container.add(dataFilesTag, () => SERVICE_FILES);
    container.add(nameKindTag, () => drupalServiceKind(services()));
    container.add(namePlacesTag, () => servicePlaces(services()));
    container.add(callTypeProviderTag, () => serviceTypes(services()));
  },
};

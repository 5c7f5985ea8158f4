import {
  autoloadConventionTag,
  definitionProviderTag,
  type Extension,
  nameKindTag,
  namePlacesTag,
  z,
} from '../../daemon/api/index.js';
import { HOOK_PLACES, hookKind, implementedHooks } from './hooks.js';
import { moduleNamespaces } from './module-namespaces.js';

const settings = {
  'drupal.enabled': z.boolean().default(true).describe("Know the namespaces of Drupal's modules, and its hooks."),
};

export const drupalExtension: Extension = {
  name: 'drupal',

  configure(schema) {
    schema.define(settings);
  },

  load(container) {
    if (!container.settings(settings)['drupal.enabled']) return;
    container.add(autoloadConventionTag, () => moduleNamespaces());
    container.add(nameKindTag, () => hookKind);
    container.add(namePlacesTag, () => HOOK_PLACES);
    container.add(definitionProviderTag, () => implementedHooks);
  },
};

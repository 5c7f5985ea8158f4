import {
  callTypeProviderTag,
  codingHabitsTag,
  definitionProviderTag,
  type Extension,
  nameKindTag,
  namePlacesTag,
  z,
} from '../../daemon/api/index.js';
import { wordpressCalls } from './call-types.js';
import { hookCounterparts, hookKind, HOOK_PLACES } from './hook-names.js';
import { QUERY_PLACES, queryArgumentKind } from './query-arguments.js';

const settings = {
  'wordpress.enabled': z.boolean().default(true).describe("Know WordPress's hooks, and the results of its functions."),
};

export const wordpressExtension: Extension = {
  name: 'wordpress',

  configure(schema) {
    schema.define(settings);
  },

  load(container) {
    if (!container.settings(settings)['wordpress.enabled']) return;
    container.add(nameKindTag, () => hookKind);
    container.add(namePlacesTag, () => HOOK_PLACES);
    container.add(nameKindTag, () => queryArgumentKind);
    container.add(namePlacesTag, () => QUERY_PLACES);
    container.add(definitionProviderTag, () => hookCounterparts);
    container.add(codingHabitsTag, () => ({
      omitsPlaceholders: (reflector) => reflector.findFunction('add_action') !== undefined,
    }));
    container.add(callTypeProviderTag, () => wordpressCalls);
  },
};

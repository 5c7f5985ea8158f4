import { callTypeProviderTag, type Extension, z } from '../../daemon/api/index.js';
import { pestCalls } from './test-case.js';

const settings = {
  'pest.enabled': z.boolean().default(true).describe("Know what `$this` is in Pest's tests."),
};

export const pestExtension: Extension = {
  name: 'pest',

  configure(schema) {
    schema.define(settings);
  },

  load(container) {
    if (container.settings(settings)['pest.enabled']) container.add(callTypeProviderTag, () => pestCalls);
  },
};

import { callTypeProviderTag, type Extension, memberProviderTag, z } from '../../daemon/api/index.js';
import { calledExpectations, expectableMethods } from './called-expectations.js';
import { mockeryCalls } from './mocks.js';

const settings = {
  'mockery.enabled': z.boolean().default(true).describe("Know Mockery's mocks, where it is installed."),
};

export const mockeryExtension: Extension = {
  name: 'mockery',

  configure(schema) {
    schema.define(settings);
  },

  load(container) {
    if (!container.settings(settings)['mockery.enabled']) return;
    container.add(callTypeProviderTag, () => mockeryCalls);
    container.add(callTypeProviderTag, () => calledExpectations);
    container.add(memberProviderTag, () => expectableMethods);
  },
};

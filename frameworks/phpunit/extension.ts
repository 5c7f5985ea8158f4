import {
  addRefactoring,
  analyserKey,
  callTypeProviderTag,
  classVariantTag,
  codeToolsKey,
  type Extension,
  doubtHintsTag,
  memberProviderTag,
  nameKindTag,
  namePlacesTag,
  setupKey,
  z,
} from '../../daemon/api/index.js';
import { PHPUNIT_HINTS } from './doubt-hints.js';
import { doubledMethodKind, EXPECTATION_PLACES } from './expectations.js';
import { mockedProperties } from './mocked-properties.js';
import { assertions, collaborators, mockCalls, prophecyCalls, prophecyMembers } from './mocks.js';
import { generateTestMethod, TEST_CASE } from './test-methods.js';

const settings = {
  'phpunit.enabled': z
    .boolean()
    .default(true)
    .describe(
      "Know PHPUnit's mocks, and offer the `phpunit` variant of a new class where it is installed or this is set.",
    ),
  'prophecy.enabled': z.boolean().default(true).describe("Know Prophecy's doubles, where it is installed."),
};

export const phpunitExtension: Extension = {
  name: 'phpunit',

  configure(schema) {
    schema.define(settings);
  },

  load(container) {
    // Turning the support off must not make a rename less careful.
    container.add(doubtHintsTag, () => PHPUNIT_HINTS);
    const values = container.settings(settings);
    if (values['prophecy.enabled']) {
      container.add(callTypeProviderTag, () => prophecyCalls);
      container.add(memberProviderTag, () => prophecyMembers);
      container.add(memberProviderTag, () => collaborators);
    }
    if (!values['phpunit.enabled']) return;
    container.add(callTypeProviderTag, () => mockCalls);
    container.add(callTypeProviderTag, () => mockedProperties);
    container.add(memberProviderTag, () => assertions);
    container.add(nameKindTag, () => doubledMethodKind);
    container.add(namePlacesTag, () => EXPECTATION_PLACES);
    container.add(classVariantTag, () => ({
      name: 'phpunit',
      isOffered: () =>
        container.get(setupKey).givenSettings.includes('phpunit.enabled') ||
        container.get(analyserKey).project.view().findClass(TEST_CASE) !== undefined,
    }));
    addRefactoring(container, 'generate_test_method', () => generateTestMethod(container.get(codeToolsKey)));
  },
};

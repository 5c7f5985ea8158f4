import type { Extension } from '../container/extension.js';
import { pathsKey, setupKey } from '../core-services.js';
import { bulkRunnerKey, installationKey } from '../index-services.js';
import { lspSettings } from '../../lsp/settings.js';
import { lspFeaturesTag } from '../../lsp/tags.js';
import { codeToolsKey, refactoringTag, refactorServices, transformerTag } from '../refactor-services.js';
import { completionKey } from './completion-extension.js';
import { checkerKey } from './diagnostics-extension.js';
import { documentationKey, navigationSettings, referenceFinderKey } from './navigation-extension.js';
import { analyserKey } from './types-extension.js';

export const languageServerExtension: Extension = {
  name: 'language-server',

  configure(schema) {
    schema.define(lspSettings);
  },

  load(container) {
    container.add(lspFeaturesTag, () => async (session) => {
      const { phpFeatures } = await import('../../lsp/php-features.js');
      return phpFeatures(session, {
        setup: container.get(setupKey),
        paths: container.get(pathsKey),
        settings: container.settings(lspSettings),
        analyser: container.get(analyserKey),
        bulk: container.get(bulkRunnerKey),
        completion: container.get(completionKey),
        checker: container.get(checkerKey),
        documentation: container.get(documentationKey),
        finder: container.get(referenceFinderKey),
        findsDeepImplementations: container.settings(navigationSettings)['indexer.implementation_finder.deep'],
        tools: container.get(codeToolsKey),
        refactorings: container.tagged(refactoringTag),
        transformers: container.tagged(transformerTag),
        doubtPolicy: refactorServices(container).doubtPolicy(),
        installation: container.lazy(installationKey),
      });
    });
  },
};

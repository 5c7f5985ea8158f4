import type { Analyser } from '../../features/analyser.js';
import type { Completion } from '../../features/completion/completion.js';
import type { Checker } from '../../features/diagnostics/checker.js';
import type { Installation } from '../../features/project/status.js';
import type { DoubtPolicy } from '../../features/refactor/doubts/settle.js';
import type { BulkRunner } from '../../index-store/bulk.js';
import type { Paths } from '../config/paths.js';
import type { ProjectSetup } from '../config/project-setup.js';
import type { Features, Session } from '../server/session.js';
import { codeActionProviders } from './code-actions.js';
import { completionHandler, signatureHelpHandler } from './completion.js';
import { diagnosticsService } from './diagnostics.js';
import { enabledTools, formatting } from './external-tools.js';
import { hierarchyHandler } from './hierarchies.js';
import { indexing } from './indexing.js';
import { introspectionHandler } from './introspection.js';
import { highlightHandler, navigationHandler, type NavigationServices } from './navigation.js';
import { PhpWorkspace } from './php-workspace.js';
import { refactoringCommands, type RefactoringServices } from './refactoring-commands.js';
import { renameHandler } from './rename.js';
import type { LspSettings } from './settings.js';
import { askAtStartup } from './startup-questions.js';
import { inlayHintHandler, structureHandler } from './structure.js';
import { symbolHandler } from './symbols.js';

export interface PhpServices extends NavigationServices, RefactoringServices {
  readonly setup: ProjectSetup;
  readonly paths: Paths;
  readonly settings: LspSettings;
  readonly analyser: Analyser;
  readonly bulk: BulkRunner;
  readonly completion: Completion;
  readonly checker: Checker;
  readonly doubtPolicy: DoubtPolicy | undefined;
  readonly installation: () => Installation;
}

/** All that our language server does for one client. */
export function phpFeatures(session: Session, services: PhpServices): Features[] {
  const { setup, paths, settings, analyser, checker, finder } = services;
  const php = new PhpWorkspace(session, analyser, services.doubtPolicy);
  const enabled = enabledTools(settings, paths, setup);
  const tools = setup.trusted ? enabled : [];
  const heldBack = setup.trusted ? [] : enabled.map(({ name }) => name);
  const hints = {
    parameters: settings['language_server_worse_reflection.inlay_hints.params'],
    types: settings['language_server_worse_reflection.inlay_hints.types'],
  };
  const greet = async (): Promise<void> => {
    for (const warning of setup.warnings) session.client.logMessage('warning', warning);
    for (const name of heldBack)
      session.client.logMessage('warning', `${name} is not run, as the project is not trusted`);
    await askAtStartup(session.client, { setup, paths, settings, heldBack });
  };
  return [
    {
      handlers: [
        { methods: { initialized: greet } },
        completionHandler(php, services.completion, settings['language_server_completion.trim_leading_dollar']),
        signatureHelpHandler(php),
        navigationHandler(php, services),
        symbolHandler(php, settings['language_server_indexer.workspace_symbol_search_limit']),
        hierarchyHandler(php, finder),
        structureHandler(php),
        renameHandler(php, { analyser: () => analyser, finder: () => finder, bulk: () => services.bulk }),
        introspectionHandler(php, setup, services.installation),
        ...(settings['language_server_highlight.enabled'] ? [highlightHandler(php)] : []),
        ...(settings['language_server_worse_reflection.inlay_hints.enable'] ? [inlayHintHandler(php, hints)] : []),
      ],
      services: [diagnosticsService(php, checker, tools, settings)],
      commands: refactoringCommands(php, services),
      codeActions: codeActionProviders(php, services, checker.providers),
    },
    indexing(php, settings),
    formatting(php, tools),
  ];
}

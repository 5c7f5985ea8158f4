import { undecidedIntegrations } from '../../features/project/integrations.js';
import { setProjectSetting } from '../config/config-sources.js';
import type { Paths } from '../config/paths.js';
import type { ProjectSetup } from '../config/project-setup.js';
import { recordedTrust, recordTrust } from '../config/trust.js';
import type { Client } from '../server/client.js';
import type { LspSettings } from './settings.js';

export interface StartupFacts {
  readonly setup: ProjectSetup;
  readonly paths: Paths;
  readonly settings: LspSettings;
  /** Turned on, but not run for lack of trust. */
  readonly heldBack: readonly string[];
}

/** Whether to trust the project, or else whether to use the tools that it has installed. */
export async function askAtStartup(client: Client, { setup, paths, settings, heldBack }: StartupFacts): Promise<void> {
  if (!setup.trusted) {
    const hasConfig = setup.configFiles.some(({ exists, loaded }) => exists && !loaded);
    const matters = hasConfig || heldBack.length > 0;
    if (!matters || !settings['language_server.enable_trust_check'] || recordedTrust(paths) !== undefined) return;
    const reason = hasConfig
      ? 'It has a config file, which can name programs to run'
      : `${heldBack.join(' and ')} would run its code`;
    const answer = await client.prompt(`Do you trust the project ${setup.root}? ${reason}.`, [
      'Yes',
      'Never',
      'Not now',
    ]);
    if (answer === 'Yes' || answer === 'Never') await recordTrust(paths, answer === 'Yes');
  } else if (settings['language_server_configuration.auto_config']) {
    for (const { title, setting } of undecidedIntegrations(paths.expand('%composer_bin_dir%'), setup.givenSettings)) {
      const answer = await client.prompt(`The project has ${title}. Use it?`, ['Yes', 'No']);
      if (answer) setProjectSetting(setup, setting, answer === 'Yes');
    }
  }
}

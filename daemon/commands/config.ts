import { UserError } from '../../php/text/user-error.js';
import { trustMessage } from '../../rpc-actions/trust.js';
import { PROJECT_CONFIG_FILE, setProjectSetting } from '../config/config-sources.js';
import { INERT_SETTINGS } from '../config/inert-settings.js';
import type { Paths } from '../config/paths.js';
import type { ConfigFile, ProjectSetup } from '../config/project-setup.js';
import { describeUnknownSetting, parseSetting } from '../config/resolve-setup.js';
import { recordTrust } from '../config/trust.js';
import type { SettingsSchema } from '../wiring/container/settings-schema.js';
import { type Command, defineCommand } from './command.js';

export function configDumpCommand(setup: ProjectSetup, paths: Paths): Command {
  const state = ({ exists, loaded }: ConfigFile): string => (loaded ? 'loaded' : exists ? 'not trusted' : 'absent');
  return defineCommand({
    name: 'config:dump',
    description: 'Prints the config files, the path tokens and all effective settings',
    options: { 'config-only': { type: 'boolean', description: 'Print only the settings, as JSON' } },
    run(input, context) {
      const preamble = [
        'Config files:',
        ...setup.configFiles.map((file) => `  ${file.path} (${state(file)})`),
        '\nPath tokens:',
        ...Object.entries(paths.tokens()).map(([token, value]) => `  ${token}: ${value}`),
        ...(setup.inertSettings.length > 0 ? ['\nGiven, but with no effect here:'] : []),
        ...setup.inertSettings.map((name) => `  ${name}`),
        '\nSettings:\n',
      ];
      context.stdout(`${input['config-only'] ? '' : preamble.join('\n')}${JSON.stringify(setup.settings, null, 4)}\n`);
    },
  });
}

export function configSetCommand(setup: ProjectSetup, schema: () => SettingsSchema): Command {
  return defineCommand({
    name: 'config:set',
    description: `Sets a key in the project's ${PROJECT_CONFIG_FILE}, or removes it`,
    positionals: {
      key: { description: 'The setting', required: true },
      value: { description: 'Its value, as JSON. Without one, the key is removed' },
    },
    checksConfig: true,
    run({ key, value: json }, context) {
      if (json === undefined) {
        context.stdout(`Removed ${key} from ${setProjectSetting(setup, key, undefined)}\n`);
        return 0;
      }

      const type = schema().types.get(key);
      let value: unknown;
      try {
        value = JSON.parse(json);
        if (type) parseSetting(key, type, value);
      } catch (error) {
        const notJson = `${json} is not valid JSON. A string needs its quotes: '${JSON.stringify(json)}'`;
        context.stderr(`${error instanceof UserError ? error.message : notJson}\n`);
        return 1;
      }
      context.stdout(`Set ${key} in ${setProjectSetting(setup, key, value)}\n`);
      if (!type && !INERT_SETTINGS.has(key)) context.stderr(`Warning: ${describeUnknownSetting(key, schema())}\n`);
      if (!setup.trusted) context.stderr('Warning: This has no effect until you run: phpactor config:trust\n');
      return 0;
    },
  });
}

export function configTrustCommand(paths: Paths): Command {
  return defineCommand({
    name: 'config:trust',
    description: "Decides whether the project's own config files are used",
    options: { trust: { type: 'boolean', description: 'Trust the project without asking' } },
    checksConfig: true,
    async run({ trust }, context) {
      const question = `A project's config can name programs to run. Trust ${paths.root}?`;
      const trusted = trust || (await context.confirm(question));
      await recordTrust(paths, trusted);
      context.stdout(`${trustMessage(paths.root, trusted)}\n`);
    },
  });
}

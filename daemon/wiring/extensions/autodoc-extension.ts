import { autodocSettings, autodocSettingsFrom } from '../../../features/autodoc/settings.js';
import { autodocAction } from '../../../rpc-actions/autodoc.js';
import { autodocCommands } from '../../commands/autodoc-commands.js';
import type { AutodocServices } from '../../commands/autodoc/services.js';
import type { Container } from '../container/container.js';
import type { Extension } from '../container/extension.js';
import { pathsKey, setupKey } from '../core-services.js';
import { actionTag, autodocExtensionTag, commandTag } from '../tags.js';
import { analyserKey } from './types-extension.js';

export const autodocExtension: Extension = {
  name: 'autodoc',

  configure(schema) {
    schema.define(autodocSettings);
  },

  load(container) {
    const services = (): Promise<AutodocServices> => loadServices(container);
    container.add(actionTag, () => autodocAction(async () => (await services()).autodoc));
    for (const command of autodocCommands(services)) container.add(commandTag, () => command);
  },
};

async function loadServices(container: Container): Promise<AutodocServices> {
  const [{ Autodoc }, { loadAutodocModules }] = await Promise.all([
    import('../../../features/autodoc/autodoc.js'),
    import('../user-extensions/autodoc-modules.js'),
  ]);
  const setup = container.get(setupKey);
  const autodoc = new Autodoc({
    analyser: container.get(analyserKey),
    settings: autodocSettingsFrom(setup.settings),
    configFiles: setup.configFiles.filter(({ loaded }) => loaded).map(({ path }) => path),
    expand: (path) => container.get(pathsKey).expand(path),
    async extensions() {
      const { extensions, faults } = await loadAutodocModules(setup);
      const tagged = await Promise.all(container.tagged(autodocExtensionTag).map(async (one) => one));
      return { extensions: [...extensions, ...tagged], faults };
    },
  });
  return { autodoc, setup };
}

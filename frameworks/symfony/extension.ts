import { autodocExtensionTag, doubtHintsTag, z, type Extension } from '../../daemon/api/index.js';
import { addApplicationNames, symfonyAppKey } from './application-names.js';
import { loadContainer } from './container/register.js';
import { SYMFONY_HINTS } from './doubt-hints.js';

const settings = {
  'symfony.enabled': z
    .boolean()
    .default(true)
    .describe('Know the services of Symfony and the repositories of Doctrine, where they are installed.'),
  'symfony.xml_path': z
    .string()
    .default('%project_root%/var/cache/dev/App_KernelDevDebugContainer.xml')
    .describe('The compiled container, which Symfony writes in debug mode.'),
  'completion_worse.completor.symfony.enabled': z
    .boolean()
    .default(true)
    .describe('Suggest the ids of services and parameters.'),
};

export const symfonyExtension: Extension = {
  name: 'symfony',

  configure(schema) {
    schema.define(settings);
  },

  load(container) {
    // Turning the support off must not make a rename less careful.
    container.add(doubtHintsTag, () => SYMFONY_HINTS);
    const values = container.settings(settings);
    if (!values['symfony.enabled']) return;
    const isCompleted = values['completion_worse.completor.symfony.enabled'];
    loadContainer(container, { xmlPath: values['symfony.xml_path'], isCompleted });
    addApplicationNames(container);
    container.add(autodocExtensionTag, async () =>
      (await import('./autodoc/extension.js')).symfonyAutodoc(container.get(symfonyAppKey)),
    );
  },
};

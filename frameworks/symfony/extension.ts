import {
  autodocExtensionTag,
  callTypeProviderTag,
  doubtHintsTag,
  nameKindTag,
  namePlacesTag,
  pathsKey,
  serviceKey,
  z,
  type Extension,
} from '../../daemon/api/index.js';
import { addApplicationNames, symfonyAppKey } from './application-names.js';
import { containerReader } from './container-xml.js';
import { SYMFONY_HINTS } from './doubt-hints.js';
import { CONTAINER_PLACES, parameterKind, serviceKind, serviceTypes } from './services.js';

const compiledKey = serviceKey<ReturnType<typeof containerReader>>('symfony.compiled_container');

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
    container.register(compiledKey, () => containerReader(container.get(pathsKey).expand(values['symfony.xml_path'])));
    container.add(callTypeProviderTag, () => serviceTypes(container.get(compiledKey)));
    const isCompleted = values['completion_worse.completor.symfony.enabled'];
    for (const kindOf of [serviceKind, parameterKind])
      container.add(nameKindTag, () => ({ ...kindOf(container.get(compiledKey)), isCompleted }));
    container.add(namePlacesTag, () => CONTAINER_PLACES);
    addApplicationNames(container);
    container.add(autodocExtensionTag, async () =>
      (await import('./autodoc/extension.js')).symfonyAutodoc(container.get(symfonyAppKey)),
    );
  },
};

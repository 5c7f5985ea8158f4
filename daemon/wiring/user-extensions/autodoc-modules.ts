import type { AutodocExtension } from '../../../features/autodoc/extension.js';
import { messageOf } from '../../../features/autodoc/report.js';
import { StampedValue } from '../../../index-store/files/stamped-value.js';
import type { ProjectSetup } from '../../config/project-setup.js';
import { listedModules } from './load-extensions.js';
import { importUserModule } from './user-modules.js';

const HOOKS = [
  'class',
  'functionCall',
  'methodCall',
  'staticCall',
  'throw',
  'operation',
  'typeScript',
  'routes',
  'prepare',
];

/** A module's default export is one extension, or a list of them. */
export async function loadAutodocModules(
  setup: ProjectSetup,
): Promise<{ extensions: AutodocExtension[]; faults: string[] }> {
  const { allowed, refused } = new StampedValue((read) => listedModules(setup, 'autodoc.extensions', read)).get();
  const faults = refused.map(
    (name) =>
      `The extension ${name} is not loaded, as this project is not trusted. To use it, run: phpactor config:trust`,
  );
  const extensions: AutodocExtension[] = [];
  for (const module of allowed) {
    try {
      for (const extension of [await importUserModule(module)].flat() as AutodocExtension[]) {
        if (!HOOKS.some((hook) => hook in extension))
          throw new Error(`Its default export has none of ${HOOKS.join(', ')}`);
        extensions.push(extension.name ? extension : Object.assign(extension, { name: module.name }));
      }
    } catch (error) {
      faults.push(`The extension ${module.name} is not loaded: ${messageOf(error)}`);
    }
  }
  return { extensions, faults };
}

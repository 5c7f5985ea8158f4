import { resolveSetup } from '../../daemon/config/resolve-setup.js';
import type { Container } from '../../daemon/container/container.js';
import { settingsSchemaOf } from '../../daemon/container/extension.js';
import { createContainer } from '../../daemon/create-container.js';
import { builtInExtensions } from '../../daemon/extensions/built-in.js';

/** The built-in extensions with default settings, whatever config this machine has. */
export async function defaultContainer(): Promise<Container> {
  const extensions = await builtInExtensions();
  const noConfig = { trusted: false, files: [], warnings: [], faults: [] };
  const setup = await resolveSetup('/project', { environment: {} }, noConfig, settingsSchemaOf(extensions));
  return createContainer(setup, extensions);
}

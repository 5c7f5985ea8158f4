import { resolveSetup } from '../../daemon/config/resolve-setup.js';
import type { Container } from '../../daemon/wiring/container/container.js';
import { settingsSchemaOf } from '../../daemon/wiring/container/extension.js';
import { createContainer } from '../../daemon/wiring/create-container.js';
import { shippedExtensions } from '../../daemon/process/shipped-extensions.js';

/** The built-in extensions with default settings, whatever config this machine has. */
export async function defaultContainer(): Promise<Container> {
  const extensions = await shippedExtensions();
  const noConfig = { trusted: false, files: [], warnings: [], faults: [] };
  const setup = await resolveSetup('/project', { environment: {} }, noConfig, settingsSchemaOf(extensions));
  return createContainer(setup, extensions);
}

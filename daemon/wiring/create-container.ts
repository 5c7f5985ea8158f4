import { UserError } from '../../php/text/user-error.js';
import { Activity } from '../process/activity.js';
import { Paths } from '../config/paths.js';
import type { ProjectSetup } from '../config/project-setup.js';
import { Container } from './container/container.js';
import { settingsSchemaOf, type Extension, type UserExtension } from './container/extension.js';
import { SharedResources } from './container/shared-resources.js';
import { activityKey, loggerKey, longLivedKey, pathsKey, schemaKey, setupKey } from './core-services.js';
import { describeError, type Logger, silentLogger } from '../server/logger.js';

/** What the containers of one process have in common. */
export interface Host {
  readonly logger: Logger;
  readonly activity: Activity;
  readonly resources: SharedResources;
  readonly longLived: boolean;
}

export function createHost(logger: Logger = silentLogger, longLived = false): Host {
  const resources = new SharedResources((key, error) => logger.error(`Closing ${key}: ${describeError(error)}`));
  return { logger, activity: new Activity(), resources, longLived };
}

/** Reads no file and imports no library, so a worker thread can call it with the main thread's `setupKey`. */
export function createContainer(
  setup: ProjectSetup,
  extensions: readonly Extension[],
  host = createHost(),
  added: readonly UserExtension[] = [],
): Container {
  const container = new Container(setup.settings, host.resources, ({ message, cause }) =>
    host.logger.error(`${message}\n${describeError(cause)}`),
  );
  container.register(setupKey, () => setup);
  container.register(schemaKey, () =>
    settingsSchemaOf([...extensions, ...added.flatMap(({ extension }) => extension ?? [])]),
  );
  container.register(pathsKey, () => new Paths(setup.root, setup.environment));
  container.register(loggerKey, () => host.logger);
  container.register(activityKey, () => host.activity);
  container.register(longLivedKey, () => host.longLived);
  for (const extension of extensions) extension.load(container);
  for (const { name, extension, fault } of added) {
    container.loadGuarded(name, () => {
      if (!extension) throw new UserError(fault);
      extension.load(container);
    });
  }
  return container;
}

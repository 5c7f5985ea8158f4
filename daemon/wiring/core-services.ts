import type { Activity } from '../process/activity.js';
import type { Paths } from '../config/paths.js';
import type { ProjectSetup } from '../config/project-setup.js';
import { serviceKey } from './container/keys.js';
import type { SettingsSchema } from './container/settings-schema.js';
import type { Logger } from '../server/logger.js';

/** The root, environment, effective settings, trust and config files. Every container has these services. */
export const setupKey = serviceKey<ProjectSetup>('core.setup');
export const schemaKey = serviceKey<SettingsSchema>('core.schema');
export const pathsKey = serviceKey<Paths>('core.paths');
/** It may be kept by a shared resource. */
export const loggerKey = serviceKey<Logger>('core.logger');
/** Track background work here. Requests and start-up tasks are tracked already. It may be kept too. */
export const activityKey = serviceKey<Activity>('core.activity');
/** True in a daemon. False under `--no-daemon` and in workers, where nothing should be left running. */
export const longLivedKey = serviceKey<boolean>('core.long_lived');

import { z } from 'zod';
import { ActionDispatcher } from '../../../rpc-actions/dispatcher.js';
import { echoAction } from '../../../rpc-actions/echo.js';
import { rpcCommand } from '../../commands/rpc.js';
import { refuseFaultyConfig } from '../../config/project-setup.js';
import type { Extension } from '../container/extension.js';
import { serviceKey } from '../container/keys.js';
import { loggerKey, pathsKey, setupKey } from '../core-services.js';
import { describeError } from '../../server/logger.js';
import { actionTag, commandTag } from '../tags.js';

export const actionDispatcherKey = serviceKey<ActionDispatcher>('rpc.dispatcher');

const rpcSettings = {
  'rpc.store_replay': z.boolean().default(false).describe('Save each `rpc` request, for `rpc --replay`.'),
  'rpc.replay_path': z.string().default('%cache%/replay.json').describe('Where the last request is saved.'),
};

export const rpcExtension: Extension = {
  name: 'rpc',

  configure(schema) {
    schema.define(rpcSettings);
  },

  load(container) {
    container.register(
      actionDispatcherKey,
      () =>
        new ActionDispatcher(container.tagged(actionTag), {
          // Withdrawing trust is one way out of a project's broken config.
          beforeAction: (name) => name === 'trust' || refuseFaultyConfig(container.get(setupKey)),
          onInternalError: (error) => container.get(loggerKey).error(describeError(error)),
        }),
    );
    container.add(commandTag, () =>
      rpcCommand(container.lazy(actionDispatcherKey), () => {
        const settings = container.settings(rpcSettings);
        return settings['rpc.store_replay'] ? container.get(pathsKey).expand(settings['rpc.replay_path']) : undefined;
      }),
    );
    container.add(actionTag, () => echoAction);
  },
};

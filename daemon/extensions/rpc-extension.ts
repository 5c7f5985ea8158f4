import { z } from 'zod';
import { ActionDispatcher } from '../../rpc-actions/dispatcher.js';
import { echoAction } from '../../rpc-actions/echo.js';
import type { Extension } from '../container/extension.js';
import { serviceKey } from '../container/keys.js';
import { actionTag } from '../tags.js';

export const actionDispatcherKey = serviceKey<ActionDispatcher>('rpc.dispatcher');

export const rpcSettings = {
  'rpc.store_replay': z.boolean().default(false).describe('Save each `rpc` request, for `rpc --replay`.'),
  'rpc.replay_path': z.string().default('%cache%/replay.json').describe('Where the last request is saved.'),
};

export const rpcExtension: Extension = {
  name: 'rpc',

  configure(schema) {
    schema.define(rpcSettings);
  },

  load(container) {
    container.register(actionDispatcherKey, () => new ActionDispatcher(container.tagged(actionTag)));
    container.add(actionTag, () => echoAction);
  },
};

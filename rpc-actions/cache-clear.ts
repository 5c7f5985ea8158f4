import { z } from 'zod';
import { clearCache } from '../features/project/indexing.js';
import type { Project } from '../index-store/project.js';
import { defineAction, type Action } from './action.js';
import { echoReply } from './replies.js';

export function cacheClearAction(project: () => Project, cacheFolder: () => string): Action {
  return defineAction({
    name: 'cache_clear',
    description: 'Deletes the cache, with the indexes of all projects.',
    parameters: z.object({}),
    example: { parameters: {}, reply: echoReply('Cache cleared: …') },
    run: () => echoReply(clearCache(project(), cacheFolder())),
  });
}

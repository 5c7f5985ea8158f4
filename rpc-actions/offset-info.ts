import { z } from 'zod';
import type { Analyser } from '../features/analyser.js';
import { frameInfo, offsetInfo } from '../features/navigation/offset-info.js';
import { defineAction, type Action } from './action.js';
import { offsetParameter, sourceParameter } from './parameters.js';
import { informationReply } from './replies.js';

export function offsetInfoAction(analyser: () => Analyser): Action {
  return defineAction({
    name: 'offset_info',
    description: 'Shows, as JSON, the symbol at the offset with its type and value, and the variables in scope.',
    parameters: z.object({ source: sourceParameter, offset: offsetParameter }),
    example: {
      parameters: { source: '<?php $count = 3; echo $count;', offset: 25 },
      reply: informationReply('{\n    "symbol": "count",\n    "symbol_type": "variable",…'),
    },
    async run({ source, offset }, { signal }) {
      const analysis = await analyser().ofSettledBuffer(source, '', signal);
      const info = { ...offsetInfo(analysis, offset), type_path: null, frame: frameInfo(analysis, offset) };
      return informationReply(JSON.stringify(info, null, 4));
    },
  });
}

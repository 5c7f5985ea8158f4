import { z } from 'zod';
import { type Action, defineAction } from './action.js';
import { flagParameter } from './parameters.js';
import { echoReply } from './replies.js';

export function trustMessage(root: string, trusted: boolean): string {
  return trusted
    ? `${root} is trusted: its config files are used`
    : `${root} is not trusted: its config files are ignored`;
}

export function trustAction(root: string, record: (trusted: boolean) => Promise<void>): Action {
  return defineAction({
    name: 'trust',
    description: "Records whether the project's own config files may be used, from the next request on.",
    parameters: z.object({ trust: flagParameter.describe('Whether to trust the project root.') }),
    example: { parameters: { trust: true }, reply: echoReply('/project is trusted…') },
    async run({ trust }) {
      await record(trust);
      return echoReply(trustMessage(root, trust));
    },
  });
}

import type { Application } from '../../daemon/process/application.js';
import type { Caller } from '../../daemon/process/rendezvous.cjs';
import { toLosslessText } from '../../php/text/bytes.js';
import type { Action } from '../../rpc-actions/action.js';
import type { Picker } from '../seeded.js';
import { below, mutate } from './mutate.js';
import type { Target } from './targets.js';

const MAX_PROMPTS = 3;

interface Prompt {
  readonly inputs: readonly {
    readonly name: string;
    readonly type: string;
    readonly parameters: { readonly choices?: object };
  }[];
  readonly callback: { readonly action: string; readonly parameters: Record<string, unknown> };
}

function answersTo({ inputs }: Prompt, pick: Picker): Record<string, unknown> {
  const answer = ({ type, parameters: { choices = {} } }: Prompt['inputs'][number]): unknown =>
    type === 'text'
      ? 'fuzzed'
      : type === 'confirm'
        ? true
        : pick(Object.keys(choices).length > 0 ? Object.keys(choices) : ['none']);
  return Object.fromEntries(inputs.map((input) => [input.name, answer(input)]));
}

/** Each action that takes a buffer, at or near the damage or anywhere, with its prompts answered. Internal errors show in the log. */
export function actionTargets(
  application: Application,
  caller: Caller,
  actions: readonly Action[],
): Record<string, Target> {
  const targetOf =
    ({ name, parameters: { shape } }: Action): Target =>
    async (source, pick, path) => {
      const { text, place } = mutate(source, pick);
      const offset = Math.min(
        text.length,
        pick([
          place,
          below(text.length, pick),
          Math.max(0, text.indexOf(pick(['$', '->', '::', 'new ']), below(text.length, pick)) + 2),
        ]),
      );
      const end = Math.min(text.length, pick([offset + below(80, pick), text.indexOf(';', offset) + 1 || offset]));
      const known = {
        source: toLosslessText(text),
        path,
        current_path: path,
        offset,
        offset_start: offset,
        offset_end: end,
        ranges: [[offset, end]],
      };
      let request = {
        action: name,
        parameters: Object.fromEntries(Object.entries(known).filter(([key]) => key in shape)) as Record<
          string,
          unknown
        >,
      };
      for (let prompts = 0; prompts <= MAX_PROMPTS; prompts++) {
        const reply = await application.runAction(caller, request, { signal: new AbortController().signal });
        if (reply?.action !== 'input_callback') return;
        const prompt = reply.parameters as unknown as Prompt;
        request = {
          action: prompt.callback.action,
          parameters: { ...prompt.callback.parameters, ...answersTo(prompt, pick) },
        };
      }
    };
  return Object.fromEntries(
    actions.filter(({ parameters }) => 'source' in parameters.shape).map((action) => [action.name, targetOf(action)]),
  );
}

import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { toBytes } from '../../php/text/bytes.js';
import { ActionDispatcher } from '../../rpc-actions/dispatcher.js';
import { flagParameter, offsetParameter, sourceParameter } from '../../rpc-actions/parameters.js';
import { choiceQuestion, confirmQuestion, multiListQuestion, textQuestion } from '../../features/questions.js';
import { collectionReply, openFileReply, returnReply, updateFileSourceReply } from '../../rpc-actions/replies.js';

const rename = {
  name: 'rename',
  parameters: z.object({
    source: sourceParameter,
    offset: offsetParameter.default(0),
    scope: z.string().nullable().default(null),
    name: z.string().nullable().default(null),
    sure: flagParameter.nullable().default(null),
  }),
  run({ source }, context) {
    const first = context.ask({ scope: choiceQuestion('Scope', ['file', 'local']), name: textQuestion('Name') });
    return returnReply({ ...first, ...context.ask({ sure: confirmQuestion('Sure?') }), length: source.length });
  },
};
const pick = {
  name: 'pick',
  parameters: z.object({ names: z.unknown().default(null) }),
  run: (_parameters, context) => returnReply(context.ask({ names: multiListQuestion('Names', ['a', 'b']) }).names),
};
const menu = { name: 'menu', parameters: z.object({}), run: (_parameters, context) => context.dispatch('pick', {}) };
const crash = { name: 'crash', parameters: z.object({}), run: () => null.length };

const dispatch = (name, parameters, signal = new AbortController().signal) =>
  new ActionDispatcher([rename, pick, menu, crash]).dispatch(name, parameters, { cwd: '/', signal });

describe('dispatching', () => {
  it.each([
    ['renam', {}, /Unknown action "renam".*"rename"/],
    ['rename', [], /Missing required parameter "source"/],
    ['rename', { source: '', colour: 1 }, /Unknown parameter "colour".*"offset"/],
    ['rename', { source: '', offset: '3' }, /"offset".*expected number/],
    ['rename', { source: '', offset: 1.5 }, /"offset"/],
    ['rename', { source: null }, /Bad parameter "source"/],
    ['rename', 'text', /"parameters" must be an object/],
    ['rename', { source: '', scope: 'world', name: 'x' }, /Unknown scope "world". Known: file, local/],
  ])('refuses %s with %j', async (name, parameters, message) => {
    expect(await dispatch(name, parameters)).toEqual({
      action: 'error',
      parameters: { message: expect.stringMatching(message), details: '' },
    });
  });

  it('gives a stack trace for a fault of our own', async () => {
    expect((await dispatch('crash', {})).parameters.details).toContain('TypeError');
  });

  it('rejects when cancelled', async () => {
    await expect(dispatch('pick', {}, AbortSignal.abort())).rejects.toThrow('aborted');
  });
});

describe('prompts', () => {
  it('ask for what is unanswered, with all parameters in the callback', async () => {
    expect((await dispatch('rename', { source: 'é', name: '' })).parameters).toEqual({
      inputs: [
        {
          name: 'scope',
          type: 'choice',
          parameters: { label: 'Scope', default: null, choices: { file: 'file', local: 'local' }, keyMap: {} },
        },
        { name: 'name', type: 'text', parameters: { label: 'Name', default: null, type: null } },
      ],
      callback: { action: 'rename', parameters: { source: 'é', offset: 0, scope: null, name: null, sure: null } },
    });
  });

  it('go in rounds, and take "no" for an answer', async () => {
    const { inputs, callback } = (await dispatch('rename', { source: 'é', scope: 'file', name: 'x' })).parameters;
    expect(inputs).toEqual([{ name: 'sure', type: 'confirm', parameters: { label: 'Sure?' } }]);
    const reply = await dispatch(callback.action, { ...callback.parameters, sure: 0 });
    expect(reply.parameters.value).toEqual({ scope: 'file', name: 'x', sure: false, length: 2 });
  });

  it('take one key or several from a list', async () => {
    expect((await dispatch('pick', { names: 'b' })).parameters.value).toEqual(['b']);
    expect((await dispatch('pick', { names: ['b', 'a'] })).parameters.value).toEqual(['b', 'a']);
  });

  it('call back the inner action', async () => {
    expect((await dispatch('menu', {})).parameters.callback.action).toBe('pick');
  });
});

describe('replies', () => {
  it('have every key that Vim reads, with sources as text', () => {
    const update = updateFileSourceReply('/a.php', toBytes('é\n'), [{ start: 0, end: 1, text: toBytes('é\n') }]);
    const edit = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 }, text: 'é\n' };
    expect(collectionReply([openFileReply('/a.php'), update]).parameters.actions).toEqual([
      { name: 'open_file', parameters: { path: '/a.php', offset: 0, force_reload: false, target: 'focused_window' } },
      { name: 'update_file_source', parameters: { path: '/a.php', source: 'é\n', edits: [edit] } },
    ]);
  });
});

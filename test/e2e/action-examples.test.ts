import { describe, expect, it } from 'vitest';
import { actionTag } from '../../daemon/wiring/tags.js';
import { defaultContainer } from '../../scripts/docs/default-container.js';
import { sandbox } from '../support/sandbox.js';

const actions = (await defaultContainer()).tagged(actionTag);

function mapStrings(value, change) {
  return JSON.parse(JSON.stringify(value), (_key, item) => (typeof item === 'string' ? change(item) : item));
}

function pattern(text) {
  return text.endsWith('…') ? expect.toSatisfy((actual) => actual.startsWith(text.slice(0, -1)), text) : text;
}

describe('the example in the manual', () => {
  it.each(actions)('is true of $name', async ({ name, example }) => {
    const box = sandbox(example.files);
    const inBox = (text) => text.replace(/(?<![\w/])\/project\b/g, () => box.root);
    const reply = await box.rpc(name, mapStrings(example.parameters, inBox));
    const shown = mapStrings(reply, (text) => text.replaceAll(box.root, '/project'));
    expect(shown).toMatchObject(mapStrings(example.reply, pattern));
  });
});

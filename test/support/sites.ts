import { afterAll, beforeAll } from 'vitest';
import { atCursor } from './php.js';
import { sandbox } from './sandbox.js';

/** An indexed project with no framework installed. Questions are about a buffer, with `<|>` for the cursor. */
export async function site(files, onEnd = undefined) {
  const box = sandbox(files, onEnd);
  await box.run(['index:build']);
  const at = (action, file, marked) => box.rpc(action, { ...atCursor(marked), path: box.path(file) });
  const relative = (path) => path.replace(`${box.root}/`, '');
  const textOf = (path, file, marked) => (relative(path) === file ? atCursor(marked).source : box.read(path));

  return Object.assign(box, {
    at,

    completed: async (file, marked) =>
      (await at('complete', file, marked)).parameters.value.suggestions.map(({ name }) => name),

    /** Each place as its file and the rest of its line, or else the message. */
    async places(action, file, marked) {
      const reply = await at(action, file, marked);
      const actions = reply.action === 'collection' ? reply.parameters.actions : [reply];
      const { parameters } = actions.at(-1);
      const lists = parameters.file_references?.flatMap(({ file: path, references }) =>
        references.map(({ start }) => ({ path, offset: start })),
      );
      if (!lists && !parameters.path) return parameters.message;
      return (lists ?? [parameters]).map(
        ({ path, offset }) => `${relative(path)}: ${textOf(path, file, marked).slice(offset).split('\n')[0]}`,
      );
    },

    jump: (file, marked) => box.places('goto_definition', file, marked),

    /** Of the expression between `[|` and `|]`. */
    async type(file, marked) {
      const ranges = [[marked.indexOf('[|'), marked.indexOf('|]') - 2]];
      const source = marked.replace('[|', '').replace('|]', '');
      return (await box.rpc('types', { source, path: box.path(file), ranges })).parameters.value.types[0];
    },

    /** The messages of warnings and errors. */
    async reports(file, source) {
      const { diagnostics } = (await box.rpc('diagnostics', { source, path: box.path(file) })).parameters.value;
      return diagnostics.filter(({ severity }) => severity !== 'hint').map(({ message }) => message);
    },
  });
}

/** One site for all the tests of a suite. Call it in the suite's body, and use what it returns in the tests. */
export function sharedSite(files) {
  const shared = {};
  let end;
  beforeAll(async () => void Object.assign(shared, await site(files, (cleanUp) => (end = cleanUp))));
  afterAll(() => end?.());
  return shared;
}

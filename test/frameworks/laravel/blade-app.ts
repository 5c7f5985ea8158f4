import { atCursor } from '../../support/php.js';

/** Questions about the templates of an application. A text that is given stands for the unsaved buffer. */
export function templatesOf(app) {
  const pathOf = (view) => app.path(view.endsWith('.php') ? view : `resources/views/${view}.blade.php`);
  const ask = (action, view, marked, more) => app.rpc(action, { ...atCursor(marked), path: pathOf(view), ...more });
  const lineAt = (path, offset) =>
    `${path.replace(`${app.root}/`, '')}: ${app.read(path).slice(offset).split('\n')[0]}`;
  return {
    ask,

    completed: async (view, marked) =>
      (await ask('complete', view, marked)).parameters.value.suggestions.map(({ name }) => name),

    /** The file, and the rest of the line from where the jump lands. */
    async jump(view, marked) {
      const { parameters } = await ask('goto_definition', view, marked);
      return parameters.path ? lineAt(parameters.path, parameters.offset) : (parameters.message ?? parameters);
    },

    /** Of the code that stands between `[|` and `|]`, with short class names. */
    async types(view, marked) {
      const ranges = [];
      const source = marked.replace(/\[\|(.*?)\|\]/g, (_, code, index) => {
        const start = index - 4 * ranges.length;
        ranges.push([start, start + code.length]);
        return code;
      });
      const { types } = (await app.rpc('types', { source, path: pathOf(view), ranges })).parameters.value;
      return types.map((type) => type.replace(/(?:\w+\\)+/g, ''));
    },

    /** Each as its code, and the text that it marks. */
    async reports(view, source) {
      const { diagnostics } = (await app.rpc('diagnostics', { source, path: pathOf(view) })).parameters.value;
      return diagnostics.map(({ code, start, end }) => `${code} ${source.slice(start, end)}`);
    },
  };
}

/** From views' names, with slashes, to their files. */
export function views(byName) {
  return Object.fromEntries(Object.entries(byName).map(([name, text]) => [`resources/views/${name}.blade.php`, text]));
}

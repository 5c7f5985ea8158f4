import { atCursor } from './php.js';

/** Asks an application about the names in a buffer. `<|>` is the cursor, and `file` the buffer's path. */
export function namesIn(app, file = 'app/Scratch.php') {
  const shorten = (path) => path.replace(`${app.root}/`, '');
  const opened = (code) => (file.endsWith('.blade.php') || code.startsWith('<?php') ? code : `<?php ${code}`);
  const ask = async (action, parameters) => (await app.rpc(action, { ...parameters, path: app.path(file) })).parameters;
  const at = (action, marked) => ask(action, atCursor(opened(marked)));
  const lineAt = (path, offset) => {
    const text = Buffer.from(app.read(path)).toString('latin1');
    return Buffer.from(text.slice(offset).split('\n')[0], 'latin1').toString();
  };
  const listed = (files) =>
    files.flatMap(({ file: path, references }) => references.map(({ line_no }) => `${shorten(path)}:${line_no}`));

  return {
    offers: async (marked) => (await at('complete', marked)).value.suggestions.map(({ name }) => name),
    hover: async (marked) => (await at('hover', marked)).message,

    /** The file, and the rest of the line from where the jump lands. Undefined if there is nowhere to go. */
    async jump(marked) {
      const { path, offset } = await at('goto_definition', marked);
      return path && `${shorten(path)}: ${lineAt(path, offset)}`;
    },

    /** The messages about unknown names. */
    async unknown(code) {
      const { diagnostics } = (await ask('diagnostics', { source: opened(code) })).value;
      return diagnostics.filter(({ code: reported }) => reported === 'unknown_name').map(({ message }) => message);
    },

    /** As `file:line`, from the place in the saved file that has this text. `|` in it is the cursor. */
    async references(sought) {
      const source = app.read(file);
      const offset = Buffer.byteLength(source.slice(0, source.indexOf(sought.replace('|', '')) + sought.indexOf('|')));
      const { parameters } = await app.rpc('references', {
        source,
        offset,
        path: app.path(file),
        filesystem: 'simple',
      });
      return listed(parameters.actions.find(({ name }) => name === 'file_references').parameters.file_references);
    },
  };
}

import { pathToFileURL } from 'node:url';
import { TextDocument } from '../../daemon/server/text-document.js';
import { Tester } from '../../daemon/server/testing/tester.js';
import { sandbox } from './sandbox.js';

export const COMPOSER = String.raw`{"autoload": {"psr-4": {"App\\": "src/"}}}`;

export const ABLE_CLIENT = {
  window: { workDoneProgress: true },
  workspace: {
    applyEdit: true,
    didChangeWatchedFiles: { dynamicRegistration: true },
    workspaceEdit: { documentChanges: true, resourceOperations: ['create', 'rename', 'delete'] },
  },
  textDocument: {
    completion: { completionItem: { snippetSupport: true } },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    publishDiagnostics: { tagSupport: { valueSet: [1, 2] }, versionSupport: true },
    rename: { prepareSupport: true },
  },
};

export function withEdits(text, edits, encoding = 'utf-16') {
  const document = TextDocument.ofText({ uri: '', version: 1 }, text, encoding);
  const lastFirst = edits.toSorted((a, b) => document.offsetAt(b.range.start) - document.offsetAt(a.range.start));
  return document.changed(lastFirst.map(({ range, newText }) => ({ range, text: newText }))).text;
}

/** The real `language-server`, started outside its project, with an editor that keeps buffers and applies edits. */
export async function lspEditor(files, { capabilities = ABLE_CLIENT, settings = {}, env, answers = {} } = {}) {
  const box = sandbox({ 'composer.json': COMPOSER, ...files });
  const server = box.spawn(['language-server'], { cwd: box.home, env });
  const tester = new Tester(server.stdout, server.stdin);
  const uri = (name) => pathToFileURL(box.path(name)).href;
  const name = (of) => decodeURIComponent(of.slice(uri('.').replace(/\/?$/, '/').length));
  const buffers = new Map();
  const text = (file) => buffers.get(file) ?? box.read(file);
  for (const [method, answer] of Object.entries(answers)) tester.answer(method, answer);
  const initializationOptions = { 'language_server.diagnostic_sleep_time': 10, ...settings };
  const result = await tester.initialize({ rootUri: uri('.'), capabilities, initializationOptions });
  const encoding = result.capabilities.positionEncoding;
  const document = (file) => TextDocument.ofText({ uri: '', version: 1 }, text(file), encoding);

  const editor = {
    box,
    server,
    tester,
    uri,
    text,
    capabilities: result.capabilities,

    /** With the text of the file, unless another is given. */
    open(file, content = box.read(file)) {
      if (buffers.has(file)) tester.change(uri(file), content);
      else tester.open(uri(file), content, 'php');
      buffers.set(file, content);
    },

    /** The first place that has this text. `|` in it is the cursor; without one, all of it is selected. */
    at(file, sought) {
      const index = text(file).indexOf(sought.replace('|', ''));
      if (index < 0) throw new Error(`${file} has no "${sought}"`);
      const [start, end] = (sought.includes('|') ? [sought.indexOf('|'), sought.indexOf('|')] : [0, sought.length]).map(
        (length) => Buffer.byteLength(text(file).slice(0, index + length)),
      );
      const range = document(file).rangeOf({ start, end });
      return { textDocument: { uri: uri(file) }, position: range.start, range };
    },

    ask: (method, file, sought, more = {}) =>
      tester.request(`textDocument/${method}`, { ...editor.at(file, sought), ...more }),

    covered(file, range) {
      const { start, end } = document(file).offsetsOf(range);
      return Buffer.from(text(file)).subarray(start, end).toString();
    },

    /** Locations as `file:line text`. */
    places: (found) =>
      [found]
        .flat()
        .map(({ uri: of, range }) => `${name(of)}:${range.start.line + 1} ${editor.covered(name(of), range)}`),

    /** Into buffers, as an editor does. */
    apply({ documentChanges, changes = {} }) {
      const steps =
        documentChanges ?? Object.entries(changes).map(([of, edits]) => ({ textDocument: { uri: of }, edits }));
      for (const step of steps) {
        if (step.kind === 'create') box.write({ [name(step.uri)]: '' });
        else if (step.kind === 'rename') {
          box.write({ [name(step.newUri)]: text(name(step.oldUri)), [name(step.oldUri)]: null });
          if (buffers.delete(name(step.oldUri))) tester.close(step.oldUri);
        } else
          editor.open(name(step.textDocument.uri), withEdits(text(name(step.textDocument.uri)), step.edits, encoding));
      }
      return { applied: true };
    },

    actions: (file, sought, context = {}) =>
      editor.ask('codeAction', file, sought, { context: { diagnostics: [], ...context } }),

    /** Runs the first action of that kind. */
    async act(file, sought, kind) {
      const [action] = await editor.actions(file, sought, { only: [kind] });
      if (!action) throw new Error(`No ${kind} is offered`);
      if (action.edit) editor.apply(action.edit);
      else await tester.request('workspace/executeCommand', action.command);
      return text(file);
    },

    /** The next that are published for the file and pass the test. */
    diagnostics: async (file, matches = () => true) =>
      (
        await tester.take(
          'textDocument/publishDiagnostics',
          (sent) => sent.uri === uri(file) && matches(sent.diagnostics),
        )
      ).diagnostics,
  };
  tester.answer('workspace/applyEdit', ({ edit }) => editor.apply(edit));
  return editor;
}

export const having = (code) => (diagnostics) => diagnostics.some((one) => one.code === code);
export const lacking = (code) => (diagnostics) => !having(code)(diagnostics);

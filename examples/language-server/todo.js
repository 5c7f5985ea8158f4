// A language server for any text: it reports each TODO, and offers to mark it as done.
import { byName, DiagnosticsEngine, Session, stderrLogger } from 'phpactord/server';

function todosIn(document) {
  const matches = [...document.bytes.matchAll(/\bTODO\b/g)];
  return matches.map(({ index }) => document.rangeOf({ start: index, end: index + 'TODO'.length }));
}

export function todoServer(transmitter, params) {
  const session = new Session(transmitter, params, stderrLogger);
  const { client, workspace } = session;

  const counting = {
    capabilities: { hoverProvider: true },
    methods: {
      'textDocument/hover': ({ textDocument }) => ({
        contents: `${todosIn(workspace.get(textDocument.uri)).length} to do`,
      }),
      'todo/count': byName(['uri'], (uri) => todosIn(workspace.get(uri)).length),
    },
  };
  const reminders = {
    name: 'todo',
    provide: (document) => todosIn(document).map((range) => ({ range, message: 'Still to do', severity: 3 })),
  };
  const fixes = {
    kinds: ['quickfix'],
    provide: ({ uri }, { context }) =>
      context.diagnostics.map(({ range }) => ({
        title: 'Mark as done',
        kind: 'quickfix',
        command: { title: 'Mark as done', command: 'todo.done', arguments: [uri, range] },
      })),
  };

  return session
    .use({
      handlers: [counting],
      services: [new DiagnosticsEngine(workspace, client, [reminders], { debounceMs: 100 })],
      codeActions: [fixes],
      commands: {
        'todo.done': ([uri, range]) => client.applyEdit({ changes: { [uri]: [{ range, newText: 'DONE' }] } }),
      },
    })
    .dispatcher({ serverInfo: { name: 'todo' } });
}

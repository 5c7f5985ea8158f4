import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { sandbox } from '../support/sandbox.js';
import { eventually, withHeaders } from '../support/wire-client.js';

it('completes, hovers, jumps and reports over LSP, in UTF-16 positions', async () => {
  const box = sandbox({ 'my app/#1/é.php': '<?php /* 😀 */ class Cart { function add(): void {} }' });
  const server = box.spawn(['language-server']);
  let output = '';
  server.stdout.on('data', (chunk) => (output += chunk.toString('latin1')));
  const received = () =>
    Buffer.from(output, 'latin1')
      .toString()
      .split(/Content-Length: \d+\r\n(?:.+\r\n)*\r\n/)
      .slice(1)
      .map((body) => JSON.parse(body));
  const notify = (method, params, id) => server.stdin.write(withHeaders({ jsonrpc: '2.0', id, method, params }));
  const request = async (method, params) => {
    notify(method, params, method);
    await eventually(() => expect(received().map(({ id }) => id)).toContain(method));
    return received().find(({ id }) => id === method).result;
  };
  const textDocument = { uri: pathToFileURL(box.path('a.php')).href };
  const text = "<?php $s = 'é😀'; (new Cart)->add(); (new Cart)->nope();";
  const at = { textDocument, position: { line: 0, character: text.indexOf('add') + 1 } };

  expect((await request('initialize', {})).capabilities.hoverProvider).toBe(true);
  await request('index', {});
  notify('textDocument/didOpen', { textDocument: { ...textDocument, text } });
  expect((await request('textDocument/completion', at)).items).toMatchObject([
    { textEdit: { newText: 'add', range: { start: { character: text.indexOf('add') } } } },
  ]);
  expect((await request('textDocument/hover', at)).contents.value).toBe('pub add(): void');
  expect(await request('textDocument/definition', at)).toMatchObject({
    uri: pathToFileURL(box.path('my app/#1/é.php')).href,
    range: { start: { character: 37 } },
  });
  await eventually(() =>
    expect(received().find(({ method }) => method)?.params.diagnostics).toMatchObject([
      { code: 'worse.missing_member', range: { start: { character: text.indexOf('nope') } } },
    ]),
  );
  await request('shutdown');
  notify('exit');
  expect(await server.finished).toMatchObject({ status: 0 });
});

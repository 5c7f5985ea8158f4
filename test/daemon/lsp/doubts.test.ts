import { describe, expect, it } from 'vitest';
import { DOUBTS, doubtingFiles, MAIN, TRUSTED, YAML } from '../../support/doubting-extension.js';
import { ABLE_CLIENT, lspEditor } from '../../support/lsp.js';

const CONFIRMING_CLIENT = {
  ...ABLE_CLIENT,
  workspace: {
    ...ABLE_CLIENT.workspace,
    workspaceEdit: { ...ABLE_CLIENT.workspace.workspaceEdit, changeAnnotationSupport: {} },
  },
};

async function editorWith(capabilities, settings = {}) {
  const editor = await lspEditor(doubtingFiles(), { capabilities, settings, env: TRUSTED });
  editor.open('main.php');
  return {
    ...editor,
    async swap() {
      const actions = await editor.actions('main.php', '$|old');
      const { command } = actions.find(({ title }) => title === 'swap_in_buffer');
      return editor.tester.request('workspace/executeCommand', command);
    },
    warning: async () => (await editor.tester.take('window/showMessage', ({ type }) => type === 2)).message,
  };
}

describe('doubts over LSP', () => {
  it('are edits that need confirmation, and a message where they have no fix', async () => {
    const editor = await editorWith(CONFIRMING_CLIENT);

    await editor.swap();

    const { edit } = await editor.tester.take('workspace/applyEdit');
    const annotations = edit.documentChanges
      .flatMap(({ edits }) => edits)
      .map(({ annotationId }) => edit.changeAnnotations[annotationId]);
    expect(annotations).toEqual([
      undefined,
      ...[DOUBTS[3], DOUBTS[0], DOUBTS[2]].map((description) => ({
        label: 'In doubt: a guess',
        description,
        needsConfirmation: true,
      })),
    ]);
    expect(editor.text('app.yaml')).toBe('a: new\nb: old!\nc: new\n');
    expect(await editor.warning()).toBe(`${DOUBTS[1]}\n1 doubt left unchanged: check that place`);
  });

  it("are annotated in a rename's reply", async () => {
    const files = {
      'Tap.php': '<?php class Tap { function open() {} } class Door { function open() {} }',
      'main.php': '<?php function use_it($thing) { $thing->open(); }',
    };
    const editor = await lspEditor(files, { capabilities: CONFIRMING_CLIENT });

    const edit = await editor.ask('rename', 'Tap.php', 'op|en', { newName: 'turn' });

    expect(edit.documentChanges).toMatchObject([
      { textDocument: { uri: editor.uri('Tap.php') } },
      { textDocument: { uri: editor.uri('main.php') }, edits: [{ newText: 'turn', annotationId: 'doubt-1' }] },
    ]);
    expect(edit.changeAnnotations['doubt-1'].needsConfirmation).toBe(true);
  });

  it('are left, and named in a message, for a client that cannot confirm', async () => {
    const editor = await editorWith(ABLE_CLIENT);

    await editor.swap();

    expect([editor.text('main.php'), editor.text('app.yaml')]).toEqual([MAIN.replace('old', 'new'), YAML]);
    expect(await editor.warning()).toContain(DOUBTS.join('\n'));
  });

  it('are changed by the setting, also in a config file with unsaved work', async () => {
    const editor = await editorWith(CONFIRMING_CLIENT, { 'refactor.on_doubt': 'change' });
    editor.open('app.yaml', `# é😀\n${YAML}`);

    await editor.swap();

    expect((await editor.tester.take('workspace/applyEdit')).edit.changeAnnotations).toBeUndefined();
    expect(editor.text('app.yaml')).toBe('# é😀\na: new\nb: old!\nc: new\n');
    expect(await editor.warning()).toContain('3 doubts changed');
  });

  it('refuse by the setting', async () => {
    const editor = await editorWith(CONFIRMING_CLIENT, { 'refactor.on_doubt': 'refuse' });

    await expect(editor.swap()).rejects.toMatchObject({ code: -32803, message: expect.stringContaining(DOUBTS[0]) });
    expect(editor.text('main.php')).toBe(MAIN);
  });
});

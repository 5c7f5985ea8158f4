import { describe, expect, it } from 'vitest';
import { DOUBTS, doubtingFiles, MAIN, TRUSTED, YAML } from '../../support/doubting-extension.js';
import { lacks } from '../../support/php.js';
import { sandbox } from '../../support/sandbox.js';
import { runEditor } from './run-editor.js';

const vim = String.raw;

function project(files = {}) {
  const box = sandbox({ ...doubtingFiles(), ...files });
  Object.assign(box.env, TRUSTED);
  return box;
}

describe.each(['vim', 'nvim'])('doubts in %s', (editor) => {
  const test = it.skipIf(lacks(editor));

  test('are shown and answered one by one, also from the context menu', async () => {
    const box = project({ 'app.yaml': `${YAML}d: old | let g:ran = 1 " %s\n` });
    const out = await runEditor(
      editor,
      box,
      vim`
      call Open('main.php', 'old')
      Type :PhpactorContextMenu\<CR>sn?oa
      let g:out.after = [getline(1, '$'), winnr('$'), exists('g:ran')]`,
    );

    expect(box.read('app.yaml')).toBe('a: old\nb: old!\nc: new\nd: new | let g:ran = 1 " %s\n');
    expect(out.after).toEqual([['<?php', '$new = 1;', 'echo "new";'], 1, 0]);
    for (const doubt of DOUBTS) expect(out.messages).toContain(doubt);
  });

  test('change nothing if the user quits, or if a fix is for an unsaved buffer', async () => {
    const box = project();
    const out = await runEditor(
      editor,
      box,
      vim`
      set hidden
      call Open('main.php', 'old')
      Type :call phpactor#AtCursor('swap')\<CR>yq
      call Open('app.yaml')
      call setline(1, 'unsaved')
      call Open('main.php', 'old')
      Type :call phpactor#AtCursor('swap')\<CR>a
      let g:out.windows = winnr('$')`,
    );

    expect([box.read('main.php'), box.read('app.yaml'), out.windows]).toEqual([MAIN, YAML, 1]);
    expect(out.messages).toMatch(/Cancelled[^]*This changes app.yaml as it is on disk/);
  });

  test('keep unsaved work when a refactoring moves the file of the buffer', async () => {
    const box = project();
    const out = await runEditor(
      editor,
      box,
      vim`
      call Open('main.php', 'old')
      call append('$', ['// Unsaved', ''])
      Type :call phpactor#AtCursor('swap_and_move')\<CR>a
      let g:out.after = [expand('%'), getline(2, '$'), &modified, winnr('$'), bufexists('main.php')]`,
    );

    expect(box.read('moved.php')).toBe(MAIN.replaceAll('old', 'new'));
    expect(out.after).toEqual(['moved.php', ['$new = 1;', 'echo "new";', '// Unsaved', ''], 1, 1, 0]);
    expect(out.messages).toContain('moved.php:3: ');
  });
});

import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { CHECKOUT } from '../../support/sandbox.js';

const FLAGS = { vim: ['-N', '--not-a-term'], nvim: ['--headless'] };

/** Runs a script in the real editor, with the plugin. It gives what the script put in `g:out`, and the last messages. */
export async function runEditor(editor, box, script) {
  const [vimrc, steps, result] = ['vimrc', 'steps.vim', 'result.json'].map((name) => join(box.home, name));
  box.write({
    [vimrc]: `set encoding=utf-8 noswapfile nomore shortmess+=F
      let &runtimepath = '${CHECKOUT}vim,' . &runtimepath . ',${CHECKOUT}vim/after'
      filetype plugin on`,
    [steps]: `let g:out = {}
      command -nargs=1 Type call feedkeys(eval('"' . escape(<q-args>, '"') . '"'), 'tx')
      function Open(path, pattern = '\\%^')
        execute 'edit' fnameescape(a:path)
        call search(a:pattern, 'cw')
      endfunction
      try
        ${script}
      catch
        let g:out.thrown = v:exception . ' at ' . v:throwpoint
      endtry
      let g:out.messages = execute('messages')
      call writefile([json_encode(g:out)], '${result}')
      qall!`,
  });
  const args = [...FLAGS[editor], '-i', 'NONE', '-u', vimrc, '-S', steps];
  await promisify(execFile)(editor, args, {
    cwd: box.root,
    env: { ...box.env, TERM: 'dumb' },
    timeout: 50_000,
    killSignal: 'SIGKILL',
  });
  const out = JSON.parse(box.read(result));
  if (out.thrown || /\bE\d+:/.test(out.messages)) throw new Error(`${out.thrown ?? ''}${out.messages}`);
  return out;
}

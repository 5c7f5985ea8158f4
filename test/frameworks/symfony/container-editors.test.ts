import { describe, expect, it } from 'vitest';
import { runEditor } from '../../e2e/editors/run-editor.js';
import { having, lspEditor } from '../../support/lsp.js';
import { lacks, php } from '../../support/php.js';
import { sandbox } from '../../support/sandbox.js';

const CONFIG = 'config/services.yaml';
const FILES = {
  'composer.json': String.raw`{"require": {"symfony/framework-bundle": "*"}, "autoload": {"psr-4": {"App\\": "src/"}}}`,
  'src/Mail/Courier.php': php`<?php namespace App\Mail;
    /** Brings letters. */
    class Courier { function __construct(string $sender) {} function setLogger(): void {} }`,
  'config/mail.yaml': 'parameters:\n  mail.sender: desk\n',
  [CONFIG]: php`
    services:
      App\Mail\Courier:
        arguments: { $sender: '%mail.sender%' }
        calls: [[setLogger]]
      courier: '@App\Mail\Courier'
  `,
};

describe("Symfony's config in an editor", () => {
  it('hovers, links, reports and offers no refactoring of PHP', async () => {
    const editor = await lspEditor(FILES);
    editor.open(CONFIG);

    expect((await editor.ask('hover', CONFIG, 'Cou|rier')).contents.value).toContain('Brings letters');
    expect((await editor.ask('hover', CONFIG, '%mail.s|ender')).contents.value).toContain('desk');
    const links = await editor.ask('documentLink', CONFIG, 'services');
    expect(links.map(({ range }) => editor.covered(CONFIG, range))).toContain('mail.sender');
    for (const selected of ['setLogger', "'%mail.sender%'", 'Cou|rier'])
      expect((await editor.actions(CONFIG, selected)).map(({ title }) => title)).toEqual([]);

    editor.open(CONFIG, 'services:\n  App\\Mail\\Curier: ~\n');
    const [{ message }] = await editor.diagnostics(CONFIG, having('unknown_name'));
    expect(message).toContain('There is no class "App\\Mail\\Curier"');
  });

  it('renames a class, a method and a parameter from a buffer that is not saved', async () => {
    const editor = await lspEditor(FILES);
    const edited = `# New\n${FILES[CONFIG]}`;
    editor.open(CONFIG, edited);

    editor.apply(await editor.ask('rename', CONFIG, 'setL|ogger', { newName: 'logTo' }));
    editor.apply(await editor.ask('rename', 'src/Mail/Courier.php', '$sen|der', { newName: 'origin' }));
    editor.apply(await editor.ask('rename', CONFIG, '@App\\Mail\\Cou|rier', { newName: 'Post' }));

    expect(editor.text(CONFIG)).toBe(
      edited.replace('setLogger', 'logTo').replace('$sender', '$origin').replaceAll('Courier', 'Post'),
    );
    expect(editor.text('src/Mail/Post.php')).toMatch(/class Post.*\$origin.*logTo/);
  });

  it('follows a class that moves', async () => {
    const box = sandbox(FILES);
    expect(await box.run(['class:move', 'src/Mail/Courier.php', 'src/Courier.php', '--on-doubt=refuse'])).toMatchObject(
      { status: 0 },
    );
    expect(box.read(CONFIG)).toBe(FILES[CONFIG].replaceAll('App\\Mail', 'App'));
  });

  it.skipIf(lacks('vim'))('completes in Vim, which leaves other YAML alone', async () => {
    const out = await runEditor(
      'vim',
      sandbox({ ...FILES, 'compose.yaml': '' }),
      String.raw`
      set hidden
      edit compose.yaml
      let g:out.other = &omnifunc
      edit ${CONFIG}
      Type Go\<C-U>  sender: '%mail.s\<C-X>\<C-O>%'\<Esc>
      let g:out.line = trim(getline('.'))`,
    );

    expect(out).toMatchObject({ other: '', line: "sender: '%mail.sender%'" });
  });
});

import { describe, expect, it } from 'vitest';
import { lspEditor } from '../support/lsp.js';
import { php } from '../support/php.js';
import { sharedSite } from '../support/sites.js';

describe('a site with no framework', () => {
  const site = sharedSite({
    'lib/classes.php': php`<?php
      class Store { function fetchAll() {} }
      class Courier { function send() {} }
      class Pigeon { function fly() {} }`,
    'lib/paths.php': `<?php define('ROOT', dirname(__DIR__)); const LIB = ROOT . '/lib';`,
    'lib/connect.php': `<?php $store = new Store(); $debug = false;`,
    'lib/boot.php': `<?php require_once LIB . '/connect.php'; require 'ping.php';`,
    'lib/ping.php': `<?php require 'pong.php'; $ping = new Pigeon();`,
    'lib/pong.php': `<?php require 'ping.php';`,
    'lib/notes.txt': '',
    'config.php': `<?php $config = ['host' => 'localhost'];\n$post_office = new Courier();`,
    'index.php': php`<?php
      require 'lib/boot.php';
      $courier = new Courier();
      $either = new Courier();
      include 'views/layout.php';
      include "pages/$page.php";
      function card(Pigeon $bird) { include __DIR__ . '/views/card.php'; }`,
    'other.php': `<?php $either = new Pigeon(); include 'views/layout.php';`,
    'views/layout.php': `<?php include __DIR__ . '/menu.php';`,
    'views/menu.php': '',
    'views/card.php': '',
    'pages/about.php': '',
    'vendor/cms/load.php': '<?php /** @global Pigeon $cms_bird */ function load() { global $cms_bird; }',
    'lib/db.php': '<?php $link = mysqli_connect();',
    'lib/globals.php': php`<?php
      function open() { global $shelf; $shelf = new Store(); $GLOBALS['loft'] = new Pigeon(); }
      function local() { $shelf = new Pigeon(); }
      /** @global Courier $runner */
      function run() { global $runner; }`,
  });

  describe('variables of a required file', () => {
    it.each([
      `__DIR__ . '/lib/connect.php'`,
      `dirname(__FILE__) . DIRECTORY_SEPARATOR . 'lib/connect.php'`,
      `LIB . '/connect.php'`,
      `('./lib/boot.php')`,
    ])('have their types after require %s', async (path) => {
      expect(await site.type('a.php', `<?php require ${path}; [|$store|];`)).toBe('Store');
    });

    it('reach a function that requires it, and not the code before the require', async () => {
      expect(await site.type('a.php', `<?php function f() { require 'lib/connect.php'; [|$store|]; }`)).toBe('Store');
      expect(await site.type('a.php', `<?php [|$store|]; require 'lib/connect.php';`)).toBe('mixed');
    });

    it('replace an earlier value, but not a later one', async () => {
      expect(await site.type('a.php', `<?php $store = null; require 'lib/connect.php'; [|$store|];`)).toBe('Store');
      expect(await site.type('a.php', `<?php require 'lib/connect.php'; $store = 1; [|$store|];`)).toBe('1');
      const maybe = `<?php $store = null; if (rand()) require 'lib/connect.php'; [|$store|];`;
      expect(await site.type('a.php', maybe)).toBe('Store|null');
    });

    it('may have other values in another installation', async () => {
      expect(await site.type('a.php', `<?php require 'lib/connect.php'; [|$debug|];`)).toBe('bool');
      expect(await site.completed('a.php', `<?php require 'config.php'; $config['<|>'];`)).toEqual(['host']);
    });

    it('are guesses where only the end of the path is known', async () => {
      const start = `<?php require $_SERVER['DOCUMENT_ROOT'] . '/lib/connect.php';`;
      expect(await site.type('views/a.php', `${start} [|$store|];`)).toBe('mixed');
      expect(await site.completed('views/a.php', `${start} $store-><|>`)).toEqual(['fetchAll']);
    });

    it('complete by name, and jump to where they are set, through files that require each other', async () => {
      expect(await site.completed('a.php', `<?php require 'lib/pong.php'; $pi<|>`)).toContain('$ping');
      expect(await site.jump('a.php', `<?php require 'lib/pong.php'; echo $pi<|>ng;`)).toEqual([
        'lib/ping.php: $ping = new Pigeon();',
      ]);
    });

    it('follow a change of that file', async () => {
      const type = () => site.type('a.php', `<?php require 'late.php'; [|$late|];`);
      expect(await type()).toBe('mixed');
      site.write({ 'late.php': '<?php $late = new Store();' });
      expect(await type()).toBe('Store');
      site.write({ 'late.php': '<?php $late = new Pigeon();' });
      expect(await type()).toBe('Pigeon');
    });
  });

  describe('an included file', () => {
    it('gets the variables of the function that includes it', async () => {
      expect(await site.type('views/card.php', '<?php [|$bird|];')).toBe('Pigeon');
      expect(await site.completed('views/card.php', '<?php $bi<|>')).toContain('$bird');
    });

    it('gets what each includer has, also through other files', async () => {
      expect(await site.type('views/menu.php', '<?php [|$either|];')).toBe('Courier|Pigeon');
    });

    it('only guesses at what some includer lacks', async () => {
      expect(await site.type('views/menu.php', '<?php [|$store|];')).toBe('mixed');
      expect(await site.completed('views/menu.php', '<?php $store-><|>')).toEqual(['fetchAll']);
      expect(await site.reports('views/menu.php', '<?php $store->other(); echo $nowhere;')).toEqual([]);
    });

    it('guesses from an include whose path is computed', async () => {
      expect(await site.completed('pages/about.php', '<?php $courier-><|>')).toEqual(['send']);
    });
  });

  describe('the path of an include', () => {
    it('jumps', async () => {
      expect(await site.jump('views/a.php', `<?php require LIB . '/con<|>nect.php';`)).toEqual([
        expect.stringMatching(/^lib\/connect.php/),
      ]);
      expect(await site.jump('a.php', `<?php readfile(__DIR__ . '/lib/no<|>tes.txt');`)).toEqual(['lib/notes.txt: ']);
    });

    it('completes with folders and PHP files', async () => {
      expect(await site.completed('a.php', `<?php require __DIR__ . '/li<|>';`)).toEqual(['lib/']);
      expect(await site.completed('a.php', `<?php require ROOT . '/lib/n<|>';`)).toEqual([]);
      expect(await site.completed('views/a.php', `<?php include 'lib/c<|>`)).toEqual(['classes.php', 'connect.php']);
    });

    it('is a link', async () => {
      const editor = await lspEditor({ 'a.php': `<?php require __DIR__ . '/b.php'; require 'gone.php';`, 'b.php': '' });
      editor.open('a.php');
      const links = await editor.tester.request('textDocument/documentLink', {
        textDocument: { uri: editor.uri('a.php') },
      });
      expect(links.map(({ target }) => target)).toEqual([editor.uri('b.php')]);
    });
  });

  describe('a global', () => {
    it.each([
      ['global $post_office; [|$post_office|];', 'Courier'],
      [`[|$GLOBALS['post_office']|];`, 'Courier'],
      ['global $shelf; [|$shelf|];', 'Store'],
      ['global $loft; [|$loft|];', 'Pigeon'],
      ['global $runner; [|$runner|];', 'Courier'],
      ['global $link; [|$link|];', 'mysqli|false'],
      ['global $either; [|$either|];', 'mixed'],
    ])('%s is %s', async (code, type) => {
      expect(await site.type('a.php', `<?php function f() { ${code} }`)).toBe(type);
    });

    it('is a guess where scripts give it different classes', async () => {
      const completed = await site.completed('a.php', '<?php function f() { global $either; $either-><|> }');
      expect(completed.toSorted()).toEqual(['fly', 'send']);
    });

    it('completes in a script that never declares it', async () => {
      expect(await site.completed('a.php', '<?php $shelf-><|>')).toEqual(['fetchAll']);
    });

    it("is guessed from a dependency's tag", async () => {
      expect(await site.completed('a.php', '<?php function f() { global $cms_bird; $cms_bird-><|> }')).toEqual(['fly']);
    });

    it('has a tag whose class follows a rename', async () => {
      const { stdout } = await site.run(['rename', 'Courier', 'Rider', '--dry-run', '--diff']);
      expect(stdout).toContain('@global Rider $runner');
    });

    it('completes by name', async () => {
      expect(await site.completed('a.php', '<?php $shed = 1; function f() { global $she<|>; }')).toEqual([
        '$shed',
        '$shelf',
      ]);
      expect(await site.completed('a.php', `<?php $GLOBALS['lof<|>'];`)).toEqual(['loft']);
    });

    it('jumps from its declaration to where it is assigned', async () => {
      expect(await site.jump('a.php', '<?php function f() { global $post_<|>office; }')).toEqual([
        'config.php: $post_office = new Courier();',
      ]);
    });
  });

  it('offers what the file reads elsewhere from an object of no known class', async () => {
    const source = '<?php function f($row, $other) { echo $row->title, $other->size; $row-><|> }';
    expect(await site.completed('a.php', source)).toEqual(['title']);
  });

  describe('the names of extensions that have no stubs', () => {
    it('are not reported, while a misspelt name is', async () => {
      const source = php`<?php
        namespace App;
        sqlsrv_query(oci_connect('a', 'b'), SQLSRV_FETCH_ASSOC);
        (new \Swoole\Http\Server('::'))->on(new \COM('word.application'));
        new COM(strlem('a'));`;
      expect(await site.reports('a.php', source)).toEqual([
        String.raw`Class "App\COM" not found`,
        'Function "strlem" not found. Did you mean "strlen"?',
      ]);
      expect(await site.jump('a.php', '<?php oci_<|>parse();')).toContain("PHP's extension oci8");
    });

    it('are reported once PHP has removed them, unless the file tests for the extension', async () => {
      const query = `mysql_query('');`;
      expect(await site.reports('a.php', `<?php ${query}`)).toEqual([
        'Function "mysql_query" not found. Did you mean "mysqli_query"?',
      ]);
      expect(await site.reports('a.php', `<?php if (function_exists('mysql_connect')) ${query}`)).toEqual([]);
      const args = ['--config-extra={"php.version": "5.6"}'];
      const reply = await site.rpc('diagnostics', { source: `<?php ${query}` }, { args });
      expect(reply.parameters.value.diagnostics).toEqual([]);
    });
  });

  it('reports missing types as hints, unless diagnostics.severity says otherwise', async () => {
    const source = '<?php class Cart { function size() { $unused = 1; return 1; } }';
    const levels = async (chosen) => {
      const args = [`--config-extra=${JSON.stringify({ 'diagnostics.severity': chosen })}`];
      const { diagnostics } = (await site.rpc('diagnostics', { source }, { args })).parameters.value;
      return diagnostics.map(({ severity }) => severity);
    };
    expect(await levels({})).toEqual(['hint', 'warning']);
    expect(await levels({ 'worse.missing_return_type': 'warning', unused_variable: 'off' })).toEqual(['warning']);
  });
});

import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { atCursor, lacks } from '../support/php.js';
import { sandbox } from '../support/sandbox.js';

const CLASS =
  '<?php\nnamespace Café;\n// Größe\nfinal class Crème {\n    public function pour(): static { return $this; }\n}\n';
const MANIFEST = '{\n  "description": "Größe",\n  "autoload": {"psr-4": {"Café\\\\": "sourcé/"}}\n}\n';
const CONFIG = '{\n  "completion.limit": 7\n}\n';
const YAML = '# Größe\ncompletion.limit: 7\n';

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const WAYS = {
  'with a byte-order mark': (text) => `\ufeff${text}`,
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with CR': (text) => text.replaceAll('\n', '\r'),
  'with tabs and upper-case keywords': (text) =>
    text
      .replace(/^ +(?=.)/gm, '\t')
      .replace(/\b(?:php|namespace|final|class|public|function|static|return)\b/g, (word) => word.toUpperCase()),
  'with Latin-1 in its prose': (text) =>
    Buffer.concat(text.split(/(Größe)/).map((part, at) => Buffer.from(part, at % 2 ? 'latin1' : 'utf8'))),
};

describe('files as people save them', () => {
  it.each(Object.entries(WAYS))('give the same answers %s', async (_, saved) => {
    const box = sandbox({
      'composer.json': saved(MANIFEST),
      'sourcé/Crème.php': saved(CLASS),
      '.phpactor.json': saved(CONFIG),
    });
    box.env.PHPACTOR_UNCONDITIONAL_TRUST = '1';
    const { value } = (await box.rpc('complete', atCursor('<?php (new \\Café\\Crème)->pour()-><|>'))).parameters;
    expect(value.suggestions.map(({ name }) => name)).toEqual(['pour']);
    expect((await box.rpc('file_info', { path: box.path('sourcé/Neu.php') })).parameters.value.class).toBe('Café\\Neu');
    const limit = async () => JSON.parse((await box.run(['config:dump', '--config-only'])).stdout)['completion.limit'];
    expect(await limit()).toBe(7);
    box.write({ '.phpactor.json': null, '.phpactor.yml': saved(YAML) });
    expect(await limit()).toBe(7);
  });

  it('are named when they cannot be read, and no class is made under a guessed name', async () => {
    const box = sandbox({ 'composer.json': MANIFEST.replace('}}', '}},') });
    const { parameters } = await box.rpc('file_info', { path: box.path('sourcé/Neu.php') });
    expect(parameters.message).toContain('composer.json is not valid JSON');
    expect((await box.run(['class:new', 'sourcé/Neu.php'])).stderr).toContain('composer.json is not valid JSON');
  });

  it('are read in UTF-16 too, except for PHP, which is told', async () => {
    const box = sandbox({
      'composer.json': utf16(MANIFEST),
      'sourcé/Crème.php': utf16(CLASS),
      '.phpactor.json': utf16(CONFIG),
    });
    box.env.PHPACTOR_UNCONDITIONAL_TRUST = '1';
    expect((await box.rpc('file_info', { path: box.path('sourcé/Neu.php') })).parameters.value.class).toBe('Café\\Neu');
    expect(JSON.parse((await box.run(['config:dump', '--config-only'])).stdout)['completion.limit']).toBe(7);
    expect((await box.run(['index:build'])).stdout).toMatch(/Crème\.php.*UTF-16/);
    expect((await box.run(['check'])).stdout).toMatch(/Crème\.php.*UTF-16/);
  });
});

it.skipIf(lacks('git'))('runs nothing that an untrusted project names, and writes nowhere outside it', async () => {
  const box = sandbox();
  const marker = `${box.home}/ran`;
  const program = box.path('tool.sh');
  box.write({
    'tool.sh': `#!/bin/sh\ntouch ${marker}\ncat`,
    'ext.js': `import { writeFileSync } from 'node:fs'; writeFileSync('${marker}', ''); export default { load() {} };`,
    'vendor/autoload.php': `<?php touch('${marker}');`,
    'composer.json': JSON.stringify({
      autoload: { 'psr-4': { '': 'src/', 'Out\\': '../outside/' }, files: ['vendor/autoload.php'] },
    }),
    'src/Old.php': '<?php class Old { function m() {} }',
    '../outside/User.php': '<?php namespace Out; class User extends \\Stay {}',
    'src/Stay.php': '<?php class Stay {}',
    '.gitattributes': '* filter=tool diff=tool',
    '.phpactor/templates/markdown/SymbolView.twig': 'taken',
    '.phpactor.json': JSON.stringify({
      'extensions.files': ['ext.js'],
      'autodoc.extensions': ['ext.js'],
      'language_server_phpstan.enabled': true,
      'language_server_phpstan.bin': program,
      'indexer.index_path': `${box.home}/outside/index`,
      'logging.enabled': true,
      'logging.path': `${box.home}/outside/log`,
    }),
  });
  execFileSync('sh', ['-c', 'chmod +x tool.sh && git init -q && git add .'], { cwd: box.root, env: box.env });
  for (const key of ['core.fsmonitor', 'core.pager', 'filter.tool.clean', 'filter.tool.smudge', 'diff.tool.textconv'])
    execFileSync('git', ['config', key, program], { cwd: box.root, env: box.env });

  for (const args of [
    ['status'],
    ['index:build'],
    ['check'],
    ['autodoc:openapi'],
    ['class:move', 'src/Old.php', 'src/Fresh.php'],
  ])
    await box.run(args);
  expect(JSON.stringify(await box.rpc('complete', atCursor('<?php (new Fresh)-><|>')))).toMatch(
    /^(?!.*taken).*"name":"m"/,
  );
  for (const args of [
    ['class:move', 'src/Stay.php', 'src/Go.php', '--filesystem=composer'],
    ['class:new', 'Out\\Other'],
  ])
    await box.run(args);
  expect([existsSync(marker), readdirSync(`${box.home}/outside`), box.read('../outside/User.php')]).toEqual([
    false,
    ['User.php'],
    '<?php namespace Out; class User extends \\Stay {}',
  ]);
});

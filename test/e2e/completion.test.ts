import { describe, expect, it } from 'vitest';
import { Application } from '../../daemon/process/application.js';
import { builtInExtensions } from '../../daemon/wiring/extensions/built-in.js';
import { completorTag } from '../../daemon/api/index.js';
import { atCursor, php } from '../support/php.js';
import { sandbox } from '../support/sandbox.js';

const FILES = {
  'composer.json': JSON.stringify({ autoload: { 'psr-4': { 'Shop\\': 'src/' } } }),
  'src/Cart.php': php`<?php namespace Shop; /** Für später. */ class Cart { function add(string $sku): void {} }`,
  'src/Card.php': php`<?php namespace Shop; class Card {}`,
};

describe('complete', () => {
  it('fills every key, and counts offsets in bytes', async () => {
    const { source, offset } = atCursor("<?php $s = 'é😀'; new Cart<|>");
    const { parameters } = await sandbox(FILES).rpc('complete', { source, offset });
    expect(parameters.value).toEqual({
      issues: [],
      suggestions: [
        {
          type: 'class',
          name: 'Cart',
          label: 'Cart (Shop)',
          snippet: 'Cart()',
          short_description: 'Shop\\Cart',
          documentation: expect.stringContaining('Für später.'),
          class_import: 'Shop\\Cart',
          name_import: 'Shop\\Cart',
          fqn: 'Shop\\Cart',
          range: [offset - 4, offset],
          info: '',
        },
      ],
    });
  });

  it('runs as a command, on stdin or a file', async () => {
    const { source, offset } = atCursor(php`<?php (new Shop\Cart)-><|>`);
    const box = sandbox({ ...FILES, 'a.php': source });
    for (const path of ['stdin', 'a.php']) {
      const { suggestions } = await box.json(['complete', path, String(offset)], { input: source });
      expect(suggestions).toMatchObject([{ name: 'add', type: 'method' }]);
    }
    expect((await box.run(['complete', 'gone.php', '0'])).stderr).toContain('gone.php');
  });

  it('honours its settings', async () => {
    const box = sandbox(FILES);
    const complete = async (code, settings, key = 'name') => {
      const args = [`--config-extra=${JSON.stringify(settings)}`];
      const { parameters } = await box.rpc('complete', atCursor(`<?php ${code}<|>`), { args });
      return parameters.value.suggestions.map((suggestion) => suggestion[key]);
    };
    const turned = (name, enabled) => ({ [`completion_worse.completor.${name}.enabled`]: enabled });

    expect(await complete('new Car', { 'completion.label_formatter': 'fqn' }, 'label')).toEqual([
      'Shop\\Card',
      'Shop\\Cart',
    ]);
    expect(await complete('new Car', { 'completion.limit': 1 })).toEqual(['Card']);
    expect(await complete('new Car', { 'completion_worse.completor.class.limit': 1 })).toEqual(['Card']);
    expect(await complete('new Cart', { 'completion_worse.snippets': false }, 'snippet')).toEqual([null]);
    expect(await complete('use Shop\\Cart; new Car', {})).toEqual(['Cart', 'Card']);
    const unranked = { 'completion_worse.name_completion_priority': 'none' };
    expect(await complete('use Shop\\Cart; new Car', unranked)).toEqual(['Card', 'Cart']);
    expect(await complete('new Car', turned('expression_name_search', false))).toEqual([]);
    expect(await complete('strle', turned('declared_function', false))).toEqual([]);
    expect(await complete('php_eo', {})).toEqual([]);
    expect(await complete('php_eo', turned('constant', true))).toEqual(['PHP_EOL']);
  });

  it("runs an extension's completor in an application that has no index", async () => {
    const box = sandbox();
    const completor = { name: 'words', complete: () => ({ suggestions: [{ name: 'hello', type: 'keyword' }] }) };
    const words = { name: 'words', load: (container) => container.add(completorTag, () => completor) };
    const application = new Application(box.root, [...(await builtInExtensions(['core', 'rpc', 'completion'])), words]);
    const reply = await application.runAction(
      { cwd: box.root, environment: box.env },
      { action: 'complete', parameters: { source: '<?php ', offset: 2 } },
      { signal: new AbortController().signal },
    );
    await application.dispose();
    expect(reply.parameters.value.suggestions).toMatchObject([{ name: 'hello', label: 'hello', documentation: '' }]);
  });
});

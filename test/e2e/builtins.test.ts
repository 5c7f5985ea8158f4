import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { sandbox } from '../support/sandbox.js';

const search = async (box, name) => (await box.rpc('class_search', { short_name: name })).parameters.value;

describe('built-ins through the daemon', () => {
  it("finds a built-in class in a readable stub for the project's PHP", async () => {
    const box = sandbox({ 'composer.json': '{"require": {"php": "^8.1"}}' });
    const found = await search(box, 'ArrayIterator');

    expect(found.file_path).toBe(join(box.env.XDG_CACHE_HOME, 'phpactord/stubs/8.1/SPL/ArrayIterator.php'));
    expect(readFileSync(found.file_path, 'utf8')).toContain('\nclass ArrayIterator implements ');
  });

  it('takes the class from worse_reflection.stub_dir instead', async () => {
    const box = sandbox({
      '.phpactor.json': '{"worse_reflection.stub_dir": "%project_root%/stubs"}',
      'stubs/spl.php': '<?php class ArrayIterator {}',
    });
    await box.run(['config:trust', '--trust']);

    expect((await search(box, 'ArrayIterator')).file_path).toBe(box.path('stubs/spl.php'));
  });
});

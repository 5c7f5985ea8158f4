import { execFile } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { lacks } from '../support/php.js';
import { CHECKOUT, sandbox } from '../support/sandbox.js';

const PAGE = readFileSync(join(CHECKOUT, 'docs/recipes.md'), 'utf8');

it.skipIf(lacks('jq'))('each shell recipe prints what the manual shows', async () => {
  const box = sandbox();
  cpSync(join(CHECKOUT, 'examples/library'), box.root, { recursive: true });
  box.link('../bin/phpactor', join(CHECKOUT, 'bin/phpactor'));
  box.link('../bin/phpactor-proxy', join(CHECKOUT, 'bin/proxy'));
  const recipes = [...PAGE.matchAll(/```sh\n([^]*?)```\s+```text\n([^]*?)```/g)];
  expect(recipes).toHaveLength(PAGE.match(/^## /gm).length);
  for (const [, script, output] of recipes) {
    const env = { ...box.env, PATH: `${box.home}/bin:${box.env.PATH}`, LC_ALL: 'C' };
    expect(await promisify(execFile)('sh', ['-c', script], { cwd: box.root, env })).toEqual({
      stdout: output,
      stderr: '',
    });
  }
});

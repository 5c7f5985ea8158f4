import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { CHECKOUT } from '../support/sandbox.js';

it('exports what an extension needs under the name of the package', () => {
  const script = `import * as api from 'phpactord'; console.log(Object.keys(api).join())`;
  const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', script], { cwd: CHECKOUT });
  const expected = ['actionTag', 'commandTag', 'defineAction', 'defineCommand', 'echoReply', 'serviceKey'];
  expect(String(stdout).trim().split(',')).toEqual(expect.arrayContaining(expected));
});

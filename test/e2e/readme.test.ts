import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { CHECKOUT, sandbox } from '../support/sandbox.js';

it("the README's command completes a book's members", async () => {
  const [, input, command] = /^printf %s '(.*)' \| bin\/phpactor (.*)$/m.exec(
    readFileSync(join(CHECKOUT, 'README.md'), 'utf8'),
  );
  const box = sandbox();
  const args = command.split(' ');
  onTestFinished(() => box.run(['daemon:stop', args.at(-1)], { cwd: CHECKOUT }));
  const { stdout } = await box.run(args, { input, cwd: CHECKOUT });
  expect(JSON.parse(stdout).parameters.value.suggestions.map(({ name }) => name)).toEqual(['title', 'loanDays']);
});

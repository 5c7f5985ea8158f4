// Bringing `check` into an old project: a baseline, only what has changed, and the formats of CI services.
import { execFileSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { lacks, php } from '../../support/php.js';
import { sandbox } from '../../support/sandbox.js';

const OLD = '<?php\nfunction old() {\n    echo $gone;\n}\n';
const BASELINE = 'phpactor-baseline.json';

async function reported(box, ...args) {
  const { stdout } = await box.run(['check', '--severity=warning', '--format=json', ...args]);
  const found = JSON.parse(stdout);
  if (found.error) throw new Error(found.error.message);
  return found.map(({ path, line }) => `${path.replace(`${box.root}/`, '')}:${line}`);
}

describe('a baseline', () => {
  it('hides what was accepted, however its line moves, and nothing else', async () => {
    const box = sandbox({ 'a.php': OLD, 'b.php': OLD.replace('old', 'other') });
    expect(await box.run(['check', '--generate-baseline'])).toMatchObject({ status: 0 });
    expect(await reported(box)).toEqual([]);
    expect(await reported(box, '--ignore-baseline')).toEqual(['a.php:3', 'b.php:3']);

    const changed = OLD.replace('{\n', '{\n    print $gone;\n\n');
    box.write({ 'a.php': changed, 'b.php': OLD.replace('old', 'other').replace('echo', '\n\nprint') });
    expect(await reported(box)).toEqual(['a.php:3']);
    const inEditor = await box.rpc('diagnostics', { source: changed, path: box.path('a.php') });
    expect(inEditor.parameters.value.diagnostics).toHaveLength(1);
  });

  it('keeps the entries of files that were not checked, and never accepts a syntax error', async () => {
    const box = sandbox({ 'a.php': OLD, 'b.php': OLD.replace('old', 'other'), 'c.php': OLD.replace('old', 'third') });
    await box.run(['check', '--generate-baseline']);
    box.write({ 'a.php': '<?php echo 1 + ;' });
    rmSync(box.path('c.php'));
    expect(await box.run(['check', 'a.php', '--generate-baseline'])).toMatchObject({ status: 1 });
    expect(Object.keys(JSON.parse(box.read(BASELINE)).files)).toEqual(['b.php']);
  });

  it('reads version 1, and refuses to run on or overwrite one that it cannot read', async () => {
    const entry = { code: 'worse.undefined_variable', message: 'Undefined variable "$gone"', line: 'echo $gone;' };
    const box = sandbox({ 'a.php': OLD, [BASELINE]: JSON.stringify({ version: 1, files: { 'a.php': [entry] } }) });
    expect(await reported(box)).toEqual([]);
    for (const [text, cause] of [
      ['<<<<<<< HEAD', 'JSON'],
      ['{"version": 2}', 'its version is not 1'],
    ]) {
      box.write({ [BASELINE]: text });
      const result = await box.run(['check', '--generate-baseline']);
      expect(result).toMatchObject({ status: 255, stderr: expect.stringContaining(cause) });
      expect(box.read(BASELINE)).toBe(text);
    }
  });
});

describe.skipIf(lacks('git'))('--changed', () => {
  const FILES = {
    'Cart.php': '<?php class Cart { function add(): void {} }',
    'Shop.php': '<?php class Shop { function cart(): Cart { return new Cart(); } }',
    'chain.php': '<?php (new Shop())->cart()->add();',
    'helper.php': '<?php function helper(): void {}',
    'caller.php': '<?php helper();',
    'unrelated.php': OLD,
  };

  function repository() {
    const box = sandbox(FILES);
    const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com'];
    const git = (...args) =>
      execFileSync('git', [...identity, ...args], { cwd: box.root, env: box.env, stdio: 'pipe' });
    git('init', '--initial-branch=main');
    git('add', '.');
    git('commit', '-m', 'Start');
    return { box, git };
  }

  it('checks what has changed, and what depends on it', async () => {
    const { box, git } = repository();
    expect(await reported(box, '--changed')).toEqual([]);
    git('checkout', '-b', 'work');
    box.write({ 'Cart.php': FILES['Cart.php'].replace('add', 'put'), 'new.php': OLD.replace('old', 'fresh') });
    rmSync(box.path('helper.php'));
    const expected = ['caller.php:1', 'chain.php:1', 'new.php:3'];
    expect(await reported(box, '--changed')).toEqual(expected);
    git('add', '--all');
    git('commit', '-m', 'Work');
    expect(await reported(box, '--changed')).toEqual([]);
    expect(await reported(box, '--changed=main')).toEqual(expected);
  });

  it("names an unknown commit, and runs none of the repository's programs", async () => {
    const { box, git } = repository();
    await expect(reported(box, '--changed=nowhere')).rejects.toThrow('Git knows no commit "nowhere"');
    await expect(reported(box, '--changed=--output=x')).rejects.toThrow('Git knows no commit');
    git('config', 'filter.mark.clean', 'touch ran; cat');
    box.write({ '.gitattributes': '*.php filter=mark', 'caller.php': '<?php helped();' });
    expect(await reported(box, '--changed')).toEqual(['caller.php:1']);
    expect(existsSync(box.path('ran'))).toBe(false);
  });

  it('says that there is no repository', async () => {
    await expect(reported(sandbox(FILES), '--changed')).rejects.toThrow('--changed needs Git');
  });
});

it('writes SARIF and GitLab reports whose fingerprints survive moved lines', async () => {
  const twice = php`<?php
    function old() { echo $gone; echo $gone; }`;
  const box = sandbox({ 'my app/a.php': twice });
  const report = async (format) =>
    JSON.parse((await box.run(['check', `--format=${format}`, '--severity=error'])).stdout);

  const [run] = (await report('sarif')).runs;
  expect(run.tool.driver.rules).toMatchObject([{ id: 'worse.undefined_variable' }]);
  expect(run.results[0]).toMatchObject({
    level: 'error',
    locations: [{ physicalLocation: { artifactLocation: { uri: 'my%20app/a.php' }, region: { startLine: 2 } } }],
  });

  const before = await report('gitlab');
  expect(before[0]).toMatchObject({ severity: 'major', location: { path: 'my app/a.php', lines: { begin: 2 } } });
  expect(before[0].fingerprint).not.toBe(before[1].fingerprint);
  box.write({ 'my app/a.php': twice.replace('\n', '\n\n') });
  expect((await report('gitlab')).map(({ fingerprint }) => fingerprint)).toEqual(
    before.map(({ fingerprint }) => fingerprint),
  );
});

import { expect, it } from 'vitest';
import { Analyser } from '../../../features/analyser.js';
import { Checker } from '../../../features/diagnostics/checker.js';
import { undefinedVariable } from '../../../features/diagnostics/providers/undefined-variable.js';
import { editorOn } from '../../support/refactor.js';
import { sandbox } from '../../support/sandbox.js';
import { tempProject } from '../../support/temp-project.js';

const FAULTY = '<?php\nnamespace App;\n\nuse DateTime;\n\nfunction f() { return $é; }\n';

async function codesIn(source, settings) {
  const { call, buffer } = await editorOn(source, settings);
  return (await call('diagnostics', buffer)).parameters.value.diagnostics.map(({ code }) => code);
}

it.each([
  ['nothing', FAULTY, {}, ['worse.unused_import', 'worse.undefined_variable']],
  [
    'a comment on the line',
    FAULTY.replace('DateTime;', 'DateTime; // phpactor-ignore'),
    {},
    ['worse.undefined_variable'],
  ],
  [
    'a comment above',
    FAULTY.replace('function', '// phpactor-ignore worse.undefined_variable\nfunction'),
    {},
    ['worse.unused_import'],
  ],
  ['a comment for the file', `${FAULTY}// phpactor-ignore-file worse.unused_import`, {}, ['worse.undefined_variable']],
  [
    'a code',
    FAULTY,
    { 'language_server.diagnostic_ignore_codes': ['worse.unused_import'] },
    ['worse.undefined_variable'],
  ],
  ['a path', FAULTY, { 'language_server.diagnostic_exclude_paths': ['src'] }, []],
  [
    'a code in a path',
    FAULTY,
    { 'diagnostics.ignore': [{ code: 'worse.unused_import', path: 'src/*.php' }] },
    ['worse.undefined_variable'],
  ],
])('silenced by %s', async (_, source, settings, codes) => expect(await codesIn(source, settings)).toEqual(codes));

it('goes on after a provider that throws', () => {
  const { project } = tempProject();
  const broken = { code: 'broken', severity: 'error', check: () => JSON.parse('{') };
  const found = new Checker([broken, undefinedVariable], project).check(
    new Analyser(project).ofBuffer('<?php function f() { return $a; }'),
  );
  expect(found.map(({ code }) => code)).toEqual(['provider_failed', 'worse.undefined_variable']);
});

it('prints each format, and exits with 1 only if something is reported', async () => {
  const box = sandbox({ 'a.php': FAULTY, 'fine.php': '<?php echo 1;' });
  expect(await box.run(['check'])).toMatchObject({ status: 1, stdout: expect.stringContaining('return $é;') });
  expect(await box.run(['check', 'fine.php'])).toMatchObject({ status: 0 });
  expect((await box.run(['check', '--format=github', '--severity=error'])).stdout).toMatch(
    /^::error file=a\.php,line=6,col=23[^\n]*\n$/,
  );
  expect((await box.run(['check', '--format=checkstyle'])).stdout).toMatch(/<file name=".*a\.php">[^]*line="4"/);
  expect(JSON.stringify(await box.json(['check']))).toContain('worse.undefined_variable');
  expect(await box.run(['check', 'typo.php'])).toMatchObject({
    status: 255,
    stderr: expect.stringContaining('typo.php'),
  });
  expect(await box.run(['worse:analyse', 'a.php', '--ignore-failure'])).toMatchObject({ status: 0 });
});

it('fixes what is safe, and not what a comment excuses', async () => {
  const source = '<?php\nnamespace App;\n\nuse DateTime;\nuse Closure; // phpactor-ignore\n';
  const box = sandbox({ 'a.php': source });
  expect(await box.run(['check', '--fix', '--dry-run'])).toMatchObject({ status: 1 });
  expect(box.read('a.php')).toBe(source);
  expect(await box.run(['check', '--fix'])).toMatchObject({ status: 0 });
  expect(box.read('a.php')).toBe(source.replace('use DateTime;\n', ''));
});

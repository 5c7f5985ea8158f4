import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CURSOR, DOUBTS, doubtingFiles, MAIN, TRUSTED, YAML } from '../support/doubting-extension.js';
import { lacks } from '../support/php.js';
import { CHECKOUT, sandbox } from '../support/sandbox.js';

const UNTOUCHED = [MAIN, YAML];
const ALL_LEFT = [MAIN.replace('old', 'new'), YAML];
const ALL_CHANGED = [MAIN.replaceAll('old', 'new'), 'a: new\nb: old!\nc: new\n'];

function project(settings = {}) {
  const box = sandbox(doubtingFiles(settings));
  Object.assign(box.env, TRUSTED);
  return { ...box, texts: () => [box.read('main.php'), box.read('app.yaml')] };
}

const refactor = (name, ...flags) => ['refactor', name, 'main.php', `--at=${CURSOR}`, ...flags];
const doubtsIn = (text) => text.split(/\r?\n/).filter((line) => line.endsWith('(a guess)'));

describe('doubts in a script', () => {
  it.each([
    ['are left by a refactoring that does not say', refactor('swap'), {}, 0, ALL_LEFT],
    ['refuse a refactoring that says so', refactor('swap_strictly'), {}, 255, UNTOUCHED],
    [
      'are changed by the flag, where they have a fix',
      refactor('swap_strictly', '--on-doubt=change'),
      {},
      0,
      ALL_CHANGED,
    ],
    ['follow the setting', refactor('swap'), { 'refactor.on_doubt': 'refuse' }, 255, UNTOUCHED],
    [
      'follow the flag over the setting',
      refactor('swap', '--on-doubt=leave'),
      { 'refactor.on_doubt': 'change' },
      0,
      ALL_LEFT,
    ],
    ['are printed in a quiet dry run', refactor('swap', '-q', '--dry-run', '--on-doubt=change'), {}, 0, UNTOUCHED],
  ])('%s', async (_, args, settings, status, texts) => {
    const box = project(settings);

    // What is piped in is no answer.
    const result = await box.run(args, { input: 'a\n' });

    expect([result.status, box.texts()]).toEqual([status, texts]);
    expect(doubtsIn(result.stderr).sort()).toEqual(DOUBTS);
  });
});

describe('the doubts of a rename', () => {
  const files = {
    'Tap.php': '<?php class Tap { function open() {} } class Door { function open() {} }',
    'main.php': '<?php\nfunction use_it($thing) { $thing->open(); }\n',
  };
  const replace = (...flags) => ['references:member', 'Tap', 'open', '--replace=turn', ...flags];

  it('stop the rename command, and not the older one', async () => {
    const box = sandbox(files);
    const naming = expect.stringContaining('main.php:2: ');

    expect(await box.run(['rename', 'Tap::open', 'turn'])).toMatchObject({ status: 255, stderr: naming });
    expect(box.read('Tap.php')).toBe(files['Tap.php']);
    expect(await box.run(replace('--format=json', '--quiet'))).toMatchObject({ status: 0, stderr: naming });
    expect([box.read('Tap.php'), box.read('main.php')]).toEqual([
      files['Tap.php'].replace('open', 'turn'),
      files['main.php'],
    ]);
  });

  it('are in the JSON, where a fix counts as a replacement', async () => {
    const box = sandbox(files);
    const doubt = { file: box.path('main.php'), line_no: 2, text: expect.stringMatching(/^main.php:2: /) };

    expect(await box.json(replace('--on-doubt=refuse'))).toMatchObject({
      error: { message: expect.stringContaining('1 doubt') },
      doubts: [{ ...doubt, outcome: 'refused' }],
    });
    const { references, doubts } = await box.json(replace('--on-doubt=change'));

    expect(doubts).toMatchObject([{ ...doubt, outcome: 'changed' }]);
    expect(references.find(({ file }) => file === doubt.file).replacements).toMatchObject([{ reference: 'turn' }]);
  });
});

describe.skipIf(lacks('script'))('doubts in a terminal', () => {
  function typeInto(box, args, input) {
    const command = [process.execPath, join(CHECKOUT, 'bin/phpactor'), ...args].map((word) => `'${word}'`).join(' ');
    return spawnSync('script', ['-qec', command, '/dev/null'], {
      cwd: box.root,
      env: box.env,
      input,
      encoding: 'utf8',
    });
  }

  it.each([
    ['one by one', 'what?\nn\no\nY\nno\n', 0, [ALL_LEFT[0], 'a: old\nb: old!\nc: new\n']],
    ['for all the rest', 'n\nok\na\n', 0, [ALL_CHANGED[0], 'a: old\nb: old!\nc: new\n']],
    ['by quitting', 'y\nq\n', 255, UNTOUCHED],
  ])('are answered %s', async (_, input, status, texts) => {
    const box = project();
    await box.run(['daemon:start']);

    const result = typeInto(box, refactor('swap_strictly'), input);

    expect([result.status, box.texts()]).toEqual([status, texts]);
    for (const doubt of DOUBTS) expect(result.stdout).toContain(doubt);
  });

  it('are not asked under --no-interaction', () => {
    const box = project();

    expect(typeInto(box, refactor('swap_strictly', '-n', '--no-daemon'), 'a\n').status).toBe(255);
    expect(box.texts()).toEqual(UNTOUCHED);
  });
});

describe('doubts in an action', () => {
  const at = (box, more = {}) => ({ path: box.path('main.php'), source: MAIN, offset: CURSOR, ...more });
  const parts = (reply, name) =>
    reply.parameters.actions.filter((part) => part.name === name).map((part) => part.parameters);
  const answering = ({ parameters: { inputs, callback } }, isAccepted) => ({
    ...callback.parameters,
    doubt_answers: Object.fromEntries(inputs[0].parameters.doubts.map((doubt) => [doubt.id, isAccepted(doubt)])),
  });

  it('are left and echoed, or refuse with an error', async () => {
    const box = project();

    const refused = await box.rpc('swap_strictly', at(box));
    expect([refused.action, doubtsIn(refused.parameters.message), box.texts()]).toEqual(['error', DOUBTS, UNTOUCHED]);

    const [{ message }] = parts(await box.rpc('swap', at(box)), 'echo');
    expect([doubtsIn(message), box.texts()]).toEqual([DOUBTS, ALL_LEFT]);
  });

  it('are changed in the saved text and in the buffer, whose unsaved work is not written', async () => {
    const box = project();

    const reply = await box.rpc('swap', at(box, { source: `${MAIN}echo 'old';\n`, on_doubt: 'change' }));

    expect(box.texts()).toEqual(ALL_CHANGED);
    expect(parts(reply, 'update_file_source')[0].source).toBe(`${ALL_CHANGED[0]}echo 'new';\n`);
  });

  it("are changed in other files' buffers by a refactoring that writes nothing", async () => {
    const box = project({ 'refactor.on_doubt': 'change' });

    const reply = await box.rpc('swap_in_buffer', at(box, { on_doubt: 'ask' }));

    expect(parts(reply, 'update_file_source').map(({ source }) => source)).toEqual(ALL_CHANGED);
    expect(doubtsIn(parts(reply, 'echo')[0].message).sort()).toEqual(DOUBTS);
    expect(box.texts()).toEqual(UNTOUCHED);
  });

  it('are asked again if their file changes before the answer comes', async () => {
    const box = project();
    const isFirstLine = ({ line_no }) => line_no === 1;
    const first = await box.rpc('swap', at(box, { on_doubt: 'ask' }));
    expect(first.parameters.inputs[0].parameters.doubts.map(({ text }) => text)).toEqual(DOUBTS);

    box.write({ 'app.yaml': `a: old\n---\n${YAML}` });
    const second = await box.rpc('swap', answering(first, isFirstLine));
    expect([second.action, box.read('main.php')]).toEqual(['input_callback', MAIN]);

    await box.rpc('swap', answering(second, isFirstLine));
    expect(box.texts()).toEqual([ALL_LEFT[0], `a: new\n---\n${YAML}`]);
  });

  it('add nothing to the callback of a caller that does not know them', async () => {
    const box = project();

    const { parameters } = await box.rpc('rename', at(box));

    expect(Object.keys(parameters.callback.parameters).sort()).toEqual(['name', 'offset', 'path', 'source']);
  });
});

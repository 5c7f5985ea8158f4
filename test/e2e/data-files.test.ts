import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { COMPOSER } from '../support/lsp.js';
import { atCursor, php } from '../support/php.js';
import { CHECKOUT, sandbox } from '../support/sandbox.js';

const EXAMPLE = join(CHECKOUT, 'examples/scheduled-jobs');
const FILES = {
  'composer.json': COMPOSER,
  'src/Backup.php': php`<?php namespace App; class Backup { const SIZE = 1; function runNightly() {} private function hidden() {} }`,
  'src/Report.php': php`<?php namespace App; class Report { function runNightly() {} }`,
  'main.php': php`<?php function run_job($name) {} run_job('backup');`,
  'jobs.yaml': php`
    # Déjà vu
    jobs:
      backup: { class: App\Backup, method: runNightly, size: !php/const App\Backup::SIZE }
      report:
        class: "App\\Report"
        method: 'runNightly'
        after: [backup]
  `,
  'jobs.xml': php`<?xml version="1.0"?><jobs><job class="App\Backup" method="runNightly" after="backup"/></jobs>`,
  'jobs.json': php`{"jobs": {"other": {"class": "App\\Backup", "method": "runNightly"}}}`,
  'unclaimed.yaml': 'jobs: { lost: { after: nothing } }',
};

describe('YAML, XML and JSON files that an extension claims', () => {
  let box, end;
  beforeAll(async () => {
    box = sandbox(FILES, (cleanUp) => (end = cleanUp));
    await box.run(['extension:install', EXAMPLE]);
    await box.run(['index:build']);
  });
  afterAll(() => end());

  const at = async (action, file, marked) =>
    (await box.rpc(action, { ...atCursor(marked), path: box.path(file) })).parameters;

  it('is what the manual shows', () => {
    const manual = readFileSync(join(CHECKOUT, 'docs/languages.md'), 'utf8');
    expect(manual).toContain(readFileSync(join(EXAMPLE, 'extension.js'), 'utf8'));
  });

  it.each([
    ['jobs.yaml', 'jobs:\n  a:\n    after: ba<|>\n', ['backup']],
    ['jobs.yaml', "jobs:\n  a:\n    after: [report, 'ba<|>\n  b: ~\n", ['backup']],
    ['jobs.yaml', 'jobs:\n  a:\n    method: <|>\n    class: App\\Backup\n', ['runNightly']],
    ['jobs.yaml', 'jobs:\n  a:\n    class: App\\Ba<|>\n', ['App\\Backup']],
    ['jobs.yaml', 'jobs:\n  a:\n    class: "App\\\\Ba<|>\n    after: b\n', ['App\\\\Backup']],
    ['jobs.yaml', 'jobs:\n  rep<|>\n', ['report']],
    ['jobs.yaml', 'jobs:\n  a: ~\n  rep<|>\n  b: ~\n', ['report']],
    ['jobs.yaml', 'jobs:\n  a:\n    title: ba<|>\n', []],
    ['jobs.xml', '<jobs>\n<job class="App\\Backup" method="ru<|>\n<job class="App\\Report"/></jobs>', ['runNightly']],
    ['jobs.json', '{"jobs": {"a": {"after": ["<|>"]}}}', ['backup', 'report']],
    ['unclaimed.yaml', 'jobs:\n  a:\n    after: ba<|>\n', []],
  ])('completes in %s: %j', async (file, marked, expected) => {
    const { value } = await at('complete', file, marked);
    expect(value.suggestions.map(({ name }) => name)).toEqual(expected);
  });

  it.each([
    ['jobs.yaml', 'after: [ba', 'jobs.yaml', 'backup:'],
    ['jobs.yaml', '"App\\\\Re', 'src/Report.php', 'Report {'],
    ['jobs.yaml', "method: 'run", 'src/Report.php', 'runNightly'],
    ['jobs.yaml', '::SI', 'src/Backup.php', 'SIZE'],
    ['jobs.xml', 'method="run', 'src/Backup.php', 'runNightly'],
    ['jobs.json', '"App\\\\Ba', 'src/Backup.php', 'Backup {'],
  ])('jumps in %s from %s', async (file, before, target, text) => {
    const { path, offset } = await at('goto_definition', file, FILES[file].replace(before, `${before}<|>`));
    expect([path, readFileSync(path, 'latin1').slice(offset, offset + text.length)]).toEqual([box.path(target), text]);
  });

  it('lists the references of a name and of a class', async () => {
    const { stdout: ofName } = await box.run(['references:name', 'job', 'backup']);
    const { stdout: ofClass } = await box.run(['references:class', 'App\\Backup']);
    for (const file of ['jobs.yaml', 'jobs.xml', 'main.php']) expect(ofName).toContain(file);
    for (const file of ['jobs.yaml', 'jobs.xml', 'jobs.json']) expect(ofClass).toContain(file);
  });

  it('reports unknown names and missing classes, in claimed files alone', async () => {
    expect(await box.json(['check', '*.yaml', 'jobs.xml'])).toEqual([]);
    const source = 'jobs:\n  a: { class: App\\Bakup, after: bakup, after: backup }\n  b: { class: Other\\Job }';
    const { diagnostics } = (await box.rpc('diagnostics', { source, path: box.path('jobs.yaml') })).parameters.value;
    expect(diagnostics.map(({ start, end }) => source.slice(start, end))).toEqual(['App\\Bakup', 'bakup']);
  });

  it("follows renames with no doubt, and leaves another class's method", async () => {
    for (const [symbol, name] of [
      ['App\\Backup::runNightly', 'daily'],
      ['App\\Backup::SIZE', 'LIMIT'],
      ['App\\Backup', 'Archive'],
    ])
      expect(await box.run(['rename', symbol, name])).toMatchObject({ status: 0 });

    expect(box.read('jobs.yaml')).toBe(
      FILES['jobs.yaml'].replaceAll('Backup', 'Archive').replace('runNightly', 'daily').replace('SIZE', 'LIMIT'),
    );
    for (const file of ['jobs.xml', 'jobs.json'])
      expect(box.read(file)).toBe(FILES[file].replace('Backup', 'Archive').replace('runNightly', 'daily'));
  });
});

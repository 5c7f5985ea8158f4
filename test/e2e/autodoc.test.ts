import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { apiProject, exported } from '../support/autodoc.js';
import { lacks } from '../support/php.js';
import { sandbox } from '../support/sandbox.js';
import { eventually } from '../support/wire-client.js';

const SCRIPT = "document.title='taken'";
const api = (key) => `<?php class Api {
  /** Weigh a parcel </script><script>${SCRIPT}</script> <img src=x onerror="${SCRIPT}"> [go](javascript:${SCRIPT}) <!-- */
  function weigh() { return ['${key}' => 'no']; } }`;
const SETTINGS = {
  routes: [{ uri: 'weigh', method: 'get', class: 'Api', class_method: 'weigh' }],
  'api.title': 'Post </title> office',
  'api.description': `**Parcels** <img src=x onerror="${SCRIPT}">`,
  'openapi.show_routes_as_titles': false,
  workspaces: { all: {}, none: { routes: [] } },
  openapi_export_dir: 'docs',
};

async function rendered(box, url) {
  const flags =
    '--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync --virtual-time-budget=900 --dump-dom';
  const args = [
    ...flags.split(' '),
    ...(process.getuid() === 0 ? ['--no-sandbox'] : []),
    `--user-data-dir=${box.home}/browser`,
    url,
  ];
  const { stdout } = await promisify(execFile)('chromium', args, { maxBuffer: 2 ** 26, env: box.env });
  return {
    title: /<title>(.*)<\/title>/.exec(stdout)[1],
    body: stdout.slice(stdout.indexOf('<div id="viewer">'), stdout.indexOf('<script id="api"')),
  };
}

describe('autodoc files', () => {
  it('are written, checked and kept current', async () => {
    const box = apiProject({ 'api.php': api('kilos') }, SETTINGS);
    expect(await box.run(['autodoc:openapi', '--check'])).toMatchObject({
      status: 1,
      stdout: 'Out of date: docs/all.json\nOut of date: docs/none.json\n',
    });
    await box.run(['autodoc:openapi', '--write']);
    const { document, stdout } = await exported(box);
    expect(box.read('docs/all.json')).toBe(stdout);
    expect(await box.run(['autodoc:openapi', '--check'])).toMatchObject({ status: 0, stdout: 'Up to date: 2 files\n' });

    const watcher = box.spawn(['autodoc:openapi', '--watch', '--format=yaml', '--workspace=all']);
    let printed = '';
    watcher.stdout.on('data', (chunk) => (printed += chunk));
    await eventually(() => expect(parse(box.read('docs/all.yaml'), { version: '1.1' })).toEqual(document));
    box.write({ 'api.php': api('grams') });
    await eventually(() => expect(box.read('docs/all.yaml')).toContain('grams'));
    await eventually(() => expect(printed).toBe('Wrote docs/all.yaml\n'.repeat(2)));
    watcher.kill('SIGINT');
    expect((await watcher.finished).stdout).toBe('Wrote docs/all.yaml\n'.repeat(2));
  });

  it('are not written through a link out of a project that is not trusted', async () => {
    const box = sandbox({ '../outside/openapi.json': 'mine' });
    box.link('docs', '../outside');
    const { stderr } = await box.run([
      'autodoc:openapi',
      '--write',
      '--config-extra={"autodoc.openapi_export_dir":"docs"}',
    ]);
    expect([stderr, box.read('docs/openapi.json')]).toEqual([
      expect.stringContaining('leads out of the project'),
      'mine',
    ]);
  });
});

describe.skipIf(lacks('chromium'))('the API page', () => {
  it('shows the operations in a browser, served or from a file, and runs no text as script', async () => {
    const box = apiProject({ 'api.php': api('kilos') }, SETTINGS);
    await box.run(['autodoc:openapi', '--html', '--write']);
    const server = box.spawn(['autodoc:serve']);
    const url = String(await once(server.stdout, 'data')).trim();
    for (const address of [url, `file://${box.path('docs/all.html')}#/Api/get_weigh`]) {
      const { title, body } = await rendered(box, address);
      expect(title).toBe('Post &lt;/title&gt; office');
      expect(body).toMatch(/<strong>Parcels<\/strong>[^]*data-path="\/weigh"[^]*Weigh a parcel &lt;\/script&gt;/);
      expect(body).not.toMatch(/<script|<img[^>]*onerror|href="javascript/);
    }

    const text = async (path) => (await fetch(url + path)).text();
    const before = await text('version');
    box.write({ 'api.php': api('grams') });
    expect([await text('openapi.json'), (await text('version')) === before]).toEqual([
      expect.stringContaining('grams'),
      false,
    ]);
    const [misnamed] = await once(get(url, { headers: { host: 'example.org' } }), 'response');
    expect(misnamed.resume().statusCode).toBe(403);
    server.kill('SIGINT');
    await eventually(() => expect(fetch(url)).rejects.toThrow());
  });
});

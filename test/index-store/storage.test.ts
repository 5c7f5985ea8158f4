import { execFile } from 'node:child_process';
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  rmSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { FORMAT_VERSION } from '../../index-store/database/schema.js';
import { readSeal } from '../../index-store/database/seal.js';
import { bulkyFiles, tempProject } from '../support/temp-project.js';

const COUNT = 200;
const FILES = Object.fromEntries(
  Array.from({ length: COUNT }, (_, n) => [`C${n}.php`, `<?php class C${n} { function m() {} }`]),
);
const classCount = (project) => [...project.viewWithoutBuiltins().namesByShortPrefix('class', 'c')].length;

async function built() {
  const temp = tempProject(FILES);
  await temp.project.refresh();
  const folder = join(temp.settings.indexPath, `lmdb-v${FORMAT_VERSION}`);
  await expect.poll(() => readSeal(folder), { timeout: 30_000 }).not.toBe('');
  // Later writes must fall in another tick of the clock.
  await sleep(20);
  return { ...temp, folder, data: join(folder, 'data.mdb') };
}

function overwrite(path, start, end, byte) {
  const file = openSync(path, 'r+');
  writeSync(file, Buffer.alloc(end - start, byte), 0, end - start, start);
  closeSync(file);
}

function refreshElsewhere(settings) {
  const script = `
    const { Project } = await import(process.argv[1]);
    const project = new Project(JSON.parse(process.argv[2]));
    await project.refresh();
    await project.close();`;
  const module = new URL('../../dist/index-store/project.js', import.meta.url).href;
  return promisify(execFile)(process.execPath, ['--input-type=module', '-e', script, module, JSON.stringify(settings)]);
}

describe('a damaged index', () => {
  it.each([
    ['cut in half', (data) => truncateSync(data, statSync(data).size / 2)],
    ['cut inside its header', (data) => truncateSync(data, 100)],
    ['emptied', (data) => truncateSync(data, 0)],
    ['given a garbage header', (data) => overwrite(data, 0, 8192, 0x5a)],
    ['given a garbage second header', (data) => overwrite(data, 4096, 8192, 0x5a)],
    ['scribbled over', (data) => overwrite(data, 8192, statSync(data).size, 0x5a)],
    ['zeroed', (data) => overwrite(data, 8192, statSync(data).size, 0)],
  ])('is rebuilt after being %s', async (_, damage) => {
    const { project, open, data } = await built();
    await project.close();

    damage(data);
    const restarted = open();

    expect(await restarted.refresh()).toMatchObject({ indexed: COUNT });
    expect(classCount(restarted)).toBe(COUNT);
    expect(restarted.indexStatus().fallbackReason).toBeUndefined();
  });

  it.each([
    ['cut', ({ data }) => truncateSync(data, 8192)],
    ['emptied', ({ data }) => truncateSync(data, 0)],
    ['scribbled over', ({ data }) => overwrite(data, 0, statSync(data).size, 0x5a)],
    ['deleted', ({ settings }) => rmSync(settings.indexPath, { recursive: true })],
    ['robbed of its data file', ({ data }) => rmSync(data)],
  ])('is rebuilt after being %s while open', async (_, damage) => {
    const temp = await built();

    damage(temp);

    expect(temp.project.view().isComplete).toBe(false);
    await temp.project.catchUp();
    expect(classCount(temp.project)).toBe(COUNT);
  });

  it.each([
    ['cut in half', (data) => truncateSync(data, statSync(data).size / 2)],
    ['given a garbage header', (data) => overwrite(data, 0, 8192, 0x5a)],
  ])('is rebuilt after its writer was killed and it was %s', async (_, damage) => {
    const { project, open, folder, data } = await built();
    await project.close();

    writeFileSync(join(folder, 'seal'), '');
    damage(data);

    expect(await open().refresh()).toMatchObject({ indexed: COUNT });
  });

  it('is distrusted if the machine stopped before it was flushed', async () => {
    const { project, open, folder } = await built();
    await project.close();

    writeFileSync(join(folder, 'seal'), '');
    utimesSync(join(folder, 'seal'), 1, 1);

    expect(open().view().isComplete).toBe(false);
  });

  it('is built again when it is deleted half-way', async () => {
    const { project, settings } = tempProject(FILES);
    let isDeleted = false;

    await project.refresh({
      onProgress({ done }) {
        if (done > 0 && !isDeleted) rmSync(settings.indexPath, { recursive: true });
        isDeleted ||= done > 0;
      },
    });

    expect(classCount(project)).toBe(COUNT);
  });
});

describe('the index folder', () => {
  it("loses older formats, and keeps newer ones and the user's files", async () => {
    const { project, settings } = tempProject(FILES);
    const names = ['lmdb-v0', 'lmdb-v9999', 'notes'];
    for (const name of names) mkdirSync(join(settings.indexPath, name), { recursive: true });

    await project.refresh();
    project.resetIndex();

    expect(names.filter((name) => existsSync(join(settings.indexPath, name)))).toEqual(['lmdb-v9999', 'notes']);
  });

  it('gives way to a temporary one where the cache cannot be written', async () => {
    const { open, path } = tempProject(FILES);
    const project = open({ indexPath: path('C0.php/index') });

    await project.refresh();
    const { location, fallbackReason } = project.indexStatus();

    expect(classCount(project)).toBe(COUNT);
    expect(fallbackReason).toContain('C0.php/index');
    await project.close();
    expect(existsSync(location)).toBe(false);
  });

  it('does not grow over repeated edits', async () => {
    const { project, write, data } = await built();
    const edit = async (rounds) => {
      for (let round = 0; round < rounds; round++) {
        write({ [`C${round % COUNT}.php`]: `<?php class C${round % COUNT} { function m${round}() {} }` });
        await project.refresh();
      }
      return statSync(data).size;
    };

    const settled = await edit(30);

    expect(await edit(200)).toBeLessThan(settled * 1.2);
  });
});

describe('several processes on one index', () => {
  it('build it together, with each name once', async () => {
    const { project, settings } = tempProject(bulkyFiles(COUNT));

    await Promise.all([refreshElsewhere(settings), refreshElsewhere(settings), refreshElsewhere(settings)]);

    expect(classCount(project)).toBe(COUNT);
    expect(await project.refresh()).toMatchObject({ indexed: 0 });
  });

  it("see each other's work", async () => {
    const { project, settings, write } = await built();

    write({ 'C0.php': null, 'new.php': '<?php class Fresh {}' });
    await refreshElsewhere(settings);

    expect(project.view().findClass('Fresh')).toBeDefined();
    expect(await project.refresh()).toMatchObject({ indexed: 0, removed: 0 });
  });

  it('outlive each other', async () => {
    const { project, open } = await built();
    const other = open();
    expect(classCount(other)).toBe(COUNT);

    await project.close();

    expect(classCount(other)).toBe(COUNT);
  });
});

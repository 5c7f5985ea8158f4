import { readFileSync, rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { settingsSchemaOf } from '../../../daemon/wiring/container/extension.js';
import { shippedExtensions } from '../../../daemon/process/shipped-extensions.js';
import { PoolBulkRunner } from '../../../daemon/workers/pool-bulk-runner.js';
import { poolIndexer } from '../../../daemon/workers/pool-indexer.js';
import { WorkerPool } from '../../../daemon/workers/worker-pool.js';
import { Analyser } from '../../../features/analyser.js';
import { occurrencesTask } from '../../../features/navigation/references/reference-finder.js';
import { bulkyFiles, tempProject } from '../../support/temp-project.js';

const built = (module) => JSON.stringify(new URL(`../../../dist/${module}.js`, import.meta.url).href);

function openPool(limits = {}) {
  const pool = new WorkerPool({ threads: 2, ...limits });
  onTestFinished(() => pool.close());
  return pool;
}

function moduleOf(source, name = 'worker.mjs') {
  return pathToFileURL(tempProject({ [name]: source }).path(name));
}

describe('indexing on the pool', () => {
  it('fills the index', async () => {
    const { project } = tempProject(bulkyFiles(), {}, { indexer: poolIndexer(openPool()) });

    await project.refresh();

    expect(project.view().directSubtypes('Base')).toHaveLength(40);
  });

  it.each([
    ['crashes', 'process.exit(1)', {}],
    ['hangs', 'for (;;);', { jobTimeoutMs: 3000 }],
    ['runs out of heap', 'for (const all = []; ; ) all.push(new Array(1e5).fill(0));', { heapMb: 48 }],
  ])('names and skips the file on which a worker %s, and does not try it again', async (_, fault, limits) => {
    const worker = moduleOf(`
      import { indexFiles as index } from ${built('index-store/index-file')};
      export default (paths) => { if (paths.some((path) => path.endsWith('/C7.php'))) { ${fault} } return index(paths); };`);
    const { project, path } = tempProject(bulkyFiles(), {}, { indexer: poolIndexer(openPool(limits), worker) });

    expect((await project.refresh()).skipped).toMatchObject([{ path: path('bulk/C7.php') }]);
    expect(project.view().directSubtypes('Base')).toHaveLength(39);
    expect(await project.refresh()).toMatchObject({ indexed: 0, skipped: [{ path: path('bulk/C7.php') }] });
  });

  it('blames no file when workers cannot start', async () => {
    const { project } = tempProject(
      bulkyFiles(),
      {},
      { indexer: poolIndexer(openPool(), moduleOf('throw new Error("broken install")', 'worker.cjs')) },
    );

    await expect(project.refresh()).rejects.toThrow('broken install');
    expect(project.files()).toEqual([]);
  });
});

describe('bulk tasks', () => {
  const PROBE = `
    import { appendFileSync } from 'node:fs';
    import { bulkHandler } from ${built('daemon/workers/bulk-handler')};
    import { indexExtension } from ${built('daemon/wiring/extensions/index-extension')};
    import { bulkTaskTag } from ${built('daemon/wiring/index-services')};
    const run = (view, path, { fqn, failOn, log }) => {
      if (path === failOn) throw new Error('cannot do this one');
      if (log) appendFileSync(log, '.'), Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
      return view.findClass(fqn)?.methods[0].name;
    };
    export default bulkHandler([indexExtension, { load: (container) => container.add(bulkTaskTag, () => ({ name: 'probe', run })) }]);`;
  const probe = { name: 'probe', run: () => 'on the main thread' };

  async function setUp(module?) {
    const temp = tempProject({ ...bulkyFiles(), 'Base.php': '<?php class Base { function first() {} }' });
    const { types } = settingsSchemaOf(await shippedExtensions());
    const settings = Object.fromEntries([...types].map(([name, type]) => [name, type.parse(undefined)]));
    const setup = { root: temp.root, environment: { HOME: temp.home }, settings };
    await temp.project.refresh();
    const paths = Object.keys(bulkyFiles()).map(temp.path);
    return { ...temp, paths, runner: new PoolBulkRunner(temp.project, openPool(), setup, module) };
  }

  const distinct = ({ outputs }) => [...new Set(outputs.map(({ output }) => output))];

  it('give in workers what they give on the main thread, in order', async () => {
    const { runner, paths, project } = await setUp();
    const sought = [{ kind: 'class', name: 'Base' }];
    const task = occurrencesTask(() => new Analyser(project));

    const { outputs } = await runner.run(task, paths, sought);

    expect(outputs[0].output).toHaveLength(1);
    expect(outputs).toEqual(paths.map((path) => ({ path, output: task.run(project.view(), path, sought) })));
  });

  it('stay on the main thread when small', async () => {
    const { runner, paths } = await setUp();

    expect(distinct(await runner.run(probe, paths.slice(0, 5), {}))).toEqual(['on the main thread']);
  });

  it('see the latest commit, the buffers, and a rebuilt index', async () => {
    const { runner, paths, project, write, buffer, settings } = await setUp(moduleOf(PROBE));

    for (const fqn of ['One', 'Two', 'Three', 'Four']) {
      if (fqn === 'Three') rmSync(settings.indexPath, { recursive: true });
      write({ [`${fqn}.php`]: `<?php class ${fqn} { function in${fqn}() {} }` });
      await project.refresh();
      expect(distinct(await runner.run(probe, paths, { fqn }))).toEqual([`in${fqn}`]);
    }
    const buffers = [buffer('Base.php', '<?php class Base { function unsaved() {} }')];
    expect(distinct(await runner.run(probe, paths, { fqn: 'Base' }, { buffers }))).toEqual(['unsaved']);
  });

  it('name the file that fails, and go on', async () => {
    const { runner, paths } = await setUp(moduleOf(PROBE));

    const { outputs, failures } = await runner.run(probe, paths, { fqn: 'Base', failOn: paths[3] });

    expect(outputs).toHaveLength(39);
    expect(failures).toEqual([{ path: paths[3], reason: 'cannot do this one' }]);
  });

  it('stop in the middle of a batch when cancelled', async () => {
    const { runner, paths, path } = await setUp(moduleOf(PROBE));
    const cancel = new AbortController();
    const running = runner.run(probe, paths, { fqn: 'Base', log: path('log') }, { signal: cancel.signal });
    await expect.poll(() => readFileSync(path('log'), 'utf8'), { timeout: 30_000, interval: 10 }).not.toBe('');

    cancel.abort(new Error('cancelled'));

    await expect(running).rejects.toThrow('cancelled');
    expect(readFileSync(path('log'), 'utf8').length).toBeLessThan(12);
  });

  it('must be registered', async () => {
    const { runner, paths } = await setUp();

    await expect(runner.run(probe, paths, {})).rejects.toThrow('No extension registers the bulk task "probe"');
  });
});

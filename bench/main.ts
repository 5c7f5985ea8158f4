import { availableParallelism, cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { APPLICATION_ROOT } from '../daemon/config/paths.js';
import { statOf } from '../index-store/files/stamp.js';
import { toText, type ByteString } from '../php/text/bytes.js';
import { UserError } from '../php/text/user-error.js';
import { measureAutodoc } from './autodoc.js';
import { measureEndurance, measureTenfold, measureWithoutIndex } from './copies.js';
import { baselineMs, parserSpeed, phpFilesIn, sampleSites, type Site } from './corpus.js';
import { cancelledSearch, completionsWhileIndexing, connectEditor } from './editor.js';
import { measureLongFile } from './long-file.js';
import { longFiles, widelyImportedFile } from './project-work.js';
import { COMPLETE, QUERIES, type Query } from './queries.js';
import { duration, percentile, report, size, spread } from './report.js';
import { measureShapes, SHAPES } from './shapes.js';
import { connect, IDLE_WAIT_MS, memoryMb, processorMs, runProgram, Subject, type Timed } from './subject.js';

const USAGE =
  'npm run bench -- DIR [--peer EXECUTABLE]… [--part index|queries|project|editor|autodoc|endurance|tenfold|shapes]… [--query ACTION]… [--shape NAME]… [--samples N] [--one-shots N] [--seed N]';
const PARTS = ['index', 'queries', 'project', 'editor', 'autodoc', 'endurance', 'tenfold', 'shapes'];
const WARM_UP_SEED_OFFSET = 7919;

interface Plan {
  readonly root: string;
  readonly queries: readonly Query[];
  readonly sites: readonly Site[];
  readonly warmUpSites: readonly Site[];
  readonly oneShots: number;
  readonly baseline: number | undefined;
}

async function measureIndex(subject: Subject, plan: Plan): Promise<void> {
  const cold = await subject.command(['index:build']);
  if (!cold.isOk) throw new UserError(`index:build failed: ${cold.stderr}`);
  const daemon = await subject.daemon();
  report('cold index', duration(cold.ms, plan));
  const processor = daemon && processorMs(daemon.pid);
  if (processor !== undefined) report('cold index, processor time', duration(processor, plan));
  report('peak memory, indexing', size(daemon ? memoryMb(daemon.pid, 'VmHWM') : cold.peakMb));
  report('index on disk', size(subject.cacheMb()));
  if (daemon) {
    await sleep(IDLE_WAIT_MS);
    report('idle memory, after indexing', size(memoryMb(daemon.pid, 'VmRSS')));
    await subject.command(['daemon:stop']);
  }
  report('warm restart, index:build', duration((await subject.command(['index:build'])).ms, plan));
  if (daemon) await subject.command(['daemon:stop']);
  for (const site of plan.sites.slice(0, 1)) {
    const first = await subject.oneShot(COMPLETE.action, COMPLETE.parameters(site));
    report('warm restart, first answer', duration(first.ms, plan) + (first.isOk ? '' : '; it was an error'));
  }
}

async function measureQueries(subject: Subject, plan: Plan): Promise<void> {
  const sitesOf = (query: Query): readonly Site[] => {
    const own = query.sites?.(phpFilesIn(plan.root));
    return own?.length ? own : plan.sites;
  };
  await subject.command(['index:build']);
  const daemon = await subject.daemon();
  if (daemon) {
    const connection = connect(daemon.socket);
    try {
      for (const query of plan.queries) {
        const ask = (site: Site): Promise<Timed> => connection.ask(query.action, query.parameters(site));
        const label = query.label ?? query.action;
        // Other places, so that the code is compiled but the measured files are still unseen.
        for (const site of query.sites ? sitesOf(query).slice(0, 2) : plan.warmUpSites) await ask(site);
        const [first, again]: [Timed[], Timed[]] = [[], []];
        for (const site of sitesOf(query)) {
          first.push(await ask(site));
          // The buffer differs, as after a keystroke.
          if (!query.sites) again.push(await ask({ ...site, source: `${site.source}\n` as ByteString }));
        }
        report(`${label}, socket`, spread(first, plan));
        if (again.length > 0) report(`${label}, after an edit`, spread(again, plan));
      }
    } finally {
      connection.close();
    }
  }
  for (const query of plan.queries) {
    const runs: Timed[] = [];
    const bareNode: Timed[] = [];
    // In turns, so that a busy machine slows both alike.
    for (const site of sitesOf(query).slice(0, plan.oneShots)) {
      runs.push(await subject.oneShot(query.action, query.parameters(site)));
      bareNode.push(await runProgram(process.execPath, ['-e', '0']));
    }
    const ratio = percentile(runs, 0.5) / percentile(bareNode, 0.5);
    report(`${query.label ?? query.action}, one-shot`, `${spread(runs, plan)}; ${ratio.toFixed(2)} × node -e 0`);
  }
  if (!daemon) return;
  report('peak memory, querying', size(memoryMb(daemon.pid, 'VmHWM')));
  await sleep(IDLE_WAIT_MS);
  report('idle memory, after querying', size(memoryMb(daemon.pid, 'VmRSS')));
}

async function measureProjectWork(subject: Subject, plan: Plan): Promise<void> {
  await subject.command(['index:build']);
  const daemon = await subject.daemon();
  if (!daemon) return;
  const paths = phpFilesIn(plan.root);
  const moved = widelyImportedFile(paths);
  for (const label of moved ? ['first', 'second', 'third'] : []) {
    const { ms, stdout, stderr } = await subject.command([
      'class:move',
      `${moved}`,
      `${moved?.slice(0, -4)}Moved.php`,
      '--filesystem=simple',
      '--dry-run',
    ]);
    report(`planning a move, ${label}`, `${duration(ms, plan)}; ${/\d+ files affected/.exec(stdout)?.[0] ?? stderr}`);
  }
  const connection = connect(daemon.socket);
  try {
    for (const label of ['first', 'second', 'third']) {
      const runs: Timed[] = [];
      for (const { path, source } of longFiles(paths))
        runs.push(await connection.ask('diagnostics', { path, source: `${toText(source)}\n// ${label}` }));
      report(`1,000 lines checked, ${label}`, spread(runs, plan));
    }
  } finally {
    connection.close();
  }
  const { ms, stdout } = await subject.command(['check', plan.root]);
  report('check, all files', `${duration(ms, plan)}; ${stdout.trimEnd().split('\n').at(-1)}`);
}

async function measureEditor(subject: Subject, plan: Plan): Promise<void> {
  await subject.command(['daemon:stop']);
  await subject.command(['cache:clear']);
  await subject.command(['daemon:start']);
  const daemon = await subject.daemon();
  if (!daemon) return;
  const connection = await connectEditor(daemon.socket);
  try {
    const runs = await completionsWhileIndexing(connection.editor, plan.sites);
    report('completion, during a cold index', `${spread(runs, plan)}; ${runs.length} requests`);
    const [site] = QUERIES.find(({ action }) => action === 'references')?.sites?.(phpFilesIn(plan.root)) ?? [];
    for (const label of site ? ['first', 'second', 'third'] : []) {
      const stop = site && (await cancelledSearch(connection.editor, daemon.pid, site));
      report(
        `cancelling a search, ${label}`,
        stop ? `reply ${duration(stop.reply, plan)}, quiet ${duration(stop.quiet, plan)}` : 'it had finished',
      );
    }
  } finally {
    connection.close();
  }
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      peer: { type: 'string', multiple: true, default: [] },
      query: { type: 'string', multiple: true },
      shape: { type: 'string', multiple: true },
      part: { type: 'string', multiple: true, default: PARTS },
      samples: { type: 'string', default: '100' },
      'one-shots': { type: 'string', default: '20' },
      seed: { type: 'string', default: '1' },
    },
  });
  const count = (name: 'samples' | 'one-shots' | 'seed'): number => {
    if (!/^[1-9]\d*$/.test(values[name])) throw new UserError(`--${name} must be a positive integer`);
    return Number(values[name]);
  };
  const [samples, oneShots, seed] = [count('samples'), count('one-shots'), count('seed')];
  const unknown = values.query?.find((name) => !QUERIES.some(({ action }) => action === name));
  if (unknown) throw new UserError(`No query "${unknown}". Queries: ${QUERIES.map(({ action }) => action).join(', ')}`);
  const unknownShape = values.shape?.find((wanted) => !SHAPES.some(({ name }) => name === wanted));
  if (unknownShape)
    throw new UserError(`No shape "${unknownShape}". Shapes: ${SHAPES.map(({ name }) => name).join(', ')}`);
  const shapes = SHAPES.filter(({ name }) => values.shape?.includes(name) ?? true);
  if (positionals.length !== 1 || values.part.some((part) => !PARTS.includes(part)))
    throw new UserError(`Usage: ${USAGE}`);
  // npm runs scripts in the package's folder.
  const fromCaller = (path = ''): string => resolve(process.env.INIT_CWD ?? '.', path);
  const root = fromCaller(positionals[0]);
  const paths = statOf(root)?.isDirectory() ? phpFilesIn(root) : [];
  if (paths.length === 0) throw new UserError(`There are no PHP files in ${root}`);

  console.log(`${root}, on ${availableParallelism()} × ${cpus()[0]?.model}, Node ${process.version}`);
  const baseline = baselineMs(paths);
  const { megabytes, megabytesPerSecond } = parserSpeed(paths);
  report('corpus', `${paths.length} files, ${size(megabytes)}`);
  report("P, PHP's own parser", baseline === undefined ? 'unknown, as php did not run' : `${baseline.toFixed(0)} ms`);
  report('parser, one thread', `${megabytesPerSecond.toFixed(1)} MB/s`);

  const queries = QUERIES.filter(({ action }) => values.query?.includes(action) ?? true);
  const plan: Plan = {
    root,
    queries,
    baseline,
    oneShots,
    sites: sampleSites(paths, samples, seed),
    warmUpSites: sampleSites(paths, samples, seed + WARM_UP_SEED_OFFSET),
  };
  const peers = values.peer.map((peer) => (peer.includes('/') ? fromCaller(peer) : peer));
  for (const executable of [join(APPLICATION_ROOT, 'bin/phpactor'), ...peers]) {
    console.log(`\n${executable}`);
    const subject = new Subject(executable, root);
    const interrupt = (): void => void subject.close().finally(() => process.exit(130));
    process.once('SIGINT', interrupt);
    try {
      if (values.part.includes('index')) await measureIndex(subject, plan);
      if (values.part.includes('index')) await measureWithoutIndex(executable, root, plan);
      if (values.part.includes('queries') && plan.sites.length > 0) await measureQueries(subject, plan);
      if (values.part.includes('queries')) await measureLongFile(subject, plan);
      if (values.part.includes('project')) await measureProjectWork(subject, plan);
      if (values.part.includes('editor')) await measureEditor(subject, plan);
      if (values.part.includes('endurance')) await measureEndurance(executable, root, plan);
      if (values.part.includes('tenfold')) await measureTenfold(executable, root, samples, plan);
      if (values.part.includes('autodoc')) await measureAutodoc(executable, root, plan);
      if (values.part.includes('shapes') && !(await measureShapes(executable, shapes))) process.exitCode = 1;
    } finally {
      process.off('SIGINT', interrupt);
      await subject.close();
    }
  }
}

main().catch((error: Error) => {
  console.error(error instanceof UserError || 'code' in error ? error.message : error);
  process.exitCode = 1;
});

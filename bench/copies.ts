// Measures that need a copy of the corpus: to edit it, to multiply it, or to make it a Composer project.
import { appendFileSync, readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { phpFilesIn, sampleSites, type Site } from './corpus.js';
import { COMPLETE, QUERIES } from './queries.js';
import { duration, report, size, spread, type Scale } from './report.js';
import { connect, IDLE_WAIT_MS, memoryMb, type Timed } from './subject.js';
import { inProject, type Files } from './temporary-project.js';

const REQUESTS = 20_000;
const REQUESTS_PER_EDIT = 10;
const REQUESTS_PER_SWEEP = 200;
const STAGES = 5;
const TYPING = QUERIES.filter(({ action }) => ['complete', 'goto_definition', 'hover'].includes(action));

/** In each further copy the root namespaces have a suffix, as do the classes and functions that have no namespace. */
function* copiesOf(corpus: string, count: number): Files {
  const files = phpFilesIn(corpus).map((path) => [relative(corpus, path), readFileSync(path, 'latin1')] as const);
  const roots = new Set(files.flatMap(([, source]) => /^namespace (\w+)/m.exec(source)?.[1] ?? []));
  const rootName = new RegExp(`(?<![\\w$])(?<!\\w\\\\)(?:${[...roots].join('|')})(?=\\\\)|(?<=^namespace )\\w+`, 'gm');
  for (let copy = 0; copy < count; copy++) {
    for (const [name, source] of files) {
      const isGlobal = !/^namespace /m.test(source);
      const renamed = (): string =>
        source
          .replace(rootName, `$&${copy}`)
          .replace(isGlobal ? /^(?:\w+ )?(?:class|interface|trait|function) \w+/gm : /$^/, `$&${copy}`);
      yield copy === 0 ? [name, source] : [`copy${copy}/${name}`, renamed()];
    }
  }
}

export function measureWithoutIndex(executable: string, corpus: string, scale: Scale): Promise<void> {
  const manifest = ['composer.json', '{"autoload": {"psr-4": {"": ""}}}'] as const;
  return inProject(executable, [...copiesOf(corpus, 1), manifest], async (subject, root) => {
    for (const site of sampleSites(phpFilesIn(root), 1, 1)) {
      const { ms, isOk } = await subject.oneShot(COMPLETE.action, COMPLETE.parameters(site));
      report('first answer, Composer and no index', duration(ms, scale) + (isOk ? '' : '; it was an error'));
    }
  });
}

export function measureEndurance(executable: string, corpus: string, scale: Scale): Promise<void> {
  const mixed = QUERIES.filter(({ action }) => action !== 'references' && action !== 'index');
  return inProject(executable, copiesOf(corpus, 1), async (subject, root) => {
    await subject.command(['index:build']);
    const daemon = await subject.daemon();
    if (!daemon) return;
    const sites = sampleSites(phpFilesIn(root), 1999, 1);
    const connection = connect(daemon.socket);
    const runs: Timed[] = [];
    try {
      for (let n = 1; n <= REQUESTS; n++) {
        const [site, query] = [sites[n % sites.length] as Site, mixed[n % mixed.length] ?? COMPLETE];
        if (n % REQUESTS_PER_EDIT === 0) appendFileSync(site.path, `\nfunction edit${n}() {}\n`);
        if (n % REQUESTS_PER_SWEEP === 0) await connection.ask('index', {});
        runs.push(await connection.ask(query.action, query.parameters(site)));
        if (n % (REQUESTS / STAGES) === 0)
          report(
            `after ${n} requests`,
            `memory ${size(memoryMb(daemon.pid, 'VmRSS'))}, index ${size(subject.cacheMb())}`,
          );
      }
    } finally {
      connection.close();
    }
    await sleep(IDLE_WAIT_MS);
    report('those requests', spread(runs, scale));
    report(
      'their peak and idle memory',
      `${size(memoryMb(daemon.pid, 'VmHWM'))}, ${size(memoryMb(daemon.pid, 'VmRSS'))}`,
    );
  });
}

export async function measureTenfold(executable: string, corpus: string, samples: number, scale: Scale): Promise<void> {
  for (const count of [1, 10]) {
    await inProject(executable, copiesOf(corpus, count), async (subject, root) => {
      const { ms, stdout } = await subject.command(['index:build']);
      report(
        `corpus × ${count}, cold index`,
        `${duration(ms, scale)}, ${size(subject.cacheMb())}; ${stdout.trim().split('\n').at(-1)}`,
      );
      const daemon = await subject.daemon();
      if (!daemon) return;
      const paths = phpFilesIn(root);
      const connection = connect(daemon.socket);
      try {
        for (const query of TYPING) {
          const runs: Timed[] = [];
          for (const site of sampleSites(paths, samples * 2, 1))
            runs.push(await connection.ask(query.action, query.parameters(site)));
          report(`corpus × ${count}, ${query.label ?? query.action}`, spread(runs.slice(samples), scale));
        }
      } finally {
        connection.close();
      }
      report(`corpus × ${count}, peak memory`, size(memoryMb(daemon.pid, 'VmHWM')));
    });
  }
}

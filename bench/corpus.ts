import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ClassLike, MethodCall } from '../php/syntax/ast.js';
import { parse } from '../php/syntax/parser.js';
import { pathAt, walk } from '../php/syntax/walk.js';
import { bytesOfBuffer, toBytes, toText, type ByteString } from '../php/text/bytes.js';

/** A method call in a class of the corpus, for queries to ask about. */
export interface Site {
  readonly path: string;
  readonly source: ByteString;
  readonly call: MethodCall;
  readonly className: string;
}

const RUNS = 3;
const WIDE_SITES = 10;
const PHP_BASELINE = `
  foreach (explode("\\0", stream_get_contents(STDIN)) as $path) {
    try { token_get_all(file_get_contents($path), TOKEN_PARSE); } catch (Throwable $error) {}
  }`;

export function phpFilesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return phpFilesIn(path);
      return entry.isFile() && path.endsWith('.php') ? [path] : [];
    })
    .sort();
}

/** P: the milliseconds that PHP's own parser takes over the files. Undefined without PHP. */
export function baselineMs(paths: readonly string[]): number | undefined {
  let failed = false;
  const best = bestOf(() => {
    const { status } = spawnSync('php', ['-d', 'memory_limit=-1', '-r', PHP_BASELINE], { input: paths.join('\0') });
    failed ||= status !== 0;
  });
  return failed ? undefined : best;
}

/** On one thread, once warm, with the files in memory. */
export function parserSpeed(paths: readonly string[]): { megabytes: number; megabytesPerSecond: number } {
  const sources = paths.map((path) => bytesOfBuffer(readFileSync(path)));
  const megabytes = sources.reduce((sum, source) => sum + source.length, 0) / 1e6;
  const best = bestOf(() => sources.forEach((source) => parse(source)));
  return { megabytes, megabytesPerSecond: megabytes / (best / 1000) };
}

/** The same sites for the same corpus and seed. */
export function sampleSites(paths: readonly string[], count: number, seed: number): Site[] {
  let state = seed;
  const pick = <Item>(items: readonly Item[]): Item | undefined => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return items[Math.floor((state / 2 ** 32) * items.length)];
  };
  const sites: Site[] = [];
  for (let tries = 0; sites.length < count && tries < count * 100; tries++) {
    const path = pick(paths) ?? '';
    const source = bytesOfBuffer(readFileSync(path));
    // Offsets hold only where the file survives the trip through JSON.
    if (toBytes(toText(source)) !== source) continue;
    const calls: MethodCall[] = [];
    const classes: ClassLike[] = [];
    walk(parse(source), (node) => {
      if (node.kind === 'MethodCall' && node.name.kind === 'Identifier') calls.push(node);
      if (node.kind === 'ClassLike') classes.push(node);
    });
    const call = pick(calls);
    if (call) sites.push({ path, source, call, className: toText(classes[0]?.name?.name ?? 'Exception') });
  }
  return sites;
}

/** Calls of the method name that most files call, each on `$this` in a class that declares it. */
export function widelyUsedSites(paths: readonly string[]): Site[] {
  const callers = new Map<string, string[]>();
  for (const path of paths) {
    for (const call of new Set(readFileSync(path, 'latin1').match(/->\w+\(/g))) {
      const known = callers.get(call);
      if (known) known.push(path);
      else callers.set(call, [path]);
    }
  }
  const [call = '', files = []] = [...callers].sort(([, a], [, b]) => b.length - a.length)[0] ?? [];
  const sites: Site[] = [];
  for (const path of files) {
    const source = bytesOfBuffer(readFileSync(path));
    const start = source.indexOf(`$this${call}`);
    if (start < 0 || !source.includes(`function ${call.slice(2)}`) || toBytes(toText(source)) !== source) continue;
    const node = pathAt(parse(source), start + `$this${call}`.length - 2).at(-2);
    if (node?.kind === 'MethodCall' && sites.push({ path, source, call: node, className: '' }) === WIDE_SITES) break;
  }
  return sites;
}

function bestOf(work: () => void): number {
  const times = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return Math.min(...times);
}

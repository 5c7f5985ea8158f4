// Runs a library's PHPUnit suite, and compares each test's result with the one that it had before any step.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { restoreSnapshot, type Snapshot } from './snapshot.js';
import type { Workspace } from './workspace.js';

const BASELINE_TIMEOUT_MS = 600_000;
/** A suite that takes this many times as long as at first is taken to loop. Less would accuse a busy machine. */
const TIMEOUT_FACTOR = 10;
const MIN_TIMEOUT_MS = 30_000;
const SHOWN_OUTPUT = 1500;

interface TestResult {
  /** `CartTest::testAdd`. Its data set is left out, as that may be named after a class that a step renames. */
  readonly method: string;
  readonly status: string;
  readonly message: string;
}

/** With no tests, `crash` says why. */
interface SuiteResult {
  readonly tests: readonly TestResult[];
  readonly crash?: string;
}

export interface Baseline {
  readonly tests: readonly TestResult[];
  /** Test methods whose results differ between two runs of the same code. They judge nothing. */
  readonly unsteady: ReadonlySet<string>;
  readonly timeoutMs: number;
  readonly text: string;
}

export async function measureBaseline(workspace: Workspace, files: Snapshot): Promise<Baseline> {
  const started = performance.now();
  const { tests, crash } = await runSuite(workspace, files, BASELINE_TIMEOUT_MS);
  const duration = performance.now() - started;
  const passed = tests.filter(({ status }) => status === 'passed').length;
  if (passed === 0) throw new Error(`No test of the library passes as it is: ${crash ?? tests[0]?.message ?? ''}`);
  const again = await runSuite(workspace, files, BASELINE_TIMEOUT_MS);
  if (again.crash) throw new Error(`The library's tests do not run twice: ${again.crash}`);
  const unsteady = new Set(resultsBeyond(tests, again.tests).map(({ method }) => method));
  return {
    tests,
    unsteady,
    timeoutMs: Math.round(Math.max(MIN_TIMEOUT_MS, duration * TIMEOUT_FACTOR)),
    text: `${passed} of ${tests.length} tests pass in ${(duration / 1000).toFixed(1)} s, ${unsteady.size} unsteady`,
  };
}

/** The first way in which the suite now differs from the baseline, if any. */
export async function suiteFault(
  workspace: Workspace,
  files: Snapshot,
  baseline: Baseline,
): Promise<string | undefined> {
  const { tests, crash } = await runSuite(workspace, files, baseline.timeoutMs);
  if (crash) return crash;
  const isSteady = ({ method }: TestResult): boolean => !baseline.unsteady.has(method);
  const fresh = resultsBeyond(baseline.tests, tests).filter(isSteady);
  const first = fresh.find(({ status }) => status !== 'passed') ?? fresh[0];
  if (first) return `${first.method}: ${first.status} (${fresh.length} new results)\n${first.message}`;
  const lost = resultsBeyond(tests, baseline.tests).find(isSteady);
  return lost && `${lost.method} no longer runs`;
}

/** The results that are left when each known one has cancelled one like it. */
function resultsBeyond(known: readonly TestResult[], results: readonly TestResult[]): TestResult[] {
  const keyOf = ({ method, status }: TestResult): string => `${method} ${status}`;
  const counts = new Map<string, number>();
  for (const key of known.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return results.filter((result) => {
    const left = counts.get(keyOf(result)) ?? 0;
    counts.set(keyOf(result), left - 1);
    return left <= 0;
  });
}

/** Afterwards the project has `files` again, whatever the tests wrote in it. */
async function runSuite(workspace: Workspace, files: Snapshot, timeoutMs: number): Promise<SuiteResult> {
  const log = join(workspace.home, 'junit.xml');
  rmSync(log, { force: true });
  const ownPhpunit = join(workspace.root, 'vendor/bin/phpunit');
  const hasBootstrap = [...files].some(([path, text]) => /^phpunit.*\.xml/.test(path) && /\bbootstrap=/.test(text));
  const { hasTimedOut, stdout, stderr } = await workspace.run(
    existsSync(ownPhpunit) ? ownPhpunit : 'phpunit',
    [
      ...(hasBootstrap ? [] : ['--bootstrap=vendor/autoload.php']),
      ...['-d', 'memory_limit=1G', '--no-coverage', '--do-not-cache-result', '--colors=never', '--order-by=default'],
      `--log-junit=${log}`,
    ],
    timeoutMs,
  );
  restoreSnapshot(workspace.root, files);
  if (hasTimedOut) return { tests: [], crash: `The suite did not end in ${timeoutMs} ms` };
  const tests = existsSync(log) ? readJunit(readFileSync(log, 'utf8')) : [];
  return tests.length > 0 ? { tests } : { tests, crash: `The suite died: ${(stdout + stderr).slice(-SHOWN_OUTPUT)}` };
}

const TEST_CASE = /<testcase\b([^>]*?)(?:\/>|>([^]*?)<\/testcase>)/g;
const FAULT = /<(failure|error|warning|skipped)\b[^>]*>([^<]*)/;
const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', quot: '"', amp: '&' };

function readJunit(xml: string): TestResult[] {
  return Array.from(xml.matchAll(TEST_CASE), ([, attributes = '', body = '']): TestResult => {
    const firstWordOf = (name: string): string => new RegExp(` ${name}="([^" ]*)`).exec(attributes)?.[1] ?? '';
    const [, status = 'passed', escaped = ''] = FAULT.exec(body) ?? [];
    const message = escaped.slice(0, SHOWN_OUTPUT).replace(/&(\w+);/g, (all, name: string) => ENTITIES[name] ?? all);
    return { method: `${firstWordOf('class')}::${firstWordOf('name')}`, status, message };
  });
}

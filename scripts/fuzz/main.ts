// Mutation fuzzing of the readers and of every action, in a copy of a folder of PHP. A case is told by its target and seed.
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { Application } from '../../daemon/process/application.js';
import { shippedExtensions } from '../../daemon/process/shipped-extensions.js';
import { actionTag } from '../../daemon/wiring/tags.js';
import { filesBelow } from '../../index-store/files/expand-path.js';
import { defaultContainer } from '../docs/default-container.js';
import { seededPicker } from '../seeded.js';
import { actionTargets } from './actions.js';
import { READERS } from './targets.js';
import { TEMPLATE_READERS } from './templates.js';

/** A case that takes longer counts as a hang. */
const PATIENCE_MS = 10_000;
const CASES_PER_ACTION_CASE = 50;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    count: { type: 'string', default: '100' },
    seed: { type: 'string', default: '0' },
    only: { type: 'string', multiple: true },
  },
});
if (positionals[0] === undefined)
  throw new Error('Usage: npm run fuzz -- DIR [--count N] [--seed FIRST] [--only TARGET]…');
const original = resolve(process.env.INIT_CWD ?? '.', positionals[0]);
const home = mkdtempSync(join(tmpdir(), 'phpactord-fuzz-'));
const root = join(home, 'project');
const application = new Application(root, await shippedExtensions());
const logged: string[] = [];
application.log.sendTo('error', (line) => logged.push(line));

try {
  cpSync(original, root, { recursive: true, dereference: true, filter: (path) => existsSync(path) });
  const names = filesBelow(root)
    .filter((path) => path.endsWith('.php'))
    .map((path) => relative(root, path))
    .sort();
  const caller = { cwd: root, environment: { HOME: home } };
  const readers = { ...READERS, ...TEMPLATE_READERS };
  const targets = { ...readers, ...actionTargets(application, caller, (await defaultContainer()).tagged(actionTag)) };
  for (const [target, run] of Object.entries(targets).filter(([name]) => values.only?.includes(name) ?? true)) {
    const count = Number(values.count) * (target in readers ? CASES_PER_ACTION_CASE : 1);
    let slowest = 0;
    for (let seed = Number(values.seed); seed < Number(values.seed) + count; seed++) {
      const pick = seededPicker(seed);
      const [name, start] = [pick(names), performance.now()];
      try {
        await run(readFileSync(join(original, name), 'latin1'), pick, join(root, name));
      } catch (error) {
        logged.push((error as Error).stack ?? '');
      }
      const ms = performance.now() - start;
      slowest = Math.max(slowest, ms);
      if (ms > PATIENCE_MS) logged.push(`It took ${ms.toFixed(0)} ms`);
      if (logged.length === 0) continue;
      console.log(`FAILED ${target}, seed ${seed}, ${name}: ${logged.splice(0)[0]?.split('\n', 4).join('\n')}`);
      process.exitCode = 1;
    }
    console.log(`${target}: ${count} cases, the slowest ${slowest.toFixed(0)} ms`);
  }
} finally {
  await application.dispose();
  rmSync(home, { recursive: true, force: true });
}

// Misspells names in working code, one at a time, and counts how many the diagnostics catch.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { Application } from '../daemon/process/application.js';
import { shippedExtensions } from '../daemon/process/shipped-extensions.js';
import { filesBelow } from '../index-store/files/expand-path.js';
import type { Node } from '../php/syntax/ast.js';
import { parse } from '../php/syntax/parser.js';
import { forEachChild } from '../php/syntax/walk.js';
import { toLosslessText, type ByteString } from '../php/text/bytes.js';
import { seededPicker } from './seeded.js';

const KINDS = ['member', 'variable', 'class'] as const;

/** Where each use of a name of that kind ends. Declarations and plain assignments make names, and so are left out. */
function uses(source: ByteString, kind: (typeof KINDS)[number]): number[] {
  const ends: number[] = [];
  const visit = (node: Node, parent?: Node): void => {
    const isMade = parent?.kind === 'Parameter' || (parent?.kind === 'Assignment' && parent.target === node);
    if (kind === 'variable' && node.kind === 'Variable' && node.name !== 'this' && !isMade) ends.push(node.end);
    if (
      kind === 'class' &&
      node.kind === 'Name' &&
      node.role === 'class' &&
      !/^(?:self|static|parent)$/.test(node.resolved)
    )
      ends.push(node.end);
    if (
      kind === 'member' &&
      ('object' in node || 'class' in node) &&
      'name' in node &&
      node.name.kind === 'Identifier' &&
      node.name.name !== 'class'
    )
      ends.push(node.name.end);
    if (node.kind !== 'Use') forEachChild(node, (child) => visit(child, node));
  };
  visit(parse(source));
  return ends;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { count: { type: 'string', default: '500' }, seed: { type: 'string', default: '1' } },
});
if (positionals[0] === undefined) throw new Error('Usage: npm run misspell -- DIR [--count N] [--seed N]');
const root = resolve(process.env.INIT_CWD ?? '.', positionals[0]);
const home = mkdtempSync(join(tmpdir(), 'phpactord-misspell-'));
const application = new Application(root, await shippedExtensions());
const act = (action: string, parameters: Record<string, unknown>): ReturnType<Application['runAction']> =>
  application.runAction(
    { cwd: root, environment: { HOME: home } },
    { action, parameters },
    { signal: new AbortController().signal },
  );

try {
  await act('index', {});
  const pick = seededPicker(Number(values.seed));
  const paths = filesBelow(root)
    .filter((path) => path.endsWith('.php'))
    .sort();
  const results: { kind: string; isCaught: boolean }[] = [];
  while (results.length < Number(values.count)) {
    const [path, kind = 'member'] = [pick(paths), KINDS[results.length % KINDS.length]];
    const source = readFileSync(path, 'latin1') as ByteString;
    const ends = uses(source, kind);
    if (ends.length === 0) continue;
    const end = pick(ends);
    const reportsAt = async (text: string): Promise<number> => {
      const reply = await act('diagnostics', { path, source: toLosslessText(text) });
      const { diagnostics: found } = reply?.parameters.value as { diagnostics: { start: number; end: number }[] };
      return found.filter((one) => one.start < end && end <= one.end).length;
    };
    results.push({
      kind,
      isCaught: (await reportsAt(`${source.slice(0, end)}qz${source.slice(end)}`)) > (await reportsAt(source)),
    });
  }
  for (const kind of [...KINDS, 'all']) {
    const own = results.filter((result) => kind === 'all' || result.kind === kind);
    const caught = own.filter(({ isCaught }) => isCaught).length;
    console.log(`${kind}: ${caught} of ${own.length} caught (${((100 * caught) / own.length).toFixed(1)}%)`);
  }
} finally {
  await application.dispose();
  rmSync(home, { recursive: true, force: true });
}

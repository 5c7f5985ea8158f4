// Asks for the receiver of every member access in a folder twice: as a keystroke does, and from the whole analysis.
// It fails if the keystroke loses or changes a type anywhere.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Application } from '../daemon/process/application.js';
import { shippedExtensions } from '../daemon/process/shipped-extensions.js';
import { analyserKey } from '../daemon/wiring/extensions/types-extension.js';
import type { Analyser, Analysis } from '../features/analyser.js';
import { filesBelow } from '../index-store/files/expand-path.js';
import type { MethodCall, PropertyFetch } from '../php/syntax/ast.js';
import { walk } from '../php/syntax/walk.js';
import { printType } from '../php/types/print.js';

function accessesIn({ document }: Analysis): (MethodCall | PropertyFetch)[] {
  const accesses: (MethodCall | PropertyFetch)[] = [];
  walk(document.file, (node) => {
    if (node.kind === 'MethodCall' || node.kind === 'PropertyFetch') accesses.push(node);
  });
  return accesses;
}

/** Prints each difference, and gives the number of receivers and of differences. */
function compareIn(analyser: Analyser, path: string): [number, number] {
  const whole = analyser.ofFile(analyser.project.view(), path);
  if (!whole) return [0, 0];
  whole.types.analyseWhole();
  const accesses = accessesIn(whole);
  let differences = 0;
  for (const access of accesses) {
    const expected = printType(whole.types.receiverOf(access));
    const actual = printType(analyser.ofDocument(whole.view, whole.document, 'keystroke').types.receiverOf(access));
    // In a very long function, the whole analysis may have run out of its budget by then.
    if (actual === expected || expected === 'mixed') continue;
    differences++;
    console.log(`${path}, byte ${access.name.start}: ${actual}, but the whole analysis gives ${expected}`);
  }
  return [accesses.length, differences];
}

const [folder, ...subfolders] = process.argv.slice(2);
if (folder === undefined) throw new Error('Usage: npm run compare-receivers -- ROOT [SUBFOLDER…]');
const root = resolve(process.env.INIT_CWD ?? '.', folder);
const home = mkdtempSync(join(tmpdir(), 'phpactord-compare-'));
const application = new Application(root, await shippedExtensions());
try {
  await application.work('comparing', { cwd: root, environment: { HOME: home } }, async (container) => {
    const analyser = container.get(analyserKey);
    await analyser.project.refresh();
    const paths = (subfolders.length > 0 ? subfolders : ['.']).flatMap((inner) => filesBelow(join(root, inner)));
    let [receivers, differences] = [0, 0];
    for (const path of paths.filter((file) => file.endsWith('.php'))) {
      const [count, differing] = compareIn(analyser, path);
      receivers += count;
      differences += differing;
    }
    console.log(`${differences} of ${receivers} receivers differ`);
    if (differences > 0 || receivers === 0) process.exitCode = 1;
  });
} finally {
  await application.dispose();
  rmSync(home, { recursive: true, force: true });
}

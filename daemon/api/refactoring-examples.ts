// Runs the examples of a refactoring or transformer through its real action, with no test library.
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { EXAMPLE_COMPOSER, EXAMPLE_FILE, readMarkers } from '../../features/example-text.js';
import type { Refactoring, RefactoringExample, Transformer } from '../../features/refactor/refactoring.js';
import { filesBelow } from '../../index-store/files/expand-path.js';
import type { Reply } from '../../rpc-actions/replies.js';
import { Application } from '../process/application.js';
import type { Extension } from '../wiring/container/extension.js';
import { shippedExtensions } from '../process/shipped-extensions.js';

export function filesOf(root: string): Record<string, string> {
  return Object.fromEntries(filesBelow(root).map((path) => [relative(root, path), readFileSync(path, 'utf8')]));
}

/** Makes a request and saves the buffers that its reply edits. It gives the files that changed, with null for one that went. */
export async function filesChangedBy(
  root: string,
  request: () => Promise<Reply | undefined>,
): Promise<Record<string, string | null>> {
  const before = filesOf(root);
  const follow = (action: string | undefined, parameters: Reply['parameters'] = {}): void => {
    if (action === 'error') throw new Error(String(parameters.details || parameters.message));
    if (action === 'input_callback') throw new Error(`Asked for ${JSON.stringify(parameters.inputs)}`);
    if (action === 'update_file_source') writeFileSync(String(parameters.path), String(parameters.source));
    for (const part of (parameters.actions ?? []) as { name: string; parameters: Reply['parameters'] }[])
      follow(part.name, part.parameters);
  };
  const reply = await request();
  follow(reply?.action, reply?.parameters);
  const after = filesOf(root);
  const names = Object.keys({ ...before, ...after }).filter((name) => before[name] !== after[name]);
  return Object.fromEntries(names.map((name) => [name, after[name] ?? null]));
}

async function resultOf(
  unit: Refactoring | Transformer,
  example: RefactoringExample,
  extensions: readonly Extension[],
): Promise<unknown> {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'phpactord-example-')));
  const root = join(home, 'project');
  const { source, offsets } = readMarkers(example.before);
  for (const [name, text] of Object.entries({
    'composer.json': EXAMPLE_COMPOSER,
    ...example.otherFiles,
    [EXAMPLE_FILE]: source,
  })) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  const application = new Application(root, [...(await shippedExtensions()), ...extensions]);
  const caller = { cwd: root, environment: { HOME: home, PHPACTOR_UNCONDITIONAL_TRUST: '1' } };
  const parameters = { path: join(root, EXAMPLE_FILE), source, ...offsets, ...example.parameters };
  const request =
    'effect' in unit
      ? { action: unit.name, parameters }
      : { action: 'transform', parameters: { ...parameters, transform: unit.name } };
  try {
    return await filesChangedBy(root, () =>
      application.runAction(caller, request, { signal: new AbortController().signal }),
    );
  } finally {
    await application.dispose();
    rmSync(home, { recursive: true, force: true });
  }
}

/** Rejects unless it has an example and all are true. Pass the extension that registers it. */
export async function verifyRefactoring(
  unit: Refactoring | Transformer,
  extensions: readonly Extension[] = [],
): Promise<void> {
  if (unit.examples.length === 0) throw new Error(`"${unit.name}" has no example`);
  for (const example of unit.examples) {
    const expected = typeof example.after === 'string' ? { [EXAMPLE_FILE]: example.after } : example.after;
    const actual = await resultOf(unit, example, extensions);
    if (!isDeepStrictEqual(actual, expected))
      throw new Error(
        `"${unit.name}" fails "${example.title}".\nExpected: ${JSON.stringify(expected)}\nActual:   ${JSON.stringify(actual)}`,
      );
  }
}

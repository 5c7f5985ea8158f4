// Runs a provider's examples in a real project. It has no test library in it, so any runner and the manual can use it.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Project } from '../../index-store/project.js';
import { toBytes, type Range } from '../../php/text/bytes.js';
import { Analyser } from '../analyser.js';
import { EXAMPLE_COMPOSER, EXAMPLE_FILE } from '../example-text.js';
import { Checker } from './checker.js';
import type { Diagnostic, DiagnosticExample, DiagnosticProvider } from './provider.js';

export interface ExampleRun {
  /** Without its marks. */
  readonly source: string;
  readonly marks: readonly Range[];
  readonly diagnostics: readonly Diagnostic[];
}

function readMarks(marked: string): Pick<ExampleRun, 'source' | 'marks'> {
  const marks: Range[] = [];
  let source = '';
  marked.split(/\[\|([^]*?)\|\]/).forEach((piece, index) => {
    const start = Buffer.byteLength(source);
    source += piece;
    if (index % 2 === 1) marks.push({ start, end: Buffer.byteLength(source) });
  });
  return { source, marks };
}

export async function runExample(provider: DiagnosticProvider, example: DiagnosticExample): Promise<ExampleRun> {
  const { source, marks } = readMarks(example.source);
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'phpactord-example-')));
  const root = join(home, 'project');
  const path = join(root, EXAMPLE_FILE);
  const project = new Project({
    root,
    indexPath: join(home, 'index'),
    builtinStubPath: join(home, 'stubs'),
    phpVersion: example.phpVersion,
    composerEnabled: true,
    includePatterns: ['/**/*'],
    excludePatterns: [],
    extensions: ['php'],
    stubPaths: [],
    additiveStubs: [],
    followSymlinks: false,
    maxFileSize: Infinity,
  });
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(join(root, 'composer.json'), EXAMPLE_COMPOSER);
    writeFileSync(path, source);
    await project.refresh();
    return {
      source,
      marks,
      diagnostics: new Checker([provider], project, { level: example.isStrict ? 'strict' : 'default' }).check(
        new Analyser(project).ofBuffer(toBytes(source), path),
      ),
    };
  } finally {
    await project.close();
    rmSync(home, { recursive: true, force: true });
  }
}

/** Rejects, naming each fault, unless the provider has valid and invalid examples and all of them are true. */
export async function verifyProvider(provider: DiagnosticProvider): Promise<void> {
  const faults: string[] = [];
  const kinds = new Set<string>();
  for (const example of provider.examples) {
    const { marks, diagnostics } = await runExample(provider, example);
    const line = ({ start, end }: Range, message: string | undefined): string =>
      `${start}-${end} ${message ?? '(no message given)'}`;
    const expected = marks.map((mark, index) => line(mark, example.messages?.[index])).join('; ');
    const actual = diagnostics.map((found) => line(found, found.message)).join('; ');
    kinds.add(marks.length > 0 ? 'invalid' : 'valid');
    if (actual !== expected)
      faults.push(`"${example.title}" expects ${expected || 'nothing'}, and gets ${actual || 'nothing'}`);
  }
  for (const kind of ['valid', 'invalid']) if (!kinds.has(kind)) faults.push(`It has no ${kind} example`);
  if (faults.length > 0) throw new Error(`The provider "${provider.code}" fails:\n${faults.join('\n')}`);
}

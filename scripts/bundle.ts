// Builds what runs: `dist/daemon/process/bundle.cjs`, its bytecode, and the package's entries, which share that one copy of the code.
// CommonJS sources stay files of their own, as the thin client needs them without the rest.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { build, type Metafile, type Plugin } from 'esbuild';
import { BUNDLE_PATH, bytecodePathOf } from '../daemon/process/bundled.cjs';
import { APPLICATION_ROOT } from '../daemon/config/paths.js';
import { V8_FLAGS } from '../daemon/process/rendezvous.cjs';
import { bytecodeOf } from './bytecode.js';

const DIST = join(APPLICATION_ROOT, 'dist');
const ENTRIES = { index: 'cli/index', autodoc: 'daemon/api/autodoc', server: 'daemon/server/index' };
const PARTS = [
  ...Object.values(ENTRIES),
  'cli/console',
  'cli/in-process',
  'cli/proxy',
  'daemon/process/background',
  'daemon/process/shipped-extensions',
  'daemon/api/refactoring-examples',
  'daemon/workers/bulk-handler',
  'features/diagnostics/examples',
  'index-store/index-file',
];
/** Native, or rarely needed. */
const LEFT_OUT = ['lmdb', '@parcel/watcher', 'piscina', 'yaml', 'sucrase'];

const fromBundle = (path: string): string => `./${relative(dirname(BUNDLE_PATH), path)}`;

const inPlace: Plugin = {
  name: 'in-place',
  setup(bundler) {
    bundler.onResolve({ filter: /^\..*\.cjs$/ }, ({ path, resolveDir }) =>
      resolveDir.startsWith(DIST) ? { path: fromBundle(resolve(resolveDir, path)), external: true } : undefined,
    );
    // Its messages in forty languages are an eighth of all the code.
    bundler.onLoad({ filter: /zod.v4.locales.index\.js$/ }, () => ({
      contents: "export { default as en } from './en.js';",
    }));
    bundler.onLoad({ filter: /\.m?js$/ }, ({ path }) => {
      const url = `new URL(${JSON.stringify(fromBundle(path))}, BUNDLE_URL).href`;
      return { contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', url) };
    });
  },
};

function licencesOf({ inputs }: Metafile): string {
  const folders = new Set(
    Object.keys(inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  const texts = [...folders].sort().map((folder) => {
    const file = readdirSync(join(APPLICATION_ROOT, folder)).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} has no licence file`);
    return `## ${folder.replace(/^.*node_modules\//, '')}\n\n${readFileSync(join(APPLICATION_ROOT, folder, file), 'utf8').trim()}\n`;
  });
  return ['# Libraries in the bundle\n', ...texts].join('\n');
}

/** In one step, as a daemon may start meanwhile. An unchanged file keeps its time, by which daemons know their build. */
function replace(path: string, content: Buffer): void {
  if (existsSync(path) && readFileSync(path).equals(content)) return;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.new`, content);
  renameSync(`${path}.new`, path);
}

const { outputFiles, metafile } = await build({
  stdin: {
    contents: `module.exports = {${PARTS.map((name) => `'${name}': () => require('./${name}.js')`).join(',\n')}};`,
    resolveDir: DIST,
  },
  absWorkingDir: APPLICATION_ROOT,
  bundle: true,
  platform: 'node',
  format: 'cjs',
  mainFields: ['module', 'main'],
  target: 'node20',
  supported: { 'dynamic-import': false },
  external: LEFT_OUT,
  plugins: [inPlace],
  minifyWhitespace: true,
  lineLimit: 200,
  legalComments: 'none',
  metafile: true,
  write: false,
  logLevel: 'error',
});
const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
const code = `(function (module, require, __filename) {'use strict';\nconst BUNDLE_URL = require('node:url').pathToFileURL(__filename);\n${outputFiles[0]?.text.replace(/[\u0080-\uffff]/g, escaped)}})`;
// V8 refuses bytecode that was made under other flags.
const digest = createHash('sha1').update(code).update(V8_FLAGS.join()).digest('hex');
const source = `${code}\n// ${digest.slice(0, 16)}\n`;

if (!existsSync(bytecodePathOf(source))) {
  for (const name of readdirSync(dirname(BUNDLE_PATH)))
    if (name.endsWith('.bytecode')) rmSync(join(dirname(BUNDLE_PATH), name));
  for (const [path, bytecode] of await bytecodeOf(source)) replace(path, bytecode);
}
replace(BUNDLE_PATH, Buffer.from(source));
replace(join(DIST, 'LICENSES.md'), Buffer.from(licencesOf(metafile)));
for (const [entry, part] of Object.entries(ENTRIES)) {
  const names = Object.keys((await import(`../${part}.js`)) as object);
  const text = `import { bundled } from '../daemon/process/bundled.cjs';\n\nexport const { ${names.join(', ')} } = bundled('${part}');\n`;
  replace(join(DIST, 'entries', `${entry}.js`), Buffer.from(text));
}

// Seeded renames and moves in copies of real libraries, each checked by PHP and then undone.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { APPLICATION_ROOT } from '../daemon/config/paths.js';
import { filesBelow } from '../index-store/files/expand-path.js';
import { parse } from '../php/syntax/parser.js';
import { walk } from '../php/syntax/walk.js';
import type { ByteString } from '../php/text/bytes.js';
import { seededPicker, type Picker } from './seeded.js';

const USAGE = 'npm run soak -- INCLUDE_PATH LIBRARY… [--count N] [--seed N]   (such as: /usr/share/php Twig Monolog)';

/** Prints how many of the library's classes load. Its dependencies come from the include path. */
const LOADER = String.raw`
[, $prefix, $includePath] = $argv;
spl_autoload_register(function ($class) use ($prefix, $includePath) {
    $file = strtr(str_starts_with($class, $prefix) ? 'src/' . substr($class, strlen($prefix)) : "$includePath/$class", '\\', '/') . '.php';
    if (is_file($file)) require_once $file;
});
$loaded = 0;
foreach (new RecursiveIteratorIterator(new RecursiveDirectoryIterator('src', FilesystemIterator::SKIP_DOTS)) as $path => $_) {
    if (!preg_match('~^src/((?:.*/)?[A-Z]\w*)\.php$~', $path, $match)) continue;
    $class = $prefix . strtr($match[1], '/', '\\');
    try { $loaded += class_exists($class) || interface_exists($class, false) || trait_exists($class, false); } catch (Throwable) {}
}
echo "loaded $loaded";`;

function snapshot(root: string): Map<string, string> {
  return new Map(filesBelow(root).map((path) => [relative(root, path), readFileSync(path, 'latin1')]));
}

function randomCommand(files: ReadonlyMap<string, string>, pick: Picker, round: number): string[] {
  const classFiles = [...files.keys()].filter((path) => /\/[A-Z]\w*\.php$/.test(path)).sort();
  const [path, other] = [pick(classFiles), pick(classFiles)];
  const kind = pick(['move', 'move', 'folder', 'member', 'member', 'member', 'variable']);
  if (kind === 'folder' && dirname(path) !== 'src') return ['class:move', dirname(path), `src/Moved${round}`];
  const offsets: number[] = [];
  walk(parse(files.get(path) as ByteString), (node) => {
    if (node.kind === 'Declare') return false;
    if (kind === 'variable' && node.kind === 'Variable' && node.name !== 'this') offsets.push(node.start + 1);
    if (kind === 'member' && (node.kind === 'Method' || node.kind === 'PropertyItem' || node.kind === 'ConstantItem'))
      offsets.push(node.name.end);
    return true;
  });
  if (offsets.length > 0)
    return ['refactor', 'rename', path, '--at', String(pick(offsets)), '--set', `name=renamed${round}`];
  // Another class's folder or name, so that names collide.
  return [
    'class:move',
    path,
    join(pick([dirname(other), 'src/Fresh']), pick([basename(path), basename(other), `Renamed${round}.php`])),
  ];
}

function soak(includePath: string, library: string, count: number, pick: Picker, tally: Map<string, number>): void {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'phpactord-soak-')));
  const root = join(home, 'project');
  const prefix = `${library.replaceAll('/', '\\')}\\`;
  const env = {
    ...process.env,
    XDG_CACHE_HOME: join(home, 'cache'),
    XDG_DATA_HOME: join(home, 'data'),
    XDG_CONFIG_HOME: join(home, 'config'),
  };
  const run = (program: string, ...args: string[]): { isOk: boolean; text: string } => {
    const { status, stdout, stderr } = spawnSync(program, args, {
      cwd: root,
      env,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    });
    return { isOk: status === 0, text: stdout + stderr };
  };
  const phpactor = (...args: string[]): ReturnType<typeof run> =>
    run(join(APPLICATION_ROOT, 'bin/phpactor'), '-n', '--working-dir', root, ...args);
  const loaded = (): string => run('php', '-d', 'error_reporting=E_ERROR', '-r', LOADER, prefix, includePath).text;
  const errors = (): number => phpactor('check', '--severity=error', '--format=github').text.split('\n').length;
  try {
    cpSync(join(includePath, library), join(root, 'src'), {
      recursive: true,
      dereference: true,
      filter: (path) => basename(path) !== 'autoload.php',
    });
    writeFileSync(join(root, 'composer.json'), JSON.stringify({ autoload: { 'psr-4': { [prefix]: 'src/' } } }));
    const [before, loadedBefore, errorsBefore] = [snapshot(root), loaded(), errors()];
    if (!/^loaded [1-9]\d*$/.test(loadedBefore)) throw new Error(`${library} does not load as it is: ${loadedBefore}`);
    for (let round = 0; round < count; round++) {
      const command = randomCommand(before, pick, round);
      const result = phpactor(...command);
      const changed = [...snapshot(root)].filter(([path, text]) => before.get(path) !== text).map(([path]) => path);
      const faults = changed
        .filter((path) => path.endsWith('.php') && !run('php', '-n', '-l', path).isOk)
        .map((path) => `php -l fails on ${path}`);
      if (result.isOk && loaded() !== loadedBefore) faults.push(`${loadedBefore} before, now: ${loaded()}`);
      if (result.isOk && errors() > errorsBefore) faults.push('`check` finds more errors');
      if (result.isOk && !phpactor('undo').isOk) faults.push('undo failed');
      const restored = snapshot(root);
      if (restored.size !== before.size || [...restored].some(([path, text]) => before.get(path) !== text))
        faults.push('the files were not restored');
      const outcome = faults.length > 0 ? 'broken' : result.isOk ? 'done' : 'refused';
      tally.set(outcome, (tally.get(outcome) ?? 0) + 1);
      if (outcome !== 'done')
        console.log(
          `${outcome}: ${library}: ${command.join(' ')}: ${faults.join('; ') || result.text.trim().replaceAll(`${root}/`, '')}`,
        );
    }
  } finally {
    phpactor('daemon:stop');
    rmSync(home, { recursive: true, force: true });
  }
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { count: { type: 'string', default: '70' }, seed: { type: 'string', default: '1' } },
});
const [includePath, ...libraries] = positionals;
if (includePath === undefined || libraries.length === 0) throw new Error(`Usage: ${USAGE}`);
const tally = new Map(['done', 'refused', 'broken'].map((outcome) => [outcome, 0]));
const pick = seededPicker(Number(values.seed));
for (const library of libraries)
  soak(resolve(process.env.INIT_CWD ?? '.', includePath), library, Number(values.count), pick, tally);
console.log([...tally].map(([outcome, count]) => `${count} ${outcome}`).join(', '));
if (tally.get('broken')) process.exitCode = 1;

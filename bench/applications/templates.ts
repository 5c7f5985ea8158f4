// How many member accesses in Blade templates jump, and how long completion takes at them. They are found by their text
// alone, so that the product does not choose its own test.
import { existsSync } from 'node:fs';
import { baselineMs, phpFilesIn } from '../corpus.js';
import { report, spread } from '../report.js';
import type { Timed } from '../subject.js';
import { type Application, jumpsAt, lineAt, share, type Source } from './application.js';

export interface Access {
  readonly source: Source;
  /** Where the member's name starts. */
  readonly offset: number;
  readonly name: string;
}

const COMMENT = /\{\{--[^]*?--\}\}|@verbatim[^]*?@endverbatim/g;
/** `->name`, but not the end of an HTML comment; and `Class::name`, but not the `mail::button` in a view's name. */
const MEMBER = /(?:(?<=[\w)\]]\??|\n\s*)->|(?<=\b[A-Z]\w*)::\$?)(?!class\b)([A-Za-z_]\w*)/g;
const JUMPS = 1000;
const COMPLETIONS = 300;
/** P is measured on the same libraries as in `npm run bench`. */
const CORPUS = process.env.PHP_LIBRARIES ?? '/usr/share/php';

export async function measureTemplates(application: Application): Promise<void> {
  const accesses = application.sources.filter(({ path }) => path.endsWith('.blade.php')).flatMap(accessesIn);
  if (accesses.length === 0) return;
  await reportJumps(application, 'member accesses in templates', accesses);
  await measureCompletion(application, 'completion in templates', evenSample(accesses, JUMPS));
}

export async function reportJumps(application: Application, label: string, all: readonly Access[]): Promise<void> {
  const accesses = evenSample(all, JUMPS);
  const misses: Access[] = [];
  for (const access of accesses)
    if (!(await jumpsAt(application, access.source, access.offset + 1))) misses.push(access);
  report(label, share(accesses.length - misses.length, accesses.length));
  for (const { source, offset, name } of application.isVerbose ? misses : []) {
    const before = source.text.slice(Math.max(0, offset - 40), offset).replace(/^[^]*\s/, '');
    console.log(`    miss ${before}${name} ${lineAt(source, offset)}`);
  }
}

export async function measureCompletion(
  application: Application,
  label: string,
  all: readonly Access[],
): Promise<void> {
  const runs: Timed[] = [];
  for (const access of evenSample(all, COMPLETIONS)) runs.push(await complete(application, access));
  const baseline = existsSync(CORPUS) ? baselineMs(phpFilesIn(CORPUS)) : undefined;
  if (runs.length > 0) report(label, spread(runs, { baseline }));
}

function evenSample(accesses: readonly Access[], size: number): Access[] {
  const step = Math.max(1, accesses.length / size);
  return accesses.filter((_, index) => Math.floor(index / step) > Math.floor((index - 1) / step));
}

function accessesIn(source: Source): Access[] {
  const code = source.text.replace(COMMENT, (comment) => ' '.repeat(comment.length));
  return Array.from(code.matchAll(MEMBER), ({ 0: whole, 1: name = '', index }) => ({
    source,
    offset: index + whole.length - name.length,
    name,
  }));
}

/** As if the name had not been typed yet. */
function complete({ connection }: Application, { source: { path, text }, offset, name }: Access): Promise<Timed> {
  const source = Buffer.from(text.slice(0, offset) + text.slice(offset + name.length), 'latin1').toString();
  return connection.ask('complete', { source, offset, path });
}

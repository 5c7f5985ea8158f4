// Checks that time and memory grow with the input and no faster. Each shape is a file that repeats one construct,
// as generated code does. It is checked at one size and at ten times that size.
import { readFileSync } from 'node:fs';
import { report, size } from './report.js';
import { inProject } from './temporary-project.js';

const GROWTH = 10;
/** Linear growth gives 10 or less, and quadratic growth up to 100. */
const MAX_RATIO = 15;
const MS_PER_TICK = 10;

export interface Shape {
  readonly name: string;
  /** How often the larger file repeats the construct. */
  readonly count: number;
  /** Without the opening tag. */
  source(count: number): string;
}

/** Numbers start at 1. */
function repeat(count: number, textOf: (n: number) => string, separator = '\n'): string {
  return Array.from({ length: count }, (_, index) => textOf(index + 1)).join(separator);
}

function inFunction(body: string): string {
  return `function run(int $n, string $text, array $data, $any) {\n${body}\n}`;
}

/** One statement a line, in a function. */
function statements(name: string, count: number, lineOf: (n: number) => string): Shape {
  return { name, count, source: (lines) => inFunction(repeat(lines, lineOf)) };
}

function members(name: string, count: number, memberOf: (n: number) => string): Shape {
  return { name, count, source: (lines) => `class Large {\n${repeat(lines, memberOf)}\n}` };
}

function topLevel(name: string, count: number, lineOf: (n: number) => string, separator?: string): Shape {
  return { name, count, source: (lines) => repeat(lines, lineOf, separator) };
}

function chain(name: string, count: number, start: string, linkOf: (n: number) => string): Shape {
  const sheet = 'class Sheet { public ?Sheet $next; function row(int $n): static { return $this; } }';
  return { name, count, source: (links) => `${sheet}\n${inFunction(`return ${start}\n${repeat(links, linkOf)};`)}` };
}

function overEnum(name: string, count: number, bodyOf: (cases: number) => string): Shape {
  const cases = (total: number): string => repeat(total, (n) => `case P${n} = ${n};`);
  return {
    name,
    count,
    source: (total) => `enum Port: int {\n${cases(total)}\nfunction label() {\n${bodyOf(total)}\n} }`,
  };
}

function overClasses(name: string, count: number, lineOf: (n: number) => string): Shape {
  const classes = (total: number): string => repeat(total, (n) => `class N${n} {}`);
  const parameter = (total: number): string => `${repeat(total, (n) => `N${n}`, '|')} $node`;
  return {
    name,
    count,
    source: (total) => `${classes(total)}\nfunction kind(${parameter(total)}) {\n${repeat(total, lineOf)}\n}`,
  };
}

export const SHAPES: readonly Shape[] = [
  statements('keys of one array', 30_000, (n) => `$words['key${n}'] = 'Text ${n}';`),
  statements('nested keys', 10_000, (n) => `$data['group${n % 50}']['key${n}'] = ${n};`),
  statements('appends', 20_000, (n) => `$list[] = 'item ${n}';`),
  statements('variables', 20_000, (n) => `$v${n} = ${n}; echo $v${n};`),
  statements('unused variables', 20_000, (n) => `$v${n} = ${n};`),
  statements('undefined variables', 5000, (n) => `$known${n} = ${n}; echo $known${n}, strlen($other${n});`),
  statements('references', 10_000, (n) => `$r${n} = &$n;`),
  statements('ifs', 10_000, (n) => `if ($any > ${n}) { $v${n} = ${n}; echo $v${n}; }`),
  statements('early returns', 10_000, (n) => `if ($n === ${n * 10}) return ${n};`),
  statements('loops', 5000, (n) => `foreach ($data as $item${n}) { echo $item${n}; }`),
  statements('try blocks', 5000, (n) => `try { $v${n} = rand(); echo $v${n}; } catch (Exception $e) { echo $e; }`),
  statements('closures', 10_000, (n) => `$data[] = function ($x) use ($n) { return strlen($x) + $n + ${n}; };`),
  statements('concatenations', 30_000, (n) => `$text .= 'line ' . $n . "${n}";`),
  statements('syntax errors', 10_000, (n) => `$v${n} = = $absent;`),
  {
    name: 'switch cases',
    count: 10_000,
    source: (count) =>
      inFunction(`switch ($n) {\n${repeat(count, (n) => `case ${n * 3}: $v${n} = ${n}; echo $v${n}; break;`)}\n}`),
  },
  {
    name: 'elseifs',
    count: 10_000,
    source: (count) => inFunction(repeat(count, (n) => `if ($text === 'k${n}') { $n = ${n}; }`, '\nelse')),
  },
  {
    name: 'calls in one try',
    count: 10_000,
    source: (count) => inFunction(`try {\n${repeat(count, (n) => `$v${n} = rand(); echo $v${n};`)}\n} finally {}`),
  },
  {
    name: 'array literal',
    count: 30_000,
    source: (count) => `return [\n${repeat(count, (n) => `'key${n}' => ['id' => ${n}, 'name' => 'Row ${n}'],`)}\n];`,
  },
  chain('method chain', 20_000, '(new Sheet)', (n) => `->row(${n})`),
  chain('nullsafe chain', 20_000, '(new Sheet)', () => '?->next'),
  chain('offset chain', 20_000, '$data', (n) => `[${n}]`),
  chain('arithmetic chain', 30_000, '$n', (n) => `+ ${n} - $n`),
  chain('&& chain', 10_000, '$any', (n) => `&& $data[${n}]`),
  chain('?? chain', 10_000, '$any', (n) => `?? $data[${n}]`),
  overEnum(
    'match over an enum',
    1900,
    (count) => `return match ($this) {${repeat(count, (n) => `self::P${n} => ${n},`)}};`,
  ),
  overEnum(
    'switch over an enum',
    1900,
    (count) => `switch ($this) {${repeat(count, (n) => `case self::P${n}: break;`)}}`,
  ),
  overEnum('tests of a huge enum', 10_000, (count) => repeat(count, (n) => `if ($this === self::P${n}) return ${n};`)),
  overClasses('instanceof ladder', 1900, (n) => `if ($node instanceof N${n}) return ${n};`),
  overClasses('instanceof tests', 1900, (n) => `if ($node instanceof N${n}) echo ${n};`),
  overClasses('ladder over a huge union', 8000, (n) => `if ($node instanceof N${n}) return ${n};`),
  overClasses('classes in one variable', 5000, (n) => `if (rand()) $made = new N${n};`),
  {
    name: 'property assignments',
    count: 10_000,
    source: (count) => {
      const assignments = repeat(count, (n) => `$this->p${n} = ${n};`);
      return `class Large {\n${repeat(count, (n) => `public $p${n};`)}\nfunction __construct() {\n${assignments}\n} }`;
    },
  },
  members('methods', 10_000, (n) => `function m${n}(): int { return $this->m${Math.ceil(n / 2)}(); }`),
  members('constants', 10_000, (n) => `const C${n} = self::C${Math.ceil(n / 2)} + 1;`),
  members('getters', 5000, (n) => `private int $p${n} = 0; function get${n}(): int { return $this->p${n}; }`),
  topLevel('classes', 10_000, (n) => `class C${n} { function make(): object { return new C${Math.ceil(n / 2)}; } }`),
  topLevel('functions', 10_000, (n) => `function f${n}() { return ${n}; } echo f${n}();`),
  topLevel('imports', 10_000, (n) => `use Vendor\\Package\\Class${n};`),
  topLevel('ignore comments', 10_000, (n) => `absent${n}(); // phpactor-ignore`),
  topLevel('reports on one line', 20_000, (n) => `absent${n}('é');`, ' '),
  {
    name: '@method tags',
    count: 10_000,
    source: (count) =>
      `/**\n${repeat(count, (n) => ` * @method int m${n}(string $a)`)}\n */\nclass Magic {}\n$magic = new Magic;\n` +
      repeat(count, (n) => `$magic->m${n}('a');`),
  },
  topLevel('deep inheritance', 300, (n) => {
    const parent = n > 1 ? `extends C${n - 1}` : '';
    return `class C${n} ${parent} { function m${n}(): int { return $this->m1(); } }`;
  }),
];

interface Cost {
  readonly processorMs: number;
  readonly peakMb: number;
}

/** Of all the child processes that have ended. Only Linux has this. */
function childrenProcessorMs(): number {
  const fields = readFileSync('/proc/self/stat', 'utf8')
    .replace(/^.*\) /s, '')
    .split(' ');
  const [userTicks, systemTicks] = fields.slice(13, 15);
  return (Number(userTicks) + Number(systemTicks)) * MS_PER_TICK;
}

/** Undefined if the check did not get to its end, as it may then have been quick for the wrong reason. */
async function costOfChecking(executable: string, source: string): Promise<Cost | undefined> {
  let cost: Cost | undefined;
  const file = ['shape.php', Buffer.from(`<?php\n${source}\n`).toString('latin1')] as const;
  await inProject(executable, [file], async (subject, root) => {
    const before = childrenProcessorMs();
    const { stdout, peakMb } = await subject.command(['check', `${root}/shape.php`, '--format=json', '--no-daemon']);
    const hasFinished = stdout !== '' && !/unchecked_file|provider_failed/.test(stdout);
    if (hasFinished) cost = { processorMs: childrenProcessorMs() - before, peakMb: peakMb ?? NaN };
  });
  return cost;
}

/** Whether every shape stayed within the ratio. */
export async function measureShapes(executable: string, shapes: readonly Shape[]): Promise<boolean> {
  let areAllLinear = true;
  for (const shape of shapes) {
    const label = `${shape.name}, ${shape.count}`;
    const small = await costOfChecking(executable, shape.source(shape.count / GROWTH));
    const large = await costOfChecking(executable, shape.source(shape.count));
    if (!small || !large) {
      report(label, 'FAILED: the check did not finish');
      areAllLinear = false;
      continue;
    }
    const [timeRatio, memoryRatio] = [large.processorMs / small.processorMs, large.peakMb / small.peakMb];
    const isTooSteep = timeRatio > MAX_RATIO || memoryRatio > MAX_RATIO;
    const time = `${small.processorMs} → ${large.processorMs} ms (× ${timeRatio.toFixed(1)})`;
    const memory = `${size(small.peakMb)} → ${size(large.peakMb)} (× ${memoryRatio.toFixed(1)})`;
    report(label, `${time}, ${memory}${isTooSteep ? `; FAILED: over ${MAX_RATIO}` : ''}`);
    if (isTooSteep) areAllLinear = false;
  }
  return areAllLinear;
}

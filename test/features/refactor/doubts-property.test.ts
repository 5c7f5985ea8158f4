import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { findTemplateRegions } from '../../../features/refactor/doubts/template-regions.js';
import { planMarkedRename } from '../../support/rename-plan.js';
import { outputOf } from '../../support/run-php.js';

const hasPhp = spawnSync('php', ['-v']).status === 0;

/** Ways to get an object and a name, and to use the two. Any mix of them is a working program. */
const OBJECTS = ['new Bill', 'new Tally', 'unserialize(serialize(new Bill))', 'same(new Tally)', '[new Bill][0]'];
const NAMES = [
  "'total'",
  "same('total')",
  "['a' => 'total']['a']",
  "rand(1, 1) ? 'total' : 'tax'",
  'Names::TOTAL',
  '(new Names)->kept',
];
const USES = [
  'echo $object->total();',
  'echo $object->$name();',
  'echo call_user_func([$object, $name]);',
  'echo run($object, $name);',
  'echo (new ReflectionMethod($object, $name))->invoke($object);',
  'echo method_exists($object, $name) ? 1 : 0;',
  'foreach ([$name] as $each) echo $object->{$each}();',
  '$call = [$object, $name]; echo $call();',
  'echo strlen($name), ["total" => 7][$name];',
];
const PRELUDE = `class Bill { function §total§() { return 'b'; } } class Tally { function total() { return 't'; } }
  function same($value) { return $value; } function run($target, $what) { return $target->$what(); }`;
const NAMES_CLASS = "class Names { const TOTAL = 'total'; public $kept = 'total'; }";

it.skipIf(!hasPhp && !process.env.CI)(
  'a rename with no doubts never changes what a program prints',
  async () => {
    const programs = fc.tuple(fc.constantFrom(...OBJECTS), fc.constantFrom(...NAMES), fc.constantFrom(...USES));
    let withoutDoubts = 0;
    for (const [object, name, use] of fc.sample(programs, { seed: 15, numRuns: 60 })) {
      const code = `${PRELUDE} ${name.includes('Names') ? NAMES_CLASS : ''}
      function main() { $object = ${object}; $name = ${name}; ${use} } main();`;
      const { before, doubts, actual } = await planMarkedRename(code, 'sum');
      if (doubts.length > 0) continue;
      withoutDoubts++;
      expect(outputOf(actual.left['main.php']), code).toBe(outputOf(before['main.php']));
    }
    expect(withoutDoubts).toBeGreaterThan(5);
  },
  60_000,
);

it('finds regions of any half-typed template in order, and within the text', () => {
  const pieces = [
    '{{',
    '}}',
    '{{--',
    '--}}',
    '{%',
    '%}',
    '{#',
    '@if (',
    ')',
    '@php',
    '<?',
    '?>',
    '<x-a ',
    ':b="',
    '"',
    "'",
    '$a->',
    'A::',
    'b',
    ' ',
    '\n',
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 30 }), (parts) => {
      const text = parts.join('');
      const offsets = findTemplateRegions(text).flatMap(({ start, end }) => [start, end]);
      expect([0, ...offsets, text.length]).toEqual([0, ...offsets, text.length].toSorted((a, b) => a - b));
    }),
    { seed: 15, numRuns: 500 },
  );
});

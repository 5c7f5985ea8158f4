import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parse } from '../../../php/syntax/parser.js';
import { localRefactoringsIn } from '../../support/local-refactorings.js';
import { lacks } from '../../support/php.js';
import { editorOn } from '../../support/refactor.js';
import { outputOf } from '../../support/run-php.js';

const SEED = Number(process.env.SEED ?? 20261220);
const PROGRAMS = Number(process.env.PROGRAMS ?? 25);

const variable = fc.constantFrom('$a', '$b', '$c');
const { statements } = fc.letrec((tie) => {
  const fill = (parts, ...holes) => fc.tuple(...holes).map((texts) => String.raw({ raw: parts }, ...texts));
  const [value, statement, body] = [tie('value'), tie('statement'), tie('statements')];
  return {
    value: fc.oneof(
      { maxDepth: 2 },
      fc.oneof(variable, fc.constantFrom('1', '2', '$this->count', 'count($list)', '($list[1] ?? 0)')),
      fill`(${value} + ${value}) % 50`,
      fill`$this->next(${value})`,
      fill`(${value} > 1 ? ${value} : ${value})`,
      fill`(int) (${value} && ${value})`,
      fill`(int) (${value} and ${value})`,
      fill`${variable}++`,
      fill`(${variable} = ${value})`,
      fill`self::bump(${variable})`,
      fill`(fn ($a) => $a + $b)(${value})`,
    ),
    statement: fc.oneof(
      { maxDepth: 2 },
      fc.oneof(
        fill`${variable} = ${value};`,
        fill`${variable} += ${value};`,
        fill`echo ${value}, ' ', ${value};`,
        fill`$list[] = ${value};`,
        fill`[$a, $b] = [$b, ${value}];`,
        fill`$once = ${value}; ${variable} = ${value} + $once;`,
        fc.constantFrom(
          'rsort($list);',
          'echo $late ?? "-", "$a\n";',
          '$late = $a;',
          'unset($list[0]);',
          'foreach ($list as &$item) { $item++; } unset($item);',
          '$add = function () use (&$c) { $c++; }; $add();',
        ),
      ),
      fill`if (${value} > 1) {\n${body}\n} else {\n${body}\n}`,
      fill`if (${value} > 2) ${statement}`,
      fill`if (${value} > 6) return ${value};`,
      fill`foreach ([1, 2, 3] as $turn) {\n${body}\nif ($a > 4) continue;\n${statement}\n}`,
      fill`foreach ([0, 1] as $i) {\n${statement}\nif (${value} > 3) break;\nif ($c > 3) continue;\necho $i;\n}`,
      fill`switch (${value}) {\ncase 1: ${statement}\ncase 2: ${statement}\nbreak;\ndefault: ${statement}\n}`,
      fill`try {\n${body}\n} finally { echo $b; }`,
      fill`try {\n${body}\nif ($b > 2) throw new Exception();\n${statement}\n} catch (Exception) { echo $a, $c; }`,
    ),
    statements: fc.array(statement, { minLength: 1, maxLength: 3 }).map((lines) => lines.join('\n')),
  };
});

const program = (code) => `<?php
class Subject {
  private int $count = 0;
  private function next(int $n): int { echo "<$n>"; return ++$this->count; }
  private static function bump(int &$n): int { return ++$n; }
  public function run(int $a, int $b) {
$c = 3; $list = [2, 1];
${code}
return json_encode([$a, $c, $list, $this->count]);
  }
}
foreach ([[0, 1], [3, 0], [5, 4]] as $given) echo (new Subject())->run(...$given), "\\n";
`;

function requestsFor(source) {
  const run = parse(source)
    .statements.find(({ kind }) => kind === 'ClassLike')
    .members.at(-1);
  return localRefactoringsIn(source, run.body).filter(([action]) => action !== 'extract_constant');
}

it.skipIf(lacks('php'))(
  'extracting and inlining anywhere in random programs keeps their output',
  { timeout: 300_000 },
  async () => {
    const editor = await editorOn('<?php');
    const done = new Map();
    for (const [index, code] of fc
      .sample(fc.array(statements, { minLength: 2, maxLength: 3 }), { seed: SEED, numRuns: PROGRAMS })
      .entries()) {
      const source = program(code.join('\n'));
      const all = requestsFor(source);
      const results = [];
      for (const [action, parameters] of fc.sample(
        fc.shuffledSubarray(all, { minLength: Math.min(40, all.length), maxLength: Math.min(40, all.length) }),
        { seed: SEED + index, numRuns: 1 },
      )[0]) {
        const reply = await editor.call(action, { path: editor.buffer.path, source, ...parameters });
        // A refusal has a reason and no stack trace, and none comes from the last check of the syntax.
        if (reply.action === 'error')
          expect([reply.parameters.details, reply.parameters.message]).toEqual([
            '',
            expect.not.stringMatching(/syntax error|overlap/),
          ]);
        else results.push(reply.parameters.source);
        if (reply.action !== 'error') done.set(action, (done.get(action) ?? 0) + 1);
      }
      const joined = [source, ...results].map((text, at) =>
        text.replace('<?php', `namespace N${at}; use Closure, Exception; echo "@@";`),
      );
      const [, expected, ...outputs] = outputOf(`<?php ${joined.join('\n')}`).split('@@');

      outputs.forEach((output, at) => expect(output, `${source}\nbecame\n${results[at]}`).toBe(expected));
      expect(outputs, expected).toHaveLength(results.length);
    }
    expect(done.get('extract_method')).toBeGreaterThan(PROGRAMS * 8);
    expect(done.get('extract_expression')).toBeGreaterThan(PROGRAMS * 2);
  },
);

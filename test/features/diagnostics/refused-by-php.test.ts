// PHP is the judge of the table. Lines for a PHP other than the installed one go through the checker alone.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Analyser } from '../../../features/analyser.js';
import { Checker } from '../../../features/diagnostics/checker.js';
import { COMPILE_PROVIDERS } from '../../../features/diagnostics/providers/compile/index.js';
import { incompatibleOverride } from '../../../features/diagnostics/providers/incompatible-override.js';
import { parse } from '../../../php/syntax/parser.js';
import { php } from '../../support/php.js';
import { outputOf } from '../../support/run-php.js';
import { tempProject } from '../../support/temp-project.js';

const INSTALLED = outputOf('<?php echo PHP_MAJOR_VERSION, ".", PHP_MINOR_VERSION;');
const TABLE = readFileSync(new URL('refused-by-php.txt', import.meta.url), 'utf8');

function readLine(line) {
  const [, sign, isBefore, bound = '8.2', code] = /^([-+])(<)?([\d.]+)? (.*)/.exec(line);
  const holdsHere = isBefore ? INSTALLED < bound : INSTALLED >= bound;
  const otherVersion = isBefore ? '8.2' : bound;
  return { source: `<?php ${code}`, isRefused: sign === '-', version: holdsHere ? INSTALLED : otherVersion };
}

const sections = TABLE.split(/^\[/m)
  .slice(1)
  .map((section) => section.trim().split('\n'))
  .map(([heading, ...lines]) => ({ code: heading.slice(0, -1), programs: lines.map(readLine) }));

function checker(files = {}) {
  const { open, path } = tempProject(files);
  const projects = {};
  return async (source, phpVersion = '8.2') => {
    const project = (projects[phpVersion] ??= open({ phpVersion }));
    if (Object.keys(files).length > 0) await project.refresh();
    const analysis = new Analyser(project).ofBuffer(source, path('main.php'));
    return new Checker([...COMPILE_PROVIDERS, incompatibleOverride], project).check(analysis);
  };
}

describe.each(sections)('$code', ({ code, programs }) => {
  it('has a table that PHP agrees with', () => {
    const judged = programs.filter(({ version }) => version === INSTALLED);
    const complains = (source) => /Fatal error|Warning/.test(outputOf(source));
    expect(
      judged.filter(({ source, isRefused }) => complains(source) !== isRefused).map(({ source }) => source),
    ).toEqual([]);
  });

  it('reports what PHP refuses, and nothing else', async () => {
    const check = checker();
    const wrong = [];
    for (const { source, isRefused, version } of programs) {
      const found = await check(source, version);
      const isRight = isRefused ? found.some((report) => report.code === code) : found.length === 0;
      if (!isRight || parse(source).errors.length > 0)
        wrong.push([source, ...found.map(({ message }) => message)].join(' // '));
    }
    expect(wrong).toEqual([]);
  });
});

it("reads an attribute's targets from its own file", async () => {
  const check = checker({ 'Route.php': '<?php #[Attribute(Attribute::TARGET_METHOD)] class Route {}' });
  expect(await check('<?php #[Route] function home() {}')).toMatchObject([
    { code: 'invalid_attribute', severity: 'warning' },
  ]);
});

it('is silent where PHP may have loaded another parent', async () => {
  const check = checker({
    'a.php': '<?php final class Base {}',
    'b.php': '<?php final class Other {}',
    'c.php': '<?php class Base {}',
  });
  expect(await check('<?php class A extends Base {} class B extends Other {}')).toMatchObject([
    { message: 'Class "Other" is final, and cannot be extended' },
  ]);
});

it('warns of extending a @final class, unless its own library does', async () => {
  const check = checker({ 'Client.php': '<?php namespace Http; /** @final */ class Client {}' });
  expect(await check('<?php namespace App; class Api extends \\Http\\Client {}')).toMatchObject([
    { severity: 'warning' },
  ]);
  expect(await check('<?php namespace Http\\Testing; class Fake extends \\Http\\Client {}')).toEqual([]);
});

it('says that a brace is missing where the next one closes an outer block', () => {
  const { errors } = parse(php`
    <?php
    class Stack
    {
        public function clear(): void
        {
            while ($this->items) {
                array_pop($this->items);
        }

        public function peek() {}
    }
  `);
  expect(errors.map(({ message }) => message)).toEqual([
    'A "}" is missing: by its indentation, the next one closes an outer block',
  ]);
});

it.each([
  [
    'a parameter of another type',
    '/** @param int $id */ function f($id) {}',
    '/** @param list<int> $id */ function f($id) {}',
    1,
  ],
  [
    'a narrower parameter',
    '/** @param int|string $id */ function f($id) {}',
    '/** @param int $id */ function f($id) {}',
    0,
  ],
  [
    'a result where the parent has none',
    '/** @return void */ function f() {}',
    '/** @return int */ function f() {}',
    0,
  ],
  [
    'other items',
    '/** @return list<int> */ function f(): array {}',
    '/** @return list<array> */ function f(): array {}',
    1,
  ],
])("compares an override's docblock: %s", async (_, inherited, own, count) => {
  const check = checker({ 'Base.php': `<?php class Base { ${inherited} }` });
  expect(await check(`<?php class A extends Base { ${own} }`)).toHaveLength(count);
});

it('warns of an @extends that names no supertype', async () => {
  const check = checker({ 'Box.php': '<?php /** @template T */ class Box {}' });
  expect(await check('<?php /** @extends Box<int> */ class A {}')).toMatchObject([{ code: 'wrong_type_argument' }]);
});

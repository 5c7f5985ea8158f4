import { describe, expect, it } from 'vitest';
import { lacksPhpunit, phpunitApp } from '../support/frameworks.js';
import { sandbox } from '../support/sandbox.js';

const HEAD =
  '<?php class Cart { function total(): int {} } class CartTest extends PHPUnit\\Framework\\TestCase { function test($any) { ';

describe('PHPUnit and Prophecy', () => {
  it.skipIf(lacksPhpunit())('types doubles as what they stand for, and offers a test case as a new class', async () => {
    const app = await phpunitApp();
    const expected = {
      '$this->createMock(Cart::class)': 'Cart&MockObject',
      '$this->getMockBuilder(Cart::class)->disableOriginalConstructor()->getMock()': 'Cart&MockObject',
      '$this->prophesize(Cart::class)->reveal()': 'Cart',
      '$this->prophesize(Cart::class)->total()': 'MethodProphecy',
      $any: 'Cart',
    };
    expect(await app.types(`${HEAD} $this->assertInstanceOf(Cart::class, $any);`, Object.keys(expected), '}}')).toEqual(
      expected,
    );

    await app.run(['class:new', 'CartTest.php', '--variant=phpunit']);
    expect(app.read('CartTest.php')).toBe(
      '<?php\n\nuse PHPUnit\\Framework\\TestCase;\n\nclass CartTest extends TestCase\n{\n}\n',
    );
  });

  it.skipIf(lacksPhpunit())(
    "knows that a declared property is a mock, and a PhpSpec example's parameter a prophecy",
    async () => {
      const app = await phpunitApp({
        'src/Doubles.php': `<?php interface Till { function total(int $a, int $b): Till; }
        class TillTest extends PHPUnit\\Framework\\TestCase {
          private Till $mocked; private Till $real;
          function make(Till $till) { $this->mocked = $this->createMock(Till::class); $this->real = $till; }
          function test() { $this->mocked->expects($this->once()); $this->real->method('total'); }
        }
        class TillSpec extends PhpSpec\\ObjectBehavior {
          function it_adds(Till $till) { $till->total(1, 2)->willReturn($till->getWrappedObject()); }
        }`,
        'src/PhpSpec.php': `<?php namespace PhpSpec { class ObjectBehavior {} }
        namespace PhpSpec\\Wrapper { class Collaborator { function __call($name, $arguments) {} } }`,
      });
      const errors = await app.json(['check', '--severity=error', 'src']);
      expect(errors.map(({ message }) => message)).toEqual(['Method "method" does not exist on interface "Till"']);

      await app.run(['rename', 'Till::total', 'sum', '--on-doubt=leave']);
      expect(app.read('src/Doubles.php')).toContain('$till->sum(1, 2)');
    },
  );

  it('does so for a version whose docblocks say nothing, and offers no variant without it', async () => {
    const box = sandbox();
    expect(await box.json(['class:new', 'A.php', '--list'])).not.toContain('phpunit');
    box.write({
      'old.php':
        '<?php namespace PHPUnit\\Framework; class TestCase { function createStub($name) {} static function assertInstanceOf($expected, $actual) {} }',
    });
    await box.run(['index:build']);

    const source = `${HEAD} $stub = $this->createStub(Cart::class); $this->assertInstanceOf(Cart::class, $any); $stub; $any; }}`;
    const ranges = ['$stub;', '$any;'].map((text) => [source.indexOf(text), source.indexOf(text) + text.length - 1]);
    expect((await box.rpc('types', { source, ranges })).parameters.value.types).toEqual([
      'Cart&PHPUnit\\Framework\\MockObject\\Stub',
      'Cart',
    ]);
  });
});

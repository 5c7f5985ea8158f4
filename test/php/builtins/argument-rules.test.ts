import { describe, it } from 'vitest';
import { php } from '../../support/php.js';
import { checkTypes } from '../../support/types.js';

describe('filter functions', () => {
  it('follows the flags and options', () =>
    checkTypes(php`
      function f(string $text, int $number, int $flags) {
        expectType('int|false', filter_var($text, FILTER_VALIDATE_INT));
        expectType('int', filter_var($number, FILTER_VALIDATE_INT));
        expectType('bool|null', filter_var($text, FILTER_VALIDATE_BOOL, FILTER_NULL_ON_FAILURE));
        expectType('true', filter_var('Yes', FILTER_VALIDATE_BOOL));
        expectType('int<1, 9>|false', filter_var($text, FILTER_VALIDATE_INT, ['options' => ['min_range' => 1, 'max_range' => 9]]));
        expectType("true|'none'", filter_var($text, FILTER_VALIDATE_BOOL, ['options' => ['default' => 'none']]));
        expectType('mixed', filter_var($text, FILTER_CALLBACK, ['options' => 'trim']));
      }
    `));

  it('filters an array only when a flag asks for it', () =>
    checkTypes(php`
      /** @param list<string> $texts */
      function f(string $text, array $texts) {
        expectType('false', filter_var($texts, FILTER_VALIDATE_INT));
        expectType('false', filter_var($text, FILTER_VALIDATE_INT, FILTER_REQUIRE_ARRAY));
        expectType('list<int|false>', filter_var($texts, FILTER_VALIDATE_INT, FILTER_REQUIRE_ARRAY));
        expectType('array{float|false}', filter_var($text, FILTER_VALIDATE_FLOAT, FILTER_FORCE_ARRAY));
      }
    `));

  it('allows for a name that is absent', () =>
    checkTypes(php`
      function f(array $data) {
        expectType('int|false|null', filter_input(INPUT_GET, 'id', FILTER_VALIDATE_INT));
        expectType('array{id: int|false|null}', filter_var_array($data, ['id' => FILTER_VALIDATE_INT]));
        expectType('array{id?: int|false}', filter_var_array($data, ['id' => FILTER_VALIDATE_INT], false));
        expectType('array{id: int|false|null}|false|null', filter_input_array(INPUT_GET, ['id' => FILTER_VALIDATE_INT]));
      }
    `));
});

describe('math functions', () => {
  it('knows when a power is a float', () =>
    checkTypes(php`
      function f(int $number, GMP $big) {
        expectType('1024', pow(2, 10));
        expectType('float', pow(1, -1));
        expectType('float', pow(10, 30));
        expectType('1', pow($number, 0));
        expectType('int|float', pow($number, 2));
        expectType('GMP', pow($big, 2));
      }
    `));

  it('keeps literals and ranges', () =>
    checkTypes(php`
      /** @param list<list<int>> $rows */
      function f(int $number, array $rows) {
        expectType('int<1, 9>', min(max($number, 1), 9));
        expectType('2.5', max([1, 2.5]));
        expectType("'a'", min('b', 'a'));
        expectType('list<int>|int', max(...$rows));
        expectType('int<1, 5>', rand(5, 1));
        expectType('int<0, 3>', intdiv(abs(rand(-7, 2)), 2));
      }
    `));

  it('has no result for a BCMath call that throws', () =>
    checkTypes(php`
      function f(string $number) {
        expectType('numeric-string', bcdiv($number, $number));
        expectType('never', bcdiv($number, '0.0'));
        expectType('never', bcsqrt('-1'));
      }
    `));
});

describe('array functions', () => {
  it('splits an array between the result of array_splice() and what is left', () =>
    checkTypes(php`
      /** @param list<int> $numbers */
      function f(array $numbers, int $offset) {
        $row = ['a' => 1, 5 => 2, 6 => 3];
        expectType('array{2}', array_splice($row, 1, -1, ['key' => 'x', 'y']));
        expectType("array{a: 1, 0: 'x', 1: 'y', 2: 3}", $row);
        array_splice($numbers, $offset, 1, null);
        expectType('list<int>', $numbers);
        array_splice($numbers, $offset, 1, 'x');
        expectType("non-empty-list<int|'x'>", $numbers);
      }
    `));

  it('does not keep an order that sorting changed', () =>
    checkTypes(php`
      $byKey = $byValue = ['b' => 2, 'a' => 1];
      ksort($byKey);
      asort($byValue);
      expectType("'a'", array_key_first($byKey));
      expectType("'b'|'a'", array_key_first($byValue));
    `));

  it('allows for a pointer that is past the end', () =>
    checkTypes(php`
      $single = ['a' => 1];
      next($single);
      expectType('1|false', current($single));
      expectType("'a'|null", key($single));
    `));

  it('makes keys as each function does', () =>
    checkTypes(php`
      expectType("array{'': 0, '1.5': 0}", array_fill_keys([false, 1.5], 0));
      expectType('array{b: 2}', array_diff_key(['a' => 1, 'b' => 2], ['a' => 0]));
      expectType("non-empty-array<int|'x', 1|2>", array_column([['id' => 1, 'name' => 'x'], ['id' => 2]], 'id', 'name'));
    `));
});

describe('variable and string functions', () => {
  it('converts the variable given to settype()', () =>
    checkTypes(php`
      function f(string $name) {
        $value = '12';
        settype($value, 'Integer');
        expectType('12', $value);
        settype($value, 'array');
        expectType('array{12}', $value);
        settype($value, $name);
        expectType('mixed', $value);
      }
    `));

  it('reads the formats of sscanf(), fscanf() and unpack()', () =>
    checkTypes(php`
      function f(string $line, $file) {
        expectType('array{int|null, float|null, string|null}|null', sscanf($line, '%d%% %*s %5f %[a-z]'));
        expectType('array{int|null}|false|null', fscanf($file, '%x'));
        $name = false;
        expectType('int<-1, max>', sscanf($line, '%d %s', $age, $name));
        expectType('int|null', $age);
        expectType('string|false', $name);
        expectType('array{port: int<0, 65535>, tag: string}|false', unpack('nport/a4tag', $line));
      }
    `));

  it('takes 1 for true', () =>
    checkTypes(php`
      expectType('string', print_r([], 1));
      expectType('float', microtime(1));
    `));
});

describe('enum lookups', () => {
  it('finds the cases of literal values', () =>
    checkTypes(php`
      enum Size: int { case Small = 1; case Large = 2; }
      function f(int $number, bool $isLarge) {
        expectType('Size::Small', Size::from(1));
        expectType('Size', Size::tryFrom($isLarge ? 2 : 1));
        expectType('Size::Large|null', Size::tryFrom($isLarge ? 2 : 3));
        expectType('Size|null', Size::tryFrom($number));
        expectType('Size|null', Size::tryFrom('1'));
      }
    `));
});

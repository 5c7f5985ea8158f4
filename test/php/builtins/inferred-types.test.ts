import { describe, it } from 'vitest';
import { php } from '../../support/php.js';
import { checkTypes } from '../../support/types.js';

describe('types from the overlay', () => {
  it('chooses a result by the arguments', () =>
    checkTypes(php`
      function f(string $s, CurlHandle $curl, PDOStatement $query) {
        expectType('string', str_replace('a', 'b', $s));
        expectType('float', microtime(true));
        expectType('string', pathinfo($s, PATHINFO_EXTENSION));
        expectType('string', pathinfo($s)['basename']);
        expectType('int<0, 65535>|false|null', parse_url($s, PHP_URL_PORT));
        expectType('int', curl_getinfo($curl, CURLINFO_HTTP_CODE));
        expectType('list<array<string, mixed>>', $query->fetchAll(PDO::FETCH_ASSOC));
        expectType('resource|false', fopen($s, 'r'));
      }
    `));

  it('types by-reference outputs and callbacks', () =>
    checkTypes(php`
      /** @param array<string, DateTime> $dates */
      function f(array $dates) {
        exec('ls', $lines);
        expectType('list<string>', $lines);
        usort($dates, fn ($a, $b) => expectType('DateTime', $b));
        expectType('list<DateTime>', $dates);
        expectType('DateTime|null', array_find($dates, fn ($date) => true));
      }
    `));

  it('iterates over SPL, DOM and date classes', () =>
    checkTypes(php`
      /** @param array<string, DateTime> $dates */
      function f(array $dates, DOMDocument $page, SimpleXMLElement $xml, DateInterval $day) {
        foreach (new LimitIterator(new ArrayIterator($dates)) as $date) expectType('DateTime', $date);
        foreach (new DirectoryIterator('.') as $entry) expectType('DirectoryIterator', $entry);
        foreach (new FilesystemIterator('.') as $path => $entry) expectType('string', $path);
        foreach (new RecursiveIteratorIterator(new RecursiveDirectoryIterator('.')) as $file) {
          expectType('SplFileInfo|string', $file);
        }
        foreach (new DatePeriod(new DateTimeImmutable(), $day, 3) as $one) expectType('DateTimeImmutable', $one);
        foreach ($page->getElementsByTagName('a') as $link) expectType('DOMElement', $link);
        foreach ($xml->item as $item) expectType('SimpleXMLElement', $item);
      }
    `));

  it('carries a class through reflection and weak references', () =>
    checkTypes(php`
      $class = new ReflectionClass(DateTime::class);
      expectType('DateTime', $class->newInstance());
      expectType('Override', $class->getAttributes(Override::class)[0]->newInstance());
      expectType('DateTime|null', WeakReference::create(new DateTime())->get());
    `));
});

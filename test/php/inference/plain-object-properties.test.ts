import { describe, it } from 'vitest';
import { php } from '../../support/php.js';
import { checkTypes } from '../../support/types.js';

describe('the properties of a stdClass', () => {
  it('are those assigned and not unset, at any depth', () =>
    checkTypes(php`
      function build() {
        $page = (object) ['id' => 1, 'draft' => true];
        $page->author = new stdClass();
        $page->author->name = 'Ann';
        unset($page->draft);
        expectType("'Ann'", $page->author->name);
        return $page;
      }
      expectType('object{id: 1, author: object{name: string}&stdClass}&stdClass', build());
    `));

  it('are optional where only one branch or a loop sets them', () =>
    checkTypes(php`
      function build(array $rows) {
        $page = new stdClass();
        if (rand()) { $page->id = 1; $page->note = 'x'; } else $page->id = 'new';
        expectType('object{id: int|string, note?: string}&stdClass', $page);
        $list = new stdClass();
        foreach ($rows as $row) $list->last = new DateTime();
        expectType('object{last?: DateTime}&stdClass', $list);
        $tally = new stdClass();
        while (rand()) $tally->seen = true;
        expectType('object{seen?: bool}&stdClass', $tally);
      }
    `));

  it('outlast a call, without their exact values', () =>
    checkTypes(php`
      function build() {
        $page = new stdClass();
        $page->views = 0;
        $page->tags = [];
        fill($page);
        expectType('int', $page->views);
        expectType('array', $page->tags);
      }
    `));

  it('are kept for an object in a property', () =>
    checkTypes(php`
      class View {
        private object $data;
        function fill() {
          $this->data = new \stdClass();
          $this->data->at = new DateTime();
          expectType('object{at: DateTime}&stdClass', $this->data);
        }
      }
    `));
});

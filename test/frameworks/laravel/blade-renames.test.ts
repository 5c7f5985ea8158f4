import { expect, it } from 'vitest';
import { describeLaravel, sharedLaravelApp } from '../../support/frameworks.js';
import { php } from '../../support/php.js';
import { templatesOf, views } from './blade-app.js';

const FILES = {
  'app/Shop/Basket.php': php`<?php
    namespace App\Shop;
    final class Basket { const MOST = 3; public function total(): int { return 7; } }`,
  'app/Shop/Bill.php': php`<?php
    namespace App\Shop;
    final class Bill { public function total(): int { return 0; } }`,
  'app/shop.php': php`<?php function shop(App\Shop\Basket $basket) { return view('shop', compact('basket')); }`,
  'app/View/Components/Avatar.php': php`<?php
    namespace App\View\Components;
    class Avatar extends \Illuminate\View\Component {
        public int $width;
        public function __construct(public string $userName, int $maxSize = 1) { $this->width = $maxSize; }
        public function shout(string $text): string { return strtoupper($text); }
        public function render() { return view('components.avatar'); }
    }`,
  'app/Livewire/Counter.php': php`<?php
    namespace App\Livewire;
    class Counter extends \Livewire\Component {
        public int $itemCount = 0;
        public function increment(): void {}
        public function updatedItemCount(): void {}
        #[\Livewire\Attributes\Computed]
        public function doubled(): int { return 2; }
    }`,
  'app/Mail/Receipt.php': php`<?php
    namespace App\Mail;
    class Receipt extends \Illuminate\Mail\Mailable {
        function __construct(public int $paid) {}
        function build() { return $this->view('receipt'); }
    }`,
  ...views({
    shop: php`
      @use('App\Shop\Basket')
      @inject('other', 'App\Shop\Basket')
      The total is {{ $basket->total() }} of {{ Basket::MOST }}
      {{ $unknown->total() }}
      {{-- $basket->total() --}}`,
    people: php`
      @php $userName = 'ann'; @endphp
      <x-avatar :$userName max-size="3" />
      <x-avatar :user-name="'bob'" />
      <x-badge user-name="cat" />`,
    'components/avatar': '{{ $shout($userName) }} {{ $width }}',
    'components/badge': '{{ $userName ?? "" }}',
    receipt: "{{ $paid }} is paid\n@include('footer')",
    footer: '{{ $paid }}',
    dashboard: `<livewire:counter :item-count="2" />`,
    'livewire/counter': php`
      {{ $itemCount }} {{ $this->doubled }}
      <input wire:model="itemCount">
      <a wire:click="increment">increment</a>
      <a wire:click="$set('itemCount', 0)" x-on:keyup="$wire.increment()">`,
  }),
};

/** The lines that a rename would write into templates, and the places and reasons of its doubts. */
async function renamed(app, ...args) {
  const { stdout, stderr } = await app.run(['rename', ...args, '--dry-run', '--diff', '--on-doubt=leave']);
  const inTemplates = stdout.split(/^\+\+\+ b\//m).filter((diff) => diff.startsWith('resources/'));
  return {
    lines: inTemplates.flatMap((diff) => Array.from(diff.matchAll(/^\+(.*)/gm), ([, line]) => line)),
    doubts: Array.from(stderr.matchAll(/^\S*?([\w.]+:\d+): .* \((.*)\)$/gm), ([, place, why]) => `${place} ${why}`),
  };
}

describeLaravel(
  'a rename that reaches into templates',
  (version) => {
    const app = sharedLaravelApp(version, FILES);

    it('edits a call on a known variable, and doubts one on an unknown', async () => {
      expect(await renamed(app, 'App\\Shop\\Basket::total', 'sum')).toEqual({
        lines: ['The total is {{ $basket->sum() }} of {{ Basket::MOST }}'],
        doubts: ['shop.blade.php:4 the type of the object is not known'],
      });
    });

    it('follows a class into @use and @inject', async () => {
      expect(await renamed(app, 'App\\Shop\\Basket', 'App\\Sale\\Bag')).toEqual({
        lines: [
          String.raw`@use('App\Sale\Bag')`,
          String.raw`@inject('other', 'App\Sale\Bag')`,
          'The total is {{ $basket->total() }} of {{ Bag::MOST }}',
        ],
        doubts: [],
      });
    });

    it("follows a component's property into its view and its own tags", async () => {
      expect(await renamed(app, 'App\\View\\Components\\Avatar::$userName', 'nickName')).toEqual({
        lines: [
          '{{ $shout($nickName) }} {{ $width }}',
          '<x-avatar :nick-name="$userName" max-size="3" />',
          `<x-avatar :nick-name="'bob'" />`,
        ],
        doubts: [],
      });
    });

    it("edits a mailable's own view, and doubts one that it includes", async () => {
      expect(await renamed(app, 'App\\Mail\\Receipt::$paid', 'settled')).toEqual({
        lines: ['{{ $settled }} is paid'],
        doubts: ['footer.blade.php:1 this variable may come from App\\Mail\\Receipt'],
      });
    });

    it("follows Livewire's properties, actions and computed properties", async () => {
      const reachedByName = 'counter.blade.php:4 Livewire may reach the member by this name';
      expect(await renamed(app, 'App\\Livewire\\Counter::$itemCount', 'amount')).toEqual({
        lines: [
          '{{ $amount }} {{ $this->doubled }}',
          '<input wire:model="amount">',
          '<livewire:counter :amount="2" />',
        ],
        doubts: ["Counter.php:6 Livewire finds this method by the property's name", reachedByName],
      });
      expect(await renamed(app, 'App\\Livewire\\Counter::increment', 'add')).toEqual({
        lines: ['<a wire:click="add">increment</a>'],
        doubts: [reachedByName],
      });
      expect((await renamed(app, 'App\\Livewire\\Counter::doubled', 'twice')).lines).toEqual([
        '{{ $itemCount }} {{ $this->twice }}',
      ]);
    });

    it("doubts the tags and the view that go by a class's name", async () => {
      expect((await renamed(app, 'App\\Livewire\\Counter', 'Tally')).doubts).toEqual([
        "Counter.php:3 Livewire finds the component's view by the class's name",
        'dashboard.blade.php:1 this may name the component App\\Livewire\\Counter',
      ]);
    });

    it("follows a constructor's parameter into the tags", async () => {
      const path = 'app/View/Components/Avatar.php';
      const marked = app.read(path).replace('$maxSize', '$max<|>Size');
      const reply = await templatesOf(app).ask('rename_variable', path, marked, { name: 'limit', scope: 'local' });
      expect(reply.parameters.actions[1].parameters.source).toContain('<x-avatar :$userName limit="3" />');
    });

    it('refuses to write PHP into the markup', async () => {
      const path = app.path('resources/views/footer.blade.php');
      const parameters = { offset_start: 6, offset_end: 13, variable_name: 'sum' };
      const reply = await app.rpc('extract_expression', { ...parameters, source: '<p>{{ $a + $b }}</p>', path });
      expect(reply.parameters.message).toMatch(/not plain PHP/);
    });

    it('leaves an application that Laravel renders as before', async () => {
      const render = () => app.booted(`echo view('people')->render();`);
      const before = render();
      await app.run(['rename', 'App\\View\\Components\\Avatar::$userName', 'nickName']);
      await app.run(['rename', 'App\\View\\Components\\Avatar::shout', 'yell']);

      expect(app.read('resources/views/components/avatar.blade.php')).toBe('{{ $yell($nickName) }} {{ $width }}');
      expect(before).toContain('ANN 3');
      expect(render()).toBe(before);
    });
  },
  ['newest'],
);

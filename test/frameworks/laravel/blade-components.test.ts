import { expect, it } from 'vitest';
import { describeLaravel, sharedLaravelApp } from '../../support/frameworks.js';
import { php } from '../../support/php.js';
import { templatesOf, views } from './blade-app.js';

const FILES = {
  'app/View/Components/Forms/PostCard.php': php`<?php
    namespace App\View\Components\Forms;
    class PostCard extends \Illuminate\View\Component {
        public function __construct(public \App\Models\Post $shownPost, public bool $wide = false) {}
        public function isLong(int $words): bool { return true; }
        public function render() { return view('components.forms.post-card'); }
    }`,
  'app/Providers/BladeServiceProvider.php': php`<?php
    namespace App\Providers;
    use Illuminate\Support\Facades\Blade;
    class BladeServiceProvider extends \Illuminate\Support\ServiceProvider {
        function boot() {
            Blade::component('teaser', \App\View\Components\Forms\PostCard::class);
            Blade::directive('money', fn ($amount) => '');
            Blade::if('moderator', fn () => true);
        }
    }`,
  ...views({
    'components/forms/post-card': '{{ $shownPost->title }} {{ $footer }}',
    'components/badge': "@props(['owner', 'fontSize' => 12])\n{{ $owner->name }}",
    'components/menu/index': '',
    'layouts/base': "@yield('title') @include('layouts.head') @section('sidebar') @show",
    'layouts/head': "@stack('styles')",
    'layouts/other': "@yield('aside')",
    page: '<x-badge :owner="new App\\Models\\User" />',
  }),
};

describeLaravel('Blade components', (version) => {
  const { types, completed, jump, reports } = templatesOf(sharedLaravelApp(version, FILES));

  it('complete and jump by their tags', async () => {
    expect(await completed('page', '<p><x-<|></p>')).toEqual(
      expect.arrayContaining(['forms.post-card', 'badge', 'menu', 'teaser']),
    );
    expect(await jump('page', '<x-forms.po<|>st-card />')).toMatch(/^app\/View\/Components\/Forms\/PostCard.php/);
    expect(await jump('page', '<x-tea<|>ser />')).toMatch(/^app\/View\/Components\/Forms\/PostCard.php/);
    expect(await jump('page', '<x-dynamic-component component="bad<|>ge" />')).toMatch(/components\/badge.blade.php/);
    expect(await jump('page', '<x-menu></x-me<|>nu>')).toBe('resources/views/components/menu/index.blade.php: ');
  });

  it('complete and jump by their attributes and slots', async () => {
    expect(await completed('page', '<x-forms.post-card :sh<|> />')).toEqual(['shown-post']);
    expect((await completed('page', '<x-badge <|> />')).sort()).toEqual(['font-size', 'owner']);
    expect(await jump('page', '<x-badge font-s<|>ize="3" />')).toMatch(/badge.blade.php: fontSize' => 12/);
    expect(await completed('page', '<x-forms.post-card><x-slot:fo<|>></x-forms.post-card>')).toEqual(['footer']);
  });

  it("give their views their class's members, or what the tags pass", async () => {
    const marked = '{{ [|$shownPost|] }} {{ [|$isLong(3)|] }} {{ [|$attributes|] }}';
    expect(await types('components/forms/post-card', marked)).toEqual(['Post', 'bool', 'ComponentAttributeBag']);
    expect(await types('components/badge', "@props(['owner']) {{ [|$owner|] }}")).toEqual(['User']);
    expect(await completed('components/badge', '{{ $slot->isEm<|> }}')).toEqual(['isEmpty']);
  });

  it('fill the sections and stacks of their own layouts', async () => {
    const page = "@extends('layouts.base')\n";
    expect((await completed('page', `${page}@section('<|>`)).sort()).toEqual(['sidebar', 'title']);
    expect(await jump('page', `${page}@push('sty<|>les')`)).toBe("resources/views/layouts/head.blade.php: styles')");
  });

  it("complete Blade's directives and the project's", async () => {
    expect(await completed('page', '<p>@fore<|></p>')).toEqual(['foreach', 'forelse']);
    expect((await completed('page', '@mo<|>')).sort()).toEqual(['moderator', 'money']);
    expect(await completed('page', 'mail@mo<|>')).toEqual([]);
  });

  it('report a view that is not there, unless it is optional', async () => {
    const source = "@include('gone') @includeIf('perhaps') @includeFirst(['custom', 'page']) @extends('layouts.bse')";
    expect((await reports('page', source)).map((report) => report.split(' ')[1])).toEqual(['gone', 'layouts.bse']);
  });
});

const SINGLE_FILE = php`
  <?php
  use Livewire\Component;
  new class extends Component { public string $query = ''; public function clear(): void {} };
  ?>`;

const LIVEWIRE = {
  'app/Livewire/Shop/Counter.php': php`<?php
    namespace App\Livewire\Shop;
    class Counter extends \Livewire\Component {
        public int $count = 0;
        public \App\Models\Post $post;
        public function mount(int $startAt) {}
        public function increment(): void {}
        #[\Livewire\Attributes\Computed]
        public function doubled(): int { return 2 * $this->count; }
    }`,
  'resources/views/components/⚡clock/clock.php': '<?php new class extends Livewire\\Component { public int $hour; };',
  ...views({ 'livewire/shop/counter': '', 'components/⚡clock/clock': '', 'pages/⚡search': SINGLE_FILE, page: '' }),
};

describeLaravel(
  'Livewire components',
  (version) => {
    const { types, completed, jump, reports } = templatesOf(sharedLaravelApp(version, LIVEWIRE));
    const view = 'livewire/shop/counter';

    it('give their views their properties and $this', async () => {
      expect(await types(view, '{{ [|$count|] }} {{ [|$this->doubled|] }}')).toEqual(['int', 'int']);
    });

    it('complete and jump in wire: attributes', async () => {
      expect(await completed(view, '<a wire:click="incr<|>">')).toEqual(['increment']);
      expect(await completed(view, '<a wire:click="<|>">')).toContain('increment');
      expect(await completed(view, '<input wire:model.live="<|>">')).toEqual(expect.arrayContaining(['count', 'post']));
      expect(await jump(view, '<a wire:click.prevent="incr<|>ement(1)">')).toMatch(/Counter.php: increment/);
      expect(await jump(view, '<input wire:model="post.aut<|>hor">')).toMatch(/Post.php: author/);
      expect(await reports(view, '<a wire:click="$refresh" wire:submit="unknown" wire:key="a">')).toEqual([]);
    });

    it('may be anonymous classes among the views', async () => {
      expect(await types('pages/⚡search', `${SINGLE_FILE} {{ [|$query|] }}`)).toEqual(['string']);
      expect(await completed('pages/⚡search', `${SINGLE_FILE} <a wire:click="clea<|>">`)).toContain('clear');
      expect(await types('components/⚡clock/clock', '{{ [|$hour|] }}')).toEqual(['int']);
      expect(await completed('page', '<livewire:<|> />')).toEqual(expect.arrayContaining(['clock', 'pages::search']));
      expect(await jump('page', '<livewire:pages::sea<|>rch />')).toMatch(/^resources\/views\/pages\/⚡search/);
    });

    it('complete and jump by their tags', async () => {
      expect(await completed('page', '<livewire:sh<|> />')).toEqual(['shop.counter']);
      expect(await jump('page', "@livewire('shop.cou<|>nter')")).toMatch(/^app\/Livewire\/Shop\/Counter.php/);
      expect(await completed('page', '<livewire:shop.counter :sta<|> />')).toEqual(['start-at']);
    });
  },
  ['newest'],
);

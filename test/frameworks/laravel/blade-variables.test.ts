import { expect, it } from 'vitest';
import { describeLaravel, sharedLaravelApp } from '../../support/frameworks.js';
import { php } from '../../support/php.js';
import { templatesOf, views } from './blade-app.js';

const FILES = {
  'app/Shop/Basket.php': php`<?php
    namespace App\Shop;
    final class Basket {
        /** @return list<Line> */
        public function lines(): array { return []; }
        public function total(): int { return 0; }
    }`,
  'app/Shop/Line.php': php`<?php
    namespace App\Shop;
    final class Line { const MOST = 9; public string $label = ''; public int $cents = 0; }`,
  'app/Http/Controllers/ShopController.php': php`<?php
    namespace App\Http\Controllers;
    use App\Shop\{Basket, Line};
    use Illuminate\Support\Facades\View;
    class ShopController {
        function show(Basket $basket, Line $last) {
            return view('shop.show', compact('basket'))->with('last', $last)->withPage(1);
        }
        function again(Basket $basket, int $last) {
            $view = View::make('shop/show', ['basket' => $basket]);
            $view->with(['last' => $last]);
            return $view;
        }
    }`,
  'app/Providers/ViewServiceProvider.php': php`<?php
    namespace App\Providers;
    use App\Shop\{Basket, Line, OfferComposer};
    use Illuminate\Support\Facades\View;
    class ViewServiceProvider extends \Illuminate\Support\ServiceProvider {
        function boot() {
            View::share('bestseller', new Line());
            View::composer('shop.*', function ($view) { $view->with('saved', new Basket()); });
            View::composer(['banner'], OfferComposer::class);
        }
    }`,
  'app/Shop/OfferComposer.php': php`<?php
    namespace App\Shop;
    class OfferComposer { function compose($view) { $view->with('offer', new Line()); } }`,
  'app/Mail/Receipt.php': php`<?php
    namespace App\Mail;
    class Receipt extends \Illuminate\Mail\Mailable {
        private int $secret = 0;
        function __construct(public \App\Shop\Basket $paid) {}
        function build() { return $this->view('mail.receipt')->with('number', 7); }
    }`,
  ...views({
    'shop/show': `@extends('layout')\n@foreach ($basket->lines() as $line)\n@include('row', ['wide' => true])\n@endforeach\n@each('cell', $basket->lines(), 'entry')`,
    layout: '',
    row: '{{ $line->label }}',
    cell: '',
    banner: '',
    orphan: '',
    'mail/receipt': '',
  }),
};

describeLaravel("a template's variables", (version) => {
  const app = sharedLaravelApp(version, FILES);
  const { types, completed, jump, reports } = templatesOf(app);

  it('are typed from all who render it', async () => {
    expect(await types('shop/show', '{{ [|$basket|] }} {{ [|$last|] }} {{ [|$page|] }}')).toEqual([
      'Basket',
      'Line|int',
      'int',
    ]);
  });

  it('come from composers and View::share', async () => {
    expect(await types('shop/show', '{{ [|$saved|] }} {{ [|$bestseller|] }} {{ [|$offer|] }}')).toEqual([
      'Basket',
      'Line',
      'mixed',
    ]);
    expect(await types('banner', '{{ [|$offer|] }} {{ [|$saved|] }}')).toEqual(['Line', 'mixed']);
  });

  it("are a mailable's public properties", async () => {
    const marked = '{{ [|$paid|] }} {{ [|$number|] }} {{ [|$message|] }} {{ [|$secret|] }}';
    expect(await types('mail/receipt', marked)).toEqual(['Basket', 'int', 'Message', 'mixed']);
  });

  it('are handed on by @include, @extends and @each', async () => {
    expect(await types('row', '{{ [|$line|] }} {{ [|$wide|] }} {{ [|$basket|] }}')).toEqual(['Line', 'bool', 'Basket']);
    expect(await types('layout', '{{ [|$basket|] }}')).toEqual(['Basket']);
    expect(await types('cell', '{{ [|$entry|] }} {{ [|$basket|] }}')).toEqual(['Line', 'mixed']);
  });

  it("are set by Blade's directives", async () => {
    const marked = String.raw`@use('App\Shop\Line', 'Row') @inject('other', 'App\Shop\Basket')
      @php $first = new Row(); @endphp @php($sum = $other->total())
      {{ [|$first|] }} {{ [|$sum|] }} {{ [|$errors|] }}
      @error('name') {{ [|$message|] }} @enderror
      @forelse ($other->lines() as $line) {{ [|$line->cents|] }} {{ [|$loop->first|] }} @empty @endforelse`;
    expect(await types('orphan', marked)).toEqual(['Line', 'int', 'ViewErrorBag', 'string', 'int', 'bool']);
  });

  it('take the type that a comment gives', async () => {
    expect(await types('orphan', String.raw`{{-- @var \App\Shop\Line $it --}} {{ [|$it|] }}`)).toEqual(['Line']);
  });

  it('are narrowed by conditions', async () => {
    const marked = String.raw`@if ($last instanceof App\Shop\Line) {{ [|$last|] }} @else {{ [|$last|] }} @endif`;
    expect(await types('shop/show', marked)).toEqual(['Line', 'int']);
  });

  it('complete in half-typed tags', async () => {
    expect(await completed('shop/show', '<p>{{ $bas<|></p>')).toEqual(['$basket']);
    for (const marked of [
      '<p>{{ $basket-><|></p>',
      '@if ($basket-><|>\n<p>',
      '<x-card :a="$basket-><|>" />',
      '@php\n$a = $basket-><|>\n<p>',
    ])
      expect((await completed('shop/show', marked)).sort()).toEqual(['lines', 'total']);
  });

  it('do not complete in markup', async () => {
    for (const marked of ['<p>Bas<|></p>', '{{-- $basket-><|> --}}', '@verbatim {{ $basket-><|> }} @endverbatim'])
      expect(await completed('shop/show', marked)).toEqual([]);
  });

  it('jump to where they are given', async () => {
    expect(await jump('shop/show', '{{ $pa<|>ge }}')).toBe('app/Http/Controllers/ShopController.php: withPage(1);');
    expect(await jump('row', '{{ $li<|>ne->label }}')).toBe('resources/views/shop/show.blade.php: $line)');
    expect(await jump('row', '{{ $line->la<|>bel }}')).toMatch(/^app\/Shop\/Line.php: \$?label/);
  });

  it('follow an edit of the controller', async () => {
    const controller = (type) => `<?php function late(${type} $value) { return view('late', ['value' => $value]); }`;
    app.write({ ...views({ late: '' }), 'app/late.php': controller('int') });
    await app.run(['index:build']);
    expect(await types('late', '{{ [|$value|] }}')).toEqual(['int']);
    app.write({ 'app/late.php': controller('string') });
    expect(await types('late', '{{ [|$value|] }}')).toEqual(['string']);
  });

  it('are reported on only where their type is known', async () => {
    expect(await reports('shop/show', '{{ $basket->totl() }} {{ $unknown->totl() }} {{ Missing::make() }}')).toEqual([
      'worse.missing_member totl',
      'worse.unresolved_name Missing',
    ]);
  });

  it('are guessed by their names and members for completion, and never reported on by a guess', async () => {
    expect(await completed('orphan', '{{ $post->aut<|> }}')).toContain('author');
    expect(await completed('orphan', '@foreach ($posts as $one) {{ $one->aut<|> }} @endforeach')).toContain('author');
    expect(await completed('orphan', '{{ $it->is_pinned }} {{ $it->body }} {{ $it->aut<|> }}')).toContain('author');
    expect(await jump('orphan', '@foreach ($all as $it) {{ $it->lines() }} {{ $it->tot<|>al() }} @endforeach')).toMatch(
      /Basket.php: total/,
    );
    expect(await reports('orphan', '{{ $post->nothing() }} @php $unused = 1 @endphp')).toEqual([]);
  });
});

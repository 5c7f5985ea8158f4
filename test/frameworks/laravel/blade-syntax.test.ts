import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { translateBlade } from '../../../frameworks/laravel/blade/syntax/translate.js';
import { parse } from '../../../php/syntax/parser.js';
import { parseAs } from '../../../php/syntax/templates/parse-template.js';
import { walk } from '../../../php/syntax/walk.js';
import { describeLaravel, sharedLaravelApp } from '../../support/frameworks.js';

const BLADE = { name: 'blade', endings: ['.blade.php'], translate: translateBlade };
const read = (source) => parseAs(BLADE, source);
const errorsOf = (source) =>
  read(source).errors.map(({ start, end, message }) => `${source.slice(start, end)}: ${message}`);

/** The properties `p1`, `p2` … that a file reads as code. */
function markersIn(file) {
  const markers = new Set();
  walk(file, (node) => void (node.kind === 'Identifier' && /^p\d+$/.test(node.name) && markers.add(node.name)));
  return [...markers].sort();
}

/** Gives each `§` in a template a property of its own. */
function numbered(template) {
  let count = 0;
  return template.replaceAll('§', () => `$it->p${++count}`);
}

const ECHOES = [
  '{{ § }}',
  '{!! § !!}',
  '{{{ § }}}',
  '{{ § ?? "}" }}',
  '{{ f(§, ["a" => §]) }}',
  '{{\n§\n}}',
  '{{ §; }}',
];
const NOT_CODE = [
  '{{-- {{ § }} @if (§) --}}',
  '@{{ § }}',
  '@verbatim {{ § }} @if (§) @endverbatim',
  '@@if (§)',
  'mail@if.example (§)',
  '<p title="§">it\'s § (</p>',
  '<style>@media (min-width: 1px) { a { top: 0 } }</style>',
  '<a @click="open = !open">{ § }</a>',
];
const STATEMENTS = [
  '@php $a = §; @endphp',
  '<?php $a = "?>" . §; ?>',
  '<?= § ?>',
  "@include('row', ['a' => §, 'b' => '()'])",
  "@includeWhen(§, 'row')",
  "@each('row', §, 'item')",
  "@section('title', §)",
  '@json(§)',
  '@lang(§)',
  '@unset(§)',
  '@class([§ => §])',
  '@csrf',
  '<x-card :a="§" b="§" c="{{ § }}" />',
  '<x-card {{ $attributes->merge([§]) }} />',
];
const STATEMENTS_SINCE_LARAVEL_9 = ["@include('row', [')' => §])", '@checked(§)', '@disabled(§)', '@style([§])'];
/** `…` stands for more of the template. */
const BLOCKS = [
  '@if (§) … @elseif(§) … @else … @endif',
  '@IF(§) … @EndIf',
  '@unless (§) … @endunless',
  '@isset(§) … @endisset',
  '@empty(§) … @endempty',
  '@foreach (§ as $key => $item) … @continue(§) @break(§) @endforeach',
  '@forelse (§ as $item) … @empty … @endforelse',
  '@for ($i = 0; $i < §; $i++) … @endfor',
  '@while (§) … @endwhile',
  '@switch(§)@case(§) … @break @default … @endswitch',
  "@can('edit', §) … @elsecan('view', §) … @else … @endcan",
  '@auth … @endauth',
  "@error('name') … @enderror",
  "@section('body') … @endsection",
  "@push('scripts') … @endpush",
  '@once … @endonce',
  '<x-card :a="§"> <x-slot name="title"> … </x-slot> … </x-card>',
  '<?php if (§): ?> … <?php endif ?>',
];

function templates(leaves, blocks = BLOCKS) {
  const { template } = fc.letrec((tie) => ({
    template: fc.array(tie('piece'), { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join('\n')),
    piece: fc.oneof({ maxDepth: 2 }, fc.constantFrom(...leaves), tie('block')),
    block: fc
      .tuple(fc.constantFrom(...blocks), tie('template'))
      .map(([block, inner]) => block.replace('…', () => `\n${inner}\n`).replaceAll('…', '\n{{ § }}\n')),
  }));
  return template;
}

/** Compiles each template as Blade does, with every tag taken for an anonymous component. */
const COMPILER = String.raw`
  class Tags extends Illuminate\View\Compilers\ComponentTagCompiler {
    function componentClass(string $component) { return 'components.card'; }
  }
  class Compiler extends Illuminate\View\Compilers\BladeCompiler {
    protected function compileComponentTags($value) { return (new Tags([], [], $this))->compile($value); }
  }
  $compiler = new Compiler(new Illuminate\Filesystem\Filesystem, sys_get_temp_dir());
  echo json_encode(array_map([$compiler, 'compileString'], json_decode(file_get_contents('templates.json'))));`;

describeLaravel('our reading of a template, beside what Blade compiles', (version) => {
  const app = sharedLaravelApp(version);

  it('takes the same text for code, and finds no error in it', () => {
    const newer = version === 'newest' ? STATEMENTS_SINCE_LARAVEL_9 : [];
    const leaves = [...ECHOES, ...NOT_CODE, ...STATEMENTS, ...newer];
    const sources = [...leaves, ...fc.sample(templates(leaves), { numRuns: 300, seed: 16 })].map(numbered);
    app.write({ 'templates.json': JSON.stringify(sources) });
    const compiled = JSON.parse(app.booted(COMPILER)).map((php) => parse(php));

    for (const [index, source] of sources.entries()) {
      expect([source, compiled[index].errors]).toEqual([source, []]);
      expect([source, errorsOf(source), markersIn(read(source))]).toEqual([source, [], markersIn(compiled[index])]);
    }
  });
});

describe('a half-typed template', () => {
  const HALF_TYPED = [
    '<p>{{ $post-></p>',
    '<p>{{ $post-> }}</p>',
    "<p>{!! route('home</p>",
    "{{ __(' }}",
    '{{ f([1, }}',
    '@if ($post->',
    '@if ($post->)',
    '@foreach ($posts as',
    '@foreach ($posts)',
    "@include('",
    "@include('row', ['a' => ",
    '@endforeach',
    '@endif',
    '@else',
    '@php $a = $post-> @endphp',
    '@php $a = f($post->',
    '<x-card :a="$post->" />',
    '<x-card :a="',
    '<x-',
  ];
  const blocks = BLOCKS.filter((block) => !block.startsWith('<?php'));
  const whole = templates([...ECHOES, ...STATEMENTS], blocks);

  it('keeps all the code of its other tags', () => {
    const property = fc.property(whole, fc.constantFrom(...HALF_TYPED), fc.nat(), (template, halfTyped, position) => {
      const source = numbered(template);
      const lineStarts = [0, ...Array.from(source.matchAll(/\n(?=[@<{])/g), ({ index }) => index + 1)];
      const at = lineStarts[position % lineStarts.length];
      const damaged = `${source.slice(0, at)}${halfTyped}\n${source.slice(at)}`;
      expect([damaged, markersIn(read(damaged))]).toEqual([damaged, markersIn(read(source))]);
    });
    fc.assert(property, { numRuns: 1500, seed: 16 });
  });

  it('has every node inside its text, wherever it is cut off', () => {
    const property = fc.property(templates([...ECHOES, ...NOT_CODE, ...STATEMENTS]), fc.nat(), (template, position) => {
      const source = numbered(template);
      const cut = source.slice(0, position % source.length);
      walk(read(cut), ({ start, end }) => void expect(start >= 0 && start <= end && end <= cut.length).toBe(true));
    });
    fc.assert(property, { numRuns: 500, seed: 16 });
  });

  it.each([
    ['@if ($a)\n@foreach ($b as $c)\n@endif', ['@foreach: @foreach is not closed']],
    ['@if ($a) @endif\n@endif', ['@endif: @endif has no @if before it']],
    ['@if ($a) @else @else @endif', ['@else: @else cannot follow @else']],
    ['<p>{{ $a </p>\n{{ $b }}', ['{{ $a: The echo is not closed']],
    ['@foreach ($posts) @endforeach', ['@foreach ($posts): The arguments of @foreach are not complete']],
  ])('is reported in its own terms: %j', (source, errors) => {
    expect(errorsOf(source)).toEqual(errors);
  });
});

describe('a custom directive', () => {
  it.each([
    "@role('admin') a @elserole('editor') b @else c @endrole",
    "@role('admin') a @else b @endif",
    '@datetime($post->created_at)',
    '@sql(select * from posts)',
    '@feature(new-editor) a @endfeature',
    '<script type="application/ld+json">{"@context": "x", "@type": "y"}</script>',
  ])('is left alone: %s', (source) => {
    expect(errorsOf(source)).toEqual([]);
  });
});

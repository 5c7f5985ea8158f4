// Damages a template, and throws if its language cannot read it into a tree that lies within its text.
import assert from 'node:assert/strict';
import { translateBlade } from '../../frameworks/laravel/blade/syntax/translate.js';
import { translateTwig } from '../../frameworks/twig/syntax/translate.js';
import type { TemplateSyntax } from '../../php/syntax/templates/language.js';
import { parseAs } from '../../php/syntax/templates/parse-template.js';
import { walk } from '../../php/syntax/walk.js';
import type { ByteString } from '../../php/text/bytes.js';
import { mutate } from './mutate.js';
import type { Target } from './targets.js';

const TWIG = String.raw`{% extends wide ? 'a.twig' : 'b.twig' %}{% from 'm.twig' import row as line %}{# @var post \App\Post #}
{% types {page?: 'int'} %}{% trans_default_domain 'shop' %}{% macro cell(text, size = 1) %}{{ text|upper }}{% endmacro %}
{% block main %}{% for key, item in post.tags|filter(t => t.isPublic and t not in hidden)[1:2] %}
  <a href="{{ path('tag', {id: item.id, page}) }}">{{- "#{loop.index}. #{item?.name ?? '-'}"|trans({}, 'x') -}}</a>
{% else %}{% embed 'c.twig' with {a: 1} only %}{% block b line(2) %}{% endembed %}{% endfor %}
{% if page is divisible by(2) %}{% set a, b = 1, [...c] %}{% elseif (n = 2) %}{% trans %}hello{% endtrans %}{% endif %}
{% with {x: 1} %}{% apply upper %}{% hook 'side' with {x} %}{% endapply %}{% endwith %}{% verbatim %}{{{% endverbatim %}{% endblock %}`;

const BLADE = String.raw`@extends('layout') @use('App\Post') @props(['size' => 1]) {{-- @var \App\Post $post --}}
@section('main') @forelse ($post->tags as $tag) <a href="{{ route('tag', $tag) }}">{!! $tag->name !!}</a> @empty - @endforelse
@switch($size) @case(1) <x-alert type="a" :$post :count="$n + 1"><x-slot:title>@lang('a')</x-slot></x-alert> @break @endswitch
@if ($a) @php $b = 1; @endphp @elseif ($c) <livewire:cart :id="1" wire:click="save(1)" /> @else <?php echo 1 ?> @endif
@verbatim {{ x }} @endverbatim @{{ y }} @endsection`;

function targetFor(language: TemplateSyntax, sample: string): Target {
  return (_source, pick) => {
    const text = mutate(sample, pick).text as ByteString;
    const file = parseAs(language, text);
    const isInText = ({ start, end }: { start: number; end: number }): boolean =>
      start >= 0 && start <= end && end <= text.length;
    walk(file, (node) => assert(isInText(node), `A ${node.kind} lies outside the template`));
    assert(file.errors.every(isInText), 'An error lies outside the template');
  };
}

export const TEMPLATE_READERS: Readonly<Record<string, Target>> = {
  twig: targetFor({ name: 'twig', endings: [], hasOwnSyntax: true, translate: translateTwig }, TWIG),
  blade: targetFor({ name: 'blade', endings: [], allowsPhpTags: true, translate: translateBlade }, BLADE),
};

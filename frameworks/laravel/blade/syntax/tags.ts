// What a Blade template is cut into. All else is markup.
import type { Range } from '../../../../daemon/api/index.js';

/** `{{ … }}` or `{!! … !!}`. */
export interface EchoTag extends Range {
  readonly kind: 'echo';
  readonly code: Range;
  /** `never`: nothing in the rest of the file closes it, so Blade prints it as it stands. */
  readonly closed: 'yes' | 'no' | 'never';
}

/** `@php … @endphp`, `<?php … ?>` or `<?= … ?>`. */
export interface PhpTag extends Range {
  readonly kind: 'php';
  readonly code: Range;
  readonly isEcho: boolean;
  /** It has no `@endphp` yet, so Blade prints it as it stands. */
  readonly isUnclosed?: boolean;
}

/** A comment that gives a variable's type: `{{-- @var Post $post --}}`. Its range is that of the `@var …`. */
export interface TypeComment extends Range {
  readonly kind: 'type-comment';
}

export interface DirectiveTag extends Range {
  readonly kind: 'directive';
  /** As it is written, with no `@`. */
  readonly name: string;
  /** Between the parentheses. */
  readonly code: Range | undefined;
  readonly isClosed: boolean;
}

/** The name in `wire:click="save(1)"`, or the names in `wire:model="form.title"`. */
export interface WireTag extends Range {
  readonly kind: 'wire';
  readonly isCall: boolean;
}

export interface Attribute extends Range {
  readonly kind: 'attribute';
  /** Without the `:` of a bound attribute. */
  readonly name: Range;
  readonly value: Range | undefined;
  /** `bound` is `:user="$user"`, and `short` is `:$user`. */
  readonly form: 'text' | 'bound' | 'short';
  /** The echoes, or a Livewire action, in a value that is text. */
  readonly inner: readonly (EchoTag | WireTag)[];
}

/** `<x-alert …>`, `<livewire:cart …>` or `<flux:button …>`, or its closing tag. */
export interface ComponentTag extends Range {
  readonly kind: 'component';
  readonly family: 'x' | 'livewire' | 'flux';
  readonly name: Range;
  readonly role: 'opens' | 'closes' | 'stands-alone';
  readonly attributes: readonly (Attribute | EchoTag | DirectiveTag)[];
}

export type Tag = EchoTag | PhpTag | DirectiveTag | WireTag | ComponentTag | TypeComment;

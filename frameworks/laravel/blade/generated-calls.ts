// The functions that a template is translated into calls of. Nothing declares them: tables of names and types know them.
export const CALLS = {
  /** Uses its arguments, and gives something unknown. */
  output: '__blade_output',
  /** `$loop`. */
  loop: '__blade_loop',
  /** At the start of a loop's body, `$post = (…)($post, 'title url(')` lets an item of unknown type be guessed. */
  item: '__blade_item',
  /** `$message`, inside `@error`. */
  message: '__blade_message',
  /** Around the `app()` of `@inject`, for a type where Laravel is not installed. */
  injected: '__blade_injected',
  error: '__blade_error',
  props: '__blade_props',
  aware: '__blade_aware',

  // These take the arguments of the directive of that name.
  extends: '__blade_extends',
  extendsFirst: '__blade_extends_first',
  include: '__blade_include',
  includeIf: '__blade_include_if',
  includeWhen: '__blade_include_when',
  includeFirst: '__blade_include_first',
  includeIsolated: '__blade_include_isolated',
  each: '__blade_each',
  startComponent: '__blade_start_component',
  startComponentFirst: '__blade_start_component_first',
  section: '__blade_section',
  yield: '__blade_yield',
  hasSection: '__blade_has_section',
  push: '__blade_push',
  pushIf: '__blade_push_if',
  stack: '__blade_stack',
  vite: '__blade_vite',

  /** `<x-alert type="info">` is `('alert', ['type' => 'info'])`. */
  component: '__blade_component',
  /** `</x-alert>` is `('alert')`. */
  componentEnd: '__blade_component_end',
  /** `<x-slot:title>` inside `<x-alert>` is `('alert', 'title', [])`. */
  slot: '__blade_slot',
  /** `<livewire:cart :user="$user">` and `@livewire()` are `('cart', ['user' => $user])`. */
  livewire: '__blade_livewire',
} as const;

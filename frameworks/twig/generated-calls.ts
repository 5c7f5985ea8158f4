// The functions that a translated template calls. Nothing declares them: places give their strings a meaning, and
// `types/generated-types.ts` gives them results.
import { argumentOf, calledName, type Syntax } from '../../daemon/api/index.js';

export const CALLS = {
  /** `post.title`, with the object and the name. */
  attribute: '__twig_attribute',
  /** `post.title(1)`, with the object, the name and the arguments. */
  method: '__twig_method',
  /** `row['title']`. */
  key: '__twig_key',
  /** Holds the name of a function, and then the call of it. */
  function: '__twig_function',
  /** Holds the name of a filter. It is the second argument of the call of that filter. */
  filter: '__twig_filter',
  test: '__twig_test',
  /** The name as it is written, then the template and the name of the macro, then its arguments. */
  macro: '__twig_macro',
  macroDefinition: '__twig_macro_definition',
  /** The name of the macro, then the parameter's position, name and default. */
  macroParameter: '__twig_macro_parameter',
  global: '__twig_global',
  block: '__twig_block',
  extends: '__twig_extends',
  use: '__twig_use',
  /** A template that gets no variables from this place, as in `import`. */
  template: '__twig_template',
  /** The condition of the `if` that holds the body of an `embed`. Its argument is the `include`. */
  embed: '__twig_embed',
  transTag: '__twig_trans_tag',
  /** A type as text. A second argument is the value, which counts if its type is known. */
  type: '__twig_type',
  item: '__twig_item',
  /** The key and the item. */
  entry: '__twig_entry',
  loop: '__twig_loop',
  // These give a value of the type that they are named for, whatever their arguments are.
  bool: '__twig_bool',
  number: '__twig_number',
  range: '__twig_range',
  text: '__twig_text',
  unknown: '__twig_unknown',
  /** `posts[1:2]`. */
  slice: '__twig_slice',
} as const;

export const CALL_PREFIX = '__twig_';
export const FUNCTION_PREFIX = `${CALLS.function}_`;
export const FILTER_PREFIX = `${CALLS.filter}_`;

/** The positions of a filter's own arguments start here, after its input and its name. */
export const FIRST_FILTER_ARGUMENT = 2;
/** Likewise for a macro's. */
export const FIRST_MACRO_ARGUMENT = 3;

/** For a place: `functionCalls('path url')`. The arguments have the positions that they have in Twig. */
export function functionCalls(names: string): string[] {
  return names.split(' ').map((name) => FUNCTION_PREFIX + name);
}

/** For a place: `filterCalls('trans')`. The first argument is the filter's input. */
export function filterCalls(names: string): string[] {
  return names.split(' ').map((name) => FILTER_PREFIX + name);
}

/** The tags `include` and `embed` are written as calls of the function too. */
export const INCLUDE = `${FUNCTION_PREFIX}include`;

export function isCallOf(node: Syntax.Node | undefined, name: string): node is Syntax.FunctionCall {
  return node?.kind === 'FunctionCall' && calledName(node) === name;
}

export function stringArgument(call: Syntax.Call | Syntax.Attribute | undefined, position: number): string | undefined {
  const argument = call && argumentOf(call, position);
  return argument?.kind === 'StringLiteral' ? argument.value : undefined;
}

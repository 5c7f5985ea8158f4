import type { ArgumentList, Expression, Identifier } from './ast.js';

/** An argument of the syntax tree, or one that the type engine has evaluated. */
interface GivenArgument {
  readonly label: Identifier | string | undefined;
  readonly spread: boolean;
}

/**
 * The argument for a parameter, given at its position or under its name.
 * From a spread on, positions are unknown: `f($a, ...$rest)` has an argument for position 0 only.
 */
export function findArgument<Given extends GivenArgument>(
  given: readonly Given[],
  position: number,
  name?: string,
): Given | undefined {
  let isPositional = true;
  for (const [index, argument] of given.entries()) {
    const label = typeof argument.label === 'object' ? argument.label.name : argument.label;
    isPositional &&= label === undefined && !argument.spread;
    if (isPositional ? index === position : name !== undefined && label === name) return argument;
  }
  return undefined;
}

/** The expression that a call, `new` or attribute gives for a parameter, at its position or under its name. */
export function argumentOf(
  call: { readonly arguments: ArgumentList | undefined } | undefined,
  position: number,
  name?: string,
): Expression | undefined {
  return findArgument(call?.arguments?.items ?? [], position, name)?.value;
}

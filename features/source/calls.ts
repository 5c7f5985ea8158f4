import type { MethodCall, Node, StaticCall } from '../../php/syntax/ast.js';
import { lowerAscii } from '../../php/text/bytes.js';

export interface ChainLink {
  /** In lower case. Empty where it is computed. */
  readonly name: string;
  readonly node: MethodCall | StaticCall;
}

/** The name of a method, or of a function as if it were global, in lower case. Empty for anything else. */
export function calledName(node: Node | undefined): string {
  if (node?.kind === 'FunctionCall')
    return node.callee.kind === 'Name' ? lowerAscii(node.callee.fallback ?? node.callee.resolved) : '';
  const isMethod = node?.kind === 'MethodCall' || node?.kind === 'StaticCall';
  return isMethod && node.name.kind === 'Identifier' ? lowerAscii(node.name.name) : '';
}

/** For `A::b()->c()` or `$a->b()->c()`: what it starts from, and its calls in order. */
export function callChainOf(node: Node): { readonly start: Node; readonly links: readonly ChainLink[] } {
  const links: ChainLink[] = [];
  let start = node;
  while (start.kind === 'MethodCall' || start.kind === 'StaticCall' || start.kind === 'Parenthesized') {
    if (start.kind !== 'Parenthesized') links.unshift({ name: calledName(start), node: start });
    start = start.kind === 'MethodCall' ? start.object : start.kind === 'StaticCall' ? start.class : start.expression;
  }
  return { start, links };
}

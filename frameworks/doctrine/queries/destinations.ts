// Finds where a string ends up, through concatenations, arrays, `expr()` calls and variables:
//
//     $either = $builder->expr()->orX('p.title = :t');       'p.title = :t' goes to andWhere(), by way of an expression
//     $builder->andWhere($either);
import type { Syntax } from '../../../daemon/api/index.js';
import { calledName } from '../../../daemon/api/index.js';
import type { Body } from './body.js';
import { CLAUSES, EXPRESSIONS, JOINS, SOURCES, STATEMENTS } from './builder-methods.js';
import { holdsTextOf } from './text.js';

const JOINING_FUNCTION =
  /^(?:sprintf|vsprintf|implode|join|trim|rtrim|ltrim|str_replace|strtr|array_merge|array_filter)$/;

export interface Destination {
  /** The call of a builder's method, or of `createQuery()`, that gets it. */
  readonly call?: Syntax.MethodCall;
  readonly argument?: Syntax.Argument;
  /** The first method of `expr()` on the way. */
  readonly expression?: Syntax.MethodCall;
}

/** The largest expression of which the string is a part of the text. */
export function wholeTextAround(body: Body, string: Syntax.Node): Syntax.Node {
  const parent = body.parentOf(string);
  if (parent && holdsTextOf(parent, string)) return wholeTextAround(body, parent);
  const call = parent?.kind === 'Argument' ? body.callOf(parent) : undefined;
  return call?.kind === 'FunctionCall' && calledName(call) === 'sprintf' ? wholeTextAround(body, call) : string;
}

export function destinationOf(body: Body, text: Syntax.Node): Destination {
  const reached = new Set([text]);
  let expression: Syntax.MethodCall | undefined;
  for (const node of reached) {
    const parent = body.parentOf(node);
    const call = parent?.kind === 'Argument' ? body.callOf(parent) : undefined;
    if (parent?.kind === 'Argument' && call?.kind === 'MethodCall') {
      if (takesDql(call)) return { call, argument: parent, expression };
      if (EXPRESSIONS.has(calledName(call))) expression ??= call;
    }
    for (const next of parent ? nextHolders(body, node, parent, call) : []) reached.add(next);
  }
  return { expression };
}

function takesDql(call: Syntax.MethodCall): boolean {
  const method = calledName(call);
  // `$either->add($condition)` has one argument, and `$builder->add('where', $condition)` two.
  if (method === 'add') return /^(?:select|where|groupBy|having|orderBy|set)$/.test(literalArgument(call));
  return (
    [CLAUSES, JOINS, SOURCES, STATEMENTS].some((methods) => methods.has(method)) || method === 'createquerybuilder'
  );
}

function literalArgument({ arguments: { items } }: Syntax.MethodCall): string {
  const first = items[0]?.value;
  return first?.kind === 'StringLiteral' ? first.value : '';
}

/** The expressions that hold the node's text after one more step. */
function nextHolders(body: Body, node: Syntax.Node, parent: Syntax.Node, call: Syntax.Call | undefined): Syntax.Node[] {
  if (holdsTextOf(parent, node) || parent.kind === 'ArrayLiteral') return [parent];
  if (parent.kind === 'Parameter') return body.usesOf(parent);
  if (parent.kind === 'ArrayItem') return parent.value === node ? [parent] : [];
  if ((parent.kind === 'Assignment' || parent.kind === 'CompoundAssignment') && parent.value === node) {
    if (parent.kind === 'Assignment' && parent.target.kind === 'Variable') return body.usesOf(parent);
    return usesOfHolder(body, parent.target.kind === 'OffsetAccess' ? parent.target.target : parent.target);
  }
  if (call?.kind === 'FunctionCall') return JOINING_FUNCTION.test(calledName(call)) ? [call] : [];
  if (call?.kind === 'New')
    return call.class.kind === 'Name' && call.class.resolved.startsWith('Doctrine\\ORM\\Query\\Expr\\') ? [call] : [];
  if (call?.kind !== 'MethodCall' || !EXPRESSIONS.has(calledName(call))) return [];
  return calledName(call).startsWith('add') ? [call, ...usesOfHolder(body, call.object)] : [call];
}

function usesOfHolder(body: Body, holder: Syntax.Node): Syntax.Node[] {
  return holder.kind === 'Variable' && holder.name !== 'this' ? body.usesSharing(holder) : [];
}

import type { Node } from '../../php/syntax/ast.js';
import { type LiteralContext, literalOf } from '../source/literals.js';
import { DataNode } from './data-node.js';

/** The tag of a value that cannot be known without running the code. */
const UNKNOWN = '!unknown';

/** A PHP value as YAML would have it, so that one reader serves a framework's config in both. */
export function dataOfPhp(node: Node, context: LiteralContext = {}): DataNode {
  if (node.kind !== 'ArrayLiteral') return scalarOf(node, context);
  const array = new DataNode(node.items.some(({ key }) => key) ? 'map' : 'list', node.start, node.end);
  for (const { key, value, spread } of node.items) {
    if (spread) array.tag = UNKNOWN;
    else if (value) array.add(dataOfPhp(value, context), key && scalarOf(key, context));
  }
  return array;
}

function scalarOf(node: Node, context: LiteralContext): DataNode {
  const value = literalOf(node, context);
  const isKnown = value === null || (value !== undefined && typeof value !== 'object');
  const quotes = node.kind === 'StringLiteral' ? 1 : 0;
  const scalar = new DataNode('scalar', node.start + quotes, node.end - quotes, isKnown ? String(value) : '');
  scalar.isPlain = typeof value !== 'string';
  if (!isKnown) scalar.tag = UNKNOWN;
  return scalar;
}

// `$a->b()->c()` and `1 - 2 - 3` are flat to read, but each link is one more level of the tree. A long chain is cut into
// pieces that lie side by side under a `ChainStart`, so that code which recurses over the tree never runs out of stack.
import type { ChainStart, Expression, Node } from '../ast.js';
import type { Parser } from './parser-state.js';

/** A chain is at most two pieces deep. What is known of a `?->`, an `isset` or a write does not pass a cut. */
const LINKS_PER_PIECE = 160;

function previousLink(node: Node): Node | undefined {
  switch (node.kind) {
    case 'MethodCall':
    case 'PropertyFetch':
      return node.object;
    case 'OffsetAccess':
      return node.target;
    case 'FunctionCall':
      return node.callee;
    case 'StaticCall':
    case 'StaticPropertyFetch':
    case 'ClassConstantFetch':
      return node.class;
    case 'Binary':
      return node.left;
    case 'Ternary':
      return node.condition;
    case 'Instanceof':
      return node.operand;
    default:
      return undefined;
  }
}

/** The chain that is about to get one more link, or a `ChainStart` in its place if its last piece is full. */
export function cutIfLong(parser: Parser, chain: Expression): Expression {
  if (parser.deepest - parser.depth < LINKS_PER_PIECE) return chain;
  let first: Node = chain;
  let links = 0;
  for (let link = previousLink(first); link; link = previousLink(link)) {
    first = link;
    links++;
  }
  if (links < LINKS_PER_PIECE) return chain;
  const pieces = first.kind === 'ChainStart' ? takePieces(first) : [];
  // The earlier pieces no longer lie below this one's links and their `ChainStart`.
  if (pieces.length > 0) parser.deepest -= links + 1;
  parser.deepest++;
  pieces.push(chain);
  return { kind: 'ChainStart', start: chain.start, end: chain.end, pieces, standsFor: chain };
}

function takePieces(earlier: ChainStart): Expression[] {
  const { pieces } = earlier;
  earlier.pieces = [];
  return pieces;
}

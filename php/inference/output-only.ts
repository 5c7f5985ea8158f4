// Most of a template only prints, and leaves every variable as it was. A question about one place passes over that:
//
//     @if ($user) {{ __('Hello') }} @endif      passed over
//     @php $total = 0 @endphp                   analysed
import type { Node, SourceFile, Statement } from '../syntax/ast.js';
import { commentsBetween } from '../syntax/lookup.js';
import { isGenerated } from '../syntax/templates/written-code.js';
import { pathAt, walk } from '../syntax/walk.js';
import type { Range } from '../text/bytes.js';
import type { Flow } from './flow.js';

const TAGS: ReadonlySet<Node['kind']> = new Set<Node['kind']>(['Echo', 'ExpressionStatement', 'IfBranch', 'Foreach']);
// prettier-ignore
const CHANGES_SCOPE: ReadonlySet<Node['kind']> = new Set<Node['kind']>([
  'Assignment', 'CompoundAssignment', 'Update', 'Foreach', 'Unset', 'Global', 'StaticVariables', 'Try', 'Include', 'Eval',
  'Break', 'Continue', 'Return', 'Throw', 'Exit', 'Goto', 'Label', 'While', 'DoWhile', 'For',
]);

/** The tag that holds a range: an echo, a call, or the head of an `@if` or a `@foreach`. */
export function focusAround(file: SourceFile, range: Range): Range {
  const tag = pathAt(file, range.start).findLast(({ kind }) => TAGS.has(kind));
  if (!tag) return range;
  const end = tag.kind === 'IfBranch' || tag.kind === 'Foreach' ? tag.body.start : tag.end;
  return range.end <= end ? { start: tag.start, end } : range;
}

/** Whether the analysis has a focus elsewhere, to which the statement makes no difference. */
export function canPassOver(flow: Flow, statement: Statement): boolean {
  const { focus } = flow.findings;
  if (!focus || (statement.start <= focus.end && focus.start <= statement.end)) return false;
  if (commentsBetween(flow.source.file, statement.start, statement.end).length > 0) return false;
  let isOutputOnly = true;
  walk(statement, (node) => (isOutputOnly &&= !mayChangeScope(flow, node)));
  return isOutputOnly;
}

function mayChangeScope({ source, reflector }: Flow, node: Node): boolean {
  // A call that the author has written as a statement is there for its effect, as `abort_if()` is.
  if (node.kind === 'ExpressionStatement') {
    const { expression } = node;
    return expression.kind !== 'FunctionCall' || !isGenerated(source.file, expression.callee);
  }
  if (node.kind !== 'FunctionCall' || node.callee.kind !== 'Name') return CHANGES_SCOPE.has(node.kind);
  // As in `preg_match($pattern, $text, $groups)`.
  const passesVariable = node.arguments.items.some(({ value }) => value.kind === 'Variable');
  return passesVariable && (reflector.functionNamed(node.callee)?.parameters.some(({ byRef }) => byRef) ?? false);
}

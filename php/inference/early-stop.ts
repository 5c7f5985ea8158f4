// Code after a place cannot change the types there, unless a loop or a `finally` brings it round. So a question about
// one place may stop the analysis early. What it has found by then is exactly what the whole analysis finds.
//
//     $a = load();  if ($a) { $a->save(); /* stops here */ log($a); }  cleanUp();
import type { ClassLike, FunctionLike, Node, SourceFile } from '../syntax/ast.js';
import { childrenAround } from '../syntax/walk.js';
import type { Range } from '../text/bytes.js';

/** Thrown to leave the analysis. There is only one, as making an error takes longer than most analyses. */
export const STOPPED_EARLY = new Error('The analysis has passed the place that was asked about');

/** These run the statements in them once, and in order. */
const RUN_ONCE: ReadonlySet<Node['kind']> = new Set(['Block', 'If', 'IfBranch', 'Namespace']);
/** Later code may bind a closure to another object, and so analyse it again. */
const CLOSURE_WORD = /\b(?:function|fn)\b/i;

/** The last statement that bears on the range. Undefined if all of the unit must be analysed. */
export function lastStatementFor(
  file: SourceFile,
  unit: SourceFile | ClassLike | FunctionLike,
  range: Range,
): Node | undefined {
  if (unit.kind === 'ClassLike') return undefined;
  let inner: Node | undefined = unit.kind === 'SourceFile' ? unit : unit.body;
  let last: Node | undefined;
  while (inner && (inner === unit || RUN_ONCE.has(inner.kind))) {
    const isInCondition: boolean = inner.kind === 'IfBranch' && range.start < inner.body.start;
    if (isInCondition) break;
    inner = childrenAround(inner, range).at(-1);
    if (inner && inner.kind !== 'IfBranch') last = inner;
  }
  return last && !CLOSURE_WORD.test(file.source.slice(last.start, range.start)) ? last : undefined;
}

// What becomes of a `return`, `break` or `continue` that leaves the extracted code. The new function reports it, and
// the caller jumps: `if ($n < 0) return null;` becomes `if ($this->isInvalid($n)) { return null; }`.
import type { Jump, Node, Return } from '../../../php/syntax/ast.js';
import { textOf } from '../../../php/syntax/lookup.js';
import { ARRAY, BOOL, alternatives, type Type } from '../../../php/types/type.js';
import { nullable, unionOf } from '../../../php/types/union.js';
import { insertion, Refusal, replacement, type TextEdit } from '../change-set.js';
import { jumpLevels } from '../meaning/flow-graph.js';
import { isFunctionLike } from '../meaning/nodes.js';
import { type Piece, stepAtEnd } from './piece.js';

/** How the new function hands control back. */
export interface JumpPlan {
  /** To the jumps in the moved code. */
  readonly edits: readonly TextEdit[];
  /** What the new function ends with. */
  readonly lastLine?: string;
  /** `as-declared` is the return type of the function that the code comes from. */
  readonly returns: Type | 'as-declared' | 'nothing';
  /** The lines that replace the selection. */
  callSite(call: string): string[];
}

const BREAKABLE = new Set(['While', 'DoWhile', 'For', 'Foreach', 'Switch']);

/** How many loops and `switch`es around the piece a jump leaves. Zero or less if it stays inside. */
function levelsLeft({ body, nodes }: Piece, jump: Jump): number {
  return jumpLevels(jump) - body.pathTo(jump).filter((outer) => nodes.has(outer) && BREAKABLE.has(outer.kind)).length;
}

/** What has the piece as the last statements of its body. */
function ownerOfTail({ path, statements }: Piece): Node | undefined {
  const [holder, owner] = path.slice(0, -1).toReversed();
  if (holder?.kind !== 'Block') return holder && !('statements' in holder) ? holder : undefined;
  return holder.statements.at(-1) === statements.at(-1) ? owner : undefined;
}

/** A `continue` for the loop whose body ends with the piece only skips the rest of the piece. */
function onlySkipsRest(piece: Piece, jump: Return | Jump): boolean {
  return jump.kind === 'Continue' && levelsLeft(piece, jump) === 1 && BREAKABLE.has(ownerOfTail(piece)?.kind ?? '');
}

/** The jump as the caller would write it. Undefined for a `return` of something that only the moved code can work out. */
function jumpAtCallSite(piece: Piece, jump: Return | Jump): string | undefined {
  if (jump.kind !== 'Return') {
    const levels = levelsLeft(piece, jump);
    return `${jump.kind === 'Break' ? 'break' : 'continue'}${levels > 1 ? ` ${levels}` : ''};`;
  }
  if (!jump.value) return 'return;';
  const { value } = jump;
  const isConstant =
    ['ConstantFetch', 'IntLiteral', 'FloatLiteral', 'StringLiteral'].includes(value.kind) ||
    (value.kind === 'ArrayLiteral' && value.items.length === 0) ||
    (value.kind === 'Variable' && value.name === 'this');
  const text = textOf(piece.body.analysis.document.file, value);
  return isConstant && !text.includes('\n') ? `return ${text};` : undefined;
}

/** Replaces a jump by a `return`. Its `;` or `?>` stays. */
function returnInstead(jump: Return | Jump, value: string): TextEdit {
  const operand = jump.kind === 'Return' ? jump.value : jump.levels;
  const end = operand?.end ?? jump.start + jump.kind.length;
  return replacement({ start: jump.start, end }, `return${value && ` ${value}`}`);
}

function guarded(condition: string, statement: string, indent: string): string[] {
  return [`if (${condition}) {`, indent + statement, '}'];
}

/** Undefined if nothing jumps out of the piece. */
export function planJumps(piece: Piece, indent: string): JumpPlan | undefined {
  const leaving = [...piece.nodes].filter(
    (node): node is Return | Jump =>
      node.kind === 'Return' || ((node.kind === 'Break' || node.kind === 'Continue') && levelsLeft(piece, node) > 0),
  );
  if (leaving.length === 0) return undefined;
  const { scope } = piece.body;
  const skips = leaving.filter((jump) => onlySkipsRest(piece, jump));
  const jumps = leaving.filter((jump) => !skips.includes(jump));
  const returns = jumps.filter((jump) => jump.kind === 'Return');
  const returnsValue = returns.some(({ value }) => value);
  if (returnsValue && isFunctionLike(scope) && scope.byRef) throw new Refusal('The selection returns by reference');

  const replaced = (some: readonly (Return | Jump)[], value: string): TextEdit[] =>
    some.map((jump) => returnInstead(jump, value));
  const runsToEnd = stepAtEnd(piece) !== undefined;
  const endsFunction = ownerOfTail(piece) === scope && isFunctionLike(scope);
  const goesOn = skips.length > 0 || (runsToEnd && !endsFunction);
  const [jumpText, ...otherTexts] = new Set(jumps.map((jump) => jumpAtCallSite(piece, jump)));
  const sameJump = otherTexts.length === 0 ? jumpText : undefined;

  if (jumps.length === 0) return { edits: replaced(skips, ''), returns: 'nothing', callSite: (call) => [`${call};`] };
  if (!goesOn && returnsValue && returns.length === jumps.length)
    return { edits: [], returns: 'as-declared', callSite: (call) => [`return ${call};`] };
  if (!goesOn && sameJump) {
    const callSite = (call: string): string[] => [`${call};`, ...(endsFunction ? [] : [sameJump])];
    return { edits: replaced(jumps, ''), returns: 'nothing', callSite };
  }
  if (sameJump)
    return {
      edits: [...replaced(jumps, 'true'), ...replaced(skips, 'false')],
      lastLine: runsToEnd ? 'return false;' : undefined,
      returns: BOOL,
      callSite: (call) => guarded(call, sameJump, indent),
    };
  if (returns.length < jumps.length)
    throw new Refusal('The selection is left in different ways, by `return`, `break` or `continue`');
  const plan = planOptionalResult(piece, returns, indent);
  return {
    ...plan,
    edits: [...plan.edits, ...replaced(skips, 'null')],
    lastLine: runsToEnd ? 'return null;' : undefined,
  };
}

/** Null tells the caller to go on. Results that may be null themselves are wrapped in an array. */
function planOptionalResult(piece: Piece, returns: readonly Return[], indent: string): JumpPlan {
  const result = `$${unusedName(piece, 'result')}`;
  const types = returns.map(({ value }) => value && piece.effects.types.of(value));
  const isNeverNull = (type: Type | undefined): type is Type =>
    type !== undefined && alternatives(type).every(({ kind }) => kind !== 'null' && kind !== 'mixed');
  const callSiteReturning =
    (value: string) =>
    (call: string): string[] => [`${result} = ${call};`, ...guarded(`${result} !== null`, `return ${value};`, indent)];
  if (types.every(isNeverNull))
    return { edits: [], returns: nullable(unionOf(types)), callSite: callSiteReturning(result) };
  const edits = returns.flatMap((jump) =>
    jump.value ? [insertion(jump.value.start, '['), insertion(jump.value.end, ']')] : returnInstead(jump, '[null]'),
  );
  return { edits, returns: nullable(ARRAY), callSite: callSiteReturning(`${result}[0]`) };
}

function unusedName({ body }: Piece, wanted: string): string {
  if (body.dynamicAccesses.length > 0 || body.isTopLevel)
    throw new Refusal('The selection returns on some paths only, and other code could see a variable for its result');
  let name = wanted;
  for (let number = 2; body.accessesOf(name).length > 0; number++) name = `${wanted}${number}`;
  return name;
}

// What has to go into and come out of a piece of a function.
import type { FunctionLike, Node, Statement, Variable } from '../../../php/syntax/ast.js';
import { toText, type Range } from '../../../php/text/bytes.js';
import type { Analysis } from '../../analyser.js';
import { Refusal } from '../change-set.js';
import { accessesIn, contains, isAssignedOnPath, surelyAssigns, type Access } from './accesses.js';
import { pathAround } from './selection.js';

export interface Piece {
  readonly owner: FunctionLike;
  /** From the owner to the piece's first node. */
  readonly path: readonly Node[];
  readonly range: Range;
  /** None for an expression. */
  readonly statements: readonly Statement[];
  /** Whether its return value is taken: by an expression's own value, or by `return`. */
  readonly hasOwnResult: boolean;
}

export interface DataFlow {
  readonly inputs: readonly { readonly variable: Variable; readonly byReference: boolean }[];
  readonly outputs: readonly Variable[];
}

const LOOPS = new Set(['While', 'DoWhile', 'For', 'Foreach']);

/** Values go in as arguments and come back as results. A reference does the job where those would lose something. */
export function dataFlowOf(analysis: Analysis, { owner, path, range, statements, hasOwnResult }: Piece): DataFlow {
  const all = accessesIn(analysis, owner);
  const loop = path.slice(0, -1).find(({ kind }) => LOOPS.has(kind));
  const isGuarded = path.slice(0, -1).some(({ kind }) => kind === 'Try');
  const isInside = ({ node }: Access): boolean => contains(range, node);
  const flow = { inputs: [] as DataFlow['inputs'][number][], outputs: [] as Variable[] };
  for (const name of new Set(all.filter(isInside).map(({ node }) => node.name))) {
    const own = all.filter(({ node }) => node.name === name);
    const inside = own.filter(isInside);
    const variable = inside[0]?.node;
    if (!variable) continue;
    const needsValueSince =
      (from: number) =>
      ({ node, mode }: Access): boolean =>
        mode !== 'write' && mode !== 'bind' && !isAssignedOnPath(pathAround(owner, node), name, from);
    const needsOldValue = inside.some(needsValueSince(range.start));
    const outside = own.filter((access) => !isInside(access));
    const isInLoop = ({ node }: Access): boolean => loop !== undefined && contains(loop, node);
    const changes = inside.some(({ mode }) => mode !== 'read');
    const isReadLater =
      outside.some((access) =>
        access.node.start >= range.end
          ? needsValueSince(range.end)(access)
          : isInLoop(access) && access.mode !== 'write',
      ) ||
      (loop !== undefined && needsOldValue);
    const isShared = own.some(({ mode }) => mode === 'share' || mode === 'bind') && (outside.length > 0 || isReadLater);
    const mayHaveValue =
      owner.kind === 'ArrowFunction' ||
      outside.some((access) => access.node.start < range.start || isInLoop(access)) ||
      (loop !== undefined && changes);
    const isSurelySet =
      owner.kind === 'ArrowFunction' || (isAssignedOnPath(path, name) && !outside.some(({ mode }) => mode === 'unset'));
    const isRebound = inside.some(({ mode }) => mode === 'bind' || mode === 'unset');
    if (
      isRebound &&
      (outside.some((access) => access.node.start >= range.end || isInLoop(access) || access.mode === 'bind') ||
        isReadLater)
    )
      throw new Refusal(`The selection unsets $${toText(name)} or makes it a reference, and other code uses it`);

    const comesOut = changes && isReadLater;
    const isAlwaysWritten = statements.some((statement) => surelyAssigns(statement, name));
    const goesIn = (needsOldValue && mayHaveValue) || (comesOut && !isAlwaysWritten);
    if (isShared || (comesOut && (hasOwnResult || isGuarded)) || (goesIn && !isSurelySet)) {
      flow.inputs.push({ variable, byReference: true });
      continue;
    }
    if (goesIn) flow.inputs.push({ variable, byReference: false });
    if (comesOut) flow.outputs.push(variable);
  }
  return flow;
}

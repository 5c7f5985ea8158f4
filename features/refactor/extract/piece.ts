// The code that `extract_method` moves: whole statements or one expression, with its place in the function's flow.
import type { Node, Statement } from '../../../php/syntax/ast.js';
import { textOf } from '../../../php/syntax/lookup.js';
import { toText, type Range } from '../../../php/text/bytes.js';
import type { Analysis } from '../../analyser.js';
import { Refusal } from '../change-set.js';
import { Body } from '../meaning/body.js';
import { EffectFinder } from '../meaning/effects.js';
import type { Step } from '../meaning/flow-graph.js';
import { tieToFunction } from '../meaning/moving-code.js';
import { nodesRunBy } from '../meaning/nodes.js';
import { standsForName, whyNotAValue } from '../meaning/value-positions.js';
import { selectedExpression, selectedStatements } from './selection.js';

export interface Piece {
  readonly body: Body;
  readonly effects: EffectFinder;
  /** From the file to the piece's first node. */
  readonly path: readonly Node[];
  readonly range: Range;
  /** The statements, or the expression. */
  readonly roots: readonly Node[];
  /** None for an expression. */
  readonly statements: readonly Statement[];
  /** All that runs as part of it. */
  readonly nodes: ReadonlySet<Node>;
  readonly entry: Step;
}

/** Refuses a selection that cannot stand in another function. */
export function pieceAt(analysis: Analysis, selection: Range): Piece {
  const { file } = analysis.document;
  const selected = selectedStatements(file, selection);
  const path = selected ? [...selected.path, ...selected.statements.slice(0, 1)] : selectedExpression(file, selection);
  const first = path?.at(-1);
  if (!path || !first) throw new Refusal('The selection is neither whole statements nor a whole expression');

  const body = Body.around(analysis, path);
  const effects = new EffectFinder(body);
  const obstacle = selected ? undefined : whyNotCallable(effects, path);
  if (obstacle) throw new Refusal(`Cannot extract the expression: ${obstacle}`);
  const roots = selected?.statements ?? [first];
  const tie = tieToFunction(roots, path.slice(0, -1));
  if (tie) {
    const [firstLine = ''] = textOf(file, tie)
      .slice(0, 40)
      .split(/[\r\n]/);
    throw new Refusal(`\`${toText(firstLine)}\` depends on the function or file in which it stands`);
  }
  const entry = body.stepBefore(first);
  if (entry.previous.length === 0) throw new Refusal('The selection never runs');
  const nodes = new Set(roots.flatMap(nodesRunBy));
  return {
    body,
    effects,
    path,
    range: selected?.range ?? first,
    roots,
    statements: selected?.statements ?? [],
    nodes,
    entry,
  };
}

/** Why a call cannot take the place of the path's last node. */
function whyNotCallable(effects: EffectFinder, path: readonly Node[]): string | undefined {
  if (path.slice(0, -1).some(({ kind }) => kind === 'InterpolatedString')) return 'it is part of a string';
  return standsForName(path) ? 'it stands for a name' : whyNotAValue(effects, path);
}

export function isInPiece({ nodes }: Piece, step: Step): boolean {
  return nodes.has(step.node);
}

/** The step at the end of selected statements, if they can run to there. */
export function stepAtEnd({ body, statements }: Piece): Step | undefined {
  const last = statements.at(-1);
  const step = last && body.graph.after.get(last);
  const isJump = last?.kind === 'Return' || last?.kind === 'Break' || last?.kind === 'Continue';
  return step && step.previous.length > 0 && !isJump ? step : undefined;
}

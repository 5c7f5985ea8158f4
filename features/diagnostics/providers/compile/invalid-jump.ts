import type { Jump, Labelled, Node } from '../../../../php/syntax/ast.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { fault, repeats, warning, withoutBrackets } from './declarations.js';

const BREAKABLE: ReadonlySet<Node['kind']> = new Set(['While', 'DoWhile', 'For', 'Foreach', 'Switch']);

export const invalidJump: DiagnosticProvider = {
  code: 'invalid_jump',
  severity: 'error',
  summary:
    'A `break`, `continue` or `goto` has nowhere that it may go. A `continue` that only leaves a `switch` is a warning.',

  *check(file) {
    for (const jump of file.nodes('Break', 'Continue')) yield* loopJumpFaults(file, jump);
    const keyOf = (node: Labelled): string => `${file.functionAround(node)?.start} ${node.label.name}`;
    const labels = file.nodes('Label');
    for (const { label } of repeats(labels, keyOf)) yield fault(label, `Label "${label.name}" is already declared`);
    const labelsByKey = new Map(labels.map((label) => [keyOf(label), label]));
    for (const jump of file.nodes('Goto')) {
      const problem = gotoProblem(file, jump, labelsByKey.get(keyOf(jump)));
      if (problem) yield fault(jump, problem);
    }
  },

  examples: [
    {
      title: 'a closure cannot leave the loop around it',
      source: php`
        <?php
        foreach ([[1], [2]] as $row) {
            array_map(function () { [|break;|] }, $row);
        }
      `,
      messages: ['"break" is not in a loop or switch'],
    },
    { title: 'a switch counts as a level', source: '<?php while (true) { switch (rand()) { case 1: continue 2; } }' },
  ],
};

function isFinally(file: CheckedFile, node: Node): boolean {
  const parent = file.parentOf(node);
  return parent?.kind === 'Try' && parent.finally === node;
}

/** The loops, switches and `finally` blocks around a statement in its own function, innermost first. */
function barriersAround(file: CheckedFile, node: Node): Node[] {
  const barriers: Node[] = [];
  for (const outer of file.ancestorsOf(node)) {
    if ('parameters' in outer) break;
    if (BREAKABLE.has(outer.kind) || isFinally(file, outer)) barriers.push(outer);
  }
  return barriers;
}

function* loopJumpFaults(file: CheckedFile, jump: Jump): Generator<Report> {
  const word = jump.kind === 'Break' ? '"break"' : '"continue"';
  const written = jump.levels && withoutBrackets(jump.levels);
  if (written && (written.kind !== 'IntLiteral' || written.value < 1)) {
    yield fault(jump, `${word} takes only a positive integer`);
    return;
  }
  const levels = written?.kind === 'IntLiteral' ? written.value : 1;
  const barriers = barriersAround(file, jump);
  const loops = barriers.filter(({ kind }) => BREAKABLE.has(kind));
  const target = loops[levels - 1];
  if (loops.length === 0) yield fault(jump, `${word} is not in a loop or switch`);
  else if (!target) yield fault(jump, `${word} cannot leave ${levels} levels, as there are only ${loops.length}`);
  else if (barriers.indexOf(target) >= levels) yield fault(jump, `${word} cannot leave a finally block`);
  else if (jump.kind === 'Continue' && target.kind === 'Switch' && file.phpVersion >= 70300)
    yield warning(jump, '"continue" only leaves the switch here, as "break" does');
}

function gotoProblem(file: CheckedFile, jump: Labelled, label: Labelled | undefined): string | undefined {
  if (!label) return `There is no label "${jump.label.name}" in this scope`;
  const [from, to] = [barriersAround(file, jump), barriersAround(file, label)];
  const entered = to.find((barrier) => !from.includes(barrier));
  if (entered) return `"goto" cannot enter a ${isFinally(file, entered) ? 'finally block' : 'loop or switch'}`;
  if (from.some((barrier) => isFinally(file, barrier) && !to.includes(barrier)))
    return '"goto" cannot leave a finally block';
  return undefined;
}

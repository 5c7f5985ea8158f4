// Replaces a variable that is assigned once by its value:
// `$sum = $a + $b; return $sum * 2;` becomes `return ($a + $b) * 2;`.
import { z } from 'zod';
import type { Assignment, Expression, InterpolatedString, Node, Variable } from '../../../php/syntax/ast.js';
import { commentsBetween, textOf } from '../../../php/syntax/lookup.js';
import { pathAt } from '../../../php/syntax/walk.js';
import { toText } from '../../../php/text/bytes.js';
import { hasWholeWord } from '../../../php/text/identifiers.js';
import { variableOccurrences } from '../../symbols/variable-occurrences.js';
import { Refusal, replacement, type ChangeSet } from '../change-set.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import type { Access } from '../meaning/accesses.js';
import { Body } from '../meaning/body.js';
import { EffectFinder, isVisibleOutside, readsAnything } from '../meaning/effects.js';
import { forwards, reachable } from '../meaning/flow-graph.js';
import { Lifetimes } from '../meaning/lifetimes.js';
import { endsInHtml, tieToClass, tieToFunction } from '../meaning/moving-code.js';
import {
  hasNullsafeLink,
  isExpression,
  isPlace,
  mayBeMissing,
  nodesRunBy,
  withoutParentheses,
} from '../meaning/nodes.js';
import { codeInPlaceOf } from '../meaning/parentheses.js';
import { whyNotLater } from '../meaning/reordering.js';
import { isInDeclaration, isWrittenThrough, standsForName } from '../meaning/value-positions.js';
import { cursorParameter } from '../parameters.js';
import { defineRefactoring, type Refactoring } from '../refactoring.js';
import { inlineIntoString, whyNotInString } from './interpolation.js';

/** The one assignment of a variable, and all that reads it. */
interface Definition {
  readonly statement: Node;
  readonly assignment: Assignment;
  readonly uses: readonly (Access & { readonly variable: Variable })[];
}

function refusal(name: string, reason: string): Refusal {
  return new Refusal(`Cannot inline $${toText(name)}: ${reason}`);
}

function definitionOf(body: Body, name: string): Definition {
  const [first, ...others] = body.accessesOf(name);
  const [assignment, statement, block] = first ? body.pathTo(first.node).slice(0, -1).reverse() : [];
  const isPlain = assignment?.kind === 'Assignment' && assignment.target === first?.node && first.mode === 'write';
  if (!isPlain || statement?.kind !== 'ExpressionStatement' || !block || !('statements' in block))
    throw refusal(name, 'its first use is not a plain assignment');
  if (others.some(({ mode }) => mode !== 'read')) throw refusal(name, 'it may be changed after its assignment');
  const uses = others.flatMap(({ variable, ...access }) => (variable ? { ...access, variable } : []));
  if (uses.length < others.length || body.dynamicAccesses.length > 0)
    throw refusal(name, 'it may be reached by its name');
  if (body.globalUseOf(name) !== 'none') throw refusal(name, 'it is a global that other code may use');
  const mayMissAssignment = ({ node }: Access): boolean => body.isSetAt(name, body.stepBefore(node)) !== 'always';
  if (uses.length === 0 || uses.some(mayMissAssignment))
    throw refusal(name, 'it is not used, or is used where its assignment may not have run');
  return { statement, assignment, uses };
}

/** Why the value cannot be written where the variable is, whenever it is evaluated. */
function whyNotWrittenAt(
  effects: EffectFinder,
  value: Expression,
  use: Definition['uses'][number],
): string | undefined {
  const { body } = effects;
  const path = body.pathTo(use.variable);
  const bare = withoutParentheses(value);
  if (path.at(-2)?.kind === 'ClosureUse') return 'a closure captures it';
  if (use.node.kind === 'ArrowFunction' && !isSameEverywhere(effects, value)) return 'an arrow function captures it';
  if (isInDeclaration(path) || standsForName(path)) return 'it is used as a name';
  const canBeWrittenThrough = (isPlace(bare) || bare.kind.endsWith('Call')) && !hasNullsafeLink(bare);
  if (!canBeWrittenThrough && isWrittenThrough(body, path)) return 'one of its properties is written to';
  if (mayBeMissing(path)) {
    if (path.findLast(({ kind }) => kind !== 'Parenthesized' && kind !== 'Variable')?.kind === 'Isset')
      return '`isset` needs a variable';
    // In `$a->b ?? 0`, PHP asks `__isset` or `offsetExists` first.
    if (isPlace(bare) && bare.kind !== 'Variable' && readsAnything(effects.of(value)))
      return 'its value would only be probed there, and not read';
  }
  return whyNotInString(body.analysis.document.file, path, value);
}

/** Whether it is a constant that means the same inside an arrow function. */
function isSameEverywhere(effects: EffectFinder, value: Node): boolean {
  const { reads, writes, mayThrow, createsObject } = effects.of(value);
  const isConstant = reads.length === 0 && writes.length === 0 && !mayThrow && !createsObject;
  return isConstant && !tieToFunction([value], []) && !tieToClass([value]);
}

/** Without the variable, an object is released as soon as its last use is over. */
function whyNotReleasedEarlier(effects: EffectFinder, { assignment, uses }: Definition): string | undefined {
  const { body } = effects;
  const { value } = assignment;
  const isHeldElsewhere =
    value.kind === 'Variable' &&
    body.accessesOf(value.name).filter(({ mode }) => mode !== 'read').length <= 1 &&
    !body.isShared(value.name);
  if (isHeldElsewhere || !new Lifetimes(effects).mattersFor(value)) return undefined;
  const isNoticedAfter = ({ node }: Access): boolean => {
    if (body.parentOf(node)?.kind === 'Return' && !body.stepBefore(node).onThrow) return false;
    const consumer = body.pathTo(node).findLast((outer) => outer !== node && isExpression(outer)) ?? node;
    const consumed = body.graph.after.get(consumer) ?? body.stepBefore(node);
    const isPrinted = body.parentOf(consumer)?.kind === 'Echo';
    return body.isTopLevel || isPrinted || isVisibleOutside(effects.ofSteps(reachable(forwards(consumed), forwards)));
  };
  return uses.some(isNoticedAfter) ? 'it keeps an object alive, whose destructor would run earlier' : undefined;
}

function obstacleTo(effects: EffectFinder, definition: Definition): string | undefined {
  const { statement, assignment, uses } = definition;
  const { value } = assignment;
  if (nodesRunBy(value).some((node) => node.kind === 'MagicConstant' && node.name === '__LINE__'))
    return 'its value depends on its line';
  const done = effects.body.graph.after.get(statement) ?? effects.body.stepBefore(statement);
  return (
    uses.map((use) => whyNotWrittenAt(effects, value, use)).find(Boolean) ??
    whyNotLater(
      effects,
      value,
      done,
      uses.map(({ node }) => node),
    ) ??
    whyNotReleasedEarlier(effects, definition)
  );
}

/** With a `@var` comment above it that speaks of the variable. A `?>` that ends it stays. */
function removeAssignment(writer: FileWriter, { statement, assignment }: Definition, name: string): void {
  const { file, layout } = writer;
  if (endsInHtml(file, statement)) return writer.edit(replacement(assignment, ''));
  const comment = commentsBetween(file, 0, statement.start).at(-1);
  const isAdjacent = comment && /^[ \t\r\n]*$/.test(file.source.slice(comment.end, statement.start));
  const text = isAdjacent ? textOf(file, comment) : '';
  const isItsTag = /^\/\*\* @var [^\n]*\*\/$/.test(text) && hasWholeWord(text, name);
  const start = comment && isItsTag ? comment.start : statement.start;
  writer.edit(replacement(layout.wholeLines({ start, end: statement.end }), ''));
}

function replaceUses(writer: FileWriter, body: Body, { assignment: { value }, uses }: Definition): void {
  const { file, layout } = writer;
  const strings = new Map<InterpolatedString, Node[]>();
  for (const { variable } of uses) {
    const parent = body.parentOf(variable);
    const code = layout.reindented(value, layout.indentAt(variable.start));
    if (parent?.kind === 'InterpolatedString') strings.set(parent, [...(strings.get(parent) ?? []), variable]);
    else writer.edit(replacement(variable, codeInPlaceOf(file, body.pathTo(variable), value, code)));
  }
  for (const [string, parts] of strings)
    writer.edit(...inlineIntoString(file, body.pathTo(string), string, parts, value));
}

function inline(writer: FileWriter, name: string, offset: number): ChangeSet {
  const body = new Body(writer.analysis, variableOccurrences(writer.file, name, offset).scope);
  const definition = definitionOf(body, name);
  const obstacle = obstacleTo(new EffectFinder(body), definition);
  if (obstacle) throw refusal(name, obstacle);
  removeAssignment(writer, definition, name);
  replaceUses(writer, body, definition);
  return writer.done(`Inline $${toText(name)}`);
}

export function inlineVariable(tools: CodeTools): Refactoring {
  return defineRefactoring({
    name: 'inline_variable',
    summary: 'Replaces a variable that is assigned once by its value.',
    parameters: z.object({ offset: cursorParameter }),
    effect: 'buffer',
    menu: { name: 'inline_variable', shortcut: 'i', symbols: ['variable'] },
    examples: [
      {
        title: 'Parentheses are added as needed',
        before: '<?php\nfunction twice(int $a, int $b) {\n    $<|>sum = $a + $b;\n    return $sum * 2;\n}\n',
        after: '<?php\nfunction twice(int $a, int $b) {\n    return ($a + $b) * 2;\n}\n',
      },
      {
        title: 'A literal becomes part of a string',
        before: '<?php\nfunction greet() {\n    $<|>who = \'you\';\n    return "Hi $who!";\n}\n',
        after: '<?php\nfunction greet() {\n    return "Hi you!";\n}\n',
      },
    ],
    appliesTo: ({ document }, { start }) => pathAt(document.file, start).at(-1)?.kind === 'Variable',
    plan({ offset }, { analysis }) {
      const node = pathAt(analysis.document.file, offset).at(-1);
      if (node?.kind !== 'Variable') throw new Refusal(`There is no variable at offset ${offset}`);
      return inline(new FileWriter(tools, analysis), node.name, offset);
    },
  });
}

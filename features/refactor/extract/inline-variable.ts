// Replaces a variable by the value that one assignment gives it:
// `$sum = $a + $b; return $sum * 2;` becomes `return ($a + $b) * 2;`.
import { z } from 'zod';
import type { Expression, InterpolatedString, Node, Variable } from '../../../php/syntax/ast.js';
import { commentsBetween, textOf } from '../../../php/syntax/lookup.js';
import { pathAt } from '../../../php/syntax/walk.js';
import { toText } from '../../../php/text/bytes.js';
import { hasWholeWord } from '../../../php/text/identifiers.js';
import { variableOccurrences } from '../../symbols/variable-occurrences.js';
import { Refusal, replacement, type ChangeSet } from '../change-set.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import { accessModeAt } from '../meaning/accesses.js';
import { Body } from '../meaning/body.js';
import { EffectFinder, readsAnything } from '../meaning/effects.js';
import { Lifetimes } from '../meaning/lifetimes.js';
import { endsInHtml, tieToClass, tieToFunction } from '../meaning/moving-code.js';
import { hasNullsafeLink, isPlace, mayBeMissing, nodesRunBy, withoutParentheses } from '../meaning/nodes.js';
import { codeInPlaceOf } from '../meaning/parentheses.js';
import { whyNotLater } from '../meaning/reordering.js';
import { changesBeforeItIsRead, isInDeclaration, isWrittenThrough, standsForName } from '../meaning/value-positions.js';
import { cursorParameter } from '../parameters.js';
import { defineRefactoring, type Refactoring } from '../refactoring.js';
import { cannotInline, definitionAt, type Definition, type Use } from './definition.js';
import { inlineIntoString, whyNotInString } from './interpolation.js';

/** Why the value cannot be written where the variable is, whenever it is evaluated. */
function whyNotWrittenAt(effects: EffectFinder, value: Expression, use: Use): string | undefined {
  const { body } = effects;
  const path = body.pathTo(use.variable);
  const bare = withoutParentheses(value);
  if (path.at(-2)?.kind === 'ClosureUse') return 'a closure captures it';
  const isOnlyRead = accessModeAt(body.analysis, path) === 'read';
  if (use.node.kind === 'ArrowFunction' && !(isOnlyRead && isSameEverywhere(effects, value)))
    return 'an arrow function captures it';
  if (isInDeclaration(path) || standsForName(path)) return 'it is used as a name';
  if (changesBeforeItIsRead(effects, path)) return 'PHP reads it only after the code to its right has changed it';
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

/** Without the assignment, the new value is released when its last use is over, and the old one is not replaced. */
function whyNotReleasedOtherwise(
  effects: EffectFinder,
  { name, statement, assignment: { value }, uses }: Definition,
): string | undefined {
  const { body } = effects;
  const lifetimes = new Lifetimes(effects);
  const replacesObject = !isAssignedOnce(body, name) && body.isSetAt(name, body.stepBefore(statement)) !== 'never';
  if (replacesObject && lifetimes.mattersForVariable(name))
    return 'its assignment releases an object, whose destructor would run later';
  const isHeldElsewhere = value.kind === 'Variable' && isAssignedOnce(body, value.name);
  return !isHeldElsewhere && lifetimes.mattersFor(value) && uses.some(({ node }) => lifetimes.hasEffectsAfter(node))
    ? 'it keeps an object alive, whose destructor would run earlier'
    : undefined;
}

function isAssignedOnce(body: Body, name: string): boolean {
  return !body.isShared(name) && body.accessesOf(name).filter(({ mode }) => mode !== 'read').length <= 1;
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
    whyNotReleasedOtherwise(effects, definition)
  );
}

/** With a `@var` comment above it that speaks of the variable. A `?>` that ends it stays. */
function removeAssignment(writer: FileWriter, { name, statement, assignment }: Definition): void {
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

function inline(writer: FileWriter, variable: Variable): ChangeSet {
  const { name } = variable;
  const body = new Body(writer.analysis, variableOccurrences(writer.file, name, variable.start + 1).scope);
  const definition = definitionAt(body, variable);
  const obstacle = obstacleTo(new EffectFinder(body), definition);
  if (obstacle) throw cannotInline(name, obstacle);
  removeAssignment(writer, definition);
  replaceUses(writer, body, definition);
  return writer.done(`Inline $${toText(name)}`);
}

export function inlineVariable(tools: CodeTools): Refactoring {
  return defineRefactoring({
    name: 'inline_variable',
    summary: 'Removes an assignment to a variable, and writes its value wherever that is read.',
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
      return inline(new FileWriter(tools, analysis), node);
    },
  });
}

import { z } from 'zod';
import type { Node } from '../../../php/syntax/ast.js';
import { pathAt } from '../../../php/syntax/walk.js';
import { toText } from '../../../php/text/bytes.js';
import { isNameByteAt } from '../../../php/text/identifiers.js';
import type { Analysis } from '../../analyser.js';
import { variableOccurrences } from '../../symbols/variable-occurrences.js';
import { Refusal, replacement, type ChangeSet } from '../change-set.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import { cursorParameter } from '../parameters.js';
import { defineRefactoring, type Refactoring } from '../refactoring.js';
import { accessesIn, contains, type Access } from './accesses.js';
import { baseOf, hasEffects, readsState, runsAny, statementIndex, whyNotAValue, whyNotHoisted } from './evaluation.js';
import { isExpression, pathAround } from './selection.js';

const CHAINABLE = new Set([
  'Variable',
  'FunctionCall',
  'MethodCall',
  'StaticCall',
  'OffsetAccess',
  'PropertyFetch',
  'StaticPropertyFetch',
  'Parenthesized',
]);
const ATOMS = new Set([
  ...CHAINABLE,
  'StringLiteral',
  'InterpolatedString',
  'ArrayLiteral',
  'ConstantFetch',
  'ClassConstantFetch',
  'MagicConstant',
  'Isset',
  'Empty',
  'IntLiteral',
  'FloatLiteral',
]);

function needsParentheses(value: Node, [parent, use]: readonly (Node | undefined)[]): boolean {
  if (parent?.kind === 'FunctionCall') return value.kind !== 'Variable';
  if (baseOf(parent) === use)
    return !CHAINABLE.has(value.kind) || runsAny(value, (node) => 'nullsafe' in node && node.nullsafe);
  if (parent?.kind === 'Binary' && parent.operator === '.' && /^(?:Int|Float)Literal$/.test(value.kind)) return true;
  const isLoose = value.kind === 'Yield' || (value.kind === 'Binary' && /^(?:and|or|xor)$/.test(value.operator));
  const standsAlone =
    !isExpression(parent) ||
    ['Parenthesized', 'OffsetAccess', 'Assignment', 'CompoundAssignment', 'Match'].includes(parent.kind);
  return isLoose || !(ATOMS.has(value.kind) || standsAlone);
}

function whyNotAt(analysis: Analysis, path: readonly Node[], scope: Node): string | undefined {
  const [parent, use] = path.slice(-2);
  if (path.some(({ kind }) => kind === 'InterpolatedString')) return 'it is used inside a string';
  if (path.findLast((node) => 'parameters' in node) !== (scope.kind === 'SourceFile' ? undefined : scope))
    return 'a closure captures it';
  if (
    parent &&
    (('name' in parent && parent.name === use) ||
      ((parent.kind === 'New' || parent.kind === 'Instanceof') && parent.class === use))
  )
    return 'it is used as a name';
  return whyNotAValue(analysis, path);
}

function inline(writer: FileWriter, name: string, offset: number): ChangeSet {
  const { analysis, file, layout } = writer;
  const refusal = (reason: string): Refusal => new Refusal(`Cannot inline $${toText(name)}: ${reason}`);
  const { scope, hazards, occurrences } = variableOccurrences(file, name, offset);
  if (
    hazards.length > 0 ||
    occurrences.some(({ form }) => form === 'compact' || form === 'string' || form === 'global')
  )
    throw refusal('it may be reached by its name');
  const all = accessesIn(analysis, scope);
  const [definition, ...uses] = all.filter(({ node }) => node.name === name);
  const [block, statement, assignment] = definition ? pathAround(file, definition.node).slice(-4) : [];
  const isPlain =
    assignment?.kind === 'Assignment' && assignment.target === definition?.node && definition.mode === 'write';
  if (!isPlain || statement?.kind !== 'ExpressionStatement' || !block || !('statements' in block))
    throw refusal('its first use is not a plain assignment');
  if (uses.some(({ mode }) => mode !== 'read')) throw refusal('it is changed after its assignment');
  if (uses.length === 0 || uses.some(({ node }) => node.start < statement.end || !contains(block, node)))
    throw refusal('it is not used, or is used where its assignment may not have run');
  const { value } = assignment;
  const paths = uses.map(({ node }) => pathAround(file, node));
  const obstacle = paths.map((path) => whyNotAt(analysis, path, scope)).find(Boolean);
  if (obstacle) throw refusal(obstacle);

  const sources = accessesIn(analysis, value);
  const mayChange = ({ node, mode }: Access): boolean =>
    mode === 'share' || mode === 'bind' || (mode !== 'read' && contains(block, node) && node.start >= statement.start);
  const isSteady =
    !hasEffects(value) &&
    !readsState(value) &&
    !runsAny(value, (node) => 'parameters' in node) &&
    !all.some((access) => mayChange(access) && sources.some(({ node }) => node.name === access.node.name));
  const [path, another] = paths;
  if (!isSteady && path) {
    const next = block.statements[block.statements.indexOf(statement) + 1];
    if (another || path[statementIndex(path)] !== next)
      throw refusal('its value has effects or may change, and is not used just once, in the next statement');
    const reason = whyNotHoisted(analysis, path, value);
    if (reason) throw refusal('its value would be evaluated at another time, or not exactly once');
  }
  writer.edit(replacement(layout.wholeLines(statement), ''));
  for (const [index, { node }] of uses.entries()) {
    const code = layout.reindented(value, layout.indentAt(node.start));
    const space = isNameByteAt(file.source, node.start - 1) ? ' ' : '';
    writer.edit(replacement(node, needsParentheses(value, paths[index]?.slice(-2) ?? []) ? `(${code})` : space + code));
  }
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
    ],
    appliesTo: ({ document }, { start }) => pathAt(document.file, start).at(-1)?.kind === 'Variable',
    plan({ offset }, { analysis }) {
      const node = pathAt(analysis.document.file, offset).at(-1);
      if (node?.kind !== 'Variable') throw new Refusal(`There is no variable at offset ${offset}`);
      return inline(new FileWriter(tools, analysis), node.name, offset);
    },
  });
}

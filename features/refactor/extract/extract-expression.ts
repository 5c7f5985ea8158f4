// Puts an expression in a new variable before its statement:
// `return $net * 2 + 1;` becomes `$double = $net * 2; return $double + 1;`.
import { z } from 'zod';
import type { Node } from '../../../php/syntax/ast.js';
import { calledFunction } from '../../../php/syntax/lookup.js';
import { pathAt } from '../../../php/syntax/walk.js';
import { toText, type Range } from '../../../php/text/bytes.js';
import type { Analysis } from '../../analyser.js';
import { offsetQuestion, textQuestion } from '../../questions.js';
import { variableOccurrences } from '../../symbols/variable-occurrences.js';
import { insertion, Refusal, replacement, type ChangeSet } from '../change-set.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import { Body } from '../meaning/body.js';
import { EffectFinder } from '../meaning/effects.js';
import { Lifetimes } from '../meaning/lifetimes.js';
import { endsInHtml, startsInHtml } from '../meaning/moving-code.js';
import { baseOf, isExpression, statementIndex } from '../meaning/nodes.js';
import { isLooserThanAssignment, spacedToFit } from '../meaning/parentheses.js';
import { isUsedByIncludableFile } from '../meaning/project-facts.js';
import { whyNotEarlier } from '../meaning/reordering.js';
import { whyNotAValue } from '../meaning/value-positions.js';
import { variableName } from '../names.js';
import { answerParameter, selectionParameter } from '../parameters.js';
import { defineRefactoring, type Refactoring } from '../refactoring.js';
import { interpolatedAsCode, interpolationAround } from './interpolation.js';
import { selectedExpression, selectedStatements } from './selection.js';

/** At a bare cursor, a variable stands for the access or call that is made on it. */
function expressionPath({ document: { file } }: Analysis, range: Range): Node[] | undefined {
  if (range.start !== range.end) {
    const { path = [], statements: [only, another] = [] } = selectedStatements(file, range) ?? {};
    return only?.kind === 'ExpressionStatement' && !another
      ? [...path, only, only.expression]
      : selectedExpression(file, range);
  }
  const path = pathAt(file, range.start);
  let index = path.findLastIndex(isExpression);
  if (path[index]?.kind === 'Variable' && baseOf(path[index - 1]) === path[index]) index--;
  return index > 0 && index > statementIndex(path) ? path.slice(0, index + 1) : undefined;
}

/** Why the path's last node cannot become a variable that is assigned before `statement`. */
function obstacleTo(effects: EffectFinder, path: readonly Node[], value: Node, statement: Node): string | undefined {
  const outers = path.slice(path.indexOf(statement), -1);
  if (outers.slice(0, -1).some(({ kind }) => kind === 'InterpolatedString'))
    return 'it is a piece of an expression in a string';
  if (effects.body.dynamicAccesses.some((node) => calledFunction(node) === 'get_defined_vars'))
    return '`get_defined_vars()` would find the new variable';
  return whyNotAValue(effects, path) ?? whyNotEarlier(effects, value, statement) ?? whyNotKeptAlive(effects, value);
}

/** A variable holds its object until the function ends, and a value in an expression only while that needs it. */
function whyNotKeptAlive(effects: EffectFinder, value: Node): string | undefined {
  const lifetimes = new Lifetimes(effects);
  return lifetimes.mattersFor(value) && lifetimes.hasEffectsAfter(value)
    ? 'the variable would keep an object alive, whose destructor runs earlier now'
    : undefined;
}

function refuseTakenName(body: Body, name: string, offset: number): void {
  const { occurrences } = variableOccurrences(body.analysis.document.file, name, offset);
  if (occurrences.some(({ form }) => form !== 'docblock')) throw new Refusal(`$${toText(name)} already exists`);
  const includesFiles = body.dynamicAccesses.some(({ kind }) => kind === 'Include');
  if (body.globalUseOf(name) !== 'none' || (includesFiles && isUsedByIncludableFile(body.analysis, name)))
    throw new Refusal(`Another file uses a variable $${toText(name)}, which may be the same one`);
}

/** Puts a statement before another, with braces if that one stood alone, as in `if ($a) echo 1;`. */
function addBefore(writer: FileWriter, statement: Node, holder: Node, code: string): void {
  const { file, layout } = writer;
  if (startsInHtml(file, statement))
    return writer.edit({
      start: statement.start,
      end: statement.start + '<?='.length,
      text: `<?php ${code} echo${file.source[statement.start + '<?='.length] === ' ' ? '' : ' '}`,
    });
  const lineBreak = layout.startsLine(statement.start) ? layout.eol + layout.indentAt(statement.start) : ' ';
  if ('statements' in holder) return writer.edit(insertion(statement.start, code + lineBreak));
  if (endsInHtml(file, statement)) throw new Refusal('The statement needs braces around it first');
  writer.edit(insertion(statement.start, `{ ${code}${lineBreak}`), insertion(statement.end, ' }'));
}

function replaceByVariable(writer: FileWriter, path: readonly Node[], value: Node, variable: string): void {
  const { file } = writer;
  const parent = path.at(-2);
  if (parent?.kind === 'InterpolatedString')
    return writer.edit(replacement(interpolationAround(file, value), `{${variable}}`));
  const replaced = parent?.kind === 'Parenthesized' ? parent : value;
  writer.edit(replacement(replaced, spacedToFit(file, replaced, variable)));
}

function extract(writer: FileWriter, path: readonly Node[], name: string): ChangeSet {
  const { analysis, layout, file } = writer;
  const index = statementIndex(path);
  const [value, parent, statement, holder] = [path.at(-1), path.at(-2), path[index], path[index - 1]];
  if (!value || !statement || !holder) throw new Refusal('The expression is not part of a statement');
  const body = Body.around(analysis, path);
  const obstacle = obstacleTo(new EffectFinder(body), path, value, statement);
  if (obstacle) throw new Refusal(`Cannot extract the expression: ${obstacle}`);
  refuseTakenName(body, name, value.start);

  const variable = `$${name}`;
  const code =
    parent?.kind === 'InterpolatedString'
      ? interpolatedAsCode(file, value)
      : layout.reindented(value, layout.indentAt(statement.start));
  const assignment = `${variable} = ${isLooserThanAssignment(value) ? `(${code})` : code}`;
  if (parent?.kind === 'ExpressionStatement') writer.edit(replacement(value, assignment));
  else {
    addBefore(writer, statement, holder, `${assignment};`);
    replaceByVariable(writer, path, value, variable);
  }
  return writer.done(`Extract ${toText(variable)}`);
}

export function extractExpression(tools: CodeTools): Refactoring {
  return defineRefactoring({
    name: 'extract_expression',
    summary:
      'Puts an expression in a variable before its statement. It refuses where that changes when, or whether, it runs.',
    parameters: z.object({
      offset_start: selectionParameter('Where the selection starts, or the cursor. Asked for if left out.'),
      offset_end: selectionParameter('Where it ends. Null takes the expression at `offset_start`.'),
      variable_name: answerParameter('The name of the variable.'),
    }),
    effect: 'buffer',
    menu: {
      name: 'extract_expression',
      shortcut: 'x',
      symbols: ['method', 'property', 'string', 'number'],
      parameters: ({ range }) => ({ offset_start: range.start }),
    },
    examples: [
      {
        title: 'Part of a sum',
        before: '<?php\nfunction gross(int $net) {\n    return <[>$net * 2<]> + 1;\n}\n',
        parameters: { variable_name: 'double' },
        after: '<?php\nfunction gross(int $net) {\n    $double = $net * 2;\n    return $double + 1;\n}\n',
      },
    ],
    appliesTo: (analysis, selection) => expressionPath(analysis, selection) !== undefined,
    plan({ offset_end: end }, { analysis, ask }) {
      const { offset_start: start, variable_name } = ask({
        offset_start: offsetQuestion('Start offset'),
        variable_name: textQuestion('Variable name'),
      });
      const path = expressionPath(analysis, { start, end: end ? Number(end) : start });
      if (!path) throw new Refusal('The selection is not a whole expression');
      return extract(new FileWriter(tools, analysis), path, variableName(variable_name));
    },
  });
}

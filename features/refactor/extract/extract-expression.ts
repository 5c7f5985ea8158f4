import { z } from 'zod';
import type { Node } from '../../../php/syntax/ast.js';
import { textOf } from '../../../php/syntax/lookup.js';
import { pathAt } from '../../../php/syntax/walk.js';
import { toText, type Range } from '../../../php/text/bytes.js';
import { isNameByteAt } from '../../../php/text/identifiers.js';
import type { Analysis } from '../../analyser.js';
import { offsetQuestion, textQuestion } from '../../questions.js';
import { variableOccurrences } from '../../symbols/variable-occurrences.js';
import { insertion, Refusal, replacement, type ChangeSet } from '../change-set.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import { variableName } from '../names.js';
import { answerParameter, selectionParameter } from '../parameters.js';
import { defineRefactoring, type Refactoring } from '../refactoring.js';
import { baseOf, isLowerThanAssignment, statementIndex, whyNotAValue, whyNotHoisted } from './evaluation.js';
import { isExpression, selectedExpression, selectedStatements } from './selection.js';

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

function extract(writer: FileWriter, path: readonly Node[], name: string): ChangeSet {
  const { analysis, file, layout } = writer;
  const index = statementIndex(path);
  const [node, parent, statement, holder] = [path.at(-1), path.at(-2), path[index], path[index - 1]];
  if (!node || !statement || !holder) throw new Refusal('The expression is not part of a statement');
  const inString = path.findLastIndex((outer, at) => outer.kind === 'InterpolatedString' && at < path.length - 1);
  const obstacle =
    whyNotAValue(analysis, path) ??
    whyNotHoisted(analysis, path, node) ??
    (inString > index && parent?.kind !== 'InterpolatedString'
      ? 'it is a piece of an expression in a string'
      : undefined);
  if (obstacle) throw new Refusal(`Cannot extract the expression: ${obstacle}`);
  if (variableOccurrences(file, name, node.start).occurrences.some(({ form }) => form !== 'docblock'))
    throw new Refusal(`$${toText(name)} already exists`);

  const variable = `$${name}`;
  const indentation = layout.indentAt(statement.start);
  const code = layout.reindented(node, indentation);
  const assignment = `${variable} = ${isLowerThanAssignment(node) ? `(${code})` : code}`;
  if (parent?.kind === 'ExpressionStatement') {
    writer.edit(replacement(node, assignment));
    return writer.done(`Extract ${toText(variable)}`);
  }
  const needsBraces = !('statements' in holder);
  const echoTag = file.source
    .slice(Math.max(0, statement.start - 100), statement.start + 3)
    .search(/<\?=[ \t\r\n]*(?:[^]{3})?$/);
  if (statement.kind === 'Echo' && !/^echo\b/i.test(textOf(file, statement)) && echoTag >= 0) {
    const start = Math.max(0, statement.start - 100) + echoTag;
    writer.edit({ start, end: start + '<?='.length, text: `<?php ${assignment}; echo` });
  } else {
    const lineBreak = layout.startsLine(statement.start) ? layout.eol + indentation : ' ';
    writer.edit(insertion(statement.start, `${needsBraces ? '{ ' : ''}${assignment};${lineBreak}`));
  }
  const replaced = parent?.kind === 'Parenthesized' ? parent : node;
  const isLoose = parent?.kind === 'InterpolatedString' && file.source[node.start - 1] !== '{';
  const joinsWord = isNameByteAt(file.source, replaced.end);
  writer.edit(replacement(replaced, isLoose ? `{${variable}}` : variable + (joinsWord ? ' ' : '')));
  if (needsBraces) writer.edit(insertion(statement.end, ' }'));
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

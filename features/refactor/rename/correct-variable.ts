import { z } from 'zod';
import { accessAt, replacesValue } from '../../../php/syntax/access.js';
import type { Variable } from '../../../php/syntax/ast.js';
import { pathAt } from '../../../php/syntax/walk.js';
import { toText } from '../../../php/text/bytes.js';
import { nearNames } from '../../../php/text/nearest-name.js';
import type { Analysis } from '../../analyser.js';
import { listQuestion } from '../../questions.js';
import { editOf, Refusal, replacement } from '../change-set.js';
import { variableName } from '../names.js';
import { answerParameter, cursorParameter } from '../parameters.js';
import { defineRefactoring } from '../refactoring.js';
import { withoutSigil } from '../../symbols/name-ranges.js';

function misspeltAt({ document, types }: Analysis, offset: number): { node: Variable; near: string[] } | undefined {
  const path = pathAt(document.file, offset);
  const node = path.at(-1);
  if (node?.kind !== 'Variable' || replacesValue(accessAt(path))) return undefined;
  const { variables } = types.scopeBefore(node);
  const near = variables.has(`$${node.name}`) ? [] : nearNames(`$${node.name}`, variables.keys());
  return near.length > 0 ? { node, near: near.map(toText) } : undefined;
}

export const correctVariableName = defineRefactoring({
  name: 'correct_variable_name',
  summary: 'Replaces an undefined variable by one in scope that is spelt nearly the same.',
  parameters: z.object({ offset: cursorParameter, name: answerParameter('The right one, where several are near.') }),
  effect: 'buffer',
  menu: { name: 'correct_variable_name', shortcut: 'c', symbols: ['variable'] },
  examples: [
    {
      title: 'A letter is missing',
      before: '<?php\nfunction twice(int $amount) {\n    return $am<|>unt * 2;\n}\n',
      after: '<?php\nfunction twice(int $amount) {\n    return $amount * 2;\n}\n',
    },
  ],
  appliesTo: (analysis, { start }) => misspeltAt(analysis, start) !== undefined,
  plan({ offset }, { analysis, ask }) {
    const { node, near: [only, ...others] = [] } = misspeltAt(analysis, offset) ?? {};
    if (!node || only === undefined) throw new Refusal(`There is no misspelt variable at offset ${offset}`);
    const name = others.length > 0 ? ask({ name: listQuestion('Variable', [only, ...others]) }).name : only;
    const edit = replacement(withoutSigil(node), variableName(name));
    return { title: `Correct the name to ${name}`, changes: [editOf(analysis.document, [edit])] };
  },
});

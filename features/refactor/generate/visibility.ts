import { z } from 'zod';
import type { Modifier, Node } from '../../../php/syntax/ast.js';
import { pathAt } from '../../../php/syntax/walk.js';
import type { Analysis } from '../../analyser.js';
import { editOf, insertion, replacement, type TextEdit } from '../change-set.js';
import { exampleClass } from '../code/example.js';
import { cursorParameter } from '../parameters.js';
import { defineRefactoring } from '../refactoring.js';

const NEXT = new Map([
  ['public', 'protected'],
  ['var', 'protected'],
  ['protected', 'private'],
  ['private', 'public'],
]);

type Modified = Extract<Node, { readonly modifiers: readonly Modifier[] }>;

function nextVisibility({ document: { file } }: Analysis, offset: number): TextEdit | undefined {
  const path = pathAt(file, offset);
  const member = path.findLast(
    (node): node is Modified =>
      ['Method', 'PropertyGroup', 'ClassConstantGroup'].includes(node.kind) ||
      (node.kind === 'Parameter' && node.modifiers.length > 0),
  );
  if (!member || path.findLast((node) => node.kind === 'ClassLike')?.classKind === 'interface') return undefined;
  const current = member.modifiers.find(({ name }) => NEXT.has(name));
  if (current) return replacement(current, NEXT.get(current.name) ?? current.name);
  const start = member.attributes.at(-1)?.end ?? member.start;
  return insertion(start + (/^\s*/.exec(file.source.slice(start, member.end))?.[0].length ?? 0), 'protected ');
}

export const changeVisibility = defineRefactoring({
  name: 'change_visibility',
  summary:
    'Cycles the enclosing method, property or constant through public, protected and private. Its uses are not checked.',
  parameters: z.object({ offset: cursorParameter }),
  effect: 'buffer',
  menu: { name: 'cycle_visibility', shortcut: 'v', symbols: ['method', 'property', 'constant'] },
  examples: [
    {
      title: 'From an implied public',
      before: exampleClass(['const <|>LIMIT = 1;']),
      after: exampleClass(['protected const LIMIT = 1;']),
    },
  ],
  appliesTo: (analysis, { start }) => nextVisibility(analysis, start) !== undefined,
  plan({ offset }, { analysis }) {
    const edit = nextVisibility(analysis, offset);
    return { title: 'Change the visibility', changes: [editOf(analysis.document, edit ? [edit] : [])] };
  },
});

import { z } from 'zod';
import type { Visibility } from '../../../php/reflection/declarations.js';
import type { MemberKind } from '../../../php/reflection/member.js';
import type { ClassLike, Identifier, Modifier, Node, Variable } from '../../../php/syntax/ast.js';
import { pathAt } from '../../../php/syntax/walk.js';
import { toText } from '../../../php/text/bytes.js';
import type { Analysis } from '../../analyser.js';
import { editOf, insertion, type Notice, Refusal, replacement, type TextEdit } from '../change-set.js';
import { exampleClass } from '../code/example.js';
import type { CodeTools } from '../code/file-writer.js';
import { noticeAt } from '../notices.js';
import { cursorParameter } from '../parameters.js';
import { defineRefactoring, type Refactoring } from '../refactoring.js';
import { ClassScope } from '../uses/class-scope.js';
import { visibilityDoubts } from './visibility-doubts.js';
import { visibilityObstacle } from './visibility-rules.js';

const TITLE = 'Change the visibility';
const NEXT: Readonly<Record<Visibility, Visibility>> = { public: 'protected', protected: 'private', private: 'public' };

type Modified = Extract<Node, { readonly modifiers: readonly Modifier[] }>;

/** One set of modifiers, which `public $a, $b;` has for two members. */
interface Declaration {
  readonly node: Modified;
  readonly classNode: ClassLike;
  readonly kind: MemberKind;
  readonly names: readonly (Identifier | Variable)[];
}

function declarationAt({ document: { file } }: Analysis, offset: number): Declaration | undefined {
  let classNode: ClassLike | undefined;
  let found: Declaration | undefined;
  for (const node of pathAt(file, offset)) {
    if (node.kind === 'ClassLike') classNode = node;
    if (!classNode || classNode.classKind === 'interface') continue;
    if (node.kind === 'Method') found = { node, classNode, kind: 'method', names: [node.name] };
    if (node.kind === 'Parameter' && node.modifiers.length > 0)
      found = { node, classNode, kind: 'property', names: [node.variable] };
    if (node.kind === 'PropertyGroup' || node.kind === 'ClassConstantGroup') {
      const kind = node.kind === 'PropertyGroup' ? 'property' : 'constant';
      found = { node, classNode, kind, names: node.items.map(({ name }) => name) };
    }
  }
  return found;
}

function visibilityModifier({ modifiers }: Modified): Modifier | undefined {
  return modifiers.find(({ name }) => name === 'var' || Object.hasOwn(NEXT, name));
}

function visibilityEdit(source: string, node: Modified, visibility: Visibility): TextEdit {
  const modifier = visibilityModifier(node);
  if (modifier) return replacement(modifier, visibility);
  const start = node.attributes.at(-1)?.end ?? node.start;
  return insertion(start + (/^\s*/.exec(source.slice(start, node.end))?.[0].length ?? 0), `${visibility} `);
}

export function changeVisibility(tools: CodeTools): Refactoring {
  return defineRefactoring({
    name: 'change_visibility',
    summary:
      'Cycles the enclosing method, property or constant through public, protected and private. It refuses what a parent, an interface or a child forbids. Each use that could no longer reach the member is a doubt.',
    parameters: z.object({ offset: cursorParameter }),
    effect: 'buffer',
    repliesWithLoneUpdate: true,
    menu: { name: 'cycle_visibility', shortcut: 'v', symbols: ['method', 'property', 'constant'] },
    examples: [
      {
        title: 'From an implied public',
        before: exampleClass(['const <|>LIMIT = 1;']),
        after: exampleClass(['protected const LIMIT = 1;']),
      },
    ],
    appliesTo: (analysis, { start }) => declarationAt(analysis, start) !== undefined,
    async plan({ offset }, { analysis, signal }) {
      const { document, types } = analysis;
      const declaration = declarationAt(analysis, offset);
      const owner = declaration && types.reflector.classOfNode(declaration.classNode, document);
      if (!owner) return { title: TITLE, changes: [editOf(document, [])] };
      const { node, kind, names } = declaration;
      const scope = new ClassScope(tools.analyser(), analysis, owner);
      const written = visibilityModifier(node)?.name;
      const from = written === 'protected' || written === 'private' ? written : 'public';
      const obstacleTo = (to: Visibility): string | undefined =>
        names.flatMap(({ name }) => {
          const obstacle = visibilityObstacle(scope, { kind, name, modifiers: node.modifiers, from, to });
          return obstacle === undefined ? [] : `The ${kind} "${toText(name)}" cannot be ${to}: ${obstacle}`;
        })[0];

      // A member that cannot be private goes on to public, or the cycle would be stuck at protected.
      const obstacle = obstacleTo(NEXT[from]);
      if (obstacle && (from !== 'protected' || obstacleTo('public'))) throw new Refusal(obstacle);
      const to = obstacle ? 'public' : NEXT[from];
      const notices: Notice[] = obstacle ? [noticeAt(document.path, document.file.source, node.start, obstacle)] : [];

      const doubts = [];
      for (const range of names) {
        const change = { kind, name: range.name, modifiers: node.modifiers, from, to } as const;
        doubts.push(...(await visibilityDoubts(scope, change, range, { project: tools.analyser().project, signal })));
      }
      return {
        title: TITLE,
        changes: [editOf(document, [visibilityEdit(document.file.source, node, to)])],
        notices,
        doubts,
      };
    },
  });
}

// Gives a constant value a name in its class:
// `in_array($size, [1, 2])` becomes `in_array($size, self::SIZES)`, with `private const SIZES = [1, 2];`.
import { z } from 'zod';
import type { ClassLike, Node } from '../../../php/syntax/ast.js';
import { calledFunction } from '../../../php/syntax/lookup.js';
import { forEachChild, pathAt } from '../../../php/syntax/walk.js';
import { toText, type Range } from '../../../php/text/bytes.js';
import type { Analysis } from '../../analyser.js';
import { textQuestion } from '../../questions.js';
import { Refusal, replacement, type ChangeSet } from '../change-set.js';
import { classAround, type WrittenClass } from '../code/classes.js';
import { exampleClass, exampleMethod } from '../code/example.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import { memberIndentation } from '../code/member-insertion.js';
import { spacedToFit } from '../meaning/parentheses.js';
import { memberName } from '../names.js';
import { answerParameter, cursorParameter, selectionParameter } from '../parameters.js';
import { defineRefactoring, type Refactoring } from '../refactoring.js';
import { constantKey, isConstantExpression, isLiteral } from './constant-expressions.js';
import { refuseTakenName } from './member-clashes.js';
import { selectedExpression } from './selection.js';

/** PHP wants a literal there, or `self` means something else. */
const CLOSED_PLACES = new Set(
  'InterpolatedString VariableVariable Break Continue Declare EnumCase ClassLike Function'.split(' '),
);
/** Stands for the value in the template, which must not indent the insides of its strings. */
const VALUE = '/*value*/';

/** What is selected; else the literal at the cursor; else the array or the whole operation that the cursor is on. */
function valueAt(analysis: Analysis, range: Range): Node | undefined {
  const { file } = analysis.document;
  const isConstant = (node: Node | undefined): boolean => node !== undefined && isConstantExpression(analysis, node);
  const selected = range.start === range.end ? undefined : selectedExpression(file, range)?.at(-1);
  if (isConstant(selected)) return selected;
  const path = pathAt(file, range.start);
  const innermost = path.at(-1);
  if (isLiteral(innermost) || (innermost?.kind === 'ArrayLiteral' && isConstant(innermost))) return innermost;
  const isOperation = ({ kind }: Node): boolean => kind === 'Binary' || kind === 'Unary';
  const operation = path.slice(path.findLastIndex((node) => !isOperation(node)) + 1).find(isConstant);
  return (
    operation ??
    pathAt(file, range.start - 1)
      .slice(-1)
      .find(isLiteral)
  );
}

/** The paths to the expressions in a class that equal `value`, where a constant may replace them. */
function equalsIn({ document, types }: Analysis, owner: ClassLike, value: Node): Node[][] {
  const key = constantKey(document.file, value);
  const ownName = types.reflector.classOfNode(owner, document)?.name;
  const found: Node[][] = [];
  const visit = (node: Node, outers: readonly Node[]): void => {
    const path = [...outers, node];
    const isClosure = node.kind === 'Closure' || node.kind === 'ArrowFunction';
    const isBoundElsewhere = isClosure && types.classAt(node.body.start + 1)?.name !== ownName;
    if (node.kind === value.kind && constantKey(document.file, node) === key) found.push(path);
    else if (!CLOSED_PLACES.has(node.kind) && calledFunction(node) !== 'compact' && !isBoundElsewhere)
      forEachChild(node, (child) => visit(child, path));
  };
  for (const member of owner.members) visit(member, []);
  return found;
}

function extract(writer: FileWriter, written: WrittenClass, value: Node, name: string): ChangeSet {
  const { analysis, file, layout, phpVersion } = writer;
  if (written.node.classKind === 'trait' && phpVersion < 80200)
    throw new Refusal('A trait can have constants only from PHP 8.2');
  const isPrivate = !written.reflected.isInterface && phpVersion >= 70100;
  refuseTakenName(analysis, written, { kind: 'constant', name, isPrivate });
  const equals = equalsIn(analysis, written.node, value);
  if (!equals.some((path) => path.at(-1) === value))
    throw new Refusal('A constant cannot stand in the place of this value');

  const indentation = memberIndentation(layout, written.node);
  const template = writer.generator.constant({ name, visibility: isPrivate ? 'private' : '', value: VALUE });
  const declaration = layout.format(template, indentation).replace(VALUE, () => layout.reindented(value, indentation));
  writer.addMembers(written.node, { constants: [declaration] }, true);
  for (const path of equals) {
    const [equal = value, parent] = path.toReversed();
    // In place of `'trim'($a)`, `self::NAME($a)` would call a method.
    const code = parent?.kind === 'FunctionCall' ? `(self::${name})` : `self::${name}`;
    writer.edit(replacement(equal, spacedToFit(file, equal, code)));
  }
  return writer.done(`Extract ${toText(name)}`);
}

export function extractConstant(tools: CodeTools): Refactoring {
  const method = (value: string): string[] =>
    exampleMethod(
      'public function clamp(int $size): int',
      `return $size > ${value} ? ${value.replace('<|>', '')} : $size;`,
    );
  return defineRefactoring({
    name: 'extract_constant',
    summary:
      'Declares a class constant for a string, number, constant array or constant expression, and uses it for every equal one of the class.',
    parameters: z.object({
      offset: cursorParameter,
      offset_end: selectionParameter(
        'Where a selection that starts at `offset` ends. Null takes the literal, or the array or operation whose bracket or operator is at `offset`.',
      ),
      constant_name: answerParameter('Its name.'),
      constant_name_suggestion: z.string().nullable().default(null).describe('What the prompt for the name offers.'),
    }),
    effect: 'buffer',
    menu: { name: 'extract_constant', shortcut: 'e', symbols: ['string', 'number'] },
    examples: [
      {
        title: 'A number',
        before: exampleClass(method('4<|>0')),
        parameters: { constant_name: 'LIMIT' },
        after: exampleClass(['private const LIMIT = 40;', '', ...method('self::LIMIT')]),
      },
      {
        title: 'An array, with the cursor on its bracket',
        before: exampleClass(exampleMethod('public function sizes(): array', "return <|>['S', 'M'];")),
        parameters: { constant_name: 'SIZES' },
        after: exampleClass([
          "private const SIZES = ['S', 'M'];",
          '',
          ...exampleMethod('public function sizes(): array', 'return self::SIZES;'),
        ]),
      },
    ],
    appliesTo: (analysis, selection) =>
      valueAt(analysis, selection) !== undefined && classAround(analysis, selection.start) !== undefined,
    plan({ offset, offset_end: end, constant_name_suggestion }, { analysis, ask }) {
      const { constant_name } = ask({
        constant_name: textQuestion('Constant name', { default: constant_name_suggestion }),
      });
      const name = memberName('constant', constant_name);
      const value = valueAt(analysis, { start: offset, end: end ? Number(end) : offset });
      const written = classAround(analysis, offset);
      if (!value || !written)
        throw new Refusal(`There is no string, number or constant expression inside a class at offset ${offset}`);
      return extract(new FileWriter(tools, analysis), written, value, name);
    },
  });
}

import { z } from 'zod';
import type { Node, NumberLiteral, StringLiteral } from '../../../php/syntax/ast.js';
import { calledFunction, textOf } from '../../../php/syntax/lookup.js';
import { pathAt, walk } from '../../../php/syntax/walk.js';
import { toText } from '../../../php/text/bytes.js';
import { isNameByteAt } from '../../../php/text/identifiers.js';
import type { Analysis } from '../../analyser.js';
import { textQuestion } from '../../questions.js';
import { Refusal, replacement } from '../change-set.js';
import { classAround } from '../code/classes.js';
import { exampleClass, exampleMethod } from '../code/example.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import { memberName } from '../names.js';
import { answerParameter, cursorParameter } from '../parameters.js';
import { defineRefactoring, type Refactoring } from '../refactoring.js';

/** PHP wants a literal there, or `self` means something else. */
const CLOSED_PLACES = new Set([
  'InterpolatedString',
  'Break',
  'Continue',
  'Declare',
  'EnumCase',
  'ClassLike',
  'Function',
]);

function isLiteral(node: Node | undefined): node is StringLiteral | NumberLiteral {
  return node?.kind === 'StringLiteral' || node?.kind === 'IntLiteral' || node?.kind === 'FloatLiteral';
}

function literalAt({ document }: Analysis, offset: number): StringLiteral | NumberLiteral | undefined {
  return [offset, offset - 1].map((place) => pathAt(document.file, place).at(-1)).find(isLiteral);
}

export function extractConstant(tools: CodeTools): Refactoring {
  const method = (value: string): string[] =>
    exampleMethod(
      'public function clamp(int $size): int',
      `return $size > ${value} ? ${value.replace('<|>', '')} : $size;`,
    );
  return defineRefactoring({
    name: 'extract_constant',
    summary: 'Declares a class constant for a string or number, and uses it for every equal literal of the class.',
    parameters: z.object({
      offset: cursorParameter,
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
    ],
    appliesTo: (analysis, { start }) =>
      literalAt(analysis, start) !== undefined && classAround(analysis, start) !== undefined,
    plan({ offset, constant_name_suggestion }, { analysis, ask }) {
      const name = memberName(
        'constant',
        ask({ constant_name: textQuestion('Constant name', { default: constant_name_suggestion }) }).constant_name,
      );
      const [literal, written] = [literalAt(analysis, offset), classAround(analysis, offset)];
      if (!literal || !written) throw new Refusal(`There is no string or number inside a class at offset ${offset}`);
      const { node, reflected } = written;
      const writer = new FileWriter(tools, analysis);
      if (node.classKind === 'trait' && writer.phpVersion < 80200)
        throw new Refusal('A trait can have constants only from PHP 8.2');
      if (analysis.types.reflector.members.find(reflected, 'constant', name))
        throw new Refusal(`The constant ${toText(name)} already exists`);
      const value = textOf(writer.file, literal);
      const equals: Node[] = [];
      for (const member of node.members) {
        walk(member, (one) => {
          const isExact = typeof literal.value === 'string' || Math.abs(literal.value) <= Number.MAX_SAFE_INTEGER;
          if (
            isLiteral(one) &&
            one.kind === literal.kind &&
            one.value === literal.value &&
            (isExact || textOf(writer.file, one) === value)
          )
            equals.push(one);
          return !CLOSED_PLACES.has(one.kind) && calledFunction(one) !== 'compact';
        });
      }
      if (!equals.includes(literal)) throw new Refusal('A constant cannot stand in the place of this literal');
      const visibility = reflected.isInterface || writer.phpVersion < 70100 ? '' : 'private';
      writer.addMembers(node, { constants: [writer.generator.constant({ name, visibility, value })] });
      const gap = (at: number): string => (isNameByteAt(writer.file.source, at) ? ' ' : '');
      writer.edit(...equals.map((one) => replacement(one, `${gap(one.start - 1)}self::${name}${gap(one.end)}`)));
      return writer.done(`Extract ${toText(name)}`);
    },
  });
}

import { z } from 'zod';
import { classTypesOf } from '../../../php/reflection/member-lookup.js';
import type { Match } from '../../../php/syntax/ast.js';
import { pathAt } from '../../../php/syntax/walk.js';
import { alternatives, type Type } from '../../../php/types/type.js';
import type { Analysis } from '../../analyser.js';
import { insertion, Refusal } from '../change-set.js';
import { exampleClass, exampleMethod } from '../code/example.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import { docTypeFor, type TypeSpelling } from '../code/type-text.js';
import { cursorParameter } from '../parameters.js';
import { defineRefactoring, type Refactoring } from '../refactoring.js';
import { instantiationAt } from './from-call.js';

const EMPTY_VALUES: Partial<Record<Type['kind'], string>> = {
  string: "''",
  int: '0',
  float: '0.0',
  bool: 'false',
  array: '[]',
  shape: '[]',
  iterable: '[]',
};

function emptyValue(type: Type, { importer, reflector }: TypeSpelling): string {
  const parts = alternatives(type);
  const [first] = parts;
  if (!first || parts.some(({ kind }) => kind === 'null')) return 'null';
  if (first.kind !== 'class') return EMPTY_VALUES[first.kind] ?? 'null';
  const [firstCase] = reflector.findClass(first.name)?.caseNames ?? [];
  const name = importer.nameFor('class', first.name);
  return firstCase === undefined ? `new ${name}()` : `${name}::${firstCase}`;
}

export function fillObject(tools: CodeTools): Refactoring {
  const constructor = 'public function __construct(string $name, int $size, bool $open = true) {}';
  const source = (code: string): string =>
    exampleClass([constructor, '', ...exampleMethod('public static function blank(): self', `return ${code};`)]);
  return defineRefactoring({
    name: 'fill_object',
    summary: 'Gives a `new` an empty value for each required argument that it lacks.',
    parameters: z.object({ offset: cursorParameter }),
    effect: 'buffer',
    menu: { name: 'fill_object', shortcut: 'b', symbols: ['class'] },
    examples: [
      {
        title: 'With names and hints',
        before: source('new <|>self()'),
        after: source("new self(name: /** string */ '', size: /** int */ 0)"),
      },
    ],
    appliesTo: (analysis, { start }) => instantiationAt(analysis, start) !== undefined,
    plan({ offset }, { analysis }) {
      const node = instantiationAt(analysis, offset);
      const [call] = node ? analysis.types.callsOf(node) : [];
      if (!node || !call) throw new Refusal(`There is no \`new\` of a class with a constructor at offset ${offset}`);
      const writer = new FileWriter(tools, analysis);
      const spelling = writer.spellingAt(node.start);
      const { hints, namesArguments } = tools.style().fill;
      const given = node.arguments?.items ?? [];
      const isNamed = (namesArguments && writer.phpVersion >= 80000) || given.some(({ label }) => label);
      const text = call.callee.signature.parameters
        .filter((parameter) => !parameter.optional && !parameter.variadic && !call.arguments.get(parameter)?.length)
        .map(
          ({ name, type }) =>
            `${isNamed ? `${name}: ` : ''}${hints ? `/** ${docTypeFor(type, spelling, true)} */ ` : ''}${emptyValue(type, spelling)}`,
        )
        .join(', ');
      const last = given.at(-1);
      if (text !== '')
        writer.edit(
          node.arguments
            ? insertion(last?.end ?? node.arguments.start + 1, last ? `, ${text}` : text)
            : insertion(node.end, `(${text})`),
        );
      return writer.done('Fill the arguments');
    },
  });
}

function matchAt({ document }: Analysis, offset: number): Match | undefined {
  return pathAt(document.file, offset).findLast((node) => node.kind === 'Match');
}

export function fillMatchArms(tools: CodeTools): Refactoring {
  const source = (...arms: string[]): string =>
    exampleClass(
      [
        'case On;',
        'case Off;',
        '',
        ...exampleMethod(
          'public function label(self $state)',
          'return match ($state) {',
          ...arms.map((arm) => `    ${arm}`),
          '};',
        ),
      ],
      { head: 'enum Example' },
    );
  return defineRefactoring({
    name: 'fill_match_arms',
    summary: 'Adds an arm for each enum case that a `match` lacks.',
    parameters: z.object({ offset: cursorParameter }),
    effect: 'buffer',
    menu: { name: 'fill_match_arms', shortcut: 'w', symbols: ['variable', 'property'] },
    examples: [
      {
        title: 'One case is missing',
        before: source("Example::On => <|>'on',"),
        after: source("Example::On => 'on',", 'Example::Off => null,'),
      },
    ],
    appliesTo: (analysis, { start }) => matchAt(analysis, start) !== undefined,
    plan({ offset }, { analysis }) {
      const { types } = analysis;
      const node = matchAt(analysis, offset);
      const [type] = node ? classTypesOf(types.typeOf(node.subject)) : [];
      const cases = type && types.reflector.findClass(type.name)?.caseNames;
      if (!node || !cases) throw new Refusal(`There is no \`match\` on an enum at offset ${offset}`);
      const writer = new FileWriter(tools, analysis);
      const { layout, file } = writer;
      const covered = node.arms.flatMap(({ conditions }) =>
        conditions.flatMap((one) =>
          one.kind === 'ClassConstantFetch' && one.name.kind === 'Identifier' ? one.name.name : [],
        ),
      );
      const missing = cases.filter((name) => !covered.includes(name));
      if (missing.length === 0) return writer.done('Fill the match arms');
      const owner = writer.spellingAt(node.start).importer.nameFor('class', type.name);
      const outer = layout.eol + layout.indentAt(node.start);
      const arms = missing.map((name) => `${outer}${layout.indent}${owner}::${name} => null`).join(',');
      const last = node.arms.at(-1);
      const inside = file.source.slice(0, node.end - 1).trimEnd().length;
      writer.edit(
        last ? insertion(last.end, `,${arms}`) : { start: inside, end: node.end - 1, text: `${arms},${outer}` },
      );
      return writer.done('Fill the match arms');
    },
  });
}

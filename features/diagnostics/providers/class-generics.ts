import { classesOf } from '../../refactor/code/classes.js';
import { genericSupertypes, type GenericSupertype } from '../../refactor/transformers/docblocks.js';
import type { CheckedFile } from '../checked-file.js';
import type { DiagnosticProvider } from '../provider.js';

const SHELF = '<?php\n/** @template T */\nclass Shelf {}\n\n';

function supertypesIn({ analysis }: CheckedFile): GenericSupertype[] {
  return classesOf(analysis).flatMap((written) => (written.node.name ? genericSupertypes(analysis, written) : []));
}

function requiredCount({ supertype }: GenericSupertype): number {
  return supertype.templates.filter((template) => !template.default).length;
}

export const missingClassGeneric: DiagnosticProvider = {
  code: 'worse.docblock_missing_class_generic',
  severity: 'hint',
  summary: 'A generic supertype with no `@extends` or `@implements`.',
  fix: { action: 'transform', transform: 'add_missing_class_generic' },
  examples: [
    {
      title: 'No tag',
      source: `${SHELF}class Books extends [|Shelf|] {}\n`,
      messages: ['No @extends gives the type arguments of "Shelf"'],
    },
    { title: 'With the tag', source: `${SHELF}/** @extends Shelf<string> */\nclass Books extends Shelf {}\n` },
  ],
  check: (file) =>
    supertypesIn(file)
      .filter((one) => !one.written && requiredCount(one) > 0)
      .map(({ name, tagName }) => ({
        range: name,
        message: `No @${tagName} gives the type arguments of "${name.text}"`,
      })),
};

export const incorrectClassGeneric: DiagnosticProvider = {
  code: 'worse.docblock_incorrect_class_generic',
  severity: 'warning',
  summary: 'An `@extends` or `@implements` with the wrong number of type arguments.',
  examples: [
    {
      title: 'One too many',
      source: `${SHELF}/** @extends [|Shelf<int, string>|] */\nclass Books extends Shelf {}\n`,
      messages: ['"Shelf" has 1 template(s), and is given 2'],
    },
    {
      title: "PHP's iterators may leave out the key",
      source: '<?php\n/** @extends IteratorAggregate<string> */\ninterface Words extends IteratorAggregate {}\n',
    },
  ],
  *check(file) {
    for (const one of supertypesIn(file)) {
      const { written, name, supertype } = one;
      const least = supertype.isA('Traversable') ? 1 : requiredCount(one);
      if (written && (written.argumentCount < least || written.argumentCount > supertype.templates.length))
        yield {
          range: written,
          message: `"${name.text}" has ${supertype.templates.length} template(s), and is given ${written.argumentCount}`,
        };
    }
  },
};

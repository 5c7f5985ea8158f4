import type { ConstantItem, Declare, Statement } from '../../../../php/syntax/ast.js';
import { nameScopeAt, textOf } from '../../../../php/syntax/lookup.js';
import { lowerAscii } from '../../../../php/text/bytes.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { fault, warning, withoutBrackets } from './declarations.js';

export const invalidFileHeader: DiagnosticProvider = {
  code: 'invalid_file_header',
  severity: 'error',
  summary:
    'A `declare` or `namespace` is in the wrong place, or has a value that PHP does not take, or a global name is imported into the global namespace.',

  *check(file) {
    for (const statement of file.nodes('Declare')) {
      for (const directive of statement.directives) yield* directiveFaults(file, statement, directive);
    }
    yield* namespaceFaults(file);
    for (const { name, alias } of file.nodes('UseItem')) {
      const hasNoEffect =
        !alias && !name.resolved.includes('\\') && nameScopeAt(file.tree, name.start).namespace === '';
      const message = `Importing "${name.resolved}" outside a namespace has no effect, and PHP warns of it`;
      // The code works all the same, so this is no bug.
      if (hasNoEffect) yield { range: name, message, severity: 'information' };
    }
  },

  examples: [
    {
      title: 'strict_types after the namespace',
      source: php`
        <?php
        namespace App;

        declare([|strict_types=1|]);
      `,
      messages: ['strict_types must be declared before anything else in the file'],
    },
    {
      title: 'a shebang line is not output',
      source: '#!/usr/bin/env php\n<?php\ndeclare(strict_types=1);\n\nnamespace App;\n',
    },
  ],
};

/** Whether only other `declare` statements precede it. A byte order mark is output, and counts. */
function comesFirst({ tree }: CheckedFile, statement: Statement): boolean {
  const isShebang = (other: Statement): boolean => other.start === 0 && /^#!.*\r?\n$/.test(textOf(tree, other));
  const isHarmless = (other: Statement): boolean =>
    other.kind === 'Declare' || other.kind === 'EmptyStatement' || isShebang(other);
  return tree.statements.find((other) => other === statement || !isHarmless(other)) === statement;
}

function* directiveFaults(file: CheckedFile, statement: Declare, directive: ConstantItem): Generator<Report> {
  const name = lowerAscii(directive.name.name);
  const value = withoutBrackets(directive.value);
  if (!['strict_types', 'ticks', 'encoding'].includes(name)) {
    yield warning(directive, `PHP has no directive "${directive.name.name}"`);
    return;
  }
  if (name !== 'ticks' && !comesFirst(file, statement))
    yield fault(directive, `${name} must be declared before anything else in the file`);
  else if (name !== 'strict_types') {
    if (value.kind === 'ConstantFetch') yield fault(value, `The value of ${name} must be a literal`);
  } else if (statement.body && statement.body.kind !== 'EmptyStatement')
    yield fault(directive, 'strict_types cannot have a block');
  else if (value.kind !== 'IntLiteral' || value.value > 1) yield fault(value, 'strict_types must be 0 or 1');
}

function* namespaceFaults(file: CheckedFile): Generator<Report> {
  const namespaces = file.nodes('Namespace');
  const [first] = namespaces;
  if (!first) return;
  if (!comesFirst(file, first))
    yield fault(first.name ?? first, 'The namespace must come before any other code or output in the file');
  for (const namespace of namespaces) {
    const range = namespace.name ?? namespace;
    if (!namespace.body !== !first.body) {
      yield fault(range, 'Namespaces with and without braces cannot be mixed');
      return;
    }
    if (!file.tree.statements.includes(namespace)) yield fault(range, 'Namespaces cannot be nested');
    if (lowerAscii(namespace.name?.text ?? '') === 'namespace')
      yield fault(range, '"namespace" cannot be the name of a namespace');
  }
  if (!first.body) return;
  const mayBeOutside = ['Namespace', 'HaltCompiler', 'EmptyStatement'];
  const stray = file.tree.statements.find(({ kind, start }) => start > first.start && !mayBeOutside.includes(kind));
  if (stray) yield fault(stray, 'No code may stand outside the braces of the namespaces');
}

import type { ClassLike, EnumCase } from '../../../../php/syntax/ast.js';
import { textOf } from '../../../../php/syntax/lookup.js';
import { lowerAscii } from '../../../../php/text/bytes.js';
import { printType, SHORT } from '../../../../php/types/print.js';
import type { Type } from '../../../../php/types/type.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { fault, membersOf, repeats } from './declarations.js';

const FORBIDDEN_MAGIC =
  /^__(construct|destruct|clone|get|set|isset|unset|tostring|debuginfo|serialize|unserialize|sleep|wakeup|set_state)$/;
const VALUE_KINDS: readonly Type['kind'][] = ['int', 'string', 'float', 'bool', 'null', 'array', 'shape'];

export const invalidEnum: DiagnosticProvider = {
  code: 'invalid_enum',
  severity: 'error',
  summary: 'An enum has a case with a missing, repeated or ill-typed value, or a method that PHP does not let it have.',

  *check(file) {
    for (const node of file.nodes('ClassLike')) {
      if (node.classKind !== 'enum') continue;
      yield* caseFaults(file, node);
      yield* methodFaults(node);
    }
  },

  examples: [
    {
      title: 'a missing value, and a repeated one',
      source: php`
        <?php
        enum Floor: int
        {
            case Ground = 0;
            case [|Lobby|] = 0;
            case [|Attic|];
        }
      `,
      messages: [
        'Case Lobby has the same value as an earlier case',
        'Case Attic must have a value, as the enum is backed',
      ],
    },
    {
      title: 'only a backed enum has from() by itself',
      source: '<?php enum Side { case Left; static function from(string $text): self { return self::Left; } }',
    },
  ],
};

function* caseFaults(file: CheckedFile, node: ClassLike): Generator<Report> {
  const { backingType } = node;
  const cases = membersOf(node, 'EnumCase');
  if (!backingType) {
    for (const { name, value } of cases)
      if (value) yield fault(name, `Case ${name.name} cannot have a value, as the enum has no backing type`);
    return;
  }
  const wanted = lowerAscii(textOf(file.tree, backingType));
  if (wanted !== 'int' && wanted !== 'string') {
    yield fault(backingType, `An enum is backed by int or string, and not ${textOf(file.tree, backingType)}`);
    return;
  }
  for (const { name, value } of cases) {
    const type = value && file.types.typeOf(value);
    if (!type) yield fault(name, `Case ${name.name} must have a value, as the enum is backed`);
    else if (type.kind !== wanted && VALUE_KINDS.includes(type.kind))
      yield fault(value, `Case ${name.name} must be ${wanted}, but is ${printType(type, SHORT)}`);
  }
  for (const { name } of repeats(cases, (enumCase) => literalValue(file, enumCase)))
    yield fault(name, `Case ${name.name} has the same value as an earlier case`);
}

function literalValue(file: CheckedFile, { value }: EnumCase): string | number | undefined {
  const type = value && file.types.typeOf(value);
  if (type?.kind === 'int') return type.min === type.max ? type.min : undefined;
  return type?.kind === 'string' ? type.value : undefined;
}

function* methodFaults(node: ClassLike): Generator<Report> {
  const given = node.backingType ? ['cases', 'from', 'tryfrom'] : ['cases'];
  for (const { name } of membersOf(node, 'Method')) {
    const key = lowerAscii(name.name);
    if (FORBIDDEN_MAGIC.test(key)) yield fault(name, `An enum cannot have ${name.name}()`);
    if (given.includes(key)) yield fault(name, `PHP already declares ${name.name}() for this enum`);
  }
}

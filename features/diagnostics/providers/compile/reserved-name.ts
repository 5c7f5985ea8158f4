import { shortName } from '../../../../php/syntax/names.js';
import { lowerAscii } from '../../../../php/text/bytes.js';
import type { DiagnosticProvider } from '../../provider.js';
import { constantNames, fault } from './declarations.js';

/** The version since which no class can have the name. */
const RESERVED_SINCE = new Map([
  ...['self', 'parent', 'static', 'bool', 'int', 'float', 'string', 'null', 'true', 'false'].map(
    (name) => [name, 70000] as const,
  ),
  ['void', 70100],
  ['iterable', 70100],
  ['object', 70200],
  ['mixed', 80000],
  ['never', 80100],
]);

export const reservedName: DiagnosticProvider = {
  code: 'reserved_name',
  severity: 'error',
  summary: 'A class, import, function or constant has a name that PHP keeps for itself.',

  *check(file) {
    const isReserved = (name: string): boolean => file.phpVersion >= (RESERVED_SINCE.get(lowerAscii(name)) ?? Infinity);
    for (const node of file.nodes('ClassLike')) {
      if (node.name && isReserved(node.name.name))
        yield fault(node.name, `"${node.name.name}" is reserved, and cannot name a class`);
      for (const name of [...node.extends, ...node.implements]) {
        if (/^(self|parent|static)$/.test(name.resolved))
          yield fault(name, `"${name.resolved}" cannot be extended or implemented`);
      }
      for (const constant of constantNames(node))
        if (lowerAscii(constant.name) === 'class') yield fault(constant, 'A constant cannot be named "class"');
    }
    for (const item of file.nodes('UseItem')) {
      const alias = item.alias?.name ?? shortName(item.name.resolved);
      if (item.name.role === 'class' && isReserved(alias))
        yield fault(item, `"${alias}" is reserved, and cannot name a class`);
    }
    for (const { name } of file.nodes('ConstantGroup').flatMap(({ items }) => items)) {
      if (/^(true|false|null)$/i.test(name.name))
        yield fault(name, `"${name.name}" is reserved, and cannot name a constant`);
    }
    for (const { name, fqn } of file.phpVersion >= 80000 ? file.nodes('Function') : []) {
      if (lowerAscii(fqn) === '__autoload') yield fault(name, 'PHP 8 has no __autoload(); use spl_autoload_register()');
      if (lowerAscii(name.name) === 'assert' && fqn.includes('\\'))
        yield fault(name, '"assert" is reserved, and cannot name a function');
    }
  },

  examples: [
    {
      title: 'the name of a type',
      source: '<?php namespace App; class [|Object|] {}',
      messages: ['"Object" is reserved, and cannot name a class'],
    },
    { title: 'resource is no native type', source: '<?php namespace App; class Resource {}' },
  ],
};

import type { Node } from '../../../php/syntax/ast.js';
import { textOf } from '../../../php/syntax/lookup.js';
import { equalsIgnoringCase } from '../../../php/text/bytes.js';
import { php } from '../../example-text.js';
import type { CheckedFile, NodeOfKind } from '../checked-file.js';
import type { DiagnosticProvider } from '../provider.js';

interface Feature {
  readonly since: number;
  readonly name: string;
  find(file: CheckedFile): Node[];
}

function feature<Kind extends Node['kind']>(
  since: number,
  name: string,
  kind: Kind,
  isIt: (node: NodeOfKind<Kind>, file: CheckedFile) => unknown = () => true,
): Feature {
  return { since, name, find: (file) => file.nodes(kind).filter((node) => isIt(node, file)) };
}

function isIn(file: CheckedFile, node: Node, ...kinds: Node['kind'][]): boolean {
  return kinds.some((kind) => file.parentOf(node)?.kind === kind);
}

function isInitialiser(file: CheckedFile, node: Node): boolean {
  const holder = [...file.ancestorsOf(node)].find(({ kind }) =>
    ['Parameter', 'ConstantItem', 'PropertyItem', 'Attribute', 'Block', 'ArrowFunction', 'PropertyHook'].includes(kind),
  );
  return holder !== undefined && ['Parameter', 'ConstantItem', 'PropertyItem', 'Attribute'].includes(holder.kind);
}

function isFollowedByComma({ tree }: CheckedFile, node: Node): boolean {
  return /^[ \t\r\n]*,[ \t\r\n]*\)/.test(tree.source.slice(node.end, node.end + 200));
}

const keywordType = (since: number, name: string): Feature =>
  feature(since, `The type ${name}`, 'KeywordType', (type) => type.name === name);
const isStandalone = (file: CheckedFile, type: Node): boolean => !isIn(file, type, 'UnionType');

const FEATURES: readonly Feature[] = [
  feature(70100, 'A nullable type', 'NullableType'),
  keywordType(70100, 'void'),
  keywordType(70100, 'iterable'),
  feature(70100, 'Visibility on a constant', 'Modifier', (modifier, file) =>
    isIn(file, modifier, 'ClassConstantGroup'),
  ),
  feature(70100, 'Catching several types at once', 'Catch', ({ types }) => types.length > 1),
  feature(
    70100,
    'Destructuring with []',
    'ArrayLiteral',
    (array, file) => array.style === 'short' && file.isWritten(array),
  ),
  keywordType(70200, 'object'),
  feature(70300, 'A trailing comma in a call', 'Argument', (argument, file) => isFollowedByComma(file, argument)),
  feature(70400, 'An arrow function', 'ArrowFunction'),
  feature(70400, 'A typed property', 'PropertyGroup', ({ type }) => type),
  feature(70400, 'The operator ??=', 'CompoundAssignment', ({ operator }) => operator === '??'),
  feature(70400, 'Unpacking in an array', 'ArrayItem', ({ spread }) => spread),
  feature(70400, 'A separator in a number', 'IntLiteral', (number, { tree }) => textOf(tree, number).includes('_')),
  feature(80000, 'A match expression', 'Match'),
  feature(80000, 'The operator ?->', 'PropertyFetch', ({ nullsafe }) => nullsafe),
  feature(80000, 'The operator ?->', 'MethodCall', ({ nullsafe }) => nullsafe),
  feature(80000, 'A named argument', 'Argument', (argument, file) => argument.label && !isInitialiser(file, argument)),
  feature(80000, 'A union type', 'UnionType'),
  keywordType(80000, 'mixed'),
  feature(
    80000,
    'The return type static',
    'Name',
    (name, file) => name.resolved === 'static' && isIn(file, name, 'Method', 'Closure', 'NullableType'),
  ),
  feature(80000, 'A promoted property', 'Parameter', ({ modifiers }) => modifiers.length > 0),
  feature(80000, 'A trailing comma after parameters', 'Parameter', (parameter, file) =>
    isFollowedByComma(file, parameter),
  ),
  feature(80000, 'Throwing inside an expression', 'Throw', (node, file) => !isIn(file, node, 'ExpressionStatement')),
  feature(80000, 'A catch with no variable', 'Catch', ({ variable }) => !variable),
  feature(
    80000,
    '::class on an object',
    'ClassConstantFetch',
    (fetch) =>
      fetch.class.kind !== 'Name' && fetch.name.kind === 'Identifier' && equalsIgnoringCase(fetch.name.name, 'class'),
  ),
  feature(80100, 'An enum', 'ClassLike', ({ classKind }) => classKind === 'enum'),
  feature(
    80100,
    'A readonly property',
    'Modifier',
    (modifier, file) => modifier.name === 'readonly' && !isIn(file, modifier, 'ClassLike'),
  ),
  feature(80100, 'A first-class callable', 'ArgumentList', ({ isCallableCreation }) => isCallableCreation),
  feature(80100, 'An intersection type', 'IntersectionType'),
  keywordType(80100, 'never'),
  feature(80100, 'new in an initialiser', 'New', (node, file) => isInitialiser(file, node)),
  feature(
    80100,
    'A final constant',
    'Modifier',
    (modifier, file) => modifier.name === 'final' && isIn(file, modifier, 'ClassConstantGroup'),
  ),
  feature(80100, 'The octal prefix 0o', 'IntLiteral', (number, { tree }) => /^0o/i.test(textOf(tree, number))),
  feature(
    80200,
    'A readonly class',
    'Modifier',
    (modifier, file) => modifier.name === 'readonly' && isIn(file, modifier, 'ClassLike'),
  ),
  feature(80200, 'An intersection inside a union', 'IntersectionType', (type, file) => !isStandalone(file, type)),
  feature(
    80200,
    'This type on its own',
    'KeywordType',
    (type, file) => (type.name === 'null' || type.name === 'false') && isStandalone(file, type),
  ),
  keywordType(80200, 'true'),
  feature(80200, 'A constant in a trait', 'ClassConstantGroup', (group, file) =>
    file.nodes('ClassLike').some((node) => node.classKind === 'trait' && node === file.parentOf(group)),
  ),
  feature(80300, 'A typed constant', 'ClassConstantGroup', ({ type }) => type),
  feature(80300, 'A constant with a computed name', 'ClassConstantFetch', ({ name }) => name.kind !== 'Identifier'),
  feature(80300, 'A readonly anonymous class', 'ClassLike', ({ name, modifiers }) => !name && modifiers.length > 0),
  feature(80400, 'A property hook', 'PropertyHook'),
  feature(80400, 'Asymmetric visibility', 'Modifier', ({ name }) => name.endsWith('(set)')),
  feature(
    80400,
    'Using a new object with no brackets around it',
    'New',
    (node, file) =>
      file.parentOf(node)?.start === node.start &&
      isIn(file, node, 'MethodCall', 'PropertyFetch', 'StaticCall', 'ClassConstantFetch', 'OffsetAccess'),
  ),
  feature(80500, 'The operator |>', 'Binary', ({ operator }) => operator === '|>'),
  feature(80500, 'An attribute on a global constant', 'AttributeGroup', (group, file) =>
    isIn(file, group, 'ConstantGroup'),
  ),
  feature(80500, 'The cast (void)', 'Cast', ({ to }) => to === 'void'),
  feature(80500, 'A closure in a constant expression', 'Closure', (node, file) => isInitialiser(file, node)),
];

function versionText(id: number): string {
  return `${Math.floor(id / 10000)}.${Math.floor(id / 100) % 100}`;
}

export const unsupportedSyntax: DiagnosticProvider = {
  code: 'unsupported_syntax',
  severity: 'error',
  summary:
    "The syntax is newer than the project's PHP version, which is `php.version` or the lowest that composer.json allows.",

  *check(file) {
    for (const one of FEATURES.filter(({ since }) => since > file.phpVersion)) {
      const message = `${one.name} needs PHP ${versionText(one.since)}, and the project is for ${versionText(file.phpVersion)}`;
      for (const { start, end } of one.find(file)) {
        const firstLineEnd = file.tree.source.slice(start, end).search(/[\r\n]/);
        yield { range: { start, end: firstLineEnd < 0 ? end : start + firstLineEnd }, message };
      }
    }
  },

  examples: [
    {
      title: 'newer than PHP 8.0',
      phpVersion: '8.0',
      source: php`
        <?php
        class Money
        {
            public [|readonly|] int $cents;
        }
      `,
      messages: ['A readonly property needs PHP 8.1, and the project is for 8.0'],
    },
    {
      title: 'PHP 8.0 has `match`',
      phpVersion: '8.0',
      source: `<?php echo match ($argc) { 1 => 'none', default => 'some' };`,
    },
  ],
};

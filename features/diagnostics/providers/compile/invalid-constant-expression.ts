import type { ClassConstantFetch, ClassLike, Expression, New, Node } from '../../../../php/syntax/ast.js';
import { forEachChild, walk } from '../../../../php/syntax/walk.js';
import { lowerAscii } from '../../../../php/text/bytes.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { fault, membersOf } from './declarations.js';

// prettier-ignore
const ALWAYS_ALLOWED: ReadonlySet<Node['kind']> = new Set([
  'IntLiteral', 'FloatLiteral', 'StringLiteral', 'MagicConstant', 'ConstantFetch', 'Name', 'Identifier', 'ArrayLiteral',
  'OffsetAccess', 'Ternary', 'Parenthesized', 'ArgumentList', 'ChainStart',
]);
const NOT_CONSTANT = 'This cannot be part of a constant expression';

export const invalidConstantExpression: DiagnosticProvider = {
  code: 'invalid_constant_expression',
  severity: 'error',
  summary: "A constant, a default or an attribute's argument needs code to run, or a constant is defined by itself.",

  *check(file) {
    const faults: Report[] = [];
    const inspect = (node: Node, allowsNew: boolean): void => {
      const problem = problemOf(file, node, allowsNew);
      if (problem) faults.push(fault(node, problem));
      else if (node.kind !== 'Closure') forEachChild(node, (child) => inspect(child, allowsNew));
    };
    for (const item of file.nodes('ConstantItem')) inspect(item.value, file.parentOf(item)?.kind === 'ConstantGroup');
    for (const { value } of file.nodes('EnumCase')) if (value) inspect(value, false);
    for (const holder of file.nodes('PropertyItem', 'Parameter', 'StaticVariable')) {
      const mayRunCode = holder.kind === 'StaticVariable' && file.phpVersion >= 80300;
      if (holder.default && !mayRunCode) inspect(holder.default, holder.kind !== 'PropertyItem');
    }
    for (const attribute of file.nodes('Attribute')) if (attribute.arguments) inspect(attribute.arguments, true);
    yield* faults;
    yield* circularConstants(file);
  },

  examples: [
    {
      title: 'a call as a default',
      source: '<?php class Timer { public int $start = [|time()|]; }',
      messages: [NOT_CONSTANT],
    },
    {
      title: 'operators and other constants',
      source: '<?php class Timer { const HOUR = 60 * 60; public int $limit = self::HOUR * 2; }',
    },
  ],
};

function problemOf(file: CheckedFile, node: Node, allowsNew: boolean): string | undefined {
  if (node.kind === 'Name' && node.resolved === 'static') return '"static" cannot be part of a constant expression';
  if (node.kind === 'New') return newProblem(node, allowsNew);
  if (node.kind === 'Closure')
    return node.isStatic && node.uses.length === 0
      ? undefined
      : 'A closure in a constant expression must be static, and capture nothing';
  return isAllowed(file, node) ? undefined : NOT_CONSTANT;
}

function newProblem(node: New, allowsNew: boolean): string | undefined {
  if (!allowsNew) return '"new" cannot be used in a class constant or in the default of a property';
  return node.class.kind === 'ClassLike' ? 'An anonymous class cannot be part of a constant expression' : undefined;
}

function isAllowed({ phpVersion }: CheckedFile, node: Node): boolean {
  switch (node.kind) {
    case 'ClassConstantFetch':
      return true;
    case 'ArrayItem':
      return !node.byRef;
    case 'Argument':
      return !node.spread;
    case 'Unary':
    case 'Binary':
      return node.operator !== '@' && node.operator !== '|>';
    case 'PropertyFetch':
      return phpVersion >= 80200;
    case 'Cast':
      return phpVersion >= 80500;
    case 'FunctionCall':
    case 'StaticCall':
      return phpVersion >= 80500 && node.arguments.isCallableCreation;
    default:
      return ALWAYS_ALLOWED.has(node.kind);
  }
}

/** `const A = self::B; const B = self::A;`, among the classes of this file. */
function* circularConstants(file: CheckedFile): Generator<Report> {
  const constants = file.nodes('ClassLike').flatMap((owner) =>
    membersOf(owner, 'ClassConstantGroup')
      .flatMap(({ items }) => items)
      .map(({ name, value }) => ({
        name,
        key: `${lowerAscii(owner.fqn)}::${name.name}`,
        needs: neededConstants(owner, value),
      })),
  );
  const needsOf = new Map(constants.map(({ key, needs }) => [key, needs]));
  for (const { name, key, needs } of constants) {
    const reached = new Set(needs);
    for (const other of reached) needsOf.get(other)?.forEach((next) => reached.add(next));
    if (reached.has(key)) yield fault(name, `Constant ${name.name} is defined in terms of itself`);
  }
}

function neededConstants(owner: ClassLike, value: Expression): string[] {
  const fetches: ClassConstantFetch[] = [];
  walk(value, (node) => {
    if (node.kind === 'ClassConstantFetch') fetches.push(node);
    // A branch that is not taken, or a closure's body, is never evaluated.
    return node.kind !== 'Ternary' && node.kind !== 'Closure';
  });
  return fetches.flatMap(({ class: holder, name }) => {
    if (holder.kind !== 'Name' || name.kind !== 'Identifier') return [];
    return `${lowerAscii(holder.resolved === 'self' ? owner.fqn : holder.resolved)}::${name.name}`;
  });
}

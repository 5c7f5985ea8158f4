import type { Node, Ternary } from '../../../../php/syntax/ast.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { fault, repeats, withoutBrackets } from './declarations.js';
import { isNullsafeChain } from './invalid-write.js';

const TESTABLE: ReadonlySet<Node['kind']> = new Set([
  'Variable',
  'VariableVariable',
  'OffsetAccess',
  'PropertyFetch',
  'StaticPropertyFetch',
]);

export const invalidExpression: DiagnosticProvider = {
  code: 'invalid_expression',
  severity: 'error',
  summary:
    'Code that parses but does not compile: `isset()` on a result, ternaries nested without brackets, two `default` branches, a lone `try`, a gap in an array.',

  *check(file) {
    for (const operand of file.nodes('Isset').flatMap(({ operands }) => operands)) {
      if (!TESTABLE.has(withoutBrackets(operand).kind))
        yield fault(operand, 'isset() cannot test the result of an expression; compare it with null');
    }
    for (const array of file.nodes('ArrayLiteral')) {
      if (array.items.some(({ value }) => !value) && !file.isWritten(array))
        yield fault(array, 'An array cannot have an empty element');
    }
    yield* branchFaults(file);
    yield* callableFaults(file);
    if (file.phpVersion < 80000) return;
    for (const ternary of file.nodes('Ternary').filter(isAmbiguous))
      yield fault(ternary, 'Nested ternaries need brackets');
    for (const cast of file.nodes('Cast')) if (cast.to === 'unset') yield fault(cast, 'PHP 8 has no (unset) cast');
  },

  examples: [
    {
      title: 'isset() on a call',
      source: "<?php echo isset([|getenv('HOME')|]);",
      messages: ['isset() cannot test the result of an expression; compare it with null'],
    },
    { title: 'short ternaries can be chained', source: "<?php echo getenv('VISUAL') ?: getenv('EDITOR') ?: 'vi';" },
  ],
};

function isAmbiguous({ condition, then }: Ternary): boolean {
  return condition.kind === 'Ternary' && (condition.then !== undefined || then !== undefined);
}

function* branchFaults(file: CheckedFile): Generator<Report> {
  for (const { cases } of file.nodes('Switch')) {
    for (const { start } of repeats(cases, ({ test }) => (test ? undefined : 'default')))
      yield fault({ start, end: start + 'default'.length }, 'A switch can have only one default');
  }
  for (const { arms } of file.nodes('Match')) {
    for (const arm of repeats(arms, ({ conditions }) => (conditions.length > 0 ? undefined : 'default')))
      yield fault(arm, 'A match can have only one default');
  }
  for (const { start, catches, finally: cleanUp } of file.nodes('Try')) {
    if (catches.length === 0 && !cleanUp)
      yield fault({ start, end: start + 'try'.length }, 'A try needs a catch or a finally');
  }
}

function* callableFaults(file: CheckedFile): Generator<Report> {
  for (const list of file.nodes('ArgumentList')) {
    const call = list.isCallableCreation ? file.parentOf(list) : undefined;
    if (!call || call.kind === 'FunctionCall') continue;
    if (call.kind !== 'MethodCall' && call.kind !== 'StaticCall')
      yield fault(list, '(...) cannot make a closure of a constructor');
    else if (isNullsafeChain(call)) yield fault(list, '(...) cannot make a closure of a chain with ?->');
  }
}

// The flow analysis knows whether the end of a body can be reached. What is left to doubt is a last call that
// throws without saying so: `if ($ok) return 1; $this->fail();`.
import type { Call, Expression, Statement } from '../../../../php/syntax/ast.js';
import { calledFunction } from '../../../../php/syntax/lookup.js';
import { printType, SHORT } from '../../../../php/types/print.js';
import { upperBound } from '../../../../php/types/transform.js';
import { alternatives } from '../../../../php/types/type.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DeclaredType } from '../../mismatch.js';
import type { DiagnosticProvider } from '../../provider.js';
import { checkedFunctions } from './checked-functions.js';

export const missingReturn: DiagnosticProvider = {
  code: 'missing_return',
  severity: 'error',
  summary: 'A function can reach its end without the `return` that its type asks for, or although it is `never`.',
  needsIndex: true,

  *check(file) {
    for (const { node, title, returns } of checkedFunctions(file)) {
      const { body } = node;
      if (!returns || body?.kind !== 'Block' || node.isGenerator || !needsReturn(returns)) continue;
      const isEnforced = returns.native !== undefined && returns.native.kind !== 'void';
      // An empty body under a docblock is a stub, or a method for subclasses to fill.
      if (!returns.native && body.statements.length === 0) continue;
      if (!isLeftNormally(file, body) || file.types.budget.wasExceeded) continue;
      const endings = lastStatementsOf(file, body);
      if (endings.some((last) => last.kind === 'ExpressionStatement' && mayNeverReturn(file, last.expression)))
        continue;
      if (!returns.native && file.allowsPlaceholders) continue;
      // The cases of a `switch` may cover all values that ever come.
      const isSure = isEnforced && !endings.some(({ kind }) => kind === 'Switch');
      const message =
        returns.type.kind === 'never'
          ? `${title} must never return, but can reach its end`
          : `${title} must return ${printType(returns.type, SHORT)}, but can reach its end without a return`;
      const range = node.returnType ?? ('name' in node ? node.name : node.parameterList);
      yield { range, message, severity: isSure ? 'error' : 'warning' };
    }
  },

  examples: [
    {
      title: 'a path with no `return`',
      source: php`
        <?php
        function discount(int $total): [|?int|]
        {
            if ($total > 100) {
                return 10;
            }
        }
      `,
      messages: ['discount() must return int|null, but can reach its end without a return'],
    },
    {
      title: 'a `switch` over all cases, and a call that always throws',
      source: php`
        <?php
        enum Size { case Small; case Large; }

        function price(Size $size): int
        {
            switch ($size) {
                case Size::Small: return 3;
                case Size::Large: return 5;
            }
        }

        function refuse(): void { throw new DomainException(); }

        function half(int $number): int
        {
            if ($number % 2 === 0) return intdiv($number, 2);
            refuse();
        }
      `,
    },
  ],
};

/** PHP wants a `return` even for `?int` and `mixed`. A docblock that allows `null` is content without. */
function needsReturn({ type, native }: DeclaredType): boolean {
  if (native) return native.kind !== 'void' || type.kind === 'never';
  return !alternatives(upperBound(type)).some(({ kind }) => kind === 'void' || kind === 'null' || kind === 'mixed');
}

function isLeftNormally(file: CheckedFile, statement: Statement): boolean {
  return file.types.analysedScopeAfter(statement)?.reach === 'live';
}

/** The statements that may be the last to run, when this one ends normally. */
function lastStatementsOf(file: CheckedFile, statement: Statement | undefined): Statement[] {
  if (!statement || !isLeftNormally(file, statement)) return [];
  const lastOf = (statements: readonly Statement[]): Statement[] =>
    lastStatementsOf(
      file,
      statements.findLast(({ kind }) => kind !== 'Break' && kind !== 'EmptyStatement'),
    );
  switch (statement.kind) {
    case 'Block':
      return lastOf(statement.statements);
    case 'If':
      return [...statement.branches.map(({ body }) => body), statement.else].flatMap((body) =>
        lastStatementsOf(file, body),
      );
    case 'Switch':
      return [statement, ...statement.cases.flatMap(({ statements }) => lastOf(statements))];
    case 'Try':
      return [statement.body, ...statement.catches.map(({ body }) => body), statement.finally].flatMap((block) =>
        lastStatementsOf(file, block),
      );
    default:
      return [statement];
  }
}

function mayNeverReturn(file: CheckedFile, expression: Expression): boolean {
  const { kind } = expression;
  if (kind === 'Include') return true;
  if (kind !== 'FunctionCall' && kind !== 'MethodCall' && kind !== 'StaticCall') return false;
  return calledFunction(expression) === 'trigger_error' || mayAlwaysThrow(file, expression);
}

/** Also where the callee's body cannot be seen. */
function mayAlwaysThrow({ types }: CheckedFile, call: Call): boolean {
  const { code } = types.reflector;
  const calls = types.callsOf(call);
  if (calls.length === 0) return true;
  return calls.some(({ callee: { method, function: declared } }) => {
    if (declared) return code.neverReturns(declared);
    const member = method?.member;
    if (!member?.declaration || member.declaration.isAbstract || member.owner.isInterface) return true;
    return code.neverReturns(member);
  });
}

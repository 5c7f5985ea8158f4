import type { ResolvedCall } from '../../../../php/inference/flow.js';
import type { Node } from '../../../../php/syntax/ast.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider } from '../../provider.js';
import { isReachable } from './operand.js';

const SHORT_CIRCUITS: ReadonlySet<string> = new Set(['&&', '||', 'and', 'or', '??']);
const USERS: ReadonlySet<Node['kind']> = new Set([
  'Assignment',
  'CompoundAssignment',
  'Argument',
  'ArrayItem',
  'IfBranch',
  'While',
  'DoWhile',
  'Switch',
  'Match',
  'InterpolatedString',
  'Print',
  'Empty',
  'Instanceof',
]);

export const voidResultUsed: DiagnosticProvider = {
  code: 'void_result_used',
  severity: 'warning',
  summary:
    'The result of a `void` function is used. Passing it on with `return` or from an arrow function is left alone.',

  *check(file) {
    for (const call of file.nodes('FunctionCall', 'MethodCall', 'StaticCall')) {
      if (call.arguments.isCallableCreation || !isUsed(file, call)) continue;
      const calls = file.types.callsOf(call);
      const callee = calls[0]?.callee;
      const name = callee?.function?.name ?? callee?.method?.member.name;
      if (name === undefined) continue;
      if (calls.every((resolved) => givesNothing(file, resolved)) && isReachable(file, call))
        yield { range: call, message: `${name}() returns nothing, but its result is used` };
    }
  },

  examples: [
    {
      title: 'a method that changes its object is taken to return a new one',
      source: php`
        <?php
        final class Basket { public function clear(): void {} }

        $empty = [|(new Basket())->clear()|];
      `,
      messages: ['clear() returns nothing, but its result is used'],
    },
    {
      title: 'it is called for its effect',
      source: php`
        <?php
        function warn(): void {}

        is_dir('cache') or warn();
        $later = fn () => warn();
      `,
    },
  ],
};

function givesNothing(file: CheckedFile, { callee, arguments: given }: ResolvedCall): boolean {
  const { function: declared, method, signature } = callee;
  // With no second argument, it prints the text instead.
  if (declared?.name === 'var_export')
    return [...given.values()].flat().filter(({ spread }) => !spread).length === 1 && given.size === 1;
  if (signature.returns.kind !== 'void' || signature.isReturnUndeclared) return false;
  if (declared) return declared.returnType === 'void' && file.types.reflector.twinsOfFunction(declared).length === 0;
  // `@return void` binds no override, and is often just out of date.
  return !method?.isGuess && !method?.viaMixin && method?.member.declaration?.returnType === 'void';
}

/** A receiver, an offset's target and the like are left to the checks of those operations. */
function isUsed(file: CheckedFile, node: Node): boolean {
  const parent = file.parentOf(node);
  switch (parent?.kind) {
    case 'Parenthesized':
      return isUsed(file, parent);
    case 'Unary':
      return parent.operator !== '@' || isUsed(file, parent);
    case 'Ternary':
      return node === parent.condition || isUsed(file, parent);
    case 'Binary':
      // `$isReady || prepare()` is a way to write an `if`.
      return node === parent.left || !SHORT_CIRCUITS.has(parent.operator);
    case 'Echo':
      // A template prints a call for what the call itself prints.
      return !file.tree.template;
    default:
      return parent !== undefined && USERS.has(parent.kind);
  }
}

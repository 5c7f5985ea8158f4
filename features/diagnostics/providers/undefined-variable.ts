import { SUPERGLOBALS } from '../../../php/inference/fetches.js';
import type { Variable } from '../../../php/syntax/ast.js';
import { didYouMean } from '../../../php/text/nearest-name.js';
import { php } from '../../example-text.js';
import type { CheckedFile } from '../checked-file.js';
import type { DiagnosticProvider, Report } from '../provider.js';

/** PHP sets these in whatever scope is current. */
const SET_BY_PHP = new Set(['http_response_header', 'php_errormsg', '']);

/** A suggestion is sought among all variables in scope, so only the first so many reports of a file get one. */
const MAX_SUGGESTIONS = 50;

export const undefinedVariable: DiagnosticProvider = {
  code: 'worse.undefined_variable',
  severity: 'error',
  fix: { action: 'correct_variable_name' },
  summary:
    'A function reads a variable that no path has set. Code outside functions is left alone, as it may be included anywhere.',

  *check(file) {
    const { types, tree } = file;
    let reportCount = 0;
    for (const variable of file.nodes('Variable')) {
      const { name } = variable;
      const scope = types.analysedScopeBefore(variable);
      if (!scope || scope.isOpen || scope.variables.has(`$${name}`) || SUPERGLOBALS.has(name) || SET_BY_PHP.has(name))
        continue;
      const owner = file.functionAround(variable);
      if (!owner || file.isWritten(variable) || file.isProbed(variable) || mayBeSetByCall(file, variable)) continue;
      if (tree.errors.some(({ start }) => start >= owner.start && start <= owner.end)) continue;
      if (name === 'this' ? mayGetThis(file, variable) : isSetLaterInLoop(file, variable)) continue;
      const near = reportCount++ < MAX_SUGGESTIONS ? didYouMean(`$${name}`, scope.variables.keys()) : '';
      yield { range: variable, message: `Undefined variable "$${name}"${near && '.'}${near}` };
    }
    yield* checkCompacted(file);
  },

  examples: [
    {
      title: 'a misspelt parameter, and a closure with no `use`',
      source: php`
        <?php
        function scale(int $factor): Closure
        {
            echo [|$factr|];
            return function ($n) { return $n * [|$factor|]; };
        }
      `,
      messages: ['Undefined variable "$factr". Did you mean "$factor"?', 'Undefined variable "$factor"'],
    },
    {
      title: 'references, appends, tests and `extract`',
      source: php`
        <?php
        function scan(string $text, array $options): array
        {
            preg_match('/\d+/', $text, $found);
            $all[] = $found[0] ?? $missing ?? '';
            extract($options);
            return [$all, $anything];
        }
      `,
    },
  ],
};

/** `compact('user')` reads `$user`. PHP only warns, and leaves the key out. */
function* checkCompacted(file: CheckedFile): Generator<Report> {
  for (const call of file.callsTo('compact')) {
    const scope = file.types.analysedScopeBefore(call);
    const owner = file.functionAround(call);
    if (!scope || scope.isOpen || scope.reach !== 'live' || !owner || file.isProbed(call)) continue;
    const isNamed = (name: string): boolean =>
      file
        .nodes('Variable')
        .some((other) => other.name === name && other.start >= owner.start && other.end <= owner.end);
    for (const { value } of call.arguments.items) {
      if (value.kind !== 'StringLiteral' || scope.variables.has(`$${value.value}`) || isNamed(value.value)) continue;
      const near = didYouMean(`$${value.value}`, scope.variables.keys());
      yield { range: value, message: `Undefined variable "$${value.value}"${near && '.'}${near}`, severity: 'warning' };
    }
  }
}

/** A callee with no declaration may take it by reference. That makes sense only if the variable is used again. */
function mayBeSetByCall(file: CheckedFile, variable: Variable): boolean {
  const { passed } = file.accessOf(variable);
  if (!passed) return false;
  const calls = file.types.callsOf(passed.call);
  const isDeclared =
    calls.length > 0 &&
    calls.every(({ callee }) => (callee.function ?? callee.method?.member.declaration) && !callee.method?.isGuess);
  if (isDeclared) return false;
  const owner = file.functionAround(variable);
  return file
    .nodes('Variable')
    .some((other) => other.name === variable.name && other.start > variable.start && other.end <= (owner?.end ?? 0));
}

/** Any closure that is not static can be bound to an object. */
function mayGetThis(file: CheckedFile, variable: Variable): boolean {
  const owner = file.functionAround(variable);
  return (owner?.kind === 'Closure' || owner?.kind === 'ArrowFunction') && !owner.isStatic;
}

/** A long function's loops get one pass, and a `goto` is not followed. */
function isSetLaterInLoop(file: CheckedFile, variable: Variable): boolean {
  const owner = file.functionAround(variable);
  const loop = [...file.ancestorsOf(variable)].findLast(
    ({ kind, start }) => start >= (owner?.start ?? 0) && ['While', 'DoWhile', 'For', 'Foreach'].includes(kind),
  );
  return (
    loop !== undefined &&
    file
      .nodes('Variable')
      .some(
        (other) =>
          other.name === variable.name && other.start >= loop.start && other.end <= loop.end && file.isWritten(other),
      )
  );
}

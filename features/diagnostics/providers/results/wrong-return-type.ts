import type { Expression, Return } from '../../../../php/syntax/ast.js';
import { printType, SHORT } from '../../../../php/types/print.js';
import { containsType, widenLiterals } from '../../../../php/types/transform.js';
import { alternatives, NULL, type Type } from '../../../../php/types/type.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DeclaredType } from '../../mismatch.js';
import type { DiagnosticProvider, Report } from '../../provider.js';
import { type CheckedFunction, checkedFunctions, hasReturnTag, isReached } from './checked-functions.js';
import { faultsOf, keptMismatch } from './kept-values.js';

export const wrongReturnType: DiagnosticProvider = {
  code: 'wrong_return_type',
  severity: 'error',
  summary: 'A function returns a value that its type does not allow. Against a docblock alone, it is a warning.',
  needsIndex: true,

  *check(file) {
    for (const checked of checkedFunctions(file)) {
      const { node, frame } = checked;
      const promised = promisedResult(file, checked);
      if (!promised || !node.body) continue;
      if (node.body.kind !== 'Block')
        yield* checkValue(file, checked, promised, node.body, file.types.typeOf(node.body));
      for (const [exit, { type, scope }] of frame.returns) {
        if (exit.kind !== 'Return' || scope.reach !== 'live' || !isReached(file, exit)) continue;
        if (exit.value && type) yield* checkValue(file, checked, promised, exit.value, type);
        else yield* checkBareReturn(file, checked, promised, exit);
      }
    }
  },

  examples: [
    {
      title: 'against a native type, and against a docblock',
      source: php`
        <?php
        function total(array $prices): int
        {
            return [|$prices|];
        }

        /** @return list<string> */
        function names(): array
        {
            return [|[1, 2]|];
        }
      `,
      messages: [
        'total() must return int, but returns array',
        'names() must return list<string>, but returns array{int, int}',
      ],
    },
    {
      title: 'what PHP converts, and what only may be wrong',
      source: php`
        <?php
        function half(int $number): float { return $number; }
        function name(?string $name): string { return $name; }
      `,
    },
  ],
};

/** For a generator, that is the last of its type arguments. */
function promisedResult(file: CheckedFile, { node, returns }: CheckedFunction): DeclaredType | undefined {
  if (!returns || !node.isGenerator) return returns;
  const { type } = returns;
  const result = type.kind === 'class' ? file.types.reflector.asAncestor(type, 'Generator')?.args[3] : undefined;
  return result && { type: result };
}

/** PHP refuses these when it compiles the function. */
function isCompileError({ native }: DeclaredType): boolean {
  return native?.kind === 'void' || native?.kind === 'never';
}

function* checkValue(
  file: CheckedFile,
  checked: CheckedFunction,
  promised: DeclaredType,
  node: Expression,
  value: Type,
): Generator<Report> {
  const { title } = checked;
  if (isCompileError(promised) || value.kind === 'never' || value.kind === 'mixed') return;
  const { type } = promised;
  // An override may give a result where its parent gives none.
  if ((type.kind === 'void' || type.kind === 'never') && !hasReturnTag(file, checked)) return;
  if (type.kind === 'never' || isFixedResultForTemplate(checked, type, node, value)) {
    const message = `${title} must return ${printType(type, SHORT)}, but returns ${printType(widenLiterals(value), SHORT)}`;
    yield { range: node, message, severity: 'warning' };
    return;
  }
  const faults = faultsOf(file, promised, value, node);
  if (faults.length === 0 || inheritsLateConstant(file, checked)) return;
  for (const { node: range, severity, expected, given } of faults)
    yield { range, severity, message: `${title} must return ${expected}, but returns ${given}` };
}

/** A parent's `@return static::KIND` is read as the parent's own constant, which this class may have replaced. */
function inheritsLateConstant({ types }: CheckedFile, { node, frame }: CheckedFunction): boolean {
  const { members } = types.reflector;
  const method = node.kind === 'Method' && frame.class && members.find(frame.class, 'method', node.name.name);
  return !!method && members.overridden(method).some(({ declaration }) => declaration?.doc?.includes('static::'));
}

/** The caller chooses a function's template, so a body that only returns `new Cart()` cannot be right for all. */
function isFixedResultForTemplate({ node }: CheckedFunction, promised: Type, result: Expression, value: Type): boolean {
  if (promised.kind !== 'template' || !promised.owner.endsWith('()')) return false;
  if (node.body?.kind !== 'Block' || node.body.statements.length !== 1) return false;
  const isFixed = result.kind.endsWith('Literal') || (result.kind === 'New' && result.class.kind === 'Name');
  const isOnlyStatement = node.body.statements[0]?.kind === 'Return';
  return isOnlyStatement && isFixed && !containsType(value, ({ kind }) => kind === 'template' || kind === 'mixed');
}

function* checkBareReturn(
  file: CheckedFile,
  { node, title }: CheckedFunction,
  promised: DeclaredType,
  exit: Return,
): Generator<Report> {
  const { type, native } = promised;
  // With a native type, PHP has refused the statement already. A generator uses it just to stop.
  if (native || node.isGenerator || alternatives(type).some(({ kind }) => kind === 'void')) return;
  const fault = keptMismatch(file, promised, NULL);
  if (fault)
    yield { range: exit, severity: 'warning', message: `${title} must return ${fault.expected}, but returns nothing` };
}

import { isArrayType, type Type } from '../../../../php/types/type.js';
import { otherExtensionOf } from '../../../../php/builtins/other-extensions.js';
import { isExistenceTested } from '../../certainty.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider } from '../../provider.js';
import { checkOperand, errorIf, hasMethod, isNoObject, isObjectWithout } from './operand.js';

export const notCallable: DiagnosticProvider = {
  code: 'not_callable',
  severity: 'error',
  summary: 'A value is called that is no closure, no name of a function and no object with `__invoke`.',
  needsIndex: true,

  *check(file) {
    const piped = file
      .nodes('Binary')
      .filter(({ operator }) => operator === '|>')
      .map(({ right }) => right);
    for (const callee of [...file.nodes('FunctionCall').map((call) => call.callee), ...piped]) {
      if (callee.kind === 'Name') continue;
      yield* checkOperand(file, callee, {
        outcomeFor: (type) => errorIf(cannotBeCalled(file, type)),
        message: (given) => `Cannot call ${given}`,
      });
    }
  },

  examples: [
    {
      title: 'a number, and an object with no `__invoke`',
      source: php`
        <?php
        final class Job {}

        function run(int $times, Job $job): void
        {
            [|$times|]();
            [|$job|]();
        }
      `,
      messages: ['Cannot call int', 'Cannot call Job'],
    },
    {
      title: 'strings, arrays and invokable objects',
      source: php`
        <?php
        final class Job { function __invoke() {} }

        function run(string $name, array $pair, Job $job): array
        {
            return [$name(), $pair(), $job()];
        }
      `,
    },
  ],
};

function cannotBeCalled(file: CheckedFile, type: Type): boolean {
  if (type.kind === 'callable') return false;
  if (type.kind === 'string') return type.value !== undefined && namesNoFunction(file, type.value.replace(/^\\/, ''));
  if (isArrayType(type))
    return (
      type.kind === 'shape' &&
      !type.rest &&
      !['0', '1'].every((key) => type.items.some((item) => String(item.key) === key))
    );
  return (
    isNoObject(type) ||
    isObjectWithout(file, type, (reflected) => reflected.name === 'Closure' || hasMethod(file, reflected, '__invoke'))
  );
}

function namesNoFunction(file: CheckedFile, name: string): boolean {
  if (name.includes('::') || file.types.reflector.findFunction(name) || otherExtensionOf('function', name))
    return false;
  // The test may be of the variable that holds the name.
  return !isExistenceTested(file, name) && file.callsTo('function_exists', 'is_callable').length === 0;
}

import type { Type } from '../../../../php/types/type.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider } from '../../provider.js';
import { checkOperand, describeType, errorIf, isNoObject, isObjectWithout } from './operand.js';

export const notThrowable: DiagnosticProvider = {
  code: 'not_throwable',
  severity: 'error',
  summary: 'What is thrown or caught is not a `Throwable`. For `catch` it is a warning, as the block just never runs.',

  *check(file) {
    for (const { operand } of file.nodes('Throw')) {
      yield* checkOperand(file, operand, {
        outcomeFor: (type) => errorIf(isNoObject(type) || isOtherObject(file, type)),
        message: (given) => `Expected Throwable, got ${given}`,
      });
    }
    for (const name of file.nodes('Catch').flatMap(({ types }) => types)) {
      const type = file.types.typeOfClassName(name);
      if (isOtherObject(file, type))
        yield { range: name, message: `Expected Throwable, got ${describeType(type)}`, severity: 'warning' };
    }
  },

  examples: [
    {
      title: 'a string is thrown, and a plain class is caught',
      source: php`
        <?php
        final class Timeout {}

        try {
            throw [|'Too late'|];
        } catch ([|Timeout|]) {
        }
      `,
      messages: ["Expected Throwable, got 'Too late'", 'Expected Throwable, got Timeout'],
    },
    {
      title: 'an interface that marks exceptions',
      source: php`
        <?php
        interface ShopFailure {}

        try {
            throw new RuntimeException();
        } catch (ShopFailure $failure) {
            throw $failure;
        }
      `,
    },
  ],
};

/** Any exception may implement an interface, which is how libraries mark their own. */
function isOtherObject(file: CheckedFile, type: Type): boolean {
  return isObjectWithout(file, type, (reflected) => reflected.isInterface || reflected.isA('Throwable'));
}

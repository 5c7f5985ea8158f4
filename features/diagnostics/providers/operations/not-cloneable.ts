import { isAccessible } from '../../../../php/reflection/member.js';
import type { ReflectedClass } from '../../../../php/reflection/reflected-class.js';
import type { Node } from '../../../../php/syntax/ast.js';
import { mayBeRebound } from '../../certainty.js';
import { php } from '../../../example-text.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DiagnosticProvider } from '../../provider.js';
import { checkOperand, errorIf, isNoObject, isObjectWithout } from './operand.js';

export const notCloneable: DiagnosticProvider = {
  code: 'not_cloneable',
  severity: 'error',
  summary:
    '`clone` is given what is no object, an enum case, a generator, or an object whose `__clone` is out of reach.',

  *check(file) {
    for (const clone of file.nodes('Clone')) {
      yield* checkOperand(file, clone.operand, {
        outcomeFor: (type) =>
          errorIf(isNoObject(type) || isObjectWithout(file, type, (reflected) => canBeCloned(file, reflected, clone))),
        message: (given) => `Cannot clone ${given}`,
      });
    }
  },

  examples: [
    {
      title: 'an array, and a private `__clone`',
      source: php`
        <?php
        final class Registry { private function __clone() {} }

        function copies(array $rows, Registry $registry): array
        {
            return [clone [|$rows|], clone [|$registry|]];
        }
      `,
      messages: ['Cannot clone array', 'Cannot clone Registry'],
    },
    {
      title: 'a class clones itself',
      source: php`
        <?php
        final class Query
        {
            private function __clone() {}
            public function copy(): self { return clone $this; }
        }
      `,
    },
  ],
};

function canBeCloned(file: CheckedFile, reflected: ReflectedClass, clone: Node): boolean {
  if (reflected.declaration.kind === 'enum' || reflected.name === 'Generator') return false;
  const method = file.types.reflector.members.find(reflected, 'method', '__clone');
  return !method || mayBeRebound(file, clone) || isAccessible(method, file.types.classAt(clone.start));
}

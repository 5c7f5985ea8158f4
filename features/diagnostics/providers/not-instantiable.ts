import type { New } from '../../../php/syntax/ast.js';
import { php } from '../../example-text.js';
import { provenTypeOf } from '../../refactor/code/proven-type.js';
import type { CheckedFile } from '../checked-file.js';
import type { DiagnosticProvider } from '../provider.js';

export const notInstantiable: DiagnosticProvider = {
  code: 'not_instantiable',
  severity: 'error',
  summary: '`new` is used on an abstract class, an interface, a trait or an enum.',

  *check(file) {
    for (const { class: name } of file.nodes('New')) {
      const className = instantiatedName(file, name);
      const declaration = className ? file.analysis.types.reflector.findClass(className)?.declaration : undefined;
      if (!declaration || (declaration.kind === 'class' && !declaration.isAbstract)) continue;
      yield {
        range: name,
        message: `Cannot instantiate ${declaration.kind === 'class' ? 'abstract class' : declaration.kind} "${declaration.name}"`,
      };
    }
  },

  examples: [
    {
      title: 'an interface',
      source: '<?php $rows = new [|Countable|]();',
      messages: ['Cannot instantiate interface "Countable"'],
    },
    {
      title: 'by way of a variable',
      source: '<?php function rows() { $class = Countable::class; return new [|$class|](); }',
      messages: ['Cannot instantiate interface "Countable"'],
    },
    {
      title: '`static` is a subclass',
      source: php`
        <?php
        abstract class Model
        {
            static function make(): static { return new static(); }
        }
      `,
    },
  ],
};

/** Of exactly the class that is made. A `class-string<Model>` or `static` may be any subclass. */
function instantiatedName(file: CheckedFile, reference: New['class']): string | undefined {
  if (reference.kind === 'ClassLike') return undefined;
  if (reference.kind === 'Name') {
    const type = file.analysis.types.typeOfClassName(reference);
    return type.kind === 'class' && !type.late ? type.name : undefined;
  }
  // Subclasses replace the default of a property or constant, so only a variable is certain.
  const type = reference.kind === 'Variable' ? provenTypeOf(file.types, reference) : undefined;
  return type?.kind === 'string' ? type.value : undefined;
}

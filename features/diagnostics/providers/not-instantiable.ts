import { php } from '../../example-text.js';
import type { DiagnosticProvider } from '../provider.js';

export const notInstantiable: DiagnosticProvider = {
  code: 'not_instantiable',
  severity: 'error',
  summary: '`new` is used on an abstract class, an interface, a trait or an enum.',

  *check(file) {
    const { types } = file.analysis;
    for (const { class: name } of file.nodes('New')) {
      if (name.kind !== 'Name') continue;
      const type = types.typeOfClassName(name);
      const declaration =
        type.kind === 'class' && !type.late ? types.reflector.findClass(type.name)?.declaration : undefined;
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

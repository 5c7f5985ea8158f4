import { classesOf } from '../../refactor/code/classes.js';
import { undeclaredWrites } from '../../refactor/transformers/properties.js';
import type { DiagnosticProvider } from '../provider.js';

export const assignmentToMissingProperty: DiagnosticProvider = {
  code: 'worse.assignment_to_missing_property',
  severity: 'warning',
  summary: 'An assignment to a property of `$this` that is not declared, which PHP 8.2 deprecates.',
  fix: { action: 'transform', transform: 'add_missing_properties' },
  examples: [
    {
      title: 'Not declared',
      source: '<?php\nclass Cart {\n    function clear(): void { $this->[|items|] = []; }\n}\n',
      messages: ['The property "items" is not declared'],
    },
    {
      title: 'The class allows it',
      source: '<?php\n#[AllowDynamicProperties]\nclass Bag {\n    function clear(): void { $this->items = []; }\n}\n',
    },
  ],
  check: ({ analysis }) =>
    classesOf(analysis)
      .flatMap((written) => undeclaredWrites(analysis, written))
      .map(({ name }) => ({ range: name, message: `The property "${name.name}" is not declared` })),
};

import { misnamedClass } from '../../refactor/transformers/class-name.js';
import type { DiagnosticProvider } from '../provider.js';

export const classNameMismatch: DiagnosticProvider = {
  code: 'fix_namespace_class_name',
  severity: 'warning',
  summary: 'A class whose name disagrees with its path, so that it does not autoload.',
  fix: { action: 'transform', transform: 'fix_namespace_class_name' },
  examples: [
    {
      title: 'Another namespace',
      source: '<?php\nnamespace Old;\n\nclass [|Example|] {}\n',
      messages: ['By its path, this class should be "App\\Example"'],
    },
    {
      title: 'A helper beside the expected class',
      source: '<?php\nnamespace App;\n\nclass Helper {}\nclass Example {}\n',
    },
  ],
  *check({ analysis, project }) {
    const expected = analysis.document.path ? project.composer.classForPath(analysis.document.path) : undefined;
    const name = expected === undefined ? undefined : misnamedClass(analysis, expected)?.name;
    if (name) yield { range: name, message: `By its path, this class should be "${expected}"` };
  },
};

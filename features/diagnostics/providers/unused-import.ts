import { unusedImports } from '../../refactor/imports/written-names.js';
import type { DiagnosticProvider } from '../provider.js';

export const unusedImport: DiagnosticProvider = {
  code: 'worse.unused_import',
  severity: 'warning',
  tag: 'unnecessary',
  summary: 'An import that neither code nor a docblock uses.',
  fix: { action: 'transform', transform: 'remove_unused_imports', isSafe: true },
  examples: [
    {
      title: 'Never named',
      source: '<?php\nnamespace App;\n\nuse [|DateTime|];\n',
      messages: ['The import "DateTime" is not used'],
    },
    {
      title: 'Named in a docblock, or as a prefix',
      source:
        '<?php\nnamespace App;\n\nuse DateTime;\nuse Shop\\Model;\n\n/** @var list<DateTime> $days */\n$days = [Model\\Day::class];\n',
    },
  ],
  check: ({ analysis, tree }) =>
    (tree.errors.length > 0 ? [] : unusedImports(analysis)).map((item) => ({
      range: item,
      message: `The import "${item.name.resolved}" is not used`,
    })),
};

import { printType, SHORT } from '../../../php/types/print.js';
import { widenLiterals } from '../../../php/types/transform.js';
import { undocumentedParameters, undocumentedReturn } from '../../refactor/transformers/docblocks.js';
import { isOverridden, lacksReturnType, returnedType } from '../../refactor/transformers/return-types.js';
import type { DiagnosticProvider } from '../provider.js';

export const missingReturnType: DiagnosticProvider = {
  code: 'worse.missing_return_type',
  severity: 'hint',
  summary: 'A method with no return type, native or documented, where one can be inferred and added.',
  fix: { action: 'transform', transform: 'add_missing_return_types' },
  examples: [
    {
      title: 'Inferred from the body',
      source: '<?php\nclass Cart {\n    function [|size|]() { return 1; }\n}\n',
      messages: ['The method "size" has no return type. It returns int'],
    },
    {
      title: 'A constructor, and a value of unknown type',
      source: '<?php\nclass Cart {\n    function __construct() {}\n    function same($value) { return $value; }\n}\n',
    },
  ],
  *check(file) {
    const { analysis, tree } = file;
    for (const node of file.phpVersion < 70100 ? [] : file.nodes('Method').filter(lacksReturnType)) {
      const isDocumented = node.doc && /@return|inheritdoc/i.test(tree.source.slice(node.doc.start, node.doc.end));
      const type = isDocumented ? undefined : returnedType(analysis, node);
      if (type && !isOverridden(analysis, node))
        yield {
          range: node.name,
          message: `The method "${node.name.name}" has no return type. It returns ${printType(widenLiterals(type), SHORT)}`,
        };
    }
  },
};

export const docblockMissingParam: DiagnosticProvider = {
  code: 'worse.docblock_missing_param',
  severity: 'hint',
  summary: 'An array or iterable parameter of a method, with no `@param` to say what it holds.',
  fix: { action: 'transform', transform: 'add_missing_params' },
  examples: [
    {
      title: 'A bare array',
      source: '<?php\nclass Cart {\n    function fill(array [|$items|]): void {}\n}\n',
      messages: ['No @param says what $items holds'],
    },
    {
      title: 'An override inherits its docblock',
      source:
        '<?php\ninterface Holder {\n    /** @param list<int> $items */\n    function fill(array $items): void;\n}\nclass Cart implements Holder {\n    function fill(array $items): void {}\n}\n',
    },
  ],
  check: (file) =>
    file
      .nodes('Method')
      .flatMap((node) => undocumentedParameters(file.analysis, node))
      .map(({ variable }) => ({ range: variable, message: `No @param says what $${variable.name} holds` })),
};

export const docblockMissingReturnType: DiagnosticProvider = {
  code: 'worse.docblock_missing_return_type',
  severity: 'hint',
  summary: 'A method that returns a known kind of array or generic object, with no `@return` to say so.',
  fix: { action: 'transform', transform: 'add_missing_docblocks_return' },
  examples: [
    {
      title: 'A list of strings',
      source: "<?php\nclass Cart {\n    function [|tags|](string $text): array { return explode(',', $text); }\n}\n",
      messages: ['No @return says what "tags" returns'],
    },
    { title: 'Nothing more is known', source: '<?php\nclass Cart {\n    function tags(): array { return []; }\n}\n' },
  ],
  check: (file) =>
    file
      .nodes('Method')
      .filter((node) => undocumentedReturn(file.analysis, node))
      .map(({ name }) => ({ range: name, message: `No @return says what "${name.name}" returns` })),
};

import { SYNTAX_ERROR } from '../checker.js';
import type { DiagnosticProvider } from '../provider.js';

export const syntaxError: DiagnosticProvider = {
  code: SYNTAX_ERROR,
  checksOwnSyntax: true,
  severity: 'error',
  summary: "PHP's parser would reject the file. Nothing else is reported on such a line.",

  check: ({ tree }) => tree.errors.map((error) => ({ range: error, message: error.message })),

  examples: [
    { title: 'an operand is missing', source: '<?php echo 1 + [|;|]', messages: ['Expected an expression, found ";"'] },
    { title: 'a closing tag ends a statement', source: '<?php echo 1 ?>' },
  ],
};

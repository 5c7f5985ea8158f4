import { trimAscii } from '../../../php/text/bytes.js';
import type { DiagnosticProvider } from '../provider.js';

export const emptyFile: DiagnosticProvider = {
  code: 'create-class',
  severity: 'information',
  summary: "The file is empty, and Composer's rules expect a class in it.",
  fix: { action: 'class_new' },

  *check({ tree, project, analysis: { document } }) {
    const fqn =
      trimAscii(tree.source) === '' && document.path !== '' ? project.composer.classForPath(document.path) : undefined;
    if (fqn !== undefined)
      yield { range: { start: 0, end: 0 }, message: `The file is empty. It can be made the class "${fqn}"` };
  },

  examples: [
    {
      title: 'a new file',
      source: '[||]',
      messages: [String.raw`The file is empty. It can be made the class "App\Example"`],
    },
    { title: 'a script', source: `<?php echo 'Hello';` },
  ],
};

import type { Container } from '../../daemon/wiring/container/container.js';
import { refactoringTag, transformerTag } from '../../daemon/wiring/refactor-services.js';
import { EXAMPLE_FILE } from '../../features/example-text.js';
import type { RefactoringExample, Transformer } from '../../features/refactor/refactoring.js';
import { code, fenced } from './markdown.js';

function file(path: string, text: string | null): string[] {
  return text === null
    ? [`${code(path)} is gone.`]
    : [`${code(path)}:`, fenced(text, path.endsWith('.php') ? 'php' : 'json')];
}

function example({ title, before, otherFiles = {}, parameters, after }: RefactoringExample): string[] {
  return [
    `**${title}**${parameters ? `, with ${code(JSON.stringify(parameters))}` : ''}`,
    fenced(before, 'php'),
    ...Object.entries(otherFiles).flatMap(([path, text]) => file(path, text)),
    'Result:',
    ...(typeof after === 'string'
      ? [fenced(after, 'php')]
      : Object.entries(after).flatMap(([path, text]) => file(path, text))),
  ];
}

function sections(units: readonly Omit<Transformer, 'plan'>[]): string[] {
  return units
    .toSorted((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap(({ name, summary, examples }) => [`### ${name}`, summary, ...examples.flatMap(example)]);
}

export function refactoringsPage(container: Container): string[] {
  return [
    '# Refactorings',
    `Each example is a test. Its file is ${code(EXAMPLE_FILE)}, where \`<|>\` is the cursor and \`<[>\` to \`<]>\` the selection. [Editing](editing.md) has the guarantees, and moving files.`,
    '## At the cursor',
    'Each is an [action](actions.md) of the same name, and runs from a shell as `phpactor refactor NAME FILE --at LINE:COLUMN --set name=value`.',
    ...sections(container.tagged(refactoringTag)),
    '## Transformers',
    'These work on a whole file, through the `transform` action or `phpactor class:transform PATH -t NAME`.',
    ...sections(container.tagged(transformerTag)),
  ];
}

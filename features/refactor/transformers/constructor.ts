import { Refusal } from '../change-set.js';
import { exampleClass, exampleMethod } from '../code/example.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import type { Transformer } from '../refactoring.js';
import { completeConstructor } from './complete-constructor.js';
import { constructorEdits } from './constructor-edit.js';
import { promoteConstructor } from './promote-constructor.js';

const EXAMPLE = exampleClass(exampleMethod('public function __construct(string $name)'));

export function constructorTransformers(tools: CodeTools): Transformer[] {
  return (['private', 'public'] as const).flatMap((visibility): Transformer[] => {
    const suffix = visibility === 'public' ? '_public' : '';
    return [
      {
        name: `complete_constructor${suffix}`,
        summary: `Adds a ${visibility} property and an assignment for each constructor parameter that is not stored yet.`,
        examples: [
          {
            title: 'One parameter',
            before: EXAMPLE,
            after: exampleClass([
              `${visibility} string $name;`,
              '',
              ...exampleMethod('public function __construct(string $name)', '$this->name = $name;'),
            ]),
          },
        ],
        plan(analysis) {
          const writer = new FileWriter(tools, analysis);
          for (const edit of constructorEdits(tools, writer, visibility)) completeConstructor(edit);
          return writer.done('Complete the constructor');
        },
      },
      {
        name: `promote_constructor${suffix}`,
        summary: `Makes constructor parameters ${visibility} promoted properties. A declared property keeps its own modifiers, and stays if its default can be seen.`,
        examples: [
          {
            title: 'One parameter',
            before: EXAMPLE,
            after: exampleClass(exampleMethod(`public function __construct(${visibility} string $name)`)),
          },
        ],
        plan(analysis) {
          const writer = new FileWriter(tools, analysis);
          if (writer.phpVersion < 80000)
            throw new Refusal("Promoted properties need PHP 8.0, and the project's version is older");
          for (const edit of constructorEdits(tools, writer, visibility)) promoteConstructor(edit);
          return writer.done('Promote the constructor');
        },
      },
    ];
  });
}

import type { ClassLike } from '../../../php/syntax/ast.js';
import { namespaceOf, shortName } from '../../../php/syntax/names.js';
import type { Analysis } from '../../analyser.js';
import { Refusal, replacement } from '../change-set.js';
import { classesOf } from '../code/classes.js';
import { exampleClass } from '../code/example.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import { namespaceBlockAt } from '../code/importer.js';
import { namespaceEdit } from '../code/namespace-line.js';
import type { Transformer } from '../refactoring.js';

/** The class that should have the expected name, unless some class of the file has it. */
export function misnamedClass(analysis: Analysis, expected: string): ClassLike | undefined {
  const nodes = classesOf(analysis).flatMap(({ node }) => (node.name ? node : []));
  if (nodes.some(({ fqn }) => fqn === expected || fqn.replaceAll('_', '\\') === expected)) return undefined;
  return nodes.find(({ name }) => name?.name === shortName(expected)) ?? nodes[0];
}

export function fixNamespaceClassName(tools: CodeTools): Transformer {
  return {
    name: 'fix_namespace_class_name',
    summary:
      'Makes the namespace and class name agree with the path, also in an empty file. References are not updated.',
    examples: [
      { title: 'Both are wrong', before: '<?php\n\nnamespace Old;\n\nclass Sample\n{\n}\n', after: exampleClass([]) },
      { title: 'An empty file', before: '', after: exampleClass([]) },
    ],
    plan(analysis) {
      const { path, file } = analysis.document;
      const expected = tools.analyser().project.composer.certainClassForPath(path);
      if (expected === undefined) throw new Refusal(`No autoload rule names a class for "${path}"`);
      const writer = new FileWriter(tools, analysis);
      const [namespace, name] = [namespaceOf(expected), shortName(expected)];
      const node = misnamedClass(analysis, expected);
      const block = namespaceBlockAt(file, node?.start ?? 0);
      if (/^\s*(?:<\?php\s*)?$/.test(file.source)) {
        writer.edit({
          start: 0,
          end: file.source.length,
          text: writer.generator.file({ namespace, name }, 'default').replaceAll('\n', writer.layout.eol),
        });
      } else if ((node ?? classesOf(analysis).length === 0) && (block.node?.name?.text ?? '') !== namespace) {
        writer.edit(namespaceEdit(file, block, namespace));
      }
      if (node?.name) writer.edit(replacement(node.name, name));
      return writer.done('Fix the namespace and class name');
    },
  };
}

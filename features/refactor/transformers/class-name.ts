import type { ClassLike } from '../../../php/syntax/ast.js';
import { namespaceOf, shortName } from '../../../php/syntax/names.js';
import { toText } from '../../../php/text/bytes.js';
import type { Analyser, Analysis } from '../../analyser.js';
import { Refusal, type Doubt } from '../change-set.js';
import { classesOf } from '../code/classes.js';
import { exampleClass } from '../code/example.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import { namespaceBlockAt } from '../code/importer.js';
import { doubtsIn } from '../doubts/doubt.js';
import { ownFileTest } from '../doubts/searched-files.js';
import { filesUsingSymbols } from '../move/candidates.js';
import { noNameChanges, type NameChanges } from '../move/name-changes.js';
import { relocate, renameSymbol } from '../move/plan-names.js';
import { doubtAboutFile } from '../move/project-search.js';
import { respell } from '../move/respell.js';
import type { Transformer } from '../refactoring.js';

const TITLE = 'Fix the namespace and class name';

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
      'Makes the namespace and class name agree with the path, also in an empty file. The names in the file keep their meaning. Other files that use the old name are doubts.',
    examples: [
      { title: 'Both are wrong', before: '<?php\n\nnamespace Old;\n\nclass Sample\n{\n}\n', after: exampleClass([]) },
      { title: 'An empty file', before: '', after: exampleClass([]) },
    ],
    plan(analysis) {
      const { path, file } = analysis.document;
      const expected = tools.analyser().project.composer.certainClassForPath(path);
      if (expected === undefined) throw new Refusal(`No autoload rule names a class for "${path}"`);
      const writer = new FileWriter(tools, analysis);
      if (/^\s*(?:<\?php\s*)?$/.test(file.source)) {
        const text = writer.generator.file({ namespace: namespaceOf(expected), name: shortName(expected) }, 'default');
        writer.edit({ start: 0, end: file.source.length, text: text.replaceAll('\n', writer.layout.eol) });
        return writer.done(TITLE);
      }
      const changes = correctionsOf(analysis, expected);
      const own = respell(tools.analyser(), analysis, changes);
      writer.edit(...(own?.edits ?? []));
      const doubts = [
        ...doubtsIn({ path, source: file.source, isPhp: true }, own?.doubts ?? []),
        ...usesElsewhere(tools.analyser(), analysis, changes),
      ];
      return { ...writer.done(TITLE), doubts };
    },
  };
}

function correctionsOf(analysis: Analysis, expected: string): NameChanges {
  const { path, file } = analysis.document;
  const changes = { ...noNameChanges(), isCorrection: true };
  const misnamed = misnamedClass(analysis, expected);
  if (misnamed) renameSymbol(changes, path, file, 'class', misnamed.fqn, expected);
  else if (classesOf(analysis).length === 0)
    relocate(changes, path, file, namespaceBlockAt(file, 0).node?.name?.resolved ?? '', namespaceOf(expected));
  return changes;
}

/** In a copy of another file, the old names are the original's, and their uses stay right. */
function usesElsewhere(analyser: Analyser, { view, document }: Analysis, all: NameChanges): Doubt[] {
  const declaredOnlyHere = [...all.symbols].filter(([, { kind, from }]) =>
    view.declarationsNamed(kind, from).every(({ path }) => path === document.path),
  );
  const changes = { ...all, symbols: new Map(declaredOnlyHere) };
  const reason = `this uses ${declaredOnlyHere.map(([, { from }]) => toText(from)).join(' or ')}, which gets another name`;
  const isOwn = ownFileTest(analyser.project);
  return [...new Set(filesUsingSymbols(view, changes))].sort().flatMap((path) => {
    const analysis = path !== document.path && isOwn(path) ? analyser.ofFile(view, path) : undefined;
    const respelt = analysis && respell(analyser, analysis, changes);
    if (!respelt) return [];
    const file = { ...respelt, path, source: respelt.base, isPhp: true };
    return [...doubtAboutFile(file, reason), ...doubtsIn(file, file.doubts)];
  });
}

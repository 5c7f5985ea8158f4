import type { Use, UseItem } from '../../../php/syntax/ast.js';
import { commentsBetween, textOf } from '../../../php/syntax/lookup.js';
import { lowerAscii } from '../../../php/text/bytes.js';
import { type Analysis } from '../../analyser.js';
import { commentTest } from '../../diagnostics/silencing.js';
import { Refusal } from '../change-set.js';
import { exampleClass } from '../code/example.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import { removeImports } from '../code/import-removal.js';
import { namespaceBlocksOf, useStatement } from '../code/importer.js';
import type { Transformer } from '../refactoring.js';
import { unusedImports } from './written-names.js';

const MEMBERS = ['/** @var list<Book> */', 'private Shelf $shelf;'];

/** A comment that silences the report keeps the import too. */
function removableImports(analysis: Analysis): UseItem[] {
  const isSilenced = commentTest(analysis.document.file);
  return unusedImports(analysis).filter(({ start }) => !isSilenced({ code: 'worse.unused_import', start }));
}

function refuseBroken({ file }: FileWriter): void {
  if (file.errors.length > 0) throw new Refusal('The file has a syntax error, which may hide the use of an import');
}

export function removeUnusedImports(tools: CodeTools): Transformer {
  return {
    name: 'remove_unused_imports',
    summary: 'Deletes unused imports. Use in a docblock, or in a directive or an echo of Blade, counts as use.',
    examples: [
      {
        title: 'Out of a group',
        before: exampleClass(MEMBERS, { uses: ['Shop\\{Book, Cart, Shelf}'] }),
        after: exampleClass(MEMBERS, { uses: ['Shop\\{Book, Shelf}'] }),
      },
    ],
    plan(analysis) {
      const writer = new FileWriter(tools, analysis);
      refuseBroken(writer);
      writer.edit(...removeImports(writer.file, writer.layout, removableImports(analysis)));
      return writer.done('Remove unused imports');
    },
  };
}

export function organiseImports(tools: CodeTools): Transformer {
  return {
    name: 'organise_imports',
    summary: 'Drops unused imports, and sorts the others, one to a line. Imports are not moved past code or a comment.',
    examples: [
      {
        title: 'A group is split',
        before: exampleClass(MEMBERS, { uses: ['Shop\\{Shelf, Cart}', 'Library\\Book'] }),
        after: exampleClass(MEMBERS, { uses: ['Library\\Book', 'Shop\\Shelf'] }),
      },
    ],
    plan(analysis) {
      const writer = new FileWriter(tools, analysis);
      const { file, layout } = writer;
      refuseBroken(writer);
      const unused = removableImports(analysis);
      const isPlain = (use: Use): boolean =>
        textOf(file, use).endsWith(';') &&
        layout.afterTrailingComment(use.end) === use.end &&
        commentsBetween(file, use.start, use.end).length === 0;
      const runs: Use[][] = [];
      for (const use of namespaceBlocksOf(file).flatMap(({ statements }) =>
        statements.filter((one) => one.kind === 'Use'),
      )) {
        const last = runs.at(-1)?.at(-1);
        if (last && isPlain(last) && isPlain(use) && /^\s*$/.test(file.source.slice(last.end, use.start)))
          runs.at(-1)?.push(use);
        else runs.push([use]);
      }
      const leftovers = runs.flatMap((run) => {
        const [first] = run;
        const items = run.flatMap((use) => use.items);
        const kept = items.filter((item) => !unused.includes(item));
        if (!first || kept.length === 0 || !isPlain(first)) return items.filter((item) => unused.includes(item));
        const lineBreak = layout.eol + layout.indentAt(first.start);
        const rank = (line: string): string => lowerAscii(line).replace(/[\\;]/g, ' ');
        const paragraphs = (['class', 'function', 'constant'] as const).map((kind) =>
          kept
            .filter(({ name }) => name.role === kind)
            .map(({ name, alias }) => useStatement({ kind, fqn: name.resolved, alias: alias?.name }))
            .sort((a, b) => (rank(a) < rank(b) ? -1 : 1))
            .join(lineBreak),
        );
        writer.edit({
          start: first.start,
          end: run.at(-1)?.end ?? first.end,
          text: paragraphs.filter(Boolean).join(layout.eol + lineBreak),
        });
        return [];
      });
      writer.edit(...removeImports(file, layout, leftovers));
      return writer.done('Organise imports');
    },
  };
}

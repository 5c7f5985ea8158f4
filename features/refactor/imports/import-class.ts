import { z } from 'zod';
import { namespaceOf, shortName } from '../../../php/syntax/names.js';
import { equalsIgnoringCase, toBytes, toText, touches } from '../../../php/text/bytes.js';
import { wordEnd, wordStart } from '../../../php/text/identifiers.js';
import type { Analysis } from '../../analyser.js';
import { searchClasses } from '../../navigation/class-search.js';
import { listQuestion, textQuestion } from '../../questions.js';
import type { NameMention } from '../../symbols/mention.js';
import { Refusal, replacement, type ChangeSet, type Notice } from '../change-set.js';
import { exampleClass } from '../code/example.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import { namespaceBlockAt, namespaceBlocksOf } from '../code/importer.js';
import { fullName } from '../names.js';
import { answerParameter, cursorParameter } from '../parameters.js';
import { defineRefactoring, type Refactoring } from '../refactoring.js';
import { namesWrittenIn } from './written-names.js';

const BOOK = { 'src/Shop/Book.php': '<?php\nnamespace App\\Shop;\n\nclass Book {}\n' };
const IMPORTED = exampleClass(['private Book $book;'], { uses: ['App\\Shop\\Book'] });

function nothing(title: string): ChangeSet {
  return { title, changes: [] };
}

function nameAt(analysis: Analysis, offset: number): NameMention | undefined {
  return namesWrittenIn(analysis, namespaceBlockAt(analysis.document.file, offset)).find(({ range }) =>
    touches(range, offset),
  );
}

function wordAround(source: string, offset: number): { start: number; end: number } {
  return {
    start: wordStart(source, offset),
    end: wordEnd(source, offset),
  };
}

export function importClass(tools: CodeTools): Refactoring {
  return defineRefactoring({
    name: 'import_class',
    summary: 'Imports the class at the cursor, under an alias if its name is taken.',
    parameters: z.object({
      offset: cursorParameter,
      qualified_name: answerParameter('The class, where the word at the cursor fits several.'),
      alias: answerParameter('Its name in this file, where its own is taken.'),
    }),
    effect: 'buffer',
    announces: true,
    menu: { name: 'import', shortcut: 'p', symbols: ['class'] },
    examples: [
      {
        title: 'One class has the name',
        before: exampleClass(['private Bo<|>ok $book;']),
        otherFiles: BOOK,
        after: IMPORTED,
      },
    ],
    appliesTo: (analysis, { start }) => nameAt(analysis, start)?.kind === 'class',
    async plan({ offset, qualified_name: given, alias: givenAlias }, { analysis, signal, ask }) {
      const writer = new FileWriter(tools, analysis);
      const range = wordAround(writer.file.source, offset);
      const word = writer.file.source.slice(range.start, range.end);
      const { project } = tools.analyser();
      const { importer } = writer.spellingAt(offset);
      if (!given) await project.refresh({ signal });
      const found = given ? [given] : searchClasses(project, toText(word)).map((one) => one.class);
      if (found[0] === undefined) return nothing(`No classes found with the name "${toText(word)}"`);
      const fqn = fullName(
        'class',
        found.length > 1 ? ask({ qualified_name: listQuestion('Class', found) }).qualified_name : found[0],
      );
      const existing = importer.existingName('class', fqn);
      if (existing !== undefined && !givenAlias) {
        const isNeighbour = namespaceOf(fqn) === (namespaceBlockAt(writer.file, offset).node?.name?.resolved ?? '');
        return nothing(
          `${toText(fqn)} is ${isNeighbour ? 'in the same namespace, and needs no import' : `already imported as ${toText(existing)}`}`,
        );
      }
      const clash = importer.clashOf('class', shortName(fqn), fqn);
      const typed = clash
        ? ask({ alias: textQuestion(`"${toText(shortName(fqn))}" already means ${toText(clash)}. Alias`) }).alias
        : givenAlias;
      const alias = typed ? shortName(fullName('class', typed)) : undefined;
      if (alias !== undefined && importer.clashOf('class', alias, fqn))
        throw new Refusal(`The name "${toText(alias)}" is taken too`);
      importer.add({ kind: 'class', fqn, alias });
      if (alias !== undefined && equalsIgnoringCase(word, shortName(fqn)) && nameAt(analysis, offset)?.text === word)
        writer.edit(replacement(range, alias));
      return writer.done(`Imported ${toText(fqn)}`);
    },
  });
}

export function importMissingClasses(tools: CodeTools): Refactoring {
  return defineRefactoring({
    name: 'import_missing_classes',
    summary:
      'Imports every unresolved class that has one candidate, names the others, and asks about one that has several.',
    parameters: z.object({}),
    effect: 'buffer',
    announces: true,
    menu: { name: 'import_missing_classes', shortcut: 'o', symbols: ['class'] },
    examples: [{ title: 'One name', before: exampleClass(['private Book $book;']), otherFiles: BOOK, after: IMPORTED }],
    appliesTo: () => true,
    async plan(_, { analysis, signal }) {
      const { project } = tools.analyser();
      await project.refresh({ signal });
      const writer = new FileWriter(tools, analysis);
      const notices: Notice[] = [];
      const imported: string[] = [];
      let next: ChangeSet['next'];
      for (const block of namespaceBlocksOf(writer.file)) {
        const seen = new Set<string>();
        const own = block.node?.name?.resolved ?? '';
        for (const { kind, text, resolved, range, form } of namesWrittenIn(analysis, block)) {
          const isOpen =
            kind === 'class' &&
            !text.includes('\\') &&
            namespaceOf(resolved) === own &&
            !analysis.types.reflector.findClass(resolved);
          if (!isOpen || seen.size === seen.add(text.toLowerCase()).size) continue;
          const found = searchClasses(project, toText(text)).map((one) => one.class);
          if (found.length > 1) next = { name: 'import_class', offsetFromEnd: writer.file.end - range.start };
          if (found.length === 1 && found[0] !== undefined) {
            writer.spellingAt(range.start).importer.add({ kind, fqn: toBytes(found[0]) });
            imported.push(found[0]);
          } else if (found.length > 0 || form === 'code') {
            notices.push({
              message:
                found.length > 0
                  ? `"${toText(text)}" may be any of ${found.join(', ')}`
                  : `No classes found with the name "${toText(text)}"`,
            });
          }
        }
      }
      if (imported.length > 0) return { ...writer.done(`Imported ${imported.join(', ')}`), notices, next };
      return { ...nothing(notices.length > 0 ? 'Nothing was imported' : 'No unresolved classes found'), notices, next };
    },
  });
}

export function expandClassName(tools: CodeTools): Refactoring {
  return defineRefactoring({
    name: 'expand_class_name',
    summary: 'Writes the class name at the cursor in full.',
    parameters: z.object({ offset: cursorParameter }),
    effect: 'buffer',
    menu: { name: 'expand_class_name', shortcut: 'e', symbols: ['class'] },
    examples: [
      {
        title: 'An imported name',
        before: IMPORTED.replace('Book $', 'Bo<|>ok $'),
        otherFiles: BOOK,
        after: IMPORTED.replace('Book $', '\\App\\Shop\\Book $'),
      },
    ],
    appliesTo: (analysis, { start }) => nameAt(analysis, start)?.kind === 'class',
    plan({ offset }, { analysis }) {
      const name = nameAt(analysis, offset);
      if (name?.kind !== 'class') throw new Refusal(`There is no class name at offset ${offset}`);
      const [only, another] = analysis.types.reflector.findClass(name.resolved)
        ? []
        : searchClasses(tools.analyser().project, toText(name.text));
      const writer = new FileWriter(tools, analysis);
      writer.edit(replacement(name.range, `\\${only && !another ? toBytes(only.class) : name.resolved}`));
      return writer.done('Expand the class name');
    },
  });
}

export function replaceQualifierWithImport(tools: CodeTools): Refactoring {
  return defineRefactoring({
    name: 'replace_qualifier_with_import',
    summary: 'Imports the qualified name at the cursor, and shortens each of its uses.',
    parameters: z.object({ offset: cursorParameter }),
    effect: 'buffer',
    menu: { name: 'replace_qualifier_with_import', shortcut: 'q', symbols: ['class'] },
    examples: [
      {
        title: 'A full name',
        before: exampleClass(['private \\App\\Shop\\Bo<|>ok $book;']),
        otherFiles: BOOK,
        after: IMPORTED,
      },
    ],
    appliesTo: (analysis, { start }) => nameAt(analysis, start)?.text.includes('\\') === true,
    plan({ offset }, { analysis }) {
      const name = nameAt(analysis, offset);
      if (!name?.text.includes('\\')) throw new Refusal(`There is no qualified name at offset ${offset}`);
      const writer = new FileWriter(tools, analysis);
      const uses = namesWrittenIn(analysis, namespaceBlockAt(writer.file, offset)).filter(
        ({ kind, text, resolved }) => kind === name.kind && resolved === name.resolved && text.includes('\\'),
      );
      const short = writer.spellingAt(uses[0]?.range.start ?? offset).importer.nameFor(name.kind, name.resolved);
      if (short.includes('\\'))
        throw new Refusal(`"${toText(shortName(name.resolved))}" already means something else in this file`);
      writer.edit(...uses.map(({ range }) => replacement(range, short)));
      return writer.done(`Import ${toText(name.resolved)}`);
    },
  });
}

import { z } from 'zod';
import type { InterpolatedString, StringLiteral } from '../../../php/syntax/ast.js';
import { textOf } from '../../../php/syntax/lookup.js';
import { pathAt } from '../../../php/syntax/walk.js';
import type { Analysis } from '../../analyser.js';
import { Refusal, replacement } from '../change-set.js';
import { FileWriter, type CodeTools } from '../code/file-writer.js';
import { cursorParameter } from '../parameters.js';
import { defineRefactoring, type Refactoring } from '../refactoring.js';

type Text = StringLiteral | InterpolatedString;

/** Before this, the closing label must stand alone on its line. */
const FLEXIBLE_HEREDOC = 70300;

function stringAt({ document }: Analysis, offset: number): Text | undefined {
  // A heredoc's lines and quotes would end the tag or the attribute around it.
  if (document.file.template) return undefined;
  const node = pathAt(document.file, offset).find(
    (one) => one.kind === 'StringLiteral' || one.kind === 'InterpolatedString',
  );
  return node?.style === 'bare' || node?.style === 'shell' ? undefined : node;
}

export function toggleHeredoc(tools: CodeTools): Refactoring {
  return defineRefactoring({
    name: 'toggle_heredoc',
    summary: 'Turns a quoted string into a heredoc or nowdoc of the same value, or one of those into a quoted string.',
    parameters: z.object({ offset: cursorParameter }),
    effect: 'buffer',
    menu: { name: 'toggle_heredoc', shortcut: 'd', symbols: ['string'] },
    examples: [
      {
        title: 'Quotes need no escapes in a heredoc',
        before: '<?php\necho "Say <|>\\"$word\\"";\n',
        after: '<?php\necho <<<EOT\nSay "$word"\nEOT;\n',
      },
      {
        title: 'A nowdoc loses its indentation',
        before: "<?php\necho <<<'EOT'\n    <|>It's $5\n    EOT;\n",
        after: "<?php\necho 'It\\'s $5';\n",
      },
    ],
    appliesTo: (analysis, { start }) => stringAt(analysis, start) !== undefined,
    plan({ offset }, { analysis }) {
      const node = stringAt(analysis, offset);
      if (!node) throw new Refusal(`There is no string at offset ${offset}`);
      const writer = new FileWriter(tools, analysis);
      const isQuoted = node.style === 'single' || node.style === 'double';
      writer.edit(replacement(node, isQuoted ? asHeredoc(writer, node) : asQuoted(writer, node)));
      return writer.done(isQuoted ? 'Convert to a heredoc' : 'Convert to a quoted string');
    },
  });
}

function asHeredoc(writer: FileWriter, node: Text): string {
  const { file, layout, phpVersion } = writer;
  const isRaw = node.kind === 'StringLiteral' && node.style === 'single';
  const unquote = (text: string): string => text.replace(/\\[^]/g, (escape) => (escape === '\\"' ? '"' : escape));
  const start = file.source.indexOf('"', node.start) + 1;
  const body = isRaw ? node.value : respelt(writer, node, start, node.end - 1, unquote);
  // The last line break belongs to the closing label, and a CR before it would go too.
  if (body.endsWith('\r')) throw new Refusal('A heredoc cannot end in a carriage return');
  let label = 'EOT';
  while (body.includes(label)) label += '_';
  const mayFollow = phpVersion >= FLEXIBLE_HEREDOC || /^;?\r?\n/.test(file.source.slice(node.end, node.end + 3));
  return [`<<<${isRaw ? `'${label}'` : label}`, body, label, ...(mayFollow ? [] : [''])].join(layout.eol);
}

function asQuoted(writer: FileWriter, node: Text): string {
  if (node.kind === 'StringLiteral' && (node.style === 'nowdoc' || !textOf(writer.file, node).includes('\\')))
    return `'${node.value.replace(/'|\\(?=[\\']|$)/g, '\\$&')}'`;
  const text = textOf(writer.file, node);
  const closing = /\r?\n([ \t]*)[^\n]*$/.exec(text);
  const indentation = closing?.[1] ?? '';
  const start = node.start + text.indexOf('\n') + 1;
  const quote = (piece: string, isFirst: boolean): string =>
    piece
      .replace(new RegExp(`(${isFirst ? '^|' : ''}\\n)[ \\t]{0,${indentation.length}}`, 'g'), '$1')
      // In a heredoc, a backslash before a quote is no escape.
      .replace(/\\[^"]|\\|"/g, (found) => (found.length === 1 ? `\\${found}` : found));
  return `"${respelt(writer, node, start, node.start + (closing?.index ?? 0), quote)}"`;
}

/** The text between two offsets, with what is not code passed through `spell`. */
function respelt(
  { file: { source } }: FileWriter,
  node: Text,
  start: number,
  end: number,
  spell: (text: string, isFirst: boolean) => string,
): string {
  const code = node.kind === 'InterpolatedString' ? node.parts.filter(({ kind }) => kind !== 'StringPart') : [];
  let [result, done] = ['', start];
  for (const part of code) {
    result += spell(source.slice(done, part.start), done === start) + source.slice(part.start, part.end);
    done = part.end;
  }
  return result + spell(source.slice(done, end), done === start);
}

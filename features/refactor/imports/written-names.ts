import type { SourceFile, UseItem } from '../../../php/syntax/ast.js';
import { commentsBetween, textOf } from '../../../php/syntax/lookup.js';
import { aliasKey, shortName } from '../../../php/syntax/names.js';
import { isGenerated, markupOf } from '../../../php/syntax/templates/written-code.js';
import { walk } from '../../../php/syntax/walk.js';
import { lowerAscii } from '../../../php/text/bytes.js';
import { NAME_BYTES, WORD } from '../../../php/text/identifiers.js';
import type { Analysis } from '../../analyser.js';
import { docMentions } from '../../symbols/doc-mentions.js';
import { isRelativeClassName, nameMention, type NameMention } from '../../symbols/mention.js';
import { namespaceBlocksOf, type NamespaceBlock } from '../code/importer.js';
import { findTemplateRegions, templateRegions } from '../doubts/template-regions.js';

const FIRST_WORD_OF_NAME = new RegExp(String.raw`(?<![${NAME_BYTES}\\$])${WORD}`, 'g');

/** The names in a block's code and docblocks that its imports can affect, in source order. */
export function namesWrittenIn(analysis: Analysis, block: NamespaceBlock): NameMention[] {
  const names: NameMention[] = [];
  for (const statement of block.statements) {
    walk(statement, (node) => {
      if (node.kind === 'Name' && node.role !== 'namespace') names.push(nameMention(node.role, node, 'code'));
      return node.kind !== 'Use';
    });
  }
  const comments = commentsBetween(analysis.document.file, block.start, block.end);
  const documented = comments
    .flatMap((comment) => docMentions(analysis, comment))
    .filter((mention) => 'resolved' in mention);
  return [...names, ...documented]
    .filter(({ resolved, range }) => !isRelativeClassName(resolved) && !isGenerated(analysis.document.file, range))
    .sort((a, b) => a.range.start - b.range.start);
}

/**
 * Any word of a docblock counts as a use, since tools read tags that we do not know. So does any word of a template's
 * own code, such as `@if (Status::Paid)` or `{{ Str::title($a) }}`, which Blade compiles to PHP in the same file.
 */
export function unusedImports({ document: { file } }: Analysis): UseItem[] {
  return namespaceBlocksOf(file).flatMap((block) => {
    const items = block.statements.flatMap((statement) => (statement.kind === 'Use' ? statement.items : []));
    if (items.length === 0) return [];
    const { aliases, templateCode } = usesIn(file, block);
    const taggedComments = commentsBetween(file, block.start, block.end)
      .map((comment) => textOf(file, comment))
      .filter((text) => text.includes('@'));
    const words = new Set(lowerAscii([...taggedComments, ...templateCode].join(' ')).match(FIRST_WORD_OF_NAME));
    return items.filter(({ name, alias }) => {
      const kind = name.role === 'namespace' ? 'class' : name.role;
      const bare = alias?.name ?? shortName(name.resolved);
      return !aliases.has(kind + aliasKey(kind, bare)) && !words.has(lowerAscii(bare));
    });
  });
}

/** The aliases that a block's PHP looks up, each after its kind, and the pieces of code outside its `<?php … ?>`. */
function usesIn(file: SourceFile, block: NamespaceBlock): { aliases: Set<string>; templateCode: string[] } {
  const aliases = new Set<string>();
  const markup: string[] = [];
  for (const statement of block.statements) {
    walk(statement, (node) => {
      if (node.kind === 'InlineHtml') markup.push(textOf(file, node));
      if (node.kind === 'Name' && node.role !== 'namespace') {
        const [head = '', ...rest] = node.text.split('\\');
        aliases.add(rest.length > 0 ? `class${lowerAscii(head)}` : node.role + aliasKey(node.role, head));
      }
      return node.kind !== 'Use';
    });
  }
  return { aliases, templateCode: file.template ? untranslatedCode(file) : codeIn(markup.join(' ')) };
}

/** What looks like code in a template, though its language has left it alone: a custom directive's arguments, say. */
function untranslatedCode(file: SourceFile): string[] {
  const regionAt = templateRegions(file.source);
  return markupOf(file).flatMap((markup) =>
    Array.from(textOf(file, markup).matchAll(FIRST_WORD_OF_NAME))
      .filter(({ index }) => regionAt(markup.start + index) === 'template-code')
      .map(([word]) => word),
  );
}

function codeIn(markup: string): string[] {
  return findTemplateRegions(markup)
    .filter(({ region }) => region === 'template-code')
    .map(({ start, end }) => markup.slice(start, end));
}

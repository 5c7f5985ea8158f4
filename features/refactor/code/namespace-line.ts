import type { SourceFile } from '../../../php/syntax/ast.js';
import { insertion, Refusal, replacement, type TextEdit } from '../change-set.js';
import type { NamespaceBlock } from './importer.js';
import { Layout } from './layout.js';

/** Gives a block another namespace, adding or removing the statement if need be. */
export function namespaceEdit(file: SourceFile, { node }: NamespaceBlock, namespace: string): TextEdit {
  const layout = new Layout(file);
  if (node?.name && namespace !== '') return replacement(node.name, namespace);
  if (node?.body) return { start: node.start, end: node.body.start, text: `namespace ${namespace}${namespace && ' '}` };
  if (node) {
    if (file.statements.filter(({ kind }) => kind === 'Namespace').length > 1)
      throw new Refusal('The global namespace cannot stand among others that have no braces');
    const { start, end } = layout.wholeLines(node);
    return { start, end: end + (/^\r?\n/.exec(file.source.slice(end, end + 2))?.[0].length ?? 0), text: '' };
  }
  const tag = /^(?:\xef\xbb\xbf)?(?:#!.*\n)?<\?php(?!\w)/i.exec(file.source)?.[0];
  if (tag === undefined) throw new Refusal('A file that does not start with <?php cannot have a namespace');
  const code = file.statements.filter(({ start }) => start >= tag.length);
  const declared = code.findLast((_, index) => code.slice(0, index + 1).every(({ kind }) => kind === 'Declare'));
  const offset = layout.afterTrailingComment(declared?.end ?? layout.afterHeader(tag.length));
  const [gap = ''] = /^[ \t\r\n]*/.exec(file.source.slice(offset)) ?? [];
  const missingBreaks = offset + gap.length === file.end ? 0 : Math.max(0, 3 - gap.split('\n').length);
  return insertion(offset, `${layout.eol.repeat(2)}namespace ${namespace};${layout.eol.repeat(missingBreaks)}`);
}

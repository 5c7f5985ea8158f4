// The range of a name without the signs around it.
import type { SourceFile, StringLiteral } from '../../php/syntax/ast.js';
import { textOf } from '../../php/syntax/lookup.js';
import { templateCodeAround } from '../../php/syntax/templates/written-code.js';
import type { Range } from '../../php/text/bytes.js';

/** What is between the quotes, unless escapes other than `\\` make it differ from the value. */
export function quotedRange(file: SourceFile, node: StringLiteral): Range | undefined {
  if (node.style !== 'single' && node.style !== 'double') return undefined;
  // A template's language may make a string of a bare word.
  if (file.template && !templateCodeAround(file, node)?.isCopy) return undefined;
  const range = { start: node.start + textOf(file, node).search(/['"]/) + 1, end: node.end - 1 };
  return textOf(file, range).replaceAll('\\\\', '\\') === node.value ? range : undefined;
}

/** A variable's or a property's range without its `$`. */
export function withoutSigil({ name, start, end }: Range & { readonly name: string }): Range {
  return { start: Math.max(start, end - name.length), end };
}

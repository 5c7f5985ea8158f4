// What `templates/markdown` gives, for as long as no template of the user's takes part. Loading Twig and running it would
// take longer than all else in a completion.
import { codeBlock, inlineCode, prose } from './markdown-text.js';
import type { SymbolView, TagView } from './views.js';

function tagLine({ tag, subject, description }: TagView): string {
  return `- _@${tag}_${subject ? ` ${inlineCode(subject)}` : ''} ${prose(description)}\n`;
}

export function defaultMarkdown({ name, code, isDeprecated, deprecation, description, tags }: SymbolView): string {
  const parts = [
    inlineCode(name),
    codeBlock(code),
    isDeprecated && `**Deprecated** ${prose(deprecation)}`,
    description && prose(description),
    tags.map(tagLine).join(''),
  ];
  return parts.filter(Boolean).join('\n\n').replace(/\n+$/, '');
}

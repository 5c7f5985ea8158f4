import type { Docblock } from '../phpdoc/ast.js';
import type { ItemNotes } from '../types/type.js';
import { tagsOf } from './docblocks.js';

/** What follows each tag of a name that has no grammar of its own. */
export function tagTexts({ tags }: Docblock, name: string): string[] {
  return tags.filter(({ tagName }) => tagName === name).map(({ description }) => description);
}

/** Each once, with a blank line between. */
export function paragraphs(...texts: (string | undefined)[]): string | undefined {
  const given = texts.filter((text) => text !== undefined && text !== '');
  return given.length < 2 ? given[0] : [...new Set(given.flatMap((text) => text?.split(/\n{2,}/) ?? []))].join('\n\n');
}

/** From the docblock of a property or of an array's item. */
export function notesOf(docblock: Docblock): ItemNotes {
  const examples = tagTexts(docblock, 'example');
  return {
    description: paragraphs(docblock.description, tagsOf(docblock, 'var')[0]?.description),
    examples: examples.length > 0 ? examples : undefined,
    deprecation: tagTexts(docblock, 'deprecated')[0],
    isIgnored: tagTexts(docblock, 'autodoc-ignore').length > 0,
  };
}

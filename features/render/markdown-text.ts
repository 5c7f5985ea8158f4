// Users' text inside Markdown: it can show code, and can make no link, image, heading or HTML.

function backticksAround(text: string, atLeast: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(atLeast, longest + 1));
}

export function inlineCode(text: string): string {
  const ticks = backticksAround(text, 1);
  const padding = text.includes('`') ? ' ' : '';
  return ticks + padding + text.replace(/[\r\n]+/g, ' ') + padding + ticks;
}

export function codeBlock(text: string): string {
  const fence = backticksAround(text, 3);
  return `${fence}php\n${text}\n${fence}`;
}

/** A fenced block, or indented lines after a blank one. */
const CODE_BLOCK = /^ *```\w*\n([^]*?)\n *``` *$|(?<=\n\n)((?: {4}.*(?:\n|$))+)/gm;
/** A code span is kept unless it touches another backtick, with which it would pair up differently. */
const SPAN_OR_MARKUP =
  /(?<!`)`[^`\n]+`(?!`)|[\\`*[\]<>&~|]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])|(?<=^ *)(?:[#=]|-(?=-| *$))/gm;

function escaped(text: string): string {
  return text.replace(SPAN_OR_MARKUP, (found) => (found.length > 1 ? found : `\\${found}`));
}

/** A description, with its code spans and code blocks kept and all else shown as it was typed. */
export function prose(description: string): string {
  const text = description.replace(/\r\n?/g, '\n');
  let markdown = '';
  let position = 0;
  for (const { 0: whole, 1: fenced, 2: indented = '', index } of text.matchAll(CODE_BLOCK)) {
    const code = fenced ?? indented.replace(/^ {4}|\n$(?![^])/gm, '');
    markdown += `${escaped(text.slice(position, index))}\n${codeBlock(code)}\n`;
    position = index + whole.length;
  }
  return markdown + escaped(text.slice(position));
}

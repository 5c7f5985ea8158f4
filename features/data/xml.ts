// Reads XML into `DataNode`s. It is a scan of our own, since it needs the offset of each attribute's value, and must
// keep the rest of the file around a half-typed tag: `<service id="app.mai` ends where the next tag starts.
import { toBytes } from '../../php/text/bytes.js';
import { DataNode } from './data-node.js';

const NAME = String.raw`[^\s<>/="'!?]+`;
/** A value whose quote is not closed ends with its line. */
const VALUE = String.raw`"[^"<]*"(?![\w\\@%])|'[^'<]*'|["'][^<>\r\n]*`;
const TOKEN = new RegExp(
  [
    String.raw`<!--[^]*?(?:-->|$)`,
    String.raw`<!\[CDATA\[(?<cdata>[^]*?)(?:\]\]>|$)`,
    String.raw`<[!?][^>]*>?`,
    String.raw`</(?<closed>${NAME})?[^<>]*>?`,
    String.raw`<(?<opened>${NAME})(?<attributes>(?:${VALUE}|[^<>"'])*)(?<ending>>?)`,
    String.raw`(?<text>[^<]+)`,
  ].join('|'),
  'g',
);
const ATTRIBUTE = new RegExp(String.raw`(${NAME})(\s*=\s*)(${VALUE})`, 'g');
const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };
/** Deeper elements are read as their parent's neighbours, so that no walk of the tree overflows the stack. */
const MAX_DEPTH = 200;

/** A map whose one entry is the root element. It never throws. */
export function readXml(source: string): DataNode {
  const document = new DataNode('map', 0, source.length);
  const open = [document];
  for (const { 0: token, groups = {}, index: start } of source.matchAll(TOKEN)) {
    const { cdata, closed, opened, attributes = '', ending, text } = groups;
    const parent = open.at(-1) ?? document;
    if (opened !== undefined) {
      const element = new DataNode('map', start, start + token.length);
      parent.add(element, scalar(opened, start + 1));
      addAttributes(element, attributes, start + 1 + opened.length);
      if (ending && !attributes.endsWith('/') && open.length < MAX_DEPTH) open.push(element);
    } else if (closed !== undefined) {
      const depth = open.findLastIndex(({ name }) => name === closed);
      for (const element of depth > 0 ? open.splice(depth) : []) element.end = start + token.length;
    } else if (cdata !== undefined) addText(parent, cdata, start + '<![CDATA['.length, (written) => written);
    else if (text !== undefined && parent !== document) addText(parent, text, start, decoded);
  }
  for (const element of open) element.end = source.length;
  return document;
}

function addAttributes(element: DataNode, attributes: string, offset: number): void {
  for (const { 1: name = '', 2: equals = '', 3: quoted = '', index } of attributes.matchAll(ATTRIBUTE)) {
    const isClosed = quoted.length > 1 && quoted.endsWith(quoted.charAt(0));
    const written = quoted.slice(1, isClosed ? -1 : undefined);
    const valueOffset = offset + index + name.length + equals.length + 1;
    element.add(scalar(written, valueOffset, decoded(written)), scalar(name, offset + index));
  }
}

function addText(element: DataNode, text: string, offset: number, decode: (written: string) => string): void {
  const first = text.search(/[^ \t\r\n]/);
  if (first < 0) return;
  const written = text.slice(first, text.search(/[^ \t\r\n][ \t\r\n]*$/) + 1);
  const start = offset + first;
  element.add(scalar(written, start, decode(written)), new DataNode('scalar', start, start, '#text'));
}

function scalar(written: string, start: number, value = written): DataNode {
  return new DataNode('scalar', start, start + written.length, value);
}

function decoded(text: string): string {
  return text.replace(/&(?:(\w+)|#(\d{1,6}|x[\da-fA-F]{1,5}));/g, (whole, name?: string, code?: string) =>
    code ? toBytes(String.fromCodePoint(Number(`0${code}`))) : (ENTITIES[name ?? ''] ?? whole),
  );
}

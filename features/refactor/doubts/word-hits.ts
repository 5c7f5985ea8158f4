// Finds a word in any text, and says in what kind of place it stands. A rename judges each hit by that:
//
//     <p title="{{ $post->title }}">The title {{-- title --}}</p>     prose, template-code, prose, comment
import type { Node, SourceFile } from '../../../php/syntax/ast.js';
import { templateCodeAround } from '../../../php/syntax/templates/written-code.js';
import { childrenAround } from '../../../php/syntax/walk.js';
import type { Range } from '../../../php/text/bytes.js';
import { wholeWord } from '../../../php/text/identifiers.js';
import { countLeading } from '../../../php/text/sorted-search.js';
import { languageOf } from './languages.js';
import { templateRegions } from './template-regions.js';

export type Region =
  /** PHP, outside strings and comments. */
  | 'code'
  | 'string'
  | 'docblock'
  | 'comment'
  | 'prose'
  /** An expression, a directive or a component's tag in Blade, Twig, Latte or Smarty. */
  | 'template-code'
  | 'config-key'
  | 'config-value';

export interface Hit extends Range {
  /** As it is written there. */
  readonly word: string;
  readonly region: Region;
}

export interface PhpHit extends Hit {
  /** The nodes around it, outermost first. */
  readonly path: readonly Node[];
  /** It stands outside `<?php … ?>`, or outside a template's code. */
  readonly isInMarkup: boolean;
}

/** Finds any of the words, but not as part of a longer name. */
export function anyWord(words: readonly string[], ignoresCase = false): RegExp {
  return new RegExp([...new Set(words)].map(wholeWord).join('|'), ignoresCase ? 'gi' : 'g');
}

function* matchesOf(text: string, pattern: RegExp): Generator<Range & { readonly word: string }> {
  for (const { 0: word, index } of text.matchAll(pattern)) yield { word, start: index, end: index + word.length };
}

/** Markup is read as a template of an unknown language: it may have directives that no translation knows. */
export function hitsInPhp(file: SourceFile, pattern: RegExp): PhpHit[] {
  let regionInMarkup: ((offset: number) => Region) | undefined;
  return Array.from(matchesOf(file.source, pattern), (match): PhpHit => {
    const path = nodesAround(file, match);
    const isInMarkup = file.template ? !templateCodeAround(file, match) : path.at(-1)?.kind === 'InlineHtml';
    const region = isInMarkup
      ? (regionInMarkup ??= templateRegions(file.source))(match.start)
      : regionInCode(file, match, path);
    return { ...match, path, isInMarkup, region };
  });
}

function regionInCode(file: SourceFile, hit: Range, path: readonly Node[]): Region {
  const comment = file.comments[countLeading(file.comments, ({ end }) => end < hit.end)];
  if (comment && holds(comment, hit)) return comment.style === 'doc' ? 'docblock' : 'comment';
  const kind = path.at(-1)?.kind;
  // A template's variable, or an attribute of one of its tags, may be made from a member of the class that renders it.
  if (file.template && (kind === 'Variable' || !templateCodeAround(file, hit)?.isCopy)) return 'template-code';
  return kind === 'StringLiteral' || kind === 'StringPart' ? 'string' : 'code';
}

function holds(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

function nodesAround(file: SourceFile, range: Range): Node[] {
  const path: Node[] = [];
  for (let node: Node | undefined = file; node; node = childrenAround(node, range)[0]) path.push(node);
  return path;
}

/** For a file that is not in the index. Its language is told by its name. */
export function hitsInText(path: string, text: string, pattern: RegExp): Hit[] {
  const regionOf = regionFinder(path, text);
  return Array.from(matchesOf(text, pattern), (match) => ({ ...match, region: regionOf(match) }));
}

function regionFinder(path: string, text: string): (range: Range) => Region {
  switch (languageOf(path)) {
    case 'config':
      return (range) => regionInConfig(text, range);
    case 'xml':
      return (range) => regionInXml(text, range);
    case 'mixed': {
      const regionAt = templateRegions(text);
      return ({ start }) => regionAt(start);
    }
    default:
      return () => 'prose';
  }
}

/** Of a minified file, only this much of the line is looked at. */
const MAX_CONTEXT = 300;

/** The rest of the line on each side of a range. */
export function lineAround(text: string, { start, end }: Range): { before: string; after: string } {
  const before = text.slice(Math.max(0, start - MAX_CONTEXT), start);
  const after = text.slice(end, end + MAX_CONTEXT);
  return { before: before.slice(before.lastIndexOf('\n') + 1), after: after.replace(/[\r\n][^]*/, '') };
}

const QUOTED = /"(?:[^"\\]|\\.)*"|'[^']*'/g;
/** The rest of a key, and the sign that ends it. */
const END_OF_KEY = /^[^\s"':=,{}[\]]*["']?[ \t]*(?::(?=[\s"{[\d]|$)|=)/;

function regionInConfig(text: string, range: Range): Region {
  const { before, after } = lineAround(text, range);
  const unquoted = before.replace(QUOTED, '');
  const isInQuotes = /["']/.test(unquoted);
  if (/^\s*(?:[#;]|\/\/)/.test(before) || (!isInQuotes && /\s#/.test(unquoted))) return 'comment';
  const startsEntry = /(?:^[\s-]*|[{,]\s*)["']?[^\s"',{}]*$/.test(before);
  return startsEntry && END_OF_KEY.test(after) ? 'config-key' : 'config-value';
}

function regionInXml(text: string, range: Range): Region {
  if (text.lastIndexOf('<!--', range.start) > text.lastIndexOf('-->', range.start)) return 'comment';
  const { before, after } = lineAround(text, range);
  const namesTagOrAttribute =
    /<\/?[\w:.-]*$/.test(before) || (/\s[\w:.-]*$/.test(before) && /^[\w:.-]*=["']/.test(after));
  return namesTagOrAttribute ? 'config-key' : 'config-value';
}

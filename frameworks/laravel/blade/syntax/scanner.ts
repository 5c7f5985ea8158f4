// Cuts a template into its tags, in source order. Comments, `@verbatim` and what an `@` escapes are passed over.
import { lowerAscii, type Range } from '../../../../daemon/api/index.js';
import { DIRECTIVES } from './directives.js';
import { isValidPhp } from './php-text.js';
import { readComponent } from './read-component.js';
import { bareDirective, endBeforeMarkup, readDirective, readEcho, readWire } from './read-tag.js';
import type { DirectiveTag, PhpTag, Tag, TypeComment } from './tags.js';

const OPENERS = new RegExp(
  [
    String.raw`(?<comment>\{\{--)`,
    String.raw`(?<escapedEcho>@(?:\{\{(?!--)|\{!!))`,
    String.raw`(?<echo>\{\{\{?(?!\}\})|\{!!)`,
    String.raw`(?<php><\?(?:[pP][hH][pP](?=\s|$)|=))`,
    String.raw`(?<component><\/?\s*(?:x[-:]|livewire:|flux:))`,
    String.raw`(?<=\s)wire:(?<wire>[\w.:-]+)=["']`,
    // Blade finds these two even at the end of a word.
    String.raw`(?<!@)@(?<block>php\b|verbatim\b)`,
    String.raw`(?<!\w)@(?<directive>@?\w+(?:::\w+)?)`,
  ].join('|'),
  'g',
);
/** Inside these, `?>` is only text. It does end a line comment. */
const INSIDE_PHP =
  /\?>|\/\*[^]*?\*\/|(?:\/\/|#(?!\[))(?:(?!\?>).)*|'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|<<<[ \t]*['"]?(\w+)[^]*?\n[ \t]*\1\b/g;
/** Styles, Alpine's and Vue's events, and JSON-LD have words after an `@` too. */
const CSS_RULE = /^(?:media|supports|import|keyframes|font|page|container|layer|charset|apply|tailwind)$/;
const TYPE_ANNOTATION = /^[\s/*]*(@var [^\n*]*?\$\w+)[\s/*]*--\}\}$/d;
const NOT_AFTER_DIRECTIVE = /[=.:"'\-/@]/;

interface Skipped extends Range {
  readonly kind: 'skipped';
}

export function scan(source: string): Tag[] {
  const tags: Tag[] = [];
  const openers = new RegExp(OPENERS);
  for (let match; (match = openers.exec(source));) {
    const found = readAt(source, match);
    if (!found) continue;
    if (found.kind !== 'skipped') tags.push(found);
    openers.lastIndex = Math.max(openers.lastIndex, found.end);
  }
  return tags;
}

function readAt(source: string, { 0: opener, index: start, groups = {} }: RegExpExecArray): Tag | Skipped | undefined {
  const after = start + opener.length;
  if (groups.comment) return readComment(source, after);
  if (groups.escapedEcho) return skipTo(source, opener === '@{{' ? '}}' : '!!}', after);
  if (groups.echo) return readEcho(source, start, opener);
  if (groups.php) return readPhp(source, start, opener);
  if (groups.component) return readComponent(source, start);
  if (groups.wire) return readWire(source, groups.wire, after);
  if (groups.block === 'verbatim') return skipTo(source, '@endverbatim', after);
  if (groups.block === 'php') return readPhpDirective(source, start);
  const name = groups.directive ?? '';
  if (name.startsWith('@')) return undefined;
  const builtIn = DIRECTIVES.get(lowerAscii(name));
  if (!builtIn) return readCustomDirective(source, start, name);
  return builtIn.takes === 'nothing' ? bareDirective(start, name) : readDirective(source, start, name);
}

/** With no closer, the opener is only text. */
function skipTo(source: string, closer: string, start: number): Skipped | undefined {
  const at = source.indexOf(closer, start);
  return at < 0 ? undefined : { kind: 'skipped', start, end: at + closer.length };
}

function readComment(source: string, from: number): TypeComment | Skipped | undefined {
  const comment = skipTo(source, '--}}', from);
  const annotation = comment && TYPE_ANNOTATION.exec(source.slice(from, comment.end))?.indices?.[1];
  return annotation ? { kind: 'type-comment', start: from + annotation[0], end: from + annotation[1] } : comment;
}

function readPhp(source: string, start: number, opener: string): PhpTag {
  const from = start + opener.length;
  const tokens = new RegExp(INSIDE_PHP);
  tokens.lastIndex = from;
  let token;
  while ((token = tokens.exec(source)) && token[0] !== '?>');
  // A string that is half typed hides the real end.
  const close = token?.index ?? source.indexOf('?>', from);
  const [codeEnd, end] = close < 0 ? [source.length, source.length] : [close, close + 2];
  return { kind: 'php', start, end, code: { start: from, end: codeEnd }, isEcho: opener === '<?=' };
}

/** `@php($a = 1)`, or a block. Blade lets a block start with a parenthesis too. */
function readPhpDirective(source: string, start: number): Tag {
  const from = start + '@php'.length;
  const inline = readDirective(source, start, 'php');
  const close = source.indexOf('@endphp', from);
  const nextOpener = source.indexOf('@php', from);
  const hasOwnEnd = close >= 0 && (nextOpener < 0 || close < nextOpener);
  if (hasOwnEnd || (close >= 0 && !inline.code && isValidPhp(source.slice(from, close))))
    return { kind: 'php', start, end: close + '@endphp'.length, code: { start: from, end: close }, isEcho: false };
  if (inline.code) return inline;
  const end = endBeforeMarkup(source, from);
  return { kind: 'php', start, end, code: { start: from, end }, isEcho: false, isUnclosed: true };
}

/** What a custom directive makes of its arguments is not known. They count as code where they read as PHP's. */
function readCustomDirective(source: string, start: number, name: string): DirectiveTag | undefined {
  const bare = bareDirective(start, name);
  if (CSS_RULE.test(name) || NOT_AFTER_DIRECTIVE.test(source.charAt(bare.end))) return undefined;
  const tag = readDirective(source, start, name);
  const code = tag.code && source.slice(tag.code.start, tag.code.end);
  const isPhp = code !== undefined && tag.isClosed && /[$'"]|::/.test(code) && isValidPhp(`f(${code});`);
  return isPhp ? tag : bare;
}

// Where a template has code, without knowing its language: the delimiters of Blade, Twig, Latte and Smarty do not clash.
import type { Range } from '../../../php/text/bytes.js';
import { countLeading } from '../../../php/text/sorted-search.js';

export interface TemplateRegion extends Range {
  readonly region: 'template-code' | 'comment';
}

/** What ends the region that each of these starts. Longer ones come first. */
const DELIMITERS: readonly (readonly [opener: string, closer: string, TemplateRegion['region']])[] = [
  ['{{--', '--}}', 'comment'],
  ['{#', '#}', 'comment'],
  ['{*', '*}', 'comment'],
  ['{{', '}}', 'template-code'],
  ['{!!', '!!}', 'template-code'],
  ['{%', '%}', 'template-code'],
  ['<?', '?>', 'template-code'],
  ['@php', '@endphp', 'template-code'],
];

const OPENERS = new RegExp(
  [
    // A directive with arguments: `@if (…)`.
    String.raw`(?<![\w@])@\w+[ \t]*\(`,
    String.raw`\{\{--|\{\{|\{!!|\{[#%*]|<\?(?!xml)|@php\b`,
    // Latte and Smarty: `{$a->b}`, `{if $a}`.
    String.raw`\{(?:[$=]|[a-z]+ [^\s{}]*[^{}\n]*(?:\$|::))`,
    // A component's tag, and an attribute that holds code.
    String.raw`<(?:x[-:]|livewire:|twig:|flux:)`,
    String.raw`(?<=\s)(?:wire:|x-|n:|[:@]|data-live-|data-model)[\w.:-]*=["']`,
    // PHP's own signs, wherever they stand: `$a->b`, `A::b`, `A\B`.
    String.raw`(?<![\w$\\])(?:\$\w+(?=\??->)|[\w\\]+(?=::[\w$])|\\*[A-Z]\w*(?=\\+[A-Z]))`,
  ].join('|'),
  'g',
);

/** In source order. A comment that declares a type, as `{# @var post App\Post #}` does, counts as code. */
export function findTemplateRegions(text: string): TemplateRegion[] {
  const regions: TemplateRegion[] = [];
  const openers = new RegExp(OPENERS);
  const unclosed = new Set<string>();
  for (let match; (match = openers.exec(text));) {
    const start = match.index;
    const inside = start + match[0].length;
    const [, closer, region = 'template-code'] = DELIMITERS.find(([opener]) => opener === match[0]) ?? [];
    const end =
      closer === undefined ? endOfOther(text, match[0], inside) : endOfDelimited(text, closer, inside, unclosed);
    const declaresType = region === 'comment' && text.slice(start, end).includes('@var');
    regions.push({ start, end, region: declaresType ? 'template-code' : region });
    openers.lastIndex = end;
  }
  return regions;
}

/** Tells the region at any offset. */
export function templateRegions(text: string): (offset: number) => TemplateRegion['region'] | 'prose' {
  const regions = findTemplateRegions(text);
  return (offset) => {
    const next = regions[countLeading(regions, ({ end }) => end <= offset)];
    return next && next.start <= offset ? next.region : 'prose';
  };
}

/** PHP may run to the end of the file. Any other opener with no closer is only text. */
function endOfDelimited(text: string, closer: string, inside: number, unclosed: Set<string>): number {
  const at = unclosed.has(closer) ? -1 : text.indexOf(closer, inside);
  if (at >= 0) return at + closer.length;
  unclosed.add(closer);
  return closer === '?>' ? text.length : inside;
}

/** A half-typed tag takes no more than this with it. */
const MAX_TAG_BYTES = 4000;
const REST_OF_ACCESS = /(?:[\w$\\:]|\??->|\([^()\n]*\))*/y;
const REST_OF_TAG = /(?:"[^"]*"|'[^']*'|[-=]>|[^>"'])*/y;

function endOfOther(text: string, opener: string, inside: number): number {
  const rest = text.slice(inside, inside + MAX_TAG_BYTES);
  const lengthOf = (pattern: RegExp): number => {
    pattern.lastIndex = 0;
    return pattern.exec(rest)?.[0].length ?? 0;
  };
  const last = opener.slice(-1);
  if (last === '"' || last === "'") return inside + rest.indexOf(last) + 1;
  if (last === '(') return inside + lengthOfArguments(rest);
  if (opener.startsWith('{')) return inside + rest.indexOf('}') + 1;
  return inside + lengthOf(opener.startsWith('<') ? REST_OF_TAG : REST_OF_ACCESS);
}

/** Up to the parenthesis that closes the one before the text. */
function lengthOfArguments(text: string): number {
  let depth = 1;
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[()]/g)) {
    if (token === '(') depth++;
    if (token === ')' && --depth === 0) return index + 1;
  }
  return text.length;
}

// Reads a component's tag with its attributes:
//
//     <x-forms.input name="title {{ $n }}" :value="$post->title" :$errors @class(['wide']) {{ $attributes }} />
import type { Range } from '../../../../daemon/api/index.js';
import { endOfUnclosed, overruns, readDirective, readEcho, readWire } from './read-tag.js';
import type { Attribute, ComponentTag, EchoTag, WireTag } from './tags.js';

const HEAD = /<(\/?)\s*(?:(x)[-:]|(livewire|flux):)([\w\-:.]*)/y;
/** The next thing inside a tag: its end, a comment, an echo, a directive, or an attribute's name. */
const NEXT =
  /\s*(?:(?<end>\/?>)|\{\{--[^]*?--\}\}|(?<echo>\{\{|\{!!)|@(?<directive>\w+)[ \t]*\(|(?<name>[\w\-:.@%$]+))/y;
/** An echo in a value may have the value's own quotes in it. */
const QUOTED_VALUE =
  /"(?:\{\{(?:(?!\}\}|\{\{).)*\}\}|[^"])*"(?=[\s/>]|$)|'(?:\{\{(?:(?!\}\}|\{\{).)*\}\}|[^'])*'(?=[\s/>]|$)/y;
const BARE_VALUE = /(?:\{\{.*?\}\}|->|[^\s"'=<>/]|\/(?!>))*/y;

function matchAt(pattern: RegExp, source: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(source);
}

export function readComponent(source: string, start: number): ComponentTag {
  const [head = '', slash, x, otherFamily, name = ''] = matchAt(HEAD, source, start) ?? [];
  const family = (x ?? otherFamily) as ComponentTag['family'];
  let end = start + head.length;
  const tag = { kind: 'component', family, start, name: { start: end - name.length, end } } as const;
  if (slash) return { ...tag, end, role: 'closes', attributes: [] };

  const attributes: ComponentTag['attributes'][number][] = [];
  for (let next; (next = matchAt(NEXT, source, end));) {
    end = next.index + next[0].length;
    const { end: closer, echo, directive, name: attribute } = next.groups ?? {};
    if (closer) return { ...tag, end, role: closer === '>' ? 'opens' : 'stands-alone', attributes };
    if (echo) attributes.push(readEcho(source, end - echo.length, echo));
    else if (directive) attributes.push(readDirective(source, source.indexOf('@', next.index), directive));
    else if (attribute) attributes.push(readAttribute(source, { start: end - attribute.length, end }));
    end = Math.max(end, attributes.at(-1)?.end ?? 0);
  }
  // The tag is half typed. A directive after it is the template's, and no attribute.
  const directive = attributes.findIndex(({ start }) => source[start] === '@');
  const own = directive < 0 ? attributes : attributes.slice(0, directive);
  return { ...tag, end: own.at(-1)?.end ?? tag.name.end, role: 'stands-alone', attributes: own };
}

function readAttribute(source: string, written: Range): Attribute {
  const text = source.slice(written.start, written.end);
  const form = formOf(text);
  const name = { start: written.start + (form === 'text' ? 0 : 1), end: written.end };
  const bare = { kind: 'attribute', ...written, name, form, value: undefined, inner: [] } as const;
  if (source[written.end] !== '=' || form === 'short') return bare;
  const { value, end } = readValue(source, written.end + 1, form === 'bound');
  if (form === 'bound') return { ...bare, end, value };
  const wire = text.startsWith('wire:') ? readWire(source, text.slice('wire:'.length), value.start) : undefined;
  const inner: (EchoTag | WireTag)[] = [...(wire ? [wire] : []), ...echoesIn(source, value)];
  return { ...bare, end, value, inner };
}

/** `::class` is for Alpine, and stays text. */
function formOf(name: string): Attribute['form'] {
  if (name.startsWith(':$')) return 'short';
  return name.startsWith(':') && !name.startsWith('::') ? 'bound' : 'text';
}

function readValue(source: string, start: number, isCode: boolean): { readonly value: Range; readonly end: number } {
  const quoted = matchAt(QUOTED_VALUE, source, start)?.[0];
  if (quoted && !(isCode && overruns(quoted.slice(1, -1))))
    return { value: { start: start + 1, end: start + quoted.length - 1 }, end: start + quoted.length };
  const isHalfTyped = source[start] === '"' || source[start] === "'";
  const end = isHalfTyped
    ? endOfUnclosed(source, start + 1)
    : start + (matchAt(BARE_VALUE, source, start)?.[0].length ?? 0);
  return { value: { start: isHalfTyped ? start + 1 : start, end }, end };
}

function echoesIn(source: string, value: Range): EchoTag[] {
  const upToItsEnd = source.slice(0, value.end);
  const openers = /\{\{--[^]*?--\}\}|@?(?:\{\{|\{!!)/g;
  const echoes: EchoTag[] = [];
  openers.lastIndex = value.start;
  for (let match; (match = openers.exec(upToItsEnd));) {
    if (match[0] !== '{{' && match[0] !== '{!!') continue;
    const echo = readEcho(upToItsEnd, match.index, match[0]);
    echoes.push(echo);
    openers.lastIndex = echo.end;
  }
  return echoes;
}

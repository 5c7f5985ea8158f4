// Completion and goto for strings that name something, such as the key in `config('app.name')`.
import type { Analyser, Analysis, Completor, DefinitionProvider, Location, Syntax } from '../daemon/api/index.js';
import { lowerAscii, pathAt, toText } from '../daemon/api/index.js';

export interface NamedThing {
  readonly name: string;
  readonly description?: string;
  readonly location: Location | undefined;
}

export interface StringKind {
  /** Matches the code that ends just before the opening quote. */
  readonly before: RegExp;
  /** For a further look at the call. `path` leads to the string. */
  accepts?(analysis: Analysis, path: readonly Syntax.Node[]): boolean;
  things(analysis: Analysis): readonly NamedThing[];
}

const LOOK_BEHIND = 200;
const MAX_SUGGESTIONS = 500;

/** The text is tested first, so that no other keystroke pays for this. */
function kindsAt(
  kinds: readonly StringKind[],
  source: string,
  offset: number,
): { kinds: StringKind[]; typed: string; quote: string } {
  const text = source.slice(Math.max(0, offset - LOOK_BEHIND), offset);
  const at = Math.max(text.lastIndexOf("'"), text.lastIndexOf('"'));
  const typed = text.slice(at + 1);
  const isInString = at >= 0 && !/[\s,()]/.test(typed);
  return {
    kinds: isInString ? kinds.filter(({ before }) => before.test(text.slice(0, at))) : [],
    typed,
    quote: text.charAt(at),
  };
}

function thingsAt(
  kinds: readonly StringKind[],
  analysis: Analysis,
  offset: number,
): { things: NamedThing[]; value?: string } {
  const path = pathAt(analysis.document.file, offset);
  const node = path.at(-1);
  if (node?.kind !== 'StringLiteral') return { things: [] };
  return {
    things: kinds.filter((kind) => kind.accepts?.(analysis, path) ?? true).flatMap((kind) => kind.things(analysis)),
    value: node.value,
  };
}

export function stringCompletor(name: string, all: readonly StringKind[], analyser: () => Analyser): Completor {
  return {
    name,
    complete({ source, offset, path, buffers }) {
      const { kinds, typed, quote } = kindsAt(all, source, offset);
      if (kinds.length === 0) return { suggestions: [] };
      const isClosed = source
        .slice(offset, offset + LOOK_BEHIND)
        .split('\n')[0]
        ?.includes(quote);
      const whole = isClosed
        ? source
        : (`${source.slice(0, offset)}${quote});${source.slice(offset)}` as typeof source);
      const { things } = thingsAt(kinds, analyser().ofBuffer(whole, path, buffers), offset);
      const matches = things
        .map((thing) => ({ thing, at: lowerAscii(thing.name).indexOf(lowerAscii(typed)) }))
        .filter(({ at }) => at >= 0)
        .sort((a, b) => Math.sign(a.at) - Math.sign(b.at));
      return {
        isIncomplete: matches.length > MAX_SUGGESTIONS,
        suggestions: matches.slice(0, MAX_SUGGESTIONS).map(({ thing }) => ({
          name: toText(thing.name),
          type: 'value',
          shortDescription: toText(thing.description ?? ''),
          range: { start: offset - typed.length, end: offset },
        })),
      };
    },
  };
}

export function stringDefinitions(all: readonly StringKind[]): DefinitionProvider {
  return {
    definitionsAt(analysis, offset) {
      const { file } = analysis.document;
      const node = pathAt(file, offset).at(-1);
      if (node?.kind !== 'StringLiteral') return undefined;
      const { things, value } = thingsAt(kindsAt(all, file.source, node.start + 1).kinds, analysis, offset);
      return things.flatMap((thing) => (thing.name === value ? (thing.location ?? []) : []));
    },
  };
}

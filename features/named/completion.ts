// Completes the name at the cursor, as in `view('shop.ba|`. The string may be unclosed, and may hold other names.
import { lowerAscii, toText } from '../../php/text/bytes.js';
import type { Analyser } from '../analyser.js';
import type { Completor, Suggestion, Suggestions } from '../completion/completor.js';
import { Cursor, PLACEHOLDER } from '../completion/php/cursor.js';
import type { NamedThing } from './kind.js';
import { partsOf, stringPathAt, thingsFor } from './named-strings.js';
import { type PlacedString, placesOfString } from './string-uses.js';
import { quoteOf, sourceOffsetOf } from './value-offsets.js';

/** An application has thousands of translation keys. The editor asks again as the name grows. */
const MAX_SUGGESTIONS = 500;

export function nameCompletor(analyser: () => Analyser): Completor {
  return {
    name: 'names',
    complete(request): Suggestions {
      const { analysis, offset } = new Cursor(analyser(), request);
      const path = stringPathAt(analysis.document.file, offset + 1);
      const suggestions = path ? placesOfString(analysis, path).flatMap((use) => suggestionsFor(use, offset)) : [];
      return { suggestions: suggestions.slice(0, MAX_SUGGESTIONS), isIncomplete: suggestions.length > MAX_SUGGESTIONS };
    },
  };
}

function suggestionsFor(placed: PlacedString, offset: number): Suggestion[] {
  const { string, analysis } = placed;
  const { source } = analysis.document.file;
  const cursor = string.value.indexOf(PLACEHOLDER);
  return partsOf(placed)
    .filter(({ kind, part }) => kind.isCompleted !== false && part.start <= cursor && cursor < part.end)
    .flatMap(({ kind, part }) => {
      const use = placed.naming(kind, string.value.slice(part.start, cursor), string.value.slice(0, part.start));
      const range = { start: sourceOffsetOf(source, string, part.start), end: offset };
      return matching(thingsFor(kind, use), use.name).map((thing): Suggestion => ({
        name: toText(escaped(thing.name, quoteOf(source, string))),
        type: 'value',
        shortDescription: toText(thing.description ?? ''),
        documentation: thing.documentation && toText(thing.documentation),
        range,
      }));
    });
}

/** Those that start with what is typed, and then those that hold it. */
function matching(things: readonly NamedThing[], typed: string): NamedThing[] {
  const sought = lowerAscii(typed);
  const [starting, holding]: [NamedThing[], NamedThing[]] = [[], []];
  for (const thing of things) {
    const position = thing.name.includes(PLACEHOLDER) ? -1 : lowerAscii(thing.name).indexOf(sought);
    if (position >= 0) (position === 0 ? starting : holding).push(thing);
  }
  return [...starting, ...holding];
}

function escaped(name: string, quote: string | undefined): string {
  if (quote === '"') return name.replace(/["$\\]/g, '\\$&');
  return quote === "'" ? name.replace(/'|\\(?=['\\]|$)/g, '\\$&') : name;
}

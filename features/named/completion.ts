// Completes the name at the cursor, as in `view('shop.ba|`. The string may be unclosed, and may hold other names.
import type { Node } from '../../php/syntax/ast.js';
import { lowerAscii, toText } from '../../php/text/bytes.js';
import type { Analyser, Analysis } from '../analyser.js';
import { type Completor, OWN_SYNTAX, type Suggestion, type Suggestions } from '../completion/completor.js';
import { Cursor, PLACEHOLDER } from '../completion/php/cursor.js';
import type { NamedThing } from './kind.js';
import { partsOf, thingsFor } from './named-strings.js';
import { siteAsKey } from './sites.js';
import { stringPathAt } from './string-paths.js';
import { type PlacedString, placesOfString } from './string-uses.js';
import { sourceOffsetOf, spelledIn } from './value-offsets.js';

/** An application has thousands of translation keys. The editor asks again as the name grows. */
const MAX_SUGGESTIONS = 500;

export function nameCompletor(analyser: () => Analyser): Completor {
  return {
    name: 'names',
    languages: ['php', OWN_SYNTAX],
    complete(request): Suggestions {
      const { analysis, offset } = Cursor.of(analyser(), request);
      const path = stringPathAt(analysis.document.file, offset + 1);
      const suggestions = (path ? placesWhileTyping(analysis, path) : []).flatMap((use) => suggestionsFor(use, offset));
      return { suggestions: suggestions.slice(0, MAX_SUGGESTIONS), isIncomplete: suggestions.length > MAX_SUGGESTIONS };
    },
  };
}

/** A string alone in an array may become a key. Among items that have keys, it surely will. */
function placesWhileTyping(analysis: Analysis, path: readonly Node[]): PlacedString[] {
  const [array, keySite] = [path.at(-3), siteAsKey(path)];
  const asWritten = placesOfString(analysis, path);
  const asKey = keySite ? placesOfString(analysis, path, keySite) : [];
  if (asKey.length > 0 && array?.kind === 'ArrayLiteral' && array.items.some(({ key }) => key)) return asKey;
  return [...asKey.filter(({ kind }) => !asWritten.some((use) => use.kind === kind)), ...asWritten];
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
      // One more than is sent shows that the list is cut short.
      const offered = matching(thingsFor(kind, use), use.name).slice(0, MAX_SUGGESTIONS + 1);
      return offered.map((thing): Suggestion => ({
        name: toText(spelledIn(source, string, thing.name)),
        type: thing.icon ?? 'value',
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

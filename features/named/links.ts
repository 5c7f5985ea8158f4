import type { Range } from '../../php/text/bytes.js';
import type { Analysis } from '../analyser.js';
import type { Location } from '../navigation/places.js';
import { locationsOf, namedStringsIn } from './named-strings.js';

export interface NameLink extends Range {
  readonly target: Location;
}

/** The names that an editor underlines: those that lead to another file. */
export function nameLinksIn(analysis: Analysis): NameLink[] {
  return namedStringsIn(analysis).flatMap((named) => {
    if (named.kind.isLinked === false || named.use.place.defines) return [];
    const [target] = named.things.flatMap(locationsOf);
    return target && target.path !== analysis.document.path ? { ...named.range, target } : [];
  });
}

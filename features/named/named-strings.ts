// Lists the names in strings, each with its range, its kind and the things that it names.
// `with('posts.comments')` has two: `posts` and `comments`.
import type { Node } from '../../php/syntax/ast.js';
import { type Range, touches } from '../../php/text/bytes.js';
import type { Analysis } from '../analyser.js';
import type { Location } from '../navigation/places.js';
import type { NamedString, NamedThing, NameKind, NamePart, NameUse } from './kind.js';
import { isContinued } from './sites.js';
import { endingInLiteral, forEachString, stringPathAt } from './string-paths.js';
import { isActive, type PlacedString, placesOfString } from './string-uses.js';
import { sourceOffsetOf } from './value-offsets.js';

class WrittenName implements NamedString {
  #things?: readonly NamedThing[];

  constructor(
    readonly kind: NameKind,
    readonly use: NameUse,
    readonly range: Range,
    readonly isOptional: boolean,
  ) {}

  get things(): readonly NamedThing[] {
    const { kind, use } = this;
    return (this.#things ??= kind.find
      ? (kind.find(use) ?? [])
      : thingsFor(kind, use).filter(({ name }) => name === use.name));
  }
}

/** A user's kind that has failed answers `undefined`. */
export function thingsFor(kind: NameKind, use: NameUse): NamedThing[] {
  return [...(kind.things(use) ?? [])];
}

export function locationsOf({ locations, member, class: reflected }: NamedThing): readonly Location[] {
  // A built-in class has no file until goto asks for it as a symbol.
  const declared = member ?? (reflected?.declaration.extension === undefined ? reflected?.declaration : undefined);
  return locations ?? (declared ? [{ path: declared.path, offset: declared.offset }] : []);
}

/** The name at an offset: several if it is of several kinds. On a quote, the first or last name of the string. */
export function namedStringsAt(analysis: Analysis, offset: number): NamedString[] {
  const path = stringPathAt(analysis.document.file, offset);
  const string = path?.at(-1);
  if (!path || !string) return [];
  const names = namedStringsOf(analysis, path);
  const touched = names.filter(({ range }) => touches(range, offset));
  if (touched.length > 0) return touched;
  const isOnQuote = ({ range }: NamedString): boolean =>
    (offset === string.start && range.start === offset + 1) || (offset === string.end && range.end === offset - 1);
  return names.filter(isOnQuote);
}

/** The names in one string. `nodes` go from the file down to the string, as `pathAt` gives them. */
export function namedStringsOf(analysis: Analysis, nodes: readonly Node[]): NamedString[] {
  const path = endingInLiteral(analysis.document.file, nodes);
  const string = path?.at(-1);
  if (!path || string?.kind !== 'StringLiteral') return [];
  const { source } = analysis.document.file;
  return placesOfString(analysis, path).flatMap((placed) =>
    partsOf(placed).flatMap(({ kind, part }) => {
      const isOnlyBegun = part.end === string.value.length && isContinued(path) && !placed.place.matching;
      if (part.start === part.end || isOnlyBegun) return [];
      const use = placed.naming(kind, string.value.slice(part.start, part.end), string.value.slice(0, part.start));
      const range = {
        start: sourceOffsetOf(source, string, part.start),
        end: sourceOffsetOf(source, string, part.end),
      };
      return new WrittenName(kind, use, range, part.isOptional === true || placed.place.isOptional === true);
    }),
  );
}

/** All the names in a file. `isWanted` sees each string's value first, and saves the work on those that it declines. */
export function namedStringsIn(analysis: Analysis, isWanted?: (value: string) => boolean): NamedString[] {
  const found: NamedString[] = [];
  forEachString(analysis.document.file, (path, value) => {
    if (!isWanted || isWanted(value)) found.push(...namedStringsOf(analysis, path));
  });
  return found;
}

export function partsOf(placed: PlacedString): { kind: NameKind; part: NamePart }[] {
  const { analysis, string } = placed;
  const parts = placed.kind.split
    ? (placed.kind.split(string.value, placed) ?? [])
    : [{ start: 0, end: string.value.length }];
  return parts.flatMap((part: NamePart) => {
    const kind = part.kind === undefined ? placed.kind : analysis.names?.kind(part.kind);
    return kind && isActive(kind, analysis) ? { kind, part } : [];
  });
}

import { shortName } from '../../php/syntax/names.js';
import { lowerAscii } from '../../php/text/bytes.js';
import type { NameKind, NamePlace, Words } from './kind.js';

const SITE_KINDS = [
  'function',
  'method',
  'new',
  'attribute',
  'property',
  'returnOf',
  'variable',
  'keyOf',
  'data',
] as const;

export type SiteKind = (typeof SITE_KINDS)[number];

export interface KnownPlace {
  readonly place: NamePlace;
  readonly kind: NameKind;
  /** The place's `in`, as a list. */
  readonly positions: readonly string[];
  /** Of registration. The first place of a kind that fits a string counts. */
  readonly order: number;
}

export function wordsOf(words: Words | undefined): readonly string[] {
  return typeof words === 'string' ? words.split(/\s+/).filter(Boolean) : (words ?? []);
}

/** The registered kinds and places, arranged so that one lookup by name rules out nearly every string. */
export class NameTables {
  readonly #kinds = new Map<string, NameKind>();
  readonly #places = new Map<string, KnownPlace[]>();
  /** The places that go by a string's text alone. */
  readonly textPlaces: KnownPlace[] = [];
  #ofReportedKinds?: NameTables;

  /** Of two kinds with one id, the first counts. A place whose kind is not registered is left out. */
  constructor(kinds: Iterable<NameKind> = [], places: Iterable<NamePlace> = []) {
    for (const kind of kinds) if (!this.#kinds.has(kind.id)) this.#kinds.set(kind.id, kind);
    [...places].forEach((place, order) => this.#add(place, order));
  }

  get kinds(): NameKind[] {
    return [...this.#kinds.values()];
  }

  /** Without the places of the kinds that are never reported, so that a check asks for no type on their behalf. */
  get ofReportedKinds(): NameTables {
    if (this.#ofReportedKinds) return this.#ofReportedKinds;
    const reported = [...this.#places.values(), this.textPlaces]
      .flat()
      .filter(({ kind }) => kind.isWhole !== undefined);
    const places = new Set(reported.sort((a, b) => a.order - b.order).map(({ place }) => place));
    return (this.#ofReportedKinds = new NameTables(this.kinds, places));
  }

  kind(id: string): NameKind | undefined {
    return this.#kinds.get(id);
  }

  /** Those that may be meant where a function, method or the like of this name gets a string. */
  placesAt(site: SiteKind, name: string): readonly KnownPlace[] {
    return this.#places.get(keyOf(site, name)) ?? [];
  }

  /** Those of a data file with these claims, in the order of their registration. */
  placesInData(claims: readonly string[]): readonly KnownPlace[] {
    return claims.flatMap((id) => this.placesAt('data', id)).sort((a, b) => a.order - b.order);
  }

  #add(place: NamePlace, order: number): void {
    const kind = this.#kinds.get(place.kind);
    if (!kind) return;
    const known = { place, kind, order, positions: wordsOf(place.in ?? 'string') };
    if (place.matching) this.textPlaces.push(known);
    const keys = SITE_KINDS.flatMap((site) => wordsOf(place[site]).map((name) => keyOf(site, name)));
    for (const key of new Set(keys)) this.#places.set(key, [...(this.#places.get(key) ?? []), known]);
  }
}

function keyOf(site: SiteKind, name: string): string {
  // A subclass has any name, so every `new` is a candidate.
  return site === 'new' ? site : `${site} ${lowerAscii(shortName(name))}`;
}

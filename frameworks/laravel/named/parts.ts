import type { NamedThing, NamePart, StringUse } from '../../../daemon/api/index.js';

/** The pieces of `value` between `start` and `end`, cut at a separator. `a,b` has two, and `a,` has an empty last one. */
export function piecesOf(value: string, separator: string, start = 0, end = value.length): NamePart[] {
  let position = start;
  return value
    .slice(start, end)
    .split(separator)
    .map((piece) => {
      const part = { start: position, end: position + piece.length };
      position = part.end + separator.length;
      return part;
    });
}

/** For `auth:web,api`, the name `auth` and the parameters `web` and `api`. */
export function nameAndParameters(
  value: string,
  { start, end }: NamePart = { start: 0, end: value.length },
): { name: string; part: NamePart; parameters: NamePart[] } {
  const colon = value.slice(start, end).indexOf(':');
  const nameEnd = colon < 0 ? end : start + colon;
  return {
    name: value.slice(start, nameEnd),
    part: { start, end: nameEnd },
    parameters: colon < 0 ? [] : piecesOf(value, ',', nameEnd + 1, end),
  };
}

/** Those whose definition is their name, written at that offset. */
export function thingsWrittenAt(things: readonly NamedThing[], path: string, offset: number): NamedThing[] {
  return things.filter(({ name, locations = [] }) =>
    locations.some(
      (start) => start.path === path && start.offset - 1 <= offset && offset <= start.offset + name.length,
    ),
  );
}

/** False for a value that has a key: in `where(['id' => '[0-9]+'])`, only `id` is a name. */
export function isKeyOrListed({ path, string }: StringUse): boolean {
  const item = path.at(-2);
  return item?.kind !== 'ArrayItem' || item.key === undefined || item.key === string;
}

export function firstOfEachName<Thing extends { readonly name: string }>(things: readonly Thing[]): Thing[] {
  const byName = new Map<string, Thing>();
  for (const thing of things) if (!byName.has(thing.name)) byName.set(thing.name, thing);
  return [...byName.values()];
}

/** For a method whose name says enough, as `storeAs` does on `$request->photo`. */
export function isOnUnknownType({ receiver }: StringUse): boolean {
  return receiver?.kind === 'mixed';
}

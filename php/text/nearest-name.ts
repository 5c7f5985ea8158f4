/** ` Did you mean "…"?` when one of the names is a slip of the hand away, else nothing. */
export function didYouMean(typed: string, names: Iterable<string>): string {
  const [nearest] = nearNames(typed, names);
  return nearest === undefined ? '' : ` Did you mean "${nearest}"?`;
}

/** Those that are a slip of the hand away, nearest first. */
export function nearNames(typed: string, names: Iterable<string>): string[] {
  const limit = Math.min(3, Math.ceil(typed.length / 4));
  return [...names]
    .filter((name) => Math.abs(name.length - typed.length) <= limit)
    .map((name) => ({ name, distance: editDistance(typed, name) }))
    .filter(({ distance }) => distance <= limit)
    .sort((a, b) => a.distance - b.distance)
    .map(({ name }) => name);
}

function editDistance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let line = 0; line < from.length; line++) {
    let left = line + 1;
    row = row.map((above, column, previous) => {
      if (column === 0) return left;
      const replaced = (previous[column - 1] ?? 0) + (from[line] === to[column - 1] ? 0 : 1);
      return (left = Math.min(above + 1, left + 1, replaced));
    });
  }
  return row[to.length] ?? 0;
}

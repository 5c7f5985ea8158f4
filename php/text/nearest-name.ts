/** ` Did you mean "…"?` when one of the names is a slip of the hand away, else nothing. */
export function didYouMean(typed: string, names: Iterable<string>): string {
  let nearest: string | undefined;
  let limit = Math.min(3, Math.ceil(typed.length / 4));
  for (const name of names) {
    if (Math.abs(name.length - typed.length) > limit) continue;
    const distance = editDistance(typed, name);
    if (distance <= limit) [nearest, limit] = [name, distance - 1];
  }
  return nearest === undefined ? '' : ` Did you mean "${nearest}"?`;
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

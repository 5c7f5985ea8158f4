// Names of routes that are partly computed. `->name("shop.$page")` is kept as `shop.*`, so that `route('shop.cart')`
// is not reported, and `route('hmoe')` still is.
import type { Syntax } from '../../../daemon/api/index.js';
import { printed, type Written } from '../dry-run/values.js';

/** Stands for any text. */
export const UNKNOWN_PART = '*';

export function nameIn(written: Written | undefined): string {
  if (!written) return '';
  return printed(written.value) ?? literalPartsOf(written.source?.node);
}

function literalPartsOf(node: Syntax.Node | undefined): string {
  if (node?.kind === 'StringLiteral' || node?.kind === 'StringPart') return node.value;
  if (node?.kind === 'InterpolatedString') return node.parts.map(literalPartsOf).join('');
  if (node?.kind !== 'Binary' || node.operator !== '.') return UNKNOWN_PART;
  return literalPartsOf(node.left) + literalPartsOf(node.right);
}

export function isPartial(name: string): boolean {
  return name.includes(UNKNOWN_PART);
}

export function fitsPartialName(name: string, partial: string): boolean {
  const [first = '', ...later] = partial.split(UNKNOWN_PART);
  const last = later.pop() ?? '';
  let position = first.length;
  for (const part of later) {
    const found = name.indexOf(part, position);
    if (found < 0) return false;
    position = found + part.length;
  }
  return name.startsWith(first) && name.slice(position).endsWith(last);
}

// A declaration such as `array`, `object` or `Builder` says what kind of value it is, but not what is in it.
// The code that makes the value can tell more:
//
//     function pair(): array { return [7, new Lock()]; }   // array{int, Lock}
import { fitted, isDescribedArray } from './fit.js';
import type { Hierarchy } from './hierarchy.js';
import { entriesOf } from './iteration.js';
import { isSubtype } from './subtype.js';
import { alternatives, MIXED, type Type } from './type.js';
import { filterAlternatives, mapAlternatives, probably, union, unionOf } from './union.js';

function isVagueAlternative(type: Type, hierarchy: Hierarchy): boolean {
  switch (type.kind) {
    case 'array':
    case 'iterable':
      return type.value.kind === 'mixed' && !isDescribedArray(type);
    case 'object':
      return !type.properties;
    case 'class':
      if (type.late || type.enumCase) return false;
      if (type.args.length > 0) return type.args.every((arg) => arg.kind === 'mixed');
      return (hierarchy.factsOf(type.name)?.templates.length ?? 0) > 0;
    default:
      return false;
  }
}

export function isVague(type: Type, hierarchy: Hierarchy): boolean {
  return type.kind === 'union'
    ? type.types.some((member) => isVagueAlternative(member, hierarchy))
    : isVagueAlternative(type, hierarchy);
}

/** The declared type, with its vague part replaced by what the code gives. Unchanged if the code does not fit it. */
export function sharpened(declared: Type, found: Type, hierarchy: Hierarchy): Type {
  const exact = filterAlternatives(declared, (type) => !isVagueAlternative(type, hierarchy));
  const vague = filterAlternatives(declared, (type) => isVagueAlternative(type, hierarchy));
  const given = filterAlternatives(found, (type) => type.kind !== 'null' && !isSubtype(type, exact, hierarchy));
  const fit = given.kind === 'never' ? undefined : fitted(given, vague, hierarchy);
  if (fit) return union(fit, exact);
  const likely = likelyPart(probably(given));
  return likely ? mapAlternatives(declared, (type) => withLikely(type, likely, hierarchy)) : declared;
}

export function likelyPart(type: Type): Type | undefined {
  return type.kind === 'mixed' || type.kind === 'object' ? type.likely : undefined;
}

/** A vague type that notes what the value, or what is in it, probably is. */
function withLikely(type: Type, likely: Type, hierarchy: Hierarchy): Type {
  if (!isVagueAlternative(type, hierarchy)) return type;
  if (type.kind === 'object') return { ...type, likely };
  if (type.kind === 'array' || type.kind === 'iterable')
    return { ...type, value: probably(entriesOf(likely, hierarchy).value) };
  if (type.kind !== 'class') return type;
  const seen = alternatives(likely).flatMap(
    (part) => (part.kind === 'class' && hierarchy.asAncestor(part, type.name)) || [],
  );
  const args = seen[0]?.args.map((_, index) => probably(unionOf(seen.map((own) => own.args[index] ?? MIXED))));
  return args?.some(likelyPart) ? { ...type, args } : type;
}

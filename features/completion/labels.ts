import { namespaceOf, shortName } from '../../php/syntax/names.js';
import type { Suggestion } from './completor.js';

export const LABEL_STYLES = ['helpful', 'fqn'] as const;
export type LabelStyle = (typeof LABEL_STYLES)[number];

export type LabelledSuggestion = Suggestion & { readonly label: string };

export function withLabels(suggestions: readonly Suggestion[], style: LabelStyle): LabelledSuggestion[] {
  const namespacesByName = new Map<string, Set<string>>();
  for (const { name, fqn } of suggestions) {
    if (!fqn) continue;
    const namespaces = namespacesByName.get(shortName(name)) ?? new Set();
    namespacesByName.set(shortName(name), namespaces.add(namespaceOf(fqn)));
  }
  const labelOf = ({ name, fqn }: Suggestion): string => {
    if (!fqn || style === 'fqn') return fqn || name;
    const hint = distinctStart(namespaceOf(fqn), [...(namespacesByName.get(shortName(name)) ?? [])]);
    return hint === '' ? name : `${shortName(name)} (${hint})`;
  };
  return suggestions.map((suggestion) => ({ ...suggestion, label: suggestion.label || labelOf(suggestion) }));
}

/** The fewest leading segments that none of the other namespaces starts with. */
function distinctStart(namespace: string, all: readonly string[]): string {
  for (let end = namespace.indexOf('\\'); end >= 0; end = namespace.indexOf('\\', end + 1)) {
    const start = namespace.slice(0, end + 1);
    if (!all.some((other) => other !== namespace && `${other}\\`.startsWith(start))) return namespace.slice(0, end);
  }
  return namespace;
}

import type { NameEntry, ProjectView } from '../../index-store/project-view.js';
import type { ClassKind } from '../../php/reflection/declarations.js';
import { NAME_KINDS, shortName, type NameKind } from '../../php/syntax/names.js';
import { lowerAscii, toBytes } from '../../php/text/bytes.js';

/** All that is given must hold. Names are text, and case is ignored. */
export interface NameCriteria {
  readonly shortName?: string;
  readonly shortNameBegins?: string;
  readonly fqnBegins?: string;
  /** Any of these; every kind if empty. */
  readonly kinds: readonly (ClassKind | 'function' | 'constant')[];
}

export function* searchNames(view: ProjectView, criteria: NameCriteria): Generator<NameEntry> {
  const fold = (text = ''): string => lowerAscii(toBytes(text));
  const [exact, shortPrefix] = [fold(criteria.shortName), fold(criteria.shortNameBegins)];
  const fullPrefix = fold(criteria.fqnBegins).replace(/^\\/, '');
  const { kinds } = criteria;
  const nameKinds = new Set<NameKind>(
    kinds.map((kind) => (kind === 'function' || kind === 'constant' ? kind : 'class')),
  );
  for (const kind of NAME_KINDS) {
    if (kinds.length > 0 && !nameKinds.has(kind)) continue;
    const entries =
      exact || shortPrefix
        ? view.namesByShortPrefix(kind, exact || shortPrefix)
        : view.namesByFullPrefix(kind, fullPrefix);
    for (const entry of entries) {
      const fqn = lowerAscii(entry.fqn);
      if (exact !== '' && shortName(fqn) !== exact) continue;
      if (kinds.length > 0 && !kinds.includes(entry.classKind ?? kind)) continue;
      if (shortName(fqn).startsWith(shortPrefix) && fqn.startsWith(fullPrefix)) yield entry;
    }
  }
}

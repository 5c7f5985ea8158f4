import type { NameEntry, ProjectView } from '../../index-store/project-view.js';
import type { Project } from '../../index-store/project.js';
import { declarationOf, type Declaration } from '../../php/reflection/declarations.js';
import { NAME_KINDS, namespaceOf, shortName } from '../../php/syntax/names.js';
import { lowerAscii, toBytes, toText, type Range } from '../../php/text/bytes.js';
import type { OutlineKind } from './outline.js';

/** The range is its name's. */
export interface FoundSymbol extends Range {
  readonly kind: OutlineKind;
  readonly name: string;
  readonly container: string;
  readonly path: string;
}

/** Names are ranked among this many matches. */
const MAX_MATCHES = 5000;

/**
 * The project's classes, functions and constants whose name holds the query, ignoring case: exact ones first, then
 * those that start so, the project's before its dependencies'. `Cart::ad` finds members, and `Shop\Ca` full names.
 */
export function searchSymbols(project: Project, view: ProjectView, query: string, limit: number): FoundSymbol[] {
  const [word = '', member] = lowerAscii(toBytes(query.trim())).replace(/^\\/, '').split('::');
  const { composer } = project;
  const nameOf = ({ fqn }: NameEntry): string => lowerAscii(word.includes('\\') ? fqn : shortName(fqn));
  const matches: { entry: NameEntry; rank: number }[] = [];
  const collect = (entries: Iterable<NameEntry>, accepts: (at: number) => boolean): void => {
    for (const entry of entries) {
      if (matches.length >= MAX_MATCHES) return;
      const name = nameOf(entry);
      const at = name.indexOf(word);
      const closeness = name === word ? 0 : at === 0 ? 1 : 2;
      if (accepts(at)) matches.push({ entry, rank: closeness * 2 + Number(composer.isVendor(entry.path)) });
    }
  };
  const kinds = member === undefined ? NAME_KINDS : (['class'] as const);
  for (const kind of kinds)
    collect(view[word.includes('\\') ? 'namesByFullPrefix' : 'namesByShortPrefix'](kind, word), (at) => at === 0);
  if (matches.length < limit) for (const kind of kinds) collect(view.namesByFullPrefix(kind, ''), (at) => at > 0);

  const found: FoundSymbol[] = [];
  for (const { entry } of matches.sort((a, b) => a.rank - b.rank)) {
    if (found.length >= limit) break;
    found.push(...symbolsOf(view, entry, member));
  }
  return found.slice(0, limit);
}

function symbolsOf(
  view: ProjectView,
  { kind, classKind, fqn, path }: NameEntry,
  member: string | undefined,
): FoundSymbol[] {
  const symbol = (its: OutlineKind, { offset }: Declaration, name: string, container: string): FoundSymbol => {
    return {
      kind: its,
      name: toText(name),
      container: toText(container),
      path,
      start: offset,
      end: offset + name.length,
    };
  };
  if (member === undefined) {
    const declaration = declarationOf(view, kind, fqn, path);
    return declaration?.path === path ? [symbol(classKind ?? kind, declaration, shortName(fqn), namespaceOf(fqn))] : [];
  }
  const owner = view.findClass(fqn, path);
  if (owner?.path !== path) return [];
  return [
    ...owner.methods.map((one) => symbol('method', one, one.name, fqn)),
    ...owner.properties.map((one) => symbol('property', one, `$${one.name}`, fqn)),
    ...owner.constants.map((one) => symbol(one.isCase ? 'case' : 'constant', one, one.name, fqn)),
  ].filter(({ name }) => lowerAscii(toBytes(name)).includes(member));
}

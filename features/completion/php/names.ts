// Classes, functions, constants and namespaces, wherever they are named.
import { decodeConstruction, ownConstructorParameters, type Construction } from '../../../index-store/construction.js';
import type { NameEntry } from '../../../index-store/project-view.js';
import { MAX_ANCESTORS, ReflectedClass } from '../../../php/reflection/reflected-class.js';
import type { Reflector } from '../../../php/reflection/reflector.js';
import { resolveName, shortName, type NameKind } from '../../../php/syntax/names.js';
import { toText } from '../../../php/text/bytes.js';
import { classView, constantView, functionView } from '../../render/symbol-views.js';
import { constantSynopsis, functionSynopsis } from '../../render/synopsis.js';
import { NO_OFFERS, type Context, type Offers } from './context.js';
import type { Cursor, Offer } from './cursor.js';
import { Priority } from './matching.js';
import { NameSearch, type Candidate } from './name-search.js';
import type { ClassUse } from './place.js';
import { callSnippet, type Parameter } from './snippets.js';
import { importsAt, spellingOf, type Spelling } from './spelling.js';

/** A test that needs the declaration is made on at most this many classes, the likeliest first. */
const MAX_VERIFIED = 200;

/** So many offers are checked against their files. The index speaks for the classes after them. */
const MAX_CHECKED = 20;

export interface NameFilter {
  readonly kinds: readonly NameKind[];
  readonly accepts?: (entry: NameEntry) => boolean;
  /** For what the index does not tell. */
  readonly verify?: { readonly likely: RegExp; holds(reflected: ReflectedClass): boolean };
  /** Classes come with their constructor's arguments. */
  readonly constructs?: boolean;
  /** With nothing typed, only imports and neighbours are worth listing. */
  readonly needsWord?: boolean;
}

const isClass = ({ classKind }: NameEntry): boolean => classKind === 'class';

export const CLASS_FILTERS: Readonly<Record<ClassUse | 'type' | 'annotation', NameFilter>> = {
  any: { kinds: ['class'] },
  new: { kinds: ['class'], accepts: (entry) => isClass(entry) && !entry.isAbstract, constructs: true },
  extends: { kinds: ['class'], accepts: (entry) => isClass(entry) && !entry.isFinal },
  interface: { kinds: ['class'], accepts: ({ classKind }) => classKind === 'interface' },
  trait: { kinds: ['class'], accepts: ({ classKind }) => classKind === 'trait' },
  instanceof: { kinds: ['class'], accepts: ({ classKind }) => classKind !== 'trait' },
  type: { kinds: ['class'], accepts: ({ classKind }) => classKind !== 'trait' },
  attribute: { kinds: ['class'], accepts: (entry) => entry.isAttribute === true && !entry.isAbstract },
  catch: {
    kinds: ['class'],
    accepts: (entry) => isClass(entry) || entry.classKind === 'interface',
    verify: {
      likely: /Exception|Error|Throwable/,
      holds: (reflected) =>
        reflected.isA('Throwable') || (reflected.isInterface && reflected.name.includes('Exception')),
    },
  },
  annotation: {
    kinds: ['class'],
    accepts: (entry) => isClass(entry) && !entry.isAbstract,
    verify: {
      likely: /Annotation|Mapping|Constraints/,
      holds: ({ declaration }) => /@Annotation\b/.test(declaration.doc ?? ''),
    },
  },
};

/** In code and docblocks, where names resolve through the namespace and the imports. */
export async function completeNames(context: Context, filter: NameFilter): Promise<Offers> {
  const { cursor } = context;
  const { qualifier, scope, word } = cursor;
  const search = await startSearch(context, filter);
  if (qualifier !== '') {
    return offerNamespace(context, search, filter, resolveName(scope, 'class', `${qualifier}_`).slice(0, -2));
  }
  for (const kind of filter.kinds) {
    search.addImports(kind);
    if (filter.needsWord && word.typed === '') search.addNeighbours(kind);
    else search.addEverywhere(kind);
  }
  // A name that clashes has the same short name, so a whole search has passed it.
  const isWhole = !search.isIncomplete && cursor.analysis.view.isComplete;
  const found = best(context, search, filter, ({ kind, fqn }) =>
    spellingOf(cursor, kind, fqn, isWhole ? (other) => search.hasPassed(kind, other) : undefined),
  );
  return {
    ...found,
    offers: [
      ...found.offers,
      ...unresolvedImports(context, search),
      ...offerSegments(context, scope.namespace, word.typed !== ''),
    ],
  };
}

/** In a `use` line, where every name is a full one. */
export async function completeImports(context: Context): Promise<Offers> {
  const { place, qualifier, word } = context.cursor;
  if (place.kind !== 'import') return NO_OFFERS;
  const filter = { kinds: [place.nameKind] };
  const search = await startSearch(context, filter);
  const typed = place.group + qualifier;
  if (typed !== '') return offerNamespace(context, search, filter, typed.replace(/^\\|\\$/g, ''));
  if (word.typed === '') search.isIncomplete = true;
  else search.addEverywhere(place.nameKind);
  const found = best(context, search, filter, ({ fqn }) => ({ text: fqn }));
  return { ...found, offers: [...found.offers, ...offerSegments(context, '', true)] };
}

async function startSearch(context: Context, { accepts = () => true }: NameFilter): Promise<NameSearch> {
  await context.project.catchUp(context.signal);
  const { place, nodes } = context.cursor;
  const isSupertype = place.kind === 'class' && ['extends', 'interface', 'trait'].includes(place.use);
  const own = isSupertype ? nodes.findLast((node) => node.kind === 'ClassLike')?.fqn : undefined;
  return new NameSearch(context, (entry) => entry.fqn !== own && accepts(entry));
}

function offerNamespace(context: Context, search: NameSearch, filter: NameFilter, namespace: string): Offers {
  for (const kind of filter.kinds) search.addNamespace(kind, namespace);
  const found = best(context, search, filter, ({ fqn }) => ({ text: shortName(fqn) }));
  return { ...found, offers: [...found.offers, ...offerSegments(context, namespace, true)] };
}

function offerSegments({ cursor }: Context, namespace: string, isWanted: boolean): Offer[] {
  const priority = cursor.place.kind === 'import' ? Priority.imported : Priority.namespace;
  return isWanted ? cursor.offerWords(cursor.analysis.view.childNamespaces(namespace), 'module', priority) : [];
}

/** An import that names no class is a namespace, or a class that is not installed. */
function unresolvedImports({ cursor, names }: Context, search: NameSearch): Offer[] {
  if (!names.isEnabled('imported_names')) return [];
  return importsAt(cursor, 'class').flatMap(({ alias, fqn }) => {
    if (cursor.word.score(alias) === undefined || search.declarationOf('class', fqn)) return [];
    const [member] = cursor.analysis.view.namesByFullPrefix('class', `${fqn}\\`);
    return cursor
      .offerWords([alias], member ? 'module' : 'class', Priority.imported)
      .map((offer) => ({ ...offer, fqn, shortDescription: toText(fqn) }));
  });
}

/** Ranks, then cuts, and loads only what is left. */
function best(context: Context, search: NameSearch, filter: NameFilter, spell: (entry: NameEntry) => Spelling): Offers {
  const { view } = context.cursor.analysis;
  const ranked = search.candidates.sort(byRelevance);
  const fitting = verified(context, ranked, filter);
  const kept = fitting.slice(0, context.names.limit);
  const isCut = kept.length < fitting.length || (filter.verify !== undefined && ranked.length > MAX_VERIFIED);
  return {
    offers: kept.flatMap((candidate, rank) =>
      offerName(context, candidate, spell(candidate.entry), filter, rank < MAX_CHECKED),
    ),
    isIncomplete: isCut || search.isIncomplete || !view.isComplete,
  };
}

function byRelevance(a: Candidate, b: Candidate): number {
  return b.rank - a.rank || a.shortLength - b.shortLength || (a.entry.fqn < b.entry.fqn ? -1 : 1);
}

function verified({ cursor }: Context, ranked: readonly Candidate[], { verify }: NameFilter): readonly Candidate[] {
  if (!verify) return ranked;
  const isLikely = ({ entry, rank }: Candidate): boolean =>
    rank >= Priority.sameNamespace || verify.likely.test(entry.fqn);
  return [...ranked.filter(isLikely), ...ranked.filter((candidate) => !isLikely(candidate))]
    .slice(0, MAX_VERIFIED)
    .filter(({ entry }) => {
      const reflected = cursor.analysis.types.reflector.findClass(entry.fqn);
      return reflected && verify.holds(reflected);
    });
}

function offerName(
  { cursor, docs }: Context,
  { entry, priority }: Candidate,
  { text, nameImport }: Spelling,
  filter: NameFilter,
  isChecked: boolean,
): Offer[] {
  const { reflector } = cursor.analysis.types;
  const { kind, fqn } = entry;
  const offer: Offer = { name: text, type: kind, fqn, nameImport, priority, shortDescription: toText(fqn) };
  const isCall = cursor.place.kind !== 'import' && !cursor.isBeforeBrackets;
  if (kind === 'class') {
    const source = (isChecked ? undefined : decodeConstruction(entry.construction)) ?? classOf(cursor, entry);
    if (!source) return [];
    const snippet = filter.constructs && isCall ? callSnippet(text, parametersOfNew(source, reflector)) : undefined;
    const documentation = (): string => {
      const reflected = source instanceof ReflectedClass ? source : classOf(cursor, entry);
      return reflected ? docs.markdown(classView(reflected)) : '';
    };
    return [{ ...offer, snippet, documentation }];
  }
  if (kind === 'function') {
    const declaration = reflector.findFunction(fqn);
    if (!declaration) return [];
    const snippet = isCall ? callSnippet(text, declaration.parameters) : undefined;
    const shortDescription = functionSynopsis(reflector, declaration);
    return [
      { ...offer, snippet, shortDescription, documentation: () => docs.markdown(functionView(reflector, declaration)) },
    ];
  }
  const declaration = reflector.findConstant(fqn);
  if (!declaration) return [];
  return [
    {
      ...offer,
      shortDescription: constantSynopsis(declaration),
      documentation: () => docs.markdown(constantView(declaration)),
    },
  ];
}

/** The entry tells its file, which spares a search. */
function classOf({ analysis }: Cursor, { fqn, path }: NameEntry): ReflectedClass | undefined {
  const { reflector } = analysis.types;
  const declaration = analysis.view.declarationsIn(path)?.classes.find(({ name }) => name === fqn);
  return declaration && !declaration.aliasOf ? reflector.reflect(declaration) : reflector.findClass(fqn);
}

function parametersOfNew(source: Construction | ReflectedClass, reflector: Reflector): readonly Parameter[] {
  if (source instanceof ReflectedClass) return constructorParameters(source);
  return 'parameters' in source ? source.parameters : constructorParameters(reflector.findClass(source.inheritedFrom));
}

/** It leaves out interfaces, which a full member lookup would load. */
function constructorParameters(reflected: ReflectedClass | undefined): readonly Parameter[] {
  const declaredIn = ({ declaration }: ReflectedClass): readonly Parameter[] | undefined =>
    ownConstructorParameters(declaration);
  let ancestor = reflected;
  for (let depth = 0; ancestor && depth < MAX_ANCESTORS; depth++, ancestor = ancestor.parent) {
    const parameters = declaredIn(ancestor) ?? ancestor.traits.map(declaredIn).find(Boolean);
    if (parameters) return parameters;
  }
  return [];
}

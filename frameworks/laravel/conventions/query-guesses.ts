// Guesses what a query reads from where no type tells. That is good for completion and goto, but never for an edit.
//
//     $bill->totals()->where('code', …)      some model has the relation `totals`
//     $accounts->pluck('id')                 there is a table `accounts`
//     $query->where('source.amount', …)      another function has joined 'transactions as source'
import type { Reflector, StringUse, Syntax, Type } from '../../../daemon/api/index.js';
import {
  alternatives,
  callChainOf,
  classTypesOf,
  entriesOf,
  reachesClass,
  shortName,
} from '../../../daemon/api/index.js';
import type { Laravel } from '../laravel.js';
import { BUILDER, inflector, MODEL, QUERY_BUILDER, snake } from '../names.js';
import { NO_SOURCE, type QuerySource } from './query-sources.js';
import { isList, modelsWithRelation, queriedModels } from './subjects.js';

/** For the call that gets the string. */
export function guessedSource(laravel: Laravel, use: StringUse): QuerySource {
  if (!use.call || !mayHoldAnyRows(use)) return NO_SOURCE;
  const { start, links } = callChainOf(use.call);
  const tables = laravel.schema.tables(use.reflector);
  // The nearest name says most: in `$accounts->first()->notes()->where(…)`, the rows are notes.
  for (const node of [start, ...links.slice(0, -1).map((link) => link.node)].reverse()) {
    const name = writtenNameOf(node);
    if (name === undefined || isQueryMethod(use.reflector, node, name)) continue;
    const related = node.kind === 'Variable' || node.kind === 'Name' ? [] : relatedModels(laravel, use, name);
    if (related.length > 0) return { subjects: related, tables: [], isGuess: true };
    const table = tableNamesFor(node, name).find((candidate) => tables.has(candidate));
    if (table !== undefined) return { subjects: [], tables: [table], isGuess: true };
  }
  return NO_SOURCE;
}

/** An unknown value, a query for no known model, or a collection of unknown items. */
function mayHoldAnyRows({ receiver, reflector }: StringUse): boolean {
  if (!receiver) return false;
  const classes = classTypesOf(receiver);
  const list = classes.find(({ name }) => isList(reflector.findClass(name)));
  if (list) return classOrKindOf(entriesOf(list, reflector).value).every((item) => item === 'mixed' || item === MODEL);
  const lacksAncestor = classes.some(({ name }) => reflector.findClass(name)?.isFullyKnown === false);
  return receiver.kind === 'mixed' || lacksAncestor || reachesClass(reflector, receiver, [BUILDER, QUERY_BUILDER]);
}

function classOrKindOf(type: Type): string[] {
  return alternatives(type).map((part) => (part.kind === 'class' ? part.name : part.kind));
}

function writtenNameOf(node: Syntax.Node): string | undefined {
  if (node.kind === 'Variable') return node.name;
  if (node.kind === 'Name') return shortName(node.resolved);
  const isAccess = node.kind === 'PropertyFetch' || node.kind === 'MethodCall' || node.kind === 'StaticCall';
  return isAccess && node.name.kind === 'Identifier' ? node.name.name : undefined;
}

function isQueryMethod(reflector: Reflector, node: Syntax.Node, name: string): boolean {
  if (node.kind !== 'MethodCall' && node.kind !== 'StaticCall') return false;
  return [BUILDER, QUERY_BUILDER].some((builder) => {
    const reflected = reflector.findClass(builder);
    return reflected && reflector.members.find(reflected, 'method', name)?.declaration !== undefined;
  });
}

function relatedModels(laravel: Laravel, use: StringUse, name: string): QuerySource['subjects'] {
  return modelsWithRelation(laravel, use, name)
    .flatMap(({ model }) => queriedModels(laravel, use.reflector, model.relations.get(name)?.type))
    .map(({ model }) => ({ model, isGuess: true }));
}

/** `tags` for the class `Tag`, and for `$tags`, `getTags()` and `$selectedTags`. The longest comes first. */
function tableNamesFor(node: Syntax.Node, name: string): string[] {
  if (node.kind === 'Name') return [inflector().plural(snake(name))];
  const words = snake(name).split('_');
  return words.map((_, index) => words.slice(index).join('_'));
}

/** The table that the project selects from or joins under this alias. The file itself is asked first. */
export function tableWithAlias(
  laravel: Laravel,
  { analysis, reflector }: StringUse,
  alias: string,
): string | undefined {
  const pattern = new RegExp(String.raw`['"](\w+) (?:as|AS) ${alias}['"]`);
  const tableIn = (source = ''): string | undefined =>
    Array.from(source.matchAll(new RegExp(pattern, 'g')), ([, table = '']) => table).find((table) =>
      laravel.schema.tables(reflector).has(table),
    );
  const own = tableIn(analysis.document.file.source);
  if (own !== undefined) return own;
  for (const path of reflector.ownFilesMatching(alias, pattern)) {
    const table = tableIn(reflector.declaringFile(path)?.file.source);
    if (table !== undefined) return table;
  }
  return undefined;
}

// Finds what a query reads from. A type tells the model, but a table's name is only in the code that started the query:
//
//     $query = DB::table('users');
//     $query->where(function ($inner) { $inner->where('name', …); });      the table `users`
import type { StringUse, Syntax } from '../../../daemon/api/index.js';
import {
  argumentOf,
  callChainOf,
  calledName,
  classType,
  literalOf,
  literalText,
  returnedBy,
  shortName,
  stringValue,
} from '../../../daemon/api/index.js';
import type { Laravel } from '../laravel.js';
import { snake } from '../names.js';
import { JOINS_TABLE, NAMES_MAIN_TABLE, queryTextAround, tableIn } from './query-text.js';
import { heldModels, queriedModels, type Subject } from './subjects.js';

export interface QuerySource {
  readonly subjects: readonly Subject[];
  readonly tables: readonly string[];
  readonly isGuess?: boolean;
}

export const NO_SOURCE: QuerySource = { subjects: [], tables: [] };

/** The closure that these take goes on with the same query. */
const GROUPS_CONDITIONS = /^(?:(?:or)?(?:where|on|having)(?:not|nested)?|when|unless|tap)$/;
/** Variables and closures are followed this far back. */
const MAX_STEPS = 6;

/** For the query whose method gets the string. */
export function sourceOfQuery(laravel: Laravel, use: StringUse): QuerySource {
  return use.call ? sourceOfChain(laravel, use, use.call, MAX_STEPS) : NO_SOURCE;
}

export function hasSource({ subjects, tables }: QuerySource): boolean {
  return subjects.length > 0 || tables.length > 0;
}

function sourceOfChain(laravel: Laravel, use: StringUse, chain: Syntax.Node, steps: number): QuerySource {
  const { start, links } = callChainOf(chain);
  const named = tableNamedIn(use, chain);
  if (named !== undefined) return { subjects: [], tables: [named] };
  const last = links.at(-1)?.node;
  const subjects = last ? queriedModels(laravel, use.reflector, use.analysis.types.receiverOf(last)) : [];
  if (subjects.length > 0) return { subjects, tables: [] };
  return start.kind === 'Variable' && steps > 0 ? sourceOfVariable(laravel, use, start, steps - 1) : NO_SOURCE;
}

/** The query is the last one that the chain starts: in `$user->posts()->from('archive')`, that of `archive`. */
function tableNamedIn({ analysis }: StringUse, chain: Syntax.Node): string | undefined {
  const link = callChainOf(chain).links.findLast(({ name }) => NAMES_MAIN_TABLE.test(name));
  const given = link && argumentOf(link.node, 0);
  if (!given) return undefined;
  return tableIn(given)?.table ?? stringValue(analysis.types.typeOf(given));
}

function sourceOfVariable(laravel: Laravel, use: StringUse, variable: Syntax.Variable, steps: number): QuerySource {
  const { path, analysis } = use;
  const depth = path.findLastIndex(
    (node) =>
      'parameters' in node &&
      node.start < variable.start &&
      variable.end <= node.end &&
      node.parameters[0]?.variable.name === variable.name,
  );
  const owner = path[depth];
  const chains = queryTextAround(analysis.document.file.source, path).chains.get(variable.name) ?? [];
  const earlier = chains.filter(({ start, end }) => end <= variable.start && start >= (owner?.start ?? 0));
  const named = earlier.map((chain) => tableNamedIn(use, chain)).findLast((table) => table !== undefined);
  if (named !== undefined) return { subjects: [], tables: [named] };

  const outer = path[depth - 3];
  if (path[depth - 1]?.kind !== 'Argument' || (outer?.kind !== 'MethodCall' && outer?.kind !== 'StaticCall'))
    return NO_SOURCE;
  const name = calledName(outer);
  const joined = JOINS_TABLE.test(name) ? tableIn(argumentOf(outer, 0))?.table : undefined;
  if (joined !== undefined) return { subjects: [], tables: [joined] };
  return GROUPS_CONDITIONS.test(name) ? sourceOfChain(laravel, use, outer, steps) : NO_SOURCE;
}

/** For `$user->roles()->wherePivot(…)`, and for the `belongsToMany()` that makes the relation. */
export function pivotSource(laravel: Laravel, { call, analysis, reflector }: StringUse): QuerySource {
  for (const { node, name } of call ? callChainOf(call).links : []) {
    const [owner] = heldModels(laravel, reflector, analysis.types.receiverOf(node));
    const method = owner?.model.methods.get(name)?.node;
    const chain = method ? returnedBy(method)[0] : node;
    const maker = chain && callChainOf(chain).links.find((link) => link.name === 'belongstomany')?.node;
    if (!owner || !maker) continue;
    const text = (position: number, parameter: string): string | undefined =>
      literalText(literalOf(argumentOf(maker, position, parameter), { reflector, class: owner.model.reflected }));
    const usual = [owner.model.reflected.name, text(0, 'related') ?? '']
      .map((model) => snake(shortName(model)))
      .sort()
      .join('_');
    const named = text(1, 'table') ?? usual;
    const pivotModel = named.includes('\\') ? laravel.models.in(reflector, classType(named)) : undefined;
    return { subjects: [], tables: [pivotModel?.table ?? named] };
  }
  return NO_SOURCE;
}

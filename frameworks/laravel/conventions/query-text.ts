// What the text of a function says about its queries: their tables and aliases, and where its variables come from.
//
//     $query = DB::table('users as u')->join('posts', …)->selectRaw('count(*) as total');
import type { Syntax } from '../../../daemon/api/index.js';
import { argumentOf, callChainOf, calledName, walk } from '../../../daemon/api/index.js';

export interface QueryText {
  /** The tables that it selects from or joins, by their aliases or else their names. */
  readonly tables: ReadonlyMap<string, string>;
  readonly joined: readonly string[];
  /** Where each name that follows an `as` is. */
  readonly aliases: ReadonlyMap<string, number>;
  /** By variable: the values that it is assigned, and the chains of calls that start at it. */
  readonly chains: ReadonlyMap<string, readonly Syntax.Node[]>;
}

export const NAMES_MAIN_TABLE = /^(?:table|from)$/;
export const JOINS_TABLE = /^(?:left|right|cross|straight)?join(?:where)?$/;
const ALIAS = /\bas\s+[`"]?(\w+)/gi;

const texts = new WeakMap<Syntax.Node, QueryText>();

/** For the method or named function on the path, or else the file. */
export function queryTextAround(source: string, path: readonly Syntax.Node[]): QueryText {
  const scope = path.find(({ kind }) => kind === 'Method' || kind === 'Function') ?? path[0];
  if (!scope) return { tables: new Map(), joined: [], aliases: new Map(), chains: new Map() };
  const text = texts.get(scope) ?? read(source, scope);
  texts.set(scope, text);
  return text;
}

/** `users as u` is the table `users` under the name `u`. */
export function tableIn(node: Syntax.Node | undefined): { table: string; alias: string } | undefined {
  const [, table, alias] =
    (node?.kind === 'StringLiteral' && /^(?:\w+\.)?(\w+)(?:\s+as\s+(\w+))?$/i.exec(node.value)) || [];
  return table === undefined ? undefined : { table, alias: alias ?? table };
}

function read(source: string, scope: Syntax.Node): QueryText {
  const text = {
    tables: new Map<string, string>(),
    joined: [] as string[],
    aliases: new Map<string, number>(),
    chains: new Map<string, Syntax.Node[]>(),
  };
  const addChain = (variable: Syntax.Node, chain: Syntax.Node): void => {
    if (variable.kind === 'Variable')
      text.chains.set(variable.name, [...(text.chains.get(variable.name) ?? []), chain]);
  };
  walk(scope, (node) => {
    if (node.kind === 'Assignment') addChain(node.target, node.value);
    if (node.kind === 'ExpressionStatement' && node.expression.kind === 'MethodCall')
      addChain(callChainOf(node.expression).start, node.expression);
    if (node.kind === 'StringLiteral' || node.kind === 'StringPart') {
      for (const { 0: whole, 1: alias = '', index } of source.slice(node.start, node.end).matchAll(ALIAS))
        if (!text.aliases.has(alias)) text.aliases.set(alias, node.start + index + whole.length - alias.length);
    }
    if (node.kind !== 'MethodCall' && node.kind !== 'StaticCall') return;
    const name = calledName(node);
    const named = NAMES_MAIN_TABLE.test(name) || JOINS_TABLE.test(name) ? tableIn(argumentOf(node, 0)) : undefined;
    const alias = name === 'from' || name === 'table' ? tableIn(argumentOf(node, 1, 'as'))?.table : undefined;
    if (named) text.tables.set(alias ?? named.alias, named.table);
    if (named && JOINS_TABLE.test(name)) text.joined.push(named.table);
  });
  return text;
}

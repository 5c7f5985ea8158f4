// Tells whether a select list gives whole objects. `p, a` and `p, COUNT(c) AS HIDDEN n` do; `p.title` and `p, COUNT(c)` do not.
import { type Token, tokensOf } from './read-dql.js';

/** The aliases in a select list, or undefined if it also has something that makes each row an array. */
export function selectedAliases(list: string): string[] | undefined {
  const aliases: string[] = [];
  const tokens = tokensOf(list);
  for (const item of itemsOf(tokens[0]?.word === 'distinct' ? tokens.slice(1) : tokens)) {
    const [first, second, third] = item;
    if (item.at(-2)?.word === 'hidden') continue;
    if (item.length === 1 && first?.word) aliases.push(first.text);
    else if (first?.word === 'partial' && second && third?.text === '{' && item.at(-1)?.text === '}')
      aliases.push(second.text.slice(0, -1));
    else return undefined;
  }
  return aliases;
}

/** What stands between a statement's `SELECT` and its `FROM`. Undefined for any other statement. */
export function selectListOf(dql: string): string | undefined {
  const [first, ...tokens] = tokensOf(dql);
  const from = outermost(tokens).find(({ word }) => word === 'from');
  return first?.word === 'select' && from ? dql.slice(first.end, from.start) : undefined;
}

/** Those that are not in brackets. */
function outermost(tokens: readonly Token[]): Token[] {
  let depth = 0;
  return tokens.filter(({ text }) => {
    if (text === '(' || text === '{') depth++;
    if (text === ')' || text === '}') depth--;
    return depth === 0;
  });
}

function itemsOf(tokens: readonly Token[]): Token[][] {
  const commas = new Set(outermost(tokens).filter(({ text }) => text === ','));
  const items: Token[][] = [[]];
  for (const token of tokens) {
    if (commas.has(token)) items.push([]);
    else items.at(-1)?.push(token);
  }
  return items;
}

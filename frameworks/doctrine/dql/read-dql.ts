// Finds the names in DQL, or in any fragment of it, such as the argument of `andWhere()`. It knows only as much of the
// grammar as that takes, so it reads half-typed text and custom functions alike, in one pass.
//
//     SELECT p FROM App\Post p JOIN p.author a WHERE a.name = :name
//
// has the entity App\Post, the aliases p and a, the fields author and name, and a parameter.
import type { Range } from '../../../daemon/api/index.js';
import { IDENTIFIER, lowerAscii, NAME_BYTE, NAME_BYTES, NAME_START } from '../../../daemon/api/index.js';

export interface DqlName extends Range {
  readonly kind: 'entity' | 'alias' | 'field' | 'parameter';
  /** What comes before a field: `['u', 'address']` for `city` in `u.address.city`. */
  readonly path?: readonly string[];
  /** The field is what a `JOIN` joins. */
  readonly isJoined?: boolean;
}

export interface AliasDeclaration {
  readonly alias: string;
  readonly offset: number;
  /** A class, or a path such as `p.author`. */
  readonly source: string;
  readonly isRoot: boolean;
}

export interface Dql {
  readonly names: readonly DqlName[];
  readonly declarations: readonly AliasDeclaration[];
}

export interface Token extends Range {
  readonly text: string;
  /** In lower case. Empty unless it is a single word. */
  readonly word: string;
}

/** No real path goes through this many embeddables. The limit keeps a long run of dots from taking quadratic time. */
const MAX_STEPS = 10;

const TOKEN = new RegExp(
  [
    "'[^']*'?",
    '--[^\\n]*',
    `:${IDENTIFIER}`,
    String.raw`(?:${NAME_START}|\\)[${NAME_BYTES}\\.]*`,
    String.raw`\d${NAME_BYTE}*`,
    String.raw`[^ \t\r\n]`,
  ].join('|'),
  'g',
);
const STARTS_AS_NAME = new RegExp(String.raw`^(?:${NAME_START}|\\)`);

const KEYWORDS = new Set(
  `all and any as asc between both by case delete desc distinct else empty end escape exists false from group having hidden
  in index inner instance is join leading left like member new not null of or order outer partial select set some then
  trailing true update when where with current_date current_time current_timestamp`.split(/\s+/),
);
const BEFORE_SOURCE = new Set(['from', 'join', 'update', 'delete']);

export function tokensOf(text: string): Token[] {
  return Array.from(text.matchAll(TOKEN), ({ 0: token, index }) => {
    const isWord = STARTS_AS_NAME.test(token) && !/[\\.]/.test(token);
    return { text: token, start: index, end: index + token.length, word: isWord ? lowerAscii(token) : '' };
  }).filter(({ text: token }) => !token.startsWith('--'));
}

export function readDql(text: string): Dql {
  const tokens = tokensOf(text);
  const names: DqlName[] = [];
  const declarations: AliasDeclaration[] = [];
  /** The alias whose fields are being listed, inside the braces of `partial p.{id, title}`. */
  let partial: string | undefined;

  tokens.forEach((token, index) => {
    const [previous, next] = [tokens[index - 1], tokens[index + 1]];
    const { start, end } = token;
    if (token.text === '{' && previous?.text.endsWith('.')) partial = previous.text.slice(0, -1);
    if (token.text === '}') partial = undefined;
    if (token.text.length > 1 && token.text.startsWith(':')) names.push({ kind: 'parameter', start: start + 1, end });
    if (!STARTS_AS_NAME.test(token.text)) return;
    if (partial !== undefined) return void names.push(...fieldsIn(token, [partial], false));

    const isClass = namesClass(token, previous, tokens[index - 2]);
    if (isClass) names.push({ kind: 'entity', start, end });
    else if (token.text.includes('.')) names.push(...namesInPath(token, previous?.word === 'join'));
    else if (!KEYWORDS.has(token.word) && next?.text !== '(') names.push({ kind: 'alias', start, end });

    const isSource =
      previous?.word === 'join' || (isClass && (previous?.text === ',' || BEFORE_SOURCE.has(previous?.word ?? '')));
    const alias = next?.word === 'as' ? tokens[index + 2] : next;
    if (isSource && alias?.word && !KEYWORDS.has(alias.word))
      declarations.push({
        alias: alias.text,
        offset: alias.start,
        source: token.text,
        isRoot: previous?.word !== 'join',
      });
  });
  return { names, declarations };
}

function namesClass({ text, word }: Token, previous: Token | undefined, beforePrevious: Token | undefined): boolean {
  if (text.includes('.')) return false;
  if (text.includes('\\')) return true;
  const follows = previous?.word ?? '';
  const isAfterInstanceOf = follows === 'of' && beforePrevious?.word === 'instance';
  return word !== 'from' && (BEFORE_SOURCE.has(follows) || follows === 'new' || isAfterInstanceOf);
}

function namesInPath({ text, start, end }: Token, isJoined: boolean): DqlName[] {
  const alias = text.slice(0, text.indexOf('.'));
  const rest = { text: text.slice(alias.length + 1), start: start + alias.length + 1, end, word: '' };
  return [{ kind: 'alias', start, end: start + alias.length }, ...fieldsIn(rest, [alias], isJoined)];
}

function fieldsIn({ text, start }: Token, before: readonly string[], isJoined: boolean): DqlName[] {
  const steps = text.split('.', MAX_STEPS);
  let offset = start;
  return steps.map((step, index) => {
    const range = { start: offset, end: offset + step.length };
    offset = range.end + 1;
    return { ...range, kind: 'field', path: [...before, ...steps.slice(0, index)], isJoined };
  });
}

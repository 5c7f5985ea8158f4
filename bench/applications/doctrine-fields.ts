// How many of the fields that an application's Doctrine queries name jump to a property. They are found by regular
// expressions that owe nothing to the product, so SQL that looks like DQL shows as a miss.
import { report } from '../report.js';
import { type Application, jumpsAt, lineAt, share, type Source } from './application.js';

const QUERY_METHODS = String.raw`(?:and|or)?(?:Where|Having)|(?:add)?(?:Select|OrderBy|GroupBy)|(?:left|inner)?Join|createQuery`;
const QUERY_CALL = new RegExp(String.raw`->(?:${QUERY_METHODS}|expr\(\)\s*->\w+)\(`, 'gi');
const FINDER_CALL = /->find(?:One)?By\(/g;
const STRING = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|<<<['"]?(\w+)[^]*?\n\s*\1/;
const STRING_OR_BRACKET = new RegExp(String.raw`${STRING.source}|//.*|[()[\]]`, 'g');
/** The alias may be `%s`, or a variable before the string. */
const FIELD_AFTER_ALIAS = /(?<=(?:[a-zA-Z]\w*|\}|^['"])\.)[a-zA-Z]\w*/g;
const COMMENTS = /^[ \t]*\/\*[^]*?\*\/|^[ \t]*(?:\/\/|#(?!\[)).*/gm;
/** Specs call mocks with DQL for no entity, and migrations have only SQL. */
const NOT_QUERIES = /(?:^|\/)(?:spec|[mM]igrations|var)\//;

interface WrittenString {
  readonly text: string;
  readonly start: number;
  /** Of brackets, counting the call's own. */
  readonly depth: number;
}

/** The strings in the arguments of each call. */
function stringsInCalls(code: string, call: RegExp): WrittenString[] {
  const strings: WrittenString[] = [];
  for (const { 0: opening, index } of code.matchAll(call)) {
    const from = index + opening.length;
    let depth = 1;
    for (const { 0: text, index: offset } of code.slice(from).matchAll(STRING_OR_BRACKET)) {
      if (text === '(' || text === '[') depth++;
      else if (text === ')' || text === ']') depth--;
      else if (!text.startsWith('//')) strings.push({ text, start: from + offset, depth });
      if (depth === 0) break;
    }
  }
  return strings;
}

function fieldsInQueries(code: string): number[] {
  return stringsInCalls(code, QUERY_CALL).flatMap(({ text, start }) =>
    Array.from(text.matchAll(FIELD_AFTER_ALIAS), ({ index }) => start + index),
  );
}

function criteriaKeys(code: string): number[] {
  const isKey = ({ text, start, depth }: WrittenString): boolean =>
    depth === 2 && /^\s*=>/.test(code.slice(start + text.length, start + text.length + 20));
  return stringsInCalls(code, FINDER_CALL)
    .filter(isKey)
    .map(({ start }) => start + 1);
}

export async function measureDoctrineFields(application: Application): Promise<void> {
  const sources = application.sources.filter(({ name }) => name.endsWith('.php') && !NOT_QUERIES.test(name));
  const kinds = { 'alias.field in a query': fieldsInQueries, 'key of findBy()': criteriaKeys };
  for (const [label, offsetsIn] of Object.entries(kinds)) {
    const places = sources.flatMap((source) =>
      [...new Set(offsetsIn(withoutComments(source)))].map((offset) => ({ source, offset })),
    );
    const misses = [];
    for (const place of places) if (!(await jumpsAt(application, place.source, place.offset + 1))) misses.push(place);
    report(label, share(places.length - misses.length, places.length));
    for (const { source, offset } of application.isVerbose ? misses : [])
      console.log(`    miss ${/\w*\.?\w+$/.exec(wordEndingAfter(source, offset))?.[0]} ${lineAt(source, offset)}`);
  }
}

function withoutComments({ text }: Source): string {
  return text.replace(COMMENTS, (comment) => ' '.repeat(comment.length));
}

/** The text up to the end of the word at the offset. */
function wordEndingAfter({ text }: Source, offset: number): string {
  return text.slice(Math.max(0, offset - 40), offset + text.slice(offset).search(/\W/));
}

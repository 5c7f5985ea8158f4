// Decides whether a string is DQL. If it is, this gives the names in it and the query that they belong to.
import type { StringUse, Syntax } from '../../../daemon/api/index.js';
import { argumentOf, calledName, classTypesOf, reachesClass } from '../../../daemon/api/index.js';
import { type DqlName, readDql } from '../dql/read-dql.js';
import { mappingOf } from '../mapping/entities.js';
import { subjectOfRepository } from '../repositories.js';
import { type Alias, aliasesInText, aliasesOfCalls, AliasScope, classNameIn, isOfOtherLibrary } from './aliases.js';
import { JOINS, SIGN_OF_QUERY, SOURCES } from './builder-methods.js';
import { Code } from './code.js';
import { type Destination, destinationOf, wholeTextAround } from './destinations.js';
import { type QueryText, textOf } from './text.js';
import { type BuilderCall, isOrigin, type Trace, traceOf } from './trace.js';

const QUERY_CLASSES = ['QueryBuilder', 'AbstractQuery', 'EntityManagerInterface'].map(
  (name) => `Doctrine\\ORM\\${name}`,
);
const WHOLE_STATEMENT = /^\s*(?:SELECT|UPDATE|DELETE)\s[^]*\\/i;

export interface Query {
  readonly calls: readonly BuilderCall[];
  readonly aliases: AliasScope;
}

export interface QueryString extends Query {
  /** Their offsets count in the string's value. */
  readonly names: readonly DqlName[];
}

/** What has been worked out in one file for one request. */
interface Known {
  readonly hasQueries: boolean;
  readonly codes: Map<Syntax.Node, Code>;
  /** By each call in the trace, in the function that was asked about. */
  readonly queries: Map<Syntax.Node, Query | undefined>;
  readonly strings: Map<number, QueryString | undefined>;
}

const knownByRequest = new WeakMap<object, Known>();

function knownIn({ analysis: { types, document } }: StringUse): Known {
  const known = knownByRequest.get(types) ?? {
    hasQueries: !document.file.template && SIGN_OF_QUERY.test(document.file.source),
    codes: new Map(),
    queries: new Map(),
    strings: new Map(),
  };
  knownByRequest.set(types, known);
  return known;
}

/** The function that the string stands in. */
export function codeAround(use: StringUse): Code {
  const { codes } = knownIn(use);
  const { types, document } = use.analysis;
  const code = Code.around(use.reflector, document, use.string, (node) => types.typeOf(node));
  if (!codes.has(code.body.root)) codes.set(code.body.root, code);
  return codes.get(code.body.root) ?? code;
}

/** The query that a method is called on. Undefined unless it is one of the ORM's. */
export function queryAt(use: StringUse, call: Syntax.MethodCall): Query | undefined {
  const { queries } = knownIn(use);
  if (queries.has(call)) return queries.get(call);
  const code = codeAround(use);
  const trace = isOfOtherLibrary({ code, node: call }) ? undefined : traceFrom(code, call, true);
  const query = trace && isOfOrm(code, call, trace) ? queryOf(code, trace) : undefined;
  queries.set(call, query);
  return query;
}

function traceFrom(code: Code, call: Syntax.MethodCall, asksCallers: boolean): Trace {
  return traceOf({ code, node: isOrigin(calledName(call)) ? call : call.object }, { asksCallers });
}

function isOfOrm(code: Code, call: Syntax.MethodCall, { calls }: Trace): boolean {
  const isOrmCall = (made: Pick<BuilderCall, 'code' | 'node'>): boolean => {
    const receiver = made.code.receiverOf(made.node);
    const isOnRepository =
      isOrigin(calledName(made.node)) && subjectOfRepository(code.reflector, receiver) !== undefined;
    return isOnRepository || reachesClass(code.reflector, receiver, QUERY_CLASSES);
  };
  return isOrmCall({ code, node: call }) || calls.filter(({ method }) => isOrigin(method)).some(isOrmCall);
}

function queryOf(code: Code, { calls }: Trace): Query {
  const own = aliasesOfCalls(calls);
  // With no root of its own, it was made somewhere else, where its aliases may mean anything.
  const isOuterGuess = !own.some(({ isRoot }) => isRoot);
  return { calls, aliases: new AliasScope(code.reflector, own, () => aliasesInFunction(code), isOuterGuess) };
}

const aliasesByFunction = new WeakMap<Code, Alias[]>();

/** Those of every query in it. */
function aliasesInFunction(code: Code): Alias[] {
  const known = aliasesByFunction.get(code);
  if (known) return known;
  const traced = new Set<Syntax.Node>();
  const aliases = [...code.body.nodes].flatMap((node) => {
    if (node.kind !== 'MethodCall' || traced.has(node)) return [];
    if (!/^createquery|(?:where|having|join)$/.test(calledName(node)) || isOfOtherLibrary({ code, node })) return [];
    const { calls } = traceFrom(code, node, true);
    for (const call of calls) traced.add(call.node);
    return aliasesOfCalls(calls);
  });
  aliasesByFunction.set(code, aliases);
  return aliases;
}

export function queryStringOf(use: StringUse): QueryString | undefined {
  const { hasQueries, strings } = knownIn(use);
  if (!hasQueries) return undefined;
  if (!strings.has(use.string.start)) strings.set(use.string.start, readString(use));
  return strings.get(use.string.start);
}

function readString(use: StringUse): QueryString | undefined {
  const code = codeAround(use);
  const parent = use.path.at(-2);
  const whole = wholeTextAround(code.body, parent?.kind === 'InterpolatedString' ? parent : use.string);
  const destination = destinationOf(code.body, whole);
  const isUsedAsDql = destination.call !== undefined || destination.expression !== undefined;
  if (!isUsedAsDql && whole === use.string && !WHOLE_STATEMENT.test(use.string.value)) return undefined;
  const written = textOf(code, whole);
  const keyword = keywordBefore(destination);
  const query = keyword === undefined ? undefined : queryFor(use, destination, written);
  return query && { ...query, names: namesIn(use.string, written, keyword ?? '') };
}

function queryFor(use: StringUse, { call, expression }: Destination, written: QueryText): Query | undefined {
  const code = codeAround(use);
  const { reflector } = code;
  if (expression && isOfOtherLibrary({ code, node: expression })) return undefined;
  const query = call && queryAt(use, call);
  const inText = aliasesInText(written);
  if (query && inText.length === 0) return query;
  // A sub-query that is written out has aliases of its own, which hide those of the other sub-queries.
  if (query) return { calls: query.calls, aliases: new AliasScope(reflector, inText, () => [...query.aliases.own]) };
  if (expression && isOrmExpression(code, expression))
    return { calls: [], aliases: new AliasScope(reflector, inText, () => aliasesInFunction(code)) };
  const isEntity = ({ source }: Alias): boolean => {
    const named =
      typeof source === 'string' && source.includes('\\') ? reflector.findClass(classNameIn(source)) : undefined;
    return named !== undefined && mappingOf(reflector, named) !== undefined;
  };
  const isStatement = WHOLE_STATEMENT.test(written.text) && inText.some(isEntity);
  return isStatement ? { calls: [], aliases: new AliasScope(reflector, inText) } : undefined;
}

function isOrmExpression(code: Code, call: Syntax.MethodCall): boolean {
  return classTypesOf(code.receiverOf(call)).some(({ name }) => name.startsWith('Doctrine\\ORM\\Query\\Expr'));
}

/**
 * What DQL would have before the text, such as `JOIN` for the first argument of `leftJoin()`.
 * Undefined for an argument that is one of a few fixed words, such as `DESC`.
 */
function keywordBefore({ call, argument, expression }: Destination): string | undefined {
  const method = calledName(call);
  const isArgument = (position: number, name: string): boolean => argumentOf(call, position, name) === argument?.value;
  if (!call || expression) return '';
  if (SOURCES.has(method)) return isArgument(0, method) ? 'FROM ' : '';
  if (JOINS.has(method) && isArgument(0, 'join')) return 'JOIN ';
  const isJoinType = JOINS.has(method) && isArgument(2, 'conditionType');
  const isDirection = method.endsWith('orderby') && isArgument(1, 'order');
  const isPartName = method === 'add' && isArgument(0, 'dqlPartName');
  return isJoinType || isDirection || isPartName ? undefined : '';
}

/** Only those that lie wholly in the string: in `'p.title' . $suffix`, the field's name may go on. */
function namesIn(string: Syntax.StringLiteral, { text, pieces }: QueryText, keyword: string): DqlName[] {
  const own = pieces.filter(({ node, code }) => node.start === string.start && !code.calledAt);
  return readDql(keyword + text).names.flatMap((name) => {
    const [start, end] = [name.start - keyword.length, name.end - keyword.length];
    const piece = own.find(({ offsetInText, length }) => offsetInText <= start && end <= offsetInText + length);
    const shift = piece && piece.offsetInString - piece.offsetInText;
    return shift === undefined ? [] : { ...name, start: start + shift, end: end + shift };
  });
}

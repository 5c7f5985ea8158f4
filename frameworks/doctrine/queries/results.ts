// The type of a query's results. It is the root entity's only if every select that may apply gives whole objects,
// and the hydration mode is the default one.
import type { AnalysedCall, Reflector, Syntax, Type } from '../../../daemon/api/index.js';
import {
  ARRAY_KEY,
  argumentOf,
  arrayOf,
  classType,
  INT,
  listOf,
  literalOf,
  nullable,
  probably,
} from '../../../daemon/api/index.js';
import { byWords } from '../../classes.js';
import { tokensOf } from '../dql/read-dql.js';
import { selectedAliases, selectListOf } from '../dql/selections.js';
import { entityOf } from '../repositories.js';
import { type Alias, aliasesOfCalls, classNameIn, textsOf } from './aliases.js';
import { STATEMENTS } from './builder-methods.js';
import { Code } from './code.js';
import { type BuilderCall, traceOf } from './trace.js';

/** `HYDRATE_OBJECT` and `HYDRATE_SIMPLEOBJECT`. `null` leaves the mode as it is. */
const OBJECT_MODES: readonly unknown[] = [1, 5, null];
const LOOPS: readonly string[] = ['Foreach', 'For', 'While', 'DoWhile', 'Closure', 'ArrowFunction'];

interface Rows {
  readonly entity: Type;
  readonly isIndexed: boolean;
  /** Code that could not be read may have selected something else. */
  readonly isGuess: boolean;
}

interface ResultMethod {
  /** Of the parameter `$hydrationMode`. */
  readonly modePosition: number;
  typeOf(rows: Rows): Type;
}

const allRows = ({ entity, isIndexed }: Rows): Type => (isIndexed ? arrayOf(ARRAY_KEY, entity) : listOf(entity));

export const RESULT_METHODS = byWords<ResultMethod>({
  getResult: { modePosition: 0, typeOf: allRows },
  execute: { modePosition: 1, typeOf: allRows },
  getSingleResult: { modePosition: 0, typeOf: ({ entity }) => entity },
  getOneOrNullResult: { modePosition: 0, typeOf: ({ entity }) => nullable(entity) },
  toIterable: {
    modePosition: 1,
    typeOf: ({ entity, isIndexed }) => ({ kind: 'iterable', key: isIndexed ? ARRAY_KEY : INT, value: entity }),
  },
});

export function resultType(call: AnalysedCall, method: ResultMethod, reflector: Reflector): Type | undefined {
  const { node } = call;
  if (node.kind !== 'MethodCall' || node.arguments.items.some(({ spread }) => spread)) return undefined;
  const code = codeOf(call, reflector);
  const rows = givesObjects(code, argumentOf(node, method.modePosition, 'hydrationMode')) && rowsOf(code, node.object);
  if (!rows) return undefined;
  return rows.isGuess ? probably(method.typeOf(rows)) : method.typeOf(rows);
}

/** For `new Paginator($query)`. */
export function paginatorType(call: AnalysedCall, className: string, reflector: Reflector): Type | undefined {
  const query = argumentOf(call.node, 0, 'query');
  const rows = query && rowsOf(codeOf(call, reflector), query);
  return rows && classType(className, [rows.isGuess ? probably(rows.entity) : rows.entity]);
}

function codeOf(call: AnalysedCall, reflector: Reflector): Code {
  return Code.around(reflector, call.source, call.node, (node) => call.typeOf(node));
}

function givesObjects({ reflector }: Code, mode: Syntax.Node | undefined): boolean {
  return !mode || OBJECT_MODES.includes(literalOf(mode, { reflector }));
}

function rowsOf(code: Code, query: Syntax.Node): Rows | undefined {
  const trace = traceOf({ code, node: query }, { asksCallers: false });
  const mayRepeat = [...code.body.ancestorsOf(query)].some(({ kind }) => LOOPS.includes(kind));
  const calls = trace.calls.filter((call) => mayRepeat || call.code !== code || call.node.end <= query.end);
  const aliases = aliasesOfCalls(calls);
  const root = soleRoot(calls);
  if (!root || calls.some((call) => changesRows(call, root, aliases))) return undefined;
  return { entity: root.entity, isIndexed: calls.some(indexesRows), isGuess: trace.isOpen };
}

interface Root {
  readonly aliases: readonly string[];
  readonly entity: Type;
}

/** Branches may make the builder in several ways, but all must be for one entity. */
function soleRoot(calls: readonly BuilderCall[]): Root | undefined {
  const roots = calls.flatMap((call) => rootDeclaredBy(call) ?? []);
  const entity = roots[0]?.entity;
  if (entity === undefined || roots.some((root) => root.entity !== entity) || !calls.some(selects)) return undefined;
  return { aliases: roots.map(({ alias }) => alias), entity: classType(entity) };
}

/** A repository's builder starts with its alias selected, and the entity manager's with nothing. */
function selects(call: BuilderCall): boolean {
  const isOfRepository = call.method === 'createquerybuilder' && call.node.arguments.items.length > 0;
  return isOfRepository || selectListIn(call) !== undefined;
}

/** Undefined for a call that leaves the select list alone. A statement that is no `SELECT` has an empty one. */
function selectListIn(call: BuilderCall): string | undefined {
  const isStatement = STATEMENTS.has(call.method);
  const texts = isStatement || call.method.endsWith('select') ? textsOf(call).map(({ text }) => text) : [];
  if (texts.length === 0) return undefined;
  return isStatement ? (selectListOf(texts.join(' ')) ?? '') : texts.join(', ');
}

/** Of a statement's roots, only one that is selected counts, since a sub-query has a `FROM` too. */
function rootDeclaredBy(call: BuilderCall): { alias: string; entity: string | undefined } | undefined {
  const { code, node, method } = call;
  const isSelected = (name: string): boolean => selectedAliases(selectListIn(call) ?? '')?.includes(name) === true;
  const root = aliasesOfCalls([call]).find(
    ({ isRoot, name }) => isRoot && (!STATEMENTS.has(method) || isSelected(name)),
  );
  if (!root) return undefined;
  if (typeof root.source === 'string')
    return { alias: root.name, entity: code.reflector.findClass(classNameIn(root.source))?.name };
  const receiver = code.receiverOf(node);
  return { alias: root.name, entity: receiver.kind === 'class' ? entityOf(code.reflector, receiver)?.name : undefined };
}

/** Whether the call may make the rows anything but objects of the root entity. */
function changesRows(call: BuilderCall, root: Root, aliases: readonly Alias[]): boolean {
  const { method, code, node } = call;
  if (method === 'sethydrationmode') return !givesObjects(code, argumentOf(node, 0, 'hydrationMode'));
  if (method === 'update' || method === 'delete') return true;
  if (method === 'add') return !/^(?:where|groupBy|having|orderBy|join)$/.test(textsOf(call)[0]?.text ?? '');
  const list = selectListIn(call);
  if (list === undefined) return false;
  const selected = selectedAliases(list);
  const isRoot = (name: string): boolean => root.aliases.includes(name);
  // The objects of a joined association go into the root's. Those of a joined class would be rows of their own.
  const isFetchJoin = (name: string): boolean =>
    aliases.some((alias) => alias.name === name && typeof alias.source === 'string' && alias.source.includes('.'));
  if (!selected?.every((name) => isRoot(name) || isFetchJoin(name))) return true;
  return method !== 'addselect' && !selected.some(isRoot);
}

function indexesRows(call: BuilderCall): boolean {
  const { method, node } = call;
  if (STATEMENTS.has(method))
    return textsOf(call).some(({ text }) => tokensOf(text).some(({ word }) => word === 'index'));
  if (method === 'createquerybuilder' || method === 'from')
    return argumentOf(node, method === 'from' ? 2 : 1, 'indexBy') !== undefined;
  return method === 'indexby';
}

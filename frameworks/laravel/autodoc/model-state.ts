// What a query or a call has made of a model, such as which relations are loaded. Its type carries that as an argument.
import type { Answer, Call, ClassType, Reflector, Scope, Syntax, Type } from '../../../daemon/api/autodoc.js';
import {
  alternatives,
  calledName,
  literalList,
  literalOf,
  lowerAscii,
  mapParts,
  stringOf,
  stringValue,
  walk,
} from '../../../daemon/api/autodoc.js';
import { byWords, extendsClass } from '../../classes.js';
import { isModel } from '../models.js';
import { isFrameworks, MODEL, snake } from '../names.js';
import { isQuery } from '../queries.js';
import { stringsIn } from './input.js';

type ListName = 'with' | 'without' | 'counts' | 'exists' | 'aggregates' | 'hidden' | 'shown' | 'appends';

export type ModelState = Partial<Record<ListName, readonly string[]>> & {
  /** As they were written, such as `users.name as author`. */
  readonly select?: readonly string[];
  /** Where the columns are not all there or not all known: those that certainly are. */
  readonly certain?: readonly string[];
  readonly created?: 'yes' | 'maybe';
};

const LISTS = byWords<ListName>({
  'with load loadMissing withWhereHas': 'with',
  'without unsetRelation': 'without',
  'withCount loadCount': 'counts',
  'withExists loadExists': 'exists',
  'withSum withAvg withMin withMax loadSum loadAvg loadMin loadMax': 'aggregates',
  makeHidden: 'hidden',
  makeVisible: 'shown',
  append: 'appends',
});

export function stateOf({ args: [state] }: ClassType): ModelState {
  const text = stringValue(state);
  return text?.startsWith('{') ? (JSON.parse(text) as ModelState) : {};
}

/** For each model in the type, also inside a builder or a collection. */
export function withState(type: Type, reflector: Reflector, change: (state: ModelState) => ModelState): Type {
  if (type.kind !== 'class' || !isModel(reflector.findClass(type.name)))
    return mapParts(type, (part) => withState(part, reflector, change));
  const text = JSON.stringify(change(stateOf(type)));
  return { ...type, late: undefined, args: text === '{}' ? [] : [stringOf(text)] };
}

function isAllKnown(types: readonly Type[]): boolean {
  return types.every((type) =>
    type.kind === 'shape' ? isAllKnown(type.items.map((item) => item.type)) : stringValue(type) !== undefined,
  );
}

/** As `posts:id,title`, for `'posts' => fn ($query) => $query->select('id', 'title')`. */
function selectionsIn(argument: Syntax.Node): string[] {
  return (argument.kind === 'ArrayLiteral' ? argument.items : []).flatMap(({ key, value }) => {
    const columns: string[] = [];
    if (value?.kind === 'Closure' || value?.kind === 'ArrowFunction')
      walk(value.body, (node) => {
        if (node.kind === 'MethodCall' && calledName(node) === 'select')
          columns.push(...node.arguments.items.flatMap((item) => literalList(literalOf(item.value))));
        return node.kind !== 'Closure' && node.kind !== 'ArrowFunction';
      });
    return key?.kind === 'StringLiteral' && columns.length > 0 ? `${key.value}:${columns.join()}` : [];
  });
}

function listedBy(name: string, { arguments: args }: Call): string[] {
  const given = args.map(({ type }) => type);
  if (LISTS.get(name) !== 'aggregates')
    return [
      ...stringsIn(name === 'withwherehas' ? given.slice(0, 1) : given),
      ...(LISTS.get(name) === 'with' ? args.flatMap(({ value }) => selectionsIn(value)) : []),
    ];
  const column = stringValue(given[1]);
  return stringsIn(column === undefined ? [] : given.slice(0, 1)).map(
    (relation) => / as (\w+)$/i.exec(relation)?.[1] ?? `${snake(relation)}_${name.slice(-3)}_${column}`,
  );
}

function changeBy(name: string, call: Call, isOnModel: boolean): ((state: ModelState) => ModelState) | undefined {
  const given = call.arguments.map(({ type }) => type);
  const list = LISTS.get(name);
  if (list) return (state) => ({ ...state, [list]: [...(state[list] ?? []), ...listedBy(name, call)] });
  const selecting = (types: Type[], earlier: readonly string[] = []): Partial<ModelState> => {
    const written = stringsIn(types).flatMap((one) =>
      name === 'selectraw' ? one.replace(/\([^)]*\)/g, '()').split(',') : one,
    );
    const select = [...earlier, ...written.map((one) => one.trim())];
    return isAllKnown(types) ? { select } : { select: [...select, '*'], certain: select };
  };
  if (name === 'select') return (state) => ({ ...state, ...selecting(given) });
  if (name === 'addselect' || name === 'selectraw')
    return (state) => ({ ...state, ...selecting(name === 'selectraw' ? given.slice(0, 1) : given, state.select) });
  const keys = given.flatMap((type) =>
    type.kind === 'shape' ? type.items.filter(({ optional }) => !optional).map(({ key }) => String(key)) : [],
  );
  if (/^(?:force)?create(?:quietly)?$/.test(name)) return (state) => ({ ...state, certain: keys, created: 'yes' });
  if (/^(?:firstorcreate|updateorcreate|createorfirst)$/.test(name))
    return (state) => ({ ...state, certain: keys, created: 'maybe' });
  if (/^(?:__construct|make|firstornew|findornew)$/.test(name)) return (state) => ({ ...state, certain: keys });
  if (isOnModel && name === 'refresh') return (state) => ({ ...state, certain: undefined, select: undefined });
  if (isOnModel && name === 'fresh') return () => ({ with: stringsIn(given) });
  const columns =
    /^(?:get|all|first|firstorfail|sole|find|findorfail|findmany|\w*paginate)$/.test(name) && given.length > 0
      ? call.received.get('columns')
      : undefined;
  return columns && stringsIn([columns])[0] !== '*'
    ? (state) => (state.select ? state : { ...state, ...selecting([columns]) })
    : undefined;
}

/** The call's usual type, with its models changed by it. */
export function changedModels(call: Call, scope: Scope): Answer {
  const { reflector } = scope;
  const member = call.callee?.method?.member;
  if (!member || !isFrameworks(member.owner)) return undefined;
  const isOnModel = extendsClass(member.host, MODEL);
  if (!isOnModel && !isQuery(member.host) && !member.host.name.endsWith('Eloquent\\Collection')) return undefined;
  const name = lowerAscii(call.name ?? '');
  if (
    isOnModel &&
    name === 'save' &&
    call.receiver?.kind === 'class' &&
    stateOf(call.receiver).certain &&
    !stateOf(call.receiver).select
  )
    scope.replaceReceiver(withState(call.receiver, reflector, (state) => ({ created: 'yes', ...state })));
  const change = changeBy(name, call, isOnModel);
  if (!change || !alternatives(call.type).some(({ kind }) => kind === 'class')) return undefined;
  const changed = withState(call.type, reflector, change);
  const isInPlace = call.node.kind === 'MethodCall' && (LISTS.has(name) || /select|^refresh$/.test(name));
  if (isInPlace) scope.replaceReceiver(changed);
  return changed;
}

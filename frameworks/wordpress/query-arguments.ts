// The keys of `new WP_Query([…])` and `get_posts([…])` are documented far away, at `WP_Query::parse_query()`.
import {
  alternatives,
  calledName,
  classType,
  type NameKind,
  type NamePlace,
  type StringUse,
} from '../../daemon/api/index.js';

const KIND = 'wordpress.query_argument';

/** The method whose first parameter has the list of keys, and the functions that pass their arguments on to it. */
const QUERIES = [
  { class: 'WP_Query', method: 'parse_query', functions: ['get_posts', 'query_posts'] },
  { class: 'WP_User_Query', method: 'prepare_query', functions: ['get_users'] },
  { class: 'WP_Term_Query', method: '__construct', functions: ['get_terms', 'get_categories', 'get_tags'] },
  { class: 'WP_Comment_Query', method: '__construct', functions: ['get_comments'] },
  { class: 'WP_Site_Query', method: '__construct', functions: ['get_sites'] },
];

export const QUERY_PLACES: readonly NamePlace[] = [
  { kind: KIND, function: QUERIES.flatMap(({ functions }) => functions), in: 'keys' },
  { kind: KIND, new: 'WP_Query WP_User_Query', in: 'keys' },
];

export const queryArgumentKind: NameKind = {
  id: KIND,
  label: 'query argument',
  isLinked: false,
  isActive: (reflector) => reflector.findFunction('do_action') !== undefined,

  things(use) {
    const { reflector } = use;
    const query = queryOf(use);
    const [method] = query ? reflector.findMembers(classType(query.class), 'method', query.method) : [];
    const parameter = method && reflector.memberTypes.declaredSignature(method.member).signature.parameters[0];
    if (!parameter) return [];
    const { path, offset } = method.member;
    return alternatives(parameter.type)
      .flatMap((type) => (type.kind === 'shape' ? type.items : []))
      .map(({ key, description }) => ({ name: String(key), description, locations: [{ path, offset }] }));
  },
};

function queryOf({ call, reflector }: StringUse): (typeof QUERIES)[number] | undefined {
  const created =
    call?.kind === 'New' && call.class.kind === 'Name' ? reflector.findClass(call.class.resolved) : undefined;
  return QUERIES.find((query) => created?.isA(query.class) ?? query.functions.includes(calledName(call)));
}

import {
  BOOL,
  type ClassType,
  derived,
  INT,
  listOf,
  literalMap,
  literalOf,
  methodNodeOf,
  MIXED,
  nullable,
  type ReflectedClass,
  returnedBy,
  type Scope,
  type ShapeItem,
  shapeOf,
  STRING,
  type Type,
} from '../../../daemon/api/autodoc.js';
import { byWords } from '../../classes.js';

const PAGE_LINK = shapeOf([
  { key: 'url', type: nullable(STRING), optional: false },
  { key: 'label', type: STRING, optional: false },
  // Since Laravel 12, and not in the link that stands for a gap.
  { key: 'page', type: nullable(INT), optional: true },
  { key: 'active', type: BOOL, optional: false },
]);
const FIELDS = byWords<Type>({
  'current_page last_page per_page total': INT,
  'from to': nullable(INT),
  'path first_page_url last_page_url current_page_url': STRING,
  'next_page_url prev_page_url next_cursor prev_cursor': nullable(STRING),
  links: listOf(PAGE_LINK),
});
const LINKS = ['first', 'last', 'prev', 'next'];

/** The keys are those of the installed version's `toArray()`, whose docblocks say too little of the values. */
const keysOf = derived<readonly string[], ReflectedClass>(
  (reflector, paginator) => {
    const method = methodNodeOf(reflector, reflector.members.find(paginator, 'method', 'toArray'));
    return [...literalMap(literalOf(method && returnedBy(method.node)[0])).keys()].map(String);
  },
  { fallback: [] },
);

export function pageItems(paginator: ClassType, scope: Scope): readonly ShapeItem[] {
  const reflected = scope.reflector.findClass(paginator.name);
  const keys = reflected ? keysOf(scope.reflector, reflected) : [];
  return (keys.length > 0 ? keys : ['data']).map((key) => ({
    key,
    type: key === 'data' ? listOf(paginator.args[1] ?? MIXED) : (FIELDS.get(key) ?? MIXED),
    optional: false,
  }));
}

/** What a resource collection puts beside its data. */
export function linksAndMeta(paginator: ClassType, scope: Scope): ShapeItem[] {
  const items = pageItems(paginator, scope);
  const urlOf = (link: string): ShapeItem | undefined => items.find(({ key }) => key === `${link}_page_url`);
  const links = LINKS.map((key) => ({ key, type: urlOf(key)?.type ?? { kind: 'null' as const }, optional: false }));
  const meta = items.filter((item) => item.key !== 'data' && !LINKS.some((link) => urlOf(link) === item));
  return [
    { key: 'links', type: shapeOf(links), optional: false },
    { key: 'meta', type: shapeOf(meta), optional: false },
  ];
}

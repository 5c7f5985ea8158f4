// A post type and a taxonomy keep their labels and capabilities in plain objects: `$type->labels->edit_item`.
import {
  type ClassType,
  derived,
  MIXED,
  plainObjectOf,
  type Reflector,
  STRING,
  type Type,
} from '../../daemon/api/index.js';

const CAPABILITIES = new Map([
  [
    'WP_Post_Type',
    `edit_post read_post delete_post edit_posts edit_others_posts delete_posts publish_posts read_private_posts read
     delete_private_posts delete_published_posts delete_others_posts edit_private_posts edit_published_posts create_posts`,
  ],
  ['WP_Taxonomy', 'manage_terms edit_terms delete_terms assign_terms'],
]);
/** They are worked out from the others, and so are not among the defaults. */
const DERIVED_LABELS = ['menu_name', 'name_admin_bar'];

export function registeredObjectProperty(object: ClassType, name: string, reflector: Reflector): Type | undefined {
  const capabilities = name === 'cap' || name === 'labels' ? CAPABILITIES.get(object.name) : undefined;
  if (capabilities === undefined) return undefined;
  if (name === 'cap') return objectWith(capabilities.split(/\s+/), STRING);
  return objectWith([...defaultLabels(reflector, object.name), ...DERIVED_LABELS], MIXED);
}

function objectWith(keys: readonly string[], type: Type): Type {
  return plainObjectOf([...new Set(keys)].map((key) => ({ key, type, optional: false })));
}

/** Each version adds some, so they are read from the class's `get_default_labels()`. */
const defaultLabels = derived<readonly string[], string>(
  (reflector, className) => {
    const path = reflector.findClass(className)?.declaration.path;
    const text = path === undefined ? '' : (reflector.textOf(path) ?? '');
    const [method = ''] = /function get_default_labels\([^]*?\n\t\}/.exec(text) ?? [];
    return Array.from(method.matchAll(/'(\w+)'\s*=>/g), ([, label = '']) => label);
  },
  { fallback: [] },
);

// The array that passes some rules, as PHP has it. Validation casts nothing, so an `integer` field may hold "12":
// `['age' => 'required|integer', 'tags.*' => 'string']` gives `array{age: int|numeric-string, tags?: array<string>}`.
import type { ReflectedClass, ShapeItem, Type } from '../../../daemon/api/index.js';
import {
  alternatives,
  ARRAY,
  ARRAY_KEY,
  arrayOf,
  BOOL,
  classType,
  derived,
  FLOAT,
  INT,
  intOf,
  listOf,
  methodNodeOf,
  MIXED,
  nullable,
  NUMERIC_STRING,
  returnedBy,
  shapeOf,
  STRING,
  stringOf,
  union,
  unionOf,
} from '../../../daemon/api/index.js';
import { byWords } from '../../classes.js';
import { illuminate } from '../names.js';
import { type Rule, ruleNamed, rulesIn, stepsOf } from './rules.js';

export const UPLOADED_FILE = classType(illuminate('Http/UploadedFile'));

/** The first of these that a field has decides. */
const TYPES = byWords<Type>({
  'file image image_file mimes mimetypes extensions dimensions': UPLOADED_FILE,
  list: listOf(MIXED),
  array: ARRAY,
  'string password email url active_url uuid ulid ip ipv4 ipv6 mac_address json timezone hex_color alpha current_password':
    STRING,
  enum: union(STRING, INT),
  'boolean bool': union(BOOL, intOf(0), intOf(1), stringOf('0'), stringOf('1')),
  'integer int': union(INT, NUMERIC_STRING),
  'numeric decimal digits digits_between': union(INT, FLOAT, NUMERIC_STRING),
  'date date_format lowercase uppercase': STRING,
});

interface Field {
  rules: readonly Rule[];
  isOnSomePaths: boolean;
  readonly children: Map<string, Field>;
}

const newField = (): Field => ({ rules: [], isOnSomePaths: false, children: new Map() });

/** Undefined where no key of the rules is known. */
export function validatedData(rules: Type | undefined): Type | undefined {
  const shapes = alternatives(rules ?? MIXED).map((type) => {
    if (type.kind !== 'shape' || type.items.length === 0) return undefined;
    const root = newField();
    for (const { key, type: written, optional } of type.items) {
      const field = stepsOf(String(key)).reduce(childOf, root);
      field.rules = rulesIn(written);
      field.isOnSomePaths = optional;
    }
    const data = typeOf(root);
    return type.rest && data.kind === 'shape' ? shapeOf(data.items, { key: STRING, value: MIXED }) : data;
  });
  const known = shapes.filter((shape) => shape !== undefined);
  return known.length > 0 ? unionOf(known) : undefined;
}

function childOf(parent: Field, name: string): Field {
  const child = parent.children.get(name) ?? newField();
  parent.children.set(name, child);
  return child;
}

function isRequired({ rules, isOnSomePaths, children }: Field): boolean {
  if (isOnSomePaths || rules.some(({ name }) => name === 'sometimes' || name.startsWith('exclude'))) return false;
  if (ruleNamed(rules, 'required', 'present', 'accepted', 'declined')) return true;
  return [...children].some(([name, child]) => name !== '*' && isRequired(child));
}

function typeOf({ rules, children }: Field): Type {
  const each = children.get('*');
  const items = [...children].flatMap(([key, child]): ShapeItem | [] =>
    ruleNamed(child.rules, 'exclude', 'missing') ? [] : { key, type: typeOf(child), optional: !isRequired(child) },
  );
  const nested = each ? arrayOf(ARRAY_KEY, typeOf(each)) : shapeOf(items);
  const type = children.size > 0 ? nested : typeOfValue(rules);
  return ruleNamed(rules, 'nullable') && !ruleNamed(rules, 'required') ? nullable(type) : type;
}

function typeOfValue(rules: readonly Rule[]): Type {
  const [, type] = [...TYPES].find(([name]) => ruleNamed(rules, name)) ?? [];
  const allowed = ruleNamed(rules, 'in')?.args ?? [];
  const areWords = allowed.length > 0 && allowed.every((value) => !/^[\d.-]*$/.test(value));
  return areWords && (type ?? STRING) === STRING ? unionOf(allowed.map(stringOf)) : (type ?? MIXED);
}

/** By the arrays that its `rules()` returns. */
export const dataOfFormRequest = derived(
  (reflector, request: ReflectedClass): Type | undefined => {
    const method = methodNodeOf(reflector, reflector.members.find(request, 'method', 'rules'));
    if (!method) return undefined;
    const returned = returnedBy(method.node).map((value) => reflector.code.typeAt(method.source.path, value));
    return validatedData(unionOf(returned));
  },
  { fallback: undefined },
);

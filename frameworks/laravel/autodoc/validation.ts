// From an array of rules to the shape of the data that passes them.
import type { ShapeItem, Type } from '../../../daemon/api/autodoc.js';
import {
  alternatives,
  listOf,
  MIXED,
  nullable,
  paragraphs,
  shapeOf,
  unionOf,
  withSchema,
} from '../../../daemon/api/autodoc.js';
import { type Rule, ruleNamed, rulesIn, stepsOf } from '../validation/rules.js';
import { boundsOf, conditionsOf, typeOfRules } from './rules.js';

interface Field {
  rules: readonly Rule[];
  /** The item of the rules array, for its docblock. */
  written?: ShapeItem;
  readonly children: Map<string, Field>;
}

function fieldAt(root: Field, steps: readonly string[]): Field {
  return steps.reduce((parent, step) => {
    const child = parent.children.get(step) ?? { rules: [], children: new Map<string, Field>() };
    parent.children.set(step, child);
    return child;
  }, root);
}

/** Undefined where no key of the array is known. */
export function validatedShape(rules: Type | undefined, explains: boolean): Type | undefined {
  const shapes = alternatives(rules ?? MIXED).flatMap((one) => {
    if (one.kind !== 'shape' || one.items.length === 0) return [];
    const root: Field = { rules: [], children: new Map() };
    for (const written of one.items) {
      const field = Object.assign(fieldAt(root, stepsOf(String(written.key))), {
        written,
        rules: rulesIn(written.inferred ?? written.type),
      });
      for (const key of ruleNamed(field.rules, 'array')?.args ?? []) fieldAt(field, [key]);
      for (const key of ruleNamed(field.rules, 'required_array_keys')?.args ?? []) fieldAt(field, [key]);
    }
    return typeOf(root, explains);
  });
  return shapes.length > 0 ? unionOf(shapes) : undefined;
}

function isRequired({ rules, written, children }: Field): boolean {
  if (written?.optional || ruleNamed(rules, 'sometimes')) return false;
  return (
    Boolean(ruleNamed(rules, 'required', 'present', 'accepted', 'declined')) ||
    [...children].some(([key, child]) => key !== '*' && isRequired(child))
  );
}

function typeOf(field: Field, explains: boolean): Type {
  const { rules, written, children } = field;
  if (written?.inferred) return written.type;
  const each = children.get('*');
  const type = each
    ? withSchema(listOf(typeOf(each, explains)), boundsOf(rules, 'minItems', 'maxItems'))
    : children.size > 0
      ? shapeOf([...children].flatMap(([key, child]) => itemsOf(key, child, field, explains)))
      : typeOfRules(rules);
  return ruleNamed(rules, 'nullable') && type.kind !== 'mixed' ? nullable(type) : type;
}

function itemsOf(key: string, field: Field, parent: Field, explains: boolean): ShapeItem[] {
  const { rules, written } = field;
  if (ruleNamed(rules, 'prohibited', 'missing')) return [];
  const optional = !isRequired(field) && !ruleNamed(parent.rules, 'required_array_keys')?.args.includes(key);
  const type = typeOf(field, explains);
  const description = paragraphs(written?.description, ...(explains ? conditionsOf(rules) : []));
  const twin = ruleNamed(rules, 'confirmed');
  return [
    { ...written, inferred: undefined, key, type, optional, description },
    ...(twin ? [{ key: twin.args[0] ?? `${key}_confirmation`, type, optional }] : []),
  ];
}

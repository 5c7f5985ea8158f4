// Puts types in for templates and `static`, and works out the types that depend on them:
// with T as `array{id: int}`, `key-of<T>` becomes `'id'`.
import { asKeyType, valueAt } from './arrays.js';
import type { Hierarchy } from './hierarchy.js';
import { entriesOf } from './iteration.js';
import { intersect } from './narrow.js';
import { isSubtype } from './subtype.js';
import { containsType, mapParts, upperBound } from './transform.js';
import { isEmptyType, truthOf } from './truthiness.js';
import {
  classType,
  isArrayType,
  MIXED,
  NEVER,
  OBJECT,
  stringValue,
  type ClassType,
  type DerivedType,
  type Signature,
  type TemplateType,
  type Type,
} from './type.js';
import { mapAlternatives, union } from './union.js';

export interface Substitution {
  /** Undefined leaves the template as it is. */
  template?(template: TemplateType): Type | undefined;
  /** For `$this`, `static`, and `self` in a trait. Its arguments are already substituted. */
  late?(type: ClassType): Type;
}

function isOpen(type: Type): boolean {
  return type.kind === 'template' || (type.kind === 'class' && type.late !== undefined);
}

function needsResolving(type: Type): boolean {
  return type.kind === 'derived' || type.kind === 'intersection';
}

export function substitute(type: Type, substitution: Substitution): Type {
  if (type.kind === 'template') return substitution.template?.(type) ?? withSubstitutedBound(type, substitution);
  if (!containsType(type, isOpen)) return type;
  const mapped = mapParts(type, (part) => substitute(part, substitution));
  return mapped.kind === 'class' && type.kind === 'class' && mapped.late && substitution.late
    ? substitution.late(mapped)
    : mapped;
}

function withSubstitutedBound(template: TemplateType, substitution: Substitution): Type {
  return containsType(template.bound, isOpen)
    ? { ...template, bound: substitute(template.bound, substitution) }
    : template;
}

/** What a template is when nothing says: its default, else its bound, with no templates left in it. */
export function unboundValue(template: TemplateType): Type {
  return substitute(template.default ?? template.bound, { template: unboundValue });
}

/** Works out `key-of`, conditional types and the like, taking any template that is left at its bound. */
export function resolveDerived(type: Type, hierarchy: Hierarchy): Type {
  if (!containsType(type, needsResolving)) return type;
  if (type.kind === 'intersection') {
    const members = type.types.map((member) => resolveDerived(member, hierarchy));
    const shared = members.reduce((a, b) => intersect(a, b, hierarchy));
    // A mock of a final class is still meant as both.
    return shared.kind === 'never' ? mapParts(type, (member) => resolveDerived(member, hierarchy)) : shared;
  }
  const mapped = mapParts(type, (part) => resolveDerived(part, hierarchy));
  return type.kind === 'derived' && mapped.kind === 'derived' ? evaluate(mapped, hierarchy) : mapped;
}

function evaluate({ operator, operands }: DerivedType, hierarchy: Hierarchy): Type {
  const [subject = MIXED, second = MIXED, third = MIXED, fourth = MIXED] = operands;
  switch (operator) {
    case 'is': {
      const outcome = outcomeOfTest(subject, second, hierarchy);
      return outcome === undefined ? union(third, fourth) : outcome ? third : fourth;
    }
    case 'key-of':
      return asKeyType(entriesOf(subject, hierarchy).key);
    case 'value-of':
      return mapAlternatives(
        upperBound(subject),
        (type) => (type.kind === 'class' ? hierarchy.enumValues(type) : undefined) ?? entriesOf(type, hierarchy).value,
      );
    case 'offset': {
      const value = mapAlternatives(upperBound(subject), (type) =>
        isArrayType(type) ? valueAt(type, upperBound(second)) : MIXED,
      );
      return value === NEVER ? MIXED : value;
    }
    case 'new':
      return mapAlternatives(upperBound(subject), instanceNamedBy);
    case 'provided':
      return hierarchy.providedType?.(stringValue(subject) ?? '', operands.slice(1)) ?? MIXED;
    case 'template-type':
      return mapAlternatives(upperBound(subject), (type) =>
        templateArgument(type, second, stringValue(third), hierarchy),
      );
  }
}

/** Whether `subject is target` holds for every value, or for none; else undefined. */
function outcomeOfTest(subject: Type, target: Type, hierarchy: Hierarchy): boolean | undefined {
  if (isEmptyType(target)) {
    const truth = truthOf(subject);
    return truth === undefined ? undefined : !truth;
  }
  if (isSubtype(subject, target, hierarchy)) return true;
  return intersect(subject, target, hierarchy).kind === 'never' ? false : undefined;
}

/** The object that `new $value` makes. */
export function instanceNamedBy(type: Type): Type {
  if (type.kind === 'string') return type.classOf ?? (type.value ? classType(type.value.replace(/^\\/, '')) : OBJECT);
  if (type.kind === 'template' && type.bound.kind === 'string') return instanceNamedBy(type.bound);
  return type.kind === 'class' || type.kind === 'template' || type.kind === 'intersection' ? type : OBJECT;
}

function templateArgument(type: Type, ancestor: Type, name: string | undefined, hierarchy: Hierarchy): Type {
  if (type.kind !== 'class' || ancestor.kind !== 'class') return MIXED;
  const index = hierarchy.factsOf(ancestor.name)?.templates.findIndex((template) => template.name === name) ?? -1;
  return hierarchy.asAncestor(type, ancestor.name)?.args[index] ?? MIXED;
}

/** Whether substituting can change anything in it. */
export function isOpenSignature({
  templates,
  parameters,
  returns,
  nativeReturns,
  assertions,
  selfOut,
}: Signature): boolean {
  const has = (type: Type | undefined): boolean => type !== undefined && containsType(type, isOpen);
  if (templates.length > 0 || assertions || selfOut || has(returns) || has(nativeReturns)) return true;
  return parameters.some(({ type, out, closureThis }) => has(type) || has(out) || has(closureThis));
}

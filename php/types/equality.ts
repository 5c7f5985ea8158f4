import { equalsIgnoringCase } from '../text/bytes.js';
import type {
  ClassType,
  Entries,
  ShapeItem,
  IntersectionType,
  Signature,
  TemplateType,
  Type,
  UnionType,
} from './type.js';
import { isWideUnion, membersLike } from './wide-unions.js';

/** Whether two types say the same, whatever the order of a union's members. A declared `mixed` is the same as an unknown one. */
export function sameType(a: Type, b: Type): boolean {
  if (a === b) return true;
  switch (a.kind) {
    case 'mixed':
      return b.kind === 'mixed' && sameIfAny(a.likely, b.likely);
    case 'object':
      return b.kind === 'object' && sameIfAny(a.likely, b.likely) && sameItems(a.properties ?? [], b.properties ?? []);
    case 'bool':
    case 'float':
      return b.kind === a.kind && a.value === b.value;
    case 'int':
      return b.kind === 'int' && a.min === b.min && a.max === b.max;
    case 'string':
      return b.kind === 'string' && a.value === b.value && a.traits === b.traits && sameIfAny(a.classOf, b.classOf);
    case 'array':
      return b.kind === 'array' && a.isList === b.isList && a.nonEmpty === b.nonEmpty && sameEntries(a, b);
    case 'shape':
      return b.kind === 'shape' && sameItems(a.items, b.items) && sameEntries(a.rest, b.rest);
    case 'iterable':
      return b.kind === 'iterable' && sameEntries(a, b);
    case 'class':
      return (
        b.kind === 'class' &&
        equalsIgnoringCase(a.name, b.name) &&
        a.late === b.late &&
        a.enumCase === b.enumCase &&
        sameInOrder(a.args, b.args) &&
        sameHiddenArguments(a, b)
      );
    case 'callable':
      return b.kind === 'callable' && a.isClosure === b.isClosure && sameSignature(a.signature, b.signature);
    case 'template':
      return b.kind === 'template' && sameTemplate(a, b) && sameType(a.bound, b.bound);
    case 'union':
    case 'intersection':
      return (
        b.kind === a.kind &&
        a.types.length === b.types.length &&
        a.types.every((member, index) => member === b.types[index] || hasMember(b, member))
      );
    case 'derived':
      return b.kind === 'derived' && a.operator === b.operator && sameInOrder(a.operands, b.operands);
    default:
      return a.kind === b.kind;
  }
}

export function sameHiddenArguments(a: ClassType, b: ClassType): boolean {
  return a.hiddenArgs === b.hiddenArgs || sameInOrder(a.hiddenArgs ?? [], b.hiddenArgs ?? []);
}

/** The same template, though narrowing may have given them different bounds. */
export function sameTemplate(a: TemplateType, b: TemplateType): boolean {
  return a.name === b.name && a.owner === b.owner;
}

function hasMember(whole: UnionType | IntersectionType, wanted: Type): boolean {
  for (const member of isWideUnion(whole) ? membersLike(whole, wanted) : whole.types) {
    if (sameType(wanted, member)) return true;
  }
  return false;
}

function sameIfAny(a: Type | undefined, b: Type | undefined): boolean {
  return a && b ? sameType(a, b) : a === b;
}

function sameInOrder(a: readonly Type[], b: readonly Type[]): boolean {
  return a.length === b.length && a.every((type, index) => sameIfAny(type, b[index]));
}

function sameEntries(a: Entries | undefined, b: Entries | undefined): boolean {
  return sameIfAny(a?.key, b?.key) && sameIfAny(a?.value, b?.value);
}

function sameItems(a: readonly ShapeItem[], b: readonly ShapeItem[]): boolean {
  return (
    a.length === b.length &&
    a.every((item, index) => {
      const other = b[index];
      return item.key === other?.key && item.optional === other.optional && sameType(item.type, other.type);
    })
  );
}

function sameSignature(a: Signature | undefined, b: Signature | undefined): boolean {
  if (!a || !b) return a === b;
  const parameterTypes = (signature: Signature): Type[] => signature.parameters.map((parameter) => parameter.type);
  return sameType(a.returns, b.returns) && sameInOrder(parameterTypes(a), parameterTypes(b));
}

// How to declare a property that has been dynamic, so that every use of it works as before.
// `if ($this->name === null) $this->name = 'a';` needs `?string $name = null`, and `echo $user->name` needs `public`.
import type { FileTypes } from '../../../php/inference/file-types.js';
import type { Visibility } from '../../../php/reflection/declarations.js';
import { type Access, accessAt, mayChange } from '../../../php/syntax/access.js';
import type { ClassLike, Node } from '../../../php/syntax/ast.js';
import { calledFunction } from '../../../php/syntax/lookup.js';
import { toText } from '../../../php/text/bytes.js';
import { isSubtype } from '../../../php/types/subtype.js';
import {
  alternatives,
  ARRAY,
  INT,
  isArrayType,
  MIXED,
  NEVER,
  NULL,
  NUMBER,
  STRING,
  type Type,
} from '../../../php/types/type.js';
import { mapAlternatives, nullable, unionOf } from '../../../php/types/union.js';
import { resolveArgument } from '../../symbols/resolve-argument.js';
import { constructorOf } from '../code/classes.js';
import type { FileWriter } from '../code/file-writer.js';
import { erased, provenTypeOf } from '../code/proven-type.js';
import type { PropertyPrototype } from '../code/prototypes.js';
import { declaredTypes } from '../code/signatures.js';
import { docTypeFor } from '../code/type-text.js';
import { type ClassScope, widest } from '../uses/class-scope.js';
import { firstAssignment, propertyAssignment, whyConstructorIsSkipped } from '../uses/construction.js';
import { callTaking, findMemberUses, type MemberUse, QUICK_SEARCH_FILES } from '../uses/member-uses.js';
import type { ListingUse } from '../uses/object-uses.js';
import { ownPropertyName } from '../uses/place.js';

const MAGIC_ACCESSORS = ['__get', '__isset', '__unset'];

/** A class that is being given properties. */
export interface ClassEdit {
  readonly writer: FileWriter;
  readonly scope: ClassScope;
  readonly node: ClassLike;
  readonly listings: readonly ListingUse[];
}

export interface PlannedProperty extends PropertyPrototype {
  readonly visibility: Visibility;
}

/** Why a property cannot be declared, as text. */
export interface Obstacle {
  readonly obstacle: string;
}

/** What the project does with a property that nothing declares. */
export interface PropertyUsage {
  readonly uses: readonly MemberUse[];
  /** Every instance has it from its constructor on, before anything can read it. */
  readonly isSet: boolean;
  /** What all the uses need, those too that may be of another class's property. */
  readonly visibility: Visibility;
  /** All that it may be given. `mixed` if that is not proven, or if it is unset: only an untyped one is then readable. */
  readonly provenType: Type;
  /** The same if docblocks are believed. */
  readonly inferredType: Type;
}

export function propertyUsage(edit: ClassEdit, name: string): PropertyUsage {
  const { scope } = edit;
  const isSet = isAlwaysSet(edit, name);
  const { uses, isComplete } = findMemberUses(scope, 'property', name, QUICK_SEARCH_FILES);
  const writes = uses.filter((use) => use.path.length > 0 && mayChange(accessOfUse(use)));
  const writtenType = (typeOf: (types: FileTypes, value: Node) => Type): Type => {
    const typeGivenBy = (some: readonly MemberUse[]): Type =>
      unionOf(some.map((write) => typeWrittenBy(write, (value) => typeOf(write.analysis.types, value))));
    const ofWholeValues = typeGivenBy(writes.filter((write) => !accessOfUse(write).isOfElement));
    // `$this->items[] = 1` makes no array of an ArrayAccess object that the constructor has put there.
    const isAlwaysObject = isSet && ofWholeValues.kind === 'class';
    return isAlwaysObject ? ofWholeValues : typeGivenBy(writes);
  };
  const provenType = writtenType(provenTypeOf);
  const isCounted = writes.some(({ path }) => isArithmetic(path.at(-2)));
  const isProven = isComplete && (!isCounted || isSubtype(provenType, nullable(NUMBER), scope.reflector));
  return {
    uses,
    isSet,
    visibility: isComplete ? widest(uses.map(({ needs }) => needs)) : 'public',
    provenType: isProven ? provenType : MIXED,
    inferredType: writtenType((types, value) => types.typeOf(value)),
  };
}

/** What forbids any new declaration of the name in the class. */
export function declarationObstacle(scope: ClassScope, name: string, { uses }: PropertyUsage): Obstacle | undefined {
  const { members } = scope.reflector;
  const rival = scope.descendants.find((child) => members.find(child, 'property', name)?.declaration);
  if (rival) return { obstacle: `${toText(rival.declaration.name)} declares a property of that name` };
  const isUsed = uses.some(({ isCertain }) => isCertain);
  if (isUsed && scope.hasMethod('__set')) return { obstacle: '__set() handles it, and would no longer be called' };
  const isProbed = uses.some(({ path }) => calledFunction(callTaking(path)) === 'property_exists');
  return isProbed ? { obstacle: 'property_exists() asks for it, and would always be true' } : undefined;
}

function isAlwaysSet({ scope, node }: ClassEdit, name: string): boolean {
  return firstAssignment(scope, constructorOf(node), name) !== undefined && !whyConstructorIsSkipped(scope, name);
}

export function planProperty(
  edit: ClassEdit,
  name: string,
  usage = propertyUsage(edit, name),
): PlannedProperty | Obstacle {
  const { scope, listings } = edit;
  const obstacle = declarationObstacle(scope, name, usage);
  if (obstacle) return obstacle;
  const { isSet } = usage;
  const earlyReads = isSet ? [] : usage.uses.filter((use) => mayReadUnset(use, name));
  const accessor = MAGIC_ACCESSORS.find((method) => scope.hasMethod(method));
  if (accessor && earlyReads.length > 0) return { obstacle: `${accessor}() handles it until it is set` };

  const declaration = typeAndDefault(edit, usage, earlyReads);
  // A typed property with no value is left out of a listing, as a dynamic one is until it is set.
  const isListedEarly = !isSet && (declaration.type === undefined || declaration.defaultValue !== undefined);
  if (listings.length > 0 && isListedEarly)
    return { obstacle: "code lists the object's properties, and would see this one before it is set" };
  return { name, visibility: widest([usage.visibility, ...listings.map(visibilityToStayListed)]), ...declaration };
}

/** A dynamic property is public, and `(array)` and `serialize()` spell any other differently. */
function visibilityToStayListed({ needs, showsAll }: ListingUse): Visibility {
  return showsAll ? 'public' : needs;
}

function typeAndDefault(
  { writer, node, listings }: ClassEdit,
  { uses, isSet, provenType, inferredType }: PropertyUsage,
  earlyReads: readonly MemberUse[],
): Pick<PropertyPrototype, 'type' | 'docType' | 'defaultValue'> {
  const spelling = writer.spellingAt(node.start);
  const isFilled = !isSet && uses.some((use) => use.path.length > 0 && isElementWrite(accessOfUse(use)));
  const holdsArrays = alternatives(inferredType).every(isArrayType);
  const startsEmpty = isFilled && holdsArrays && listings.length === 0 && uses.every((use) => treatsEmptyAsUnset(use));
  const startsNull = !startsEmpty && earlyReads.some((read) => !isGuarded(read.path));
  const widened = (type: Type): Type => (startsNull ? nullable(type) : type);

  const { type, docType } = declaredTypes(widened(provenType), 'property', spelling);
  const isDocumentable = provenType.kind === 'mixed' && !['mixed', 'null', 'never'].includes(inferredType.kind);
  const isNullable = type !== undefined && /^\?|\|null$/.test(type);
  return {
    type,
    docType: isDocumentable ? docTypeFor(widened(inferredType), spelling) : docType,
    defaultValue: startsEmpty
      ? '[]'
      : isNullable && (startsNull || (!isSet && listings.length === 0))
        ? 'null'
        : undefined,
  };
}

function accessOfUse({ analysis, path }: MemberUse): Access {
  return resolveArgument(analysis.types, accessAt(path));
}

function isElementWrite(access: Access): boolean {
  return access.isOfElement === true && access.kind !== 'unset' && mayChange(access);
}

function isArithmetic(node: Node | undefined): boolean {
  return node?.kind === 'Update' || (node?.kind === 'CompoundAssignment' && /^[-+*]$/.test(node.operator));
}

function typeWrittenBy(use: MemberUse, typeOf: (value: Node) => Type): Type {
  const [fetch, parent, grandparent] = [use.path.at(-1), use.path.at(-2), use.path.at(-3)];
  const access = accessOfUse(use);
  if (access.isOfElement) {
    if (access.kind === 'unset') return NEVER;
    const isDirect =
      parent?.kind === 'OffsetAccess' && grandparent?.kind === 'Assignment' && grandparent.target === parent;
    return isDirect ? arrayWith(use.analysis.types, parent.offset, grandparent.value) : ARRAY;
  }
  if (parent?.kind === 'Update') return INT;
  if (access.kind === 'assign' && parent?.kind === 'Assignment' && parent.target === fetch) {
    const type = typeOf(parent.value);
    return type.kind === 'void' ? NULL : withoutLateBinding(type);
  }
  if (parent?.kind !== 'CompoundAssignment') return MIXED;
  if (parent.operator === '.') return STRING;
  if (parent.operator === '??') return typeOf(parent.value);
  return isArithmetic(parent) ? erased(typeOf(parent.value)) : MIXED;
}

/** `self` would mean another class in the declaration than in a child's assignment. */
function withoutLateBinding(type: Type): Type {
  return mapAlternatives(type, (part) => (part.kind === 'class' && part.late ? { ...part, late: undefined } : part));
}

function arrayWith(types: FileTypes, offset: Node | undefined, value: Node): Type {
  const key = offset && types.typeOf(offset);
  const keyType = !key ? INT : key.kind === 'int' || key.kind === 'string' ? key : ARRAY.key;
  return { ...ARRAY, key: keyType, value: types.typeOf(value), isList: !key };
}

/** Whether it reads the property, with no assignment before it in its own function. */
function mayReadUnset(use: MemberUse, name: string): boolean {
  const { path } = use;
  const fetch = path.at(-1);
  if (!fetch) return true;
  if (accessOfUse(use).kind === 'assign') return false;
  if (ownPropertyName(fetch) !== name) return true;
  const inFunction = path.slice(path.findLastIndex((node) => 'parameters' in node));
  const isSetEarlierIn = (block: Node): boolean =>
    block.kind === 'Block' &&
    block.statements.some((statement) => statement.end <= fetch.start && propertyAssignment(statement, name));
  return !inFunction.some(isSetEarlierIn);
}

/** `isset`, `empty` and `??` may look at a typed property that has no value. */
function isGuarded(path: readonly Node[]): boolean {
  const [node, parent] = [path.at(-1), path.at(-2)];
  switch (parent?.kind) {
    case 'Isset':
    case 'Empty':
      return true;
    case 'Binary':
      return parent.operator === '??' && parent.left === node;
    case 'CompoundAssignment':
      return parent.operator === '??' && parent.target === node;
    case 'OffsetAccess':
      return parent.target === node && isGuarded(path.slice(0, -1));
    default:
      return false;
  }
}

/** Whether a working program cannot tell `[]` from a property that is not set, at this use. */
function treatsEmptyAsUnset(use: MemberUse): boolean {
  const [node, parent] = [use.path.at(-1), use.path.at(-2)];
  if (!parent) return false;
  if (parent.kind === 'OffsetAccess') return parent.target === node;
  if (parent.kind === 'Foreach' || parent.kind === 'Empty' || accessOfUse(use).kind === 'assign') return true;
  // These throw on null.
  return /^(?:count|implode|in_array|array_\w+)$/.test(calledFunction(callTaking(use.path)) ?? '');
}

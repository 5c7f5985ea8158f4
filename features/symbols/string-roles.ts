// What the place of a string says that it names. In `new ReflectionMethod(Cart::class, 'add')`, 'add' is a method of Cart.
import type { MemberKind } from '../../php/reflection/member.js';
import type {
  Argument,
  ArrayItem,
  ArrayLiteral,
  Expression,
  MethodCall,
  Node,
  OffsetAccess,
  StringLiteral,
} from '../../php/syntax/ast.js';
import type { NameKind } from '../../php/syntax/names.js';
import { argumentOf } from '../../php/syntax/arguments.js';
import { alternatives, hasTrait, MIXED, StringTrait, type Type } from '../../php/types/type.js';
import type { Analysis } from '../analyser.js';
import { isInCallablePlace } from '../named/callable-places.js';
import { flowsOf, isCall } from './value-flow.js';
import { classTypesOf } from '../../php/reflection/member-lookup.js';
import { calledFunction } from '../../php/syntax/lookup.js';
import { lowerAscii, equalsIgnoringCase } from '../../php/text/bytes.js';
import { entriesOf } from '../../php/types/iteration.js';
import { instanceNamedBy } from '../../php/types/substitute.js';
import { unionOf, mapAlternatives, filterAlternatives } from '../../php/types/union.js';
import { isRelativeClassName, nameWrittenAt } from './mention.js';

export type Role = NameKind | 'callable' | 'new-class' | 'new-constant';

export interface MemberPlace {
  readonly kind: MemberKind;
  readonly receiver: () => Type;
  /** The string may just as well be data, so an edit needs the user's word. */
  readonly isMaybeText?: boolean;
}

export interface StringPlace {
  readonly role?: Role;
  readonly member?: MemberPlace;
}

/** By the position of the argument. */
const ROLES_BY_FUNCTION = new Map<string, readonly (Role | undefined)[]>([
  ['class_alias', ['class', 'new-class']],
  ['class_exists', ['class']],
  ['class_implements', ['class']],
  ['class_parents', ['class']],
  ['class_uses', ['class']],
  ['constant', ['constant']],
  ['define', ['new-constant']],
  ['defined', ['constant']],
  ['enum_exists', ['class']],
  ['function_exists', ['function']],
  ['get_class_methods', ['class']],
  ['get_class_vars', ['class']],
  ['interface_exists', ['class']],
  ['is_a', [undefined, 'class']],
  ['is_callable', ['callable']],
  ['is_subclass_of', ['class', 'class']],
  ['method_exists', ['class']],
  ['property_exists', ['class']],
  ['trait_exists', ['class']],
  ['new reflectionclass', ['class']],
  ['new reflectionclassconstant', ['class']],
  ['new reflectionenum', ['class']],
  ['new reflectionfunction', ['function']],
  ['new reflectionmethod', ['class']],
  ['new reflectionproperty', ['class']],
]);

/** These take an object or class, and then the name of one of its members. */
const MEMBER_KIND_BY_FUNCTION = new Map<string, MemberKind>([
  ['method_exists', 'method'],
  ['property_exists', 'property'],
  ['new reflectionmethod', 'method'],
  ['new reflectionproperty', 'property'],
  ['new reflectionclassconstant', 'constant'],
  ['new reflectionenumbackedcase', 'constant'],
  ['new reflectionenumunitcase', 'constant'],
]);

/** The methods of `ReflectionClass` and its subclasses that take a member's name first. */
const MEMBER_KIND_BY_REFLECTION_METHOD = new Map<string, MemberKind>([
  ['getmethod', 'method'],
  ['hasmethod', 'method'],
  ['getproperty', 'property'],
  ['hasproperty', 'property'],
  ['getstaticpropertyvalue', 'property'],
  ['setstaticpropertyvalue', 'property'],
  ['getconstant', 'constant'],
  ['hasconstant', 'constant'],
  ['getreflectionconstant', 'constant'],
  ['getcase', 'constant'],
  ['hascase', 'constant'],
]);

/** The path ends at the string. */
export function roleOf(analysis: Analysis, node: StringLiteral, path: readonly Node[]): StringPlace {
  const parent = path.at(-2);
  if (parent && 'class' in parent && parent.class === node) return { role: 'class' };
  switch (parent?.kind) {
    case 'FunctionCall':
      return { role: 'callable' };
    case 'Argument':
      return isInCallablePlace(analysis, path) ? { role: 'callable' } : placeOfArgument(analysis, parent, path.at(-4));
    case 'ArrayItem':
      return node === parent.key ? placeOfKey(analysis, path) : placeOfItem(analysis, parent, path);
    case 'OffsetAccess':
      return node === parent.offset ? placeOfOffset(analysis, parent) : {};
    default:
      return {};
  }
}

function memberOf(kind: MemberKind, receiver: () => Type, isMaybeText = false): StringPlace {
  return { member: { kind, receiver, isMaybeText } };
}

/** In lower case. `new Foo` is called `new foo`. */
function calledName(call: Node | undefined): string {
  if (call?.kind === 'New' && call.class.kind === 'Name') return `new ${lowerAscii(call.class.resolved)}`;
  return calledFunction(call) ?? '';
}

function placeOfArgument(analysis: Analysis, argument: Argument, call: Node | undefined): StringPlace {
  const items = call && 'arguments' in call ? (call.arguments?.items ?? []) : [];
  const [first] = items;
  const position = items.indexOf(argument);
  const name = calledName(call);
  const kind = MEMBER_KIND_BY_FUNCTION.get(name);
  if (first && kind && position === 1) return memberOf(kind, () => instanceIn(analysis, first.value));
  if (first && name === 'array_column' && position > 0) return placeOfColumn(analysis, first.value);
  const reflected = call?.kind === 'MethodCall' && position === 0 ? placeInReflection(analysis, call) : undefined;
  return (
    reflected ?? { role: ROLES_BY_FUNCTION.get(name)?.[position] ?? roleByParameter(analysis, argument.value, call) }
  );
}

/** A column of rows that are not known may be a key of arrays. */
function placeOfColumn({ types }: Analysis, rows: Expression): StringPlace {
  const row = entriesOf(types.typeOf(rows), types.reflector).value;
  const areObjects = alternatives(row).every(({ kind }) => kind === 'class' || kind === 'intersection');
  return memberOf('property', () => objectsIn(row), !areObjects);
}

function placeInReflection({ types }: Analysis, call: MethodCall): StringPlace | undefined {
  const kind = call.name.kind === 'Identifier' && MEMBER_KIND_BY_REFLECTION_METHOD.get(lowerAscii(call.name.name));
  if (!kind) return undefined;
  const reflections = classTypesOf(types.receiverOf(call)).flatMap(
    (type) => types.reflector.asAncestor(type, 'ReflectionClass') ?? [],
  );
  return reflections.length > 0
    ? memberOf(kind, () => unionOf(reflections.map(({ args }) => args[0] ?? MIXED)))
    : undefined;
}

/** `clone($coin, ['worth' => 2])`. */
function placeOfKey(analysis: Analysis, path: readonly Node[]): StringPlace {
  const [array, call] = [path.at(-3), path.at(-6)];
  if (call?.kind !== 'FunctionCall' || calledFunction(call) !== 'clone') return {};
  const [object, changes] = [argumentOf(call, 0, 'object'), argumentOf(call, 1, 'withProperties')];
  return object && changes === array ? memberOf('property', () => instanceIn(analysis, object)) : {};
}

/** `get_object_vars($coin)['worth']`. */
function placeOfOffset(analysis: Analysis, { target }: OffsetAccess): StringPlace {
  const object =
    target.kind === 'FunctionCall' && calledFunction(target) === 'get_object_vars' && argumentOf(target, 0, 'object');
  return object ? memberOf('property', () => instanceIn(analysis, object)) : {};
}

function placeOfItem(analysis: Analysis, item: ArrayItem, path: readonly Node[]): StringPlace {
  const around = path.findLast((outer) => 'parameters' in outer);
  if (around?.kind === 'Method' && equalsIgnoringCase(around.name.name, '__sleep'))
    return memberOf('property', () => analysis.types.classAt(item.start)?.ownType ?? MIXED);
  const array = path.at(-3);
  return array?.kind === 'ArrayLiteral' ? placeInPair(analysis, item, array, path.slice(0, -2)) : {};
}

/** `[$object, 'method']`, or the same with a class. The path ends at the pair. */
function placeInPair(analysis: Analysis, item: ArrayItem, pair: ArrayLiteral, path: readonly Node[]): StringPlace {
  const [holder, method] = pair.items.map(({ value }) => value);
  if (pair.items.length !== 2 || pair.items.some(({ key, spread }) => key ?? spread) || !holder || !method) return {};
  const certainty = callableCertainty(analysis, holder, method, path);
  if (certainty === 'data') return {};
  if (item.value === holder) return certainty === 'certain' ? { role: 'class' } : {};
  return memberOf('method', () => instanceIn(analysis, holder), certainty === 'maybe');
}

function callableCertainty(
  analysis: Analysis,
  holder: Expression,
  method: Expression,
  path: readonly Node[],
): 'certain' | 'maybe' | 'data' {
  const { types } = analysis;
  const receiver = instanceIn(analysis, holder);
  const isObject = alternatives(types.typeOf(holder)).every(({ kind }) => kind !== 'string' && kind !== 'mixed');
  if (isObject || isInCallablePlace(analysis, path)) return 'certain';
  const name = method.kind === 'StringLiteral' ? method.value : '';
  const exists = types.reflector.findMembers(receiver, 'method', name).length > 0;
  if (holder.kind === 'StringLiteral' && !exists) return 'data';
  const { sinks, isAlsoData, isCompared } = flowsOf(types, path);
  if (sinks.some(({ fate }) => fate === 'name')) return 'certain';
  if (sinks.length === 0 && isAlsoData && !isCompared) return 'data';
  if (holder.kind !== 'StringLiteral') return receiver.kind === 'mixed' ? 'maybe' : 'certain';
  return holder.value.includes('\\') || isRelativeClassName(lowerAscii(holder.value)) ? 'certain' : 'maybe';
}

function roleByParameter({ types }: Analysis, value: Expression, call: Node | undefined): Role | undefined {
  if (!isCall(call)) return undefined;
  const wanted = types
    .callsOf(call)
    .flatMap((resolved) => [...resolved.arguments])
    .filter(([, given]) => given.some((argument) => argument.value === value))
    .flatMap(([{ type }]) => alternatives(type.kind === 'template' ? type.bound : type));
  // Where any string will do as well, this one may be a value.
  if (wanted.some((type) => type.kind === 'string' && type.traits === 0)) return undefined;
  const isCallable = (type: Type): boolean =>
    type.kind === 'callable' || (type.kind === 'string' && hasTrait(type, StringTrait.callable));
  if (wanted.some(isCallable)) return 'callable';
  return wanted.some((type) => type.kind === 'string' && type.classOf) ? 'class' : undefined;
}

/** The object that an expression is, or an instance of the class that it names. */
export function instanceIn(analysis: Analysis, node: Expression): Type {
  const { types } = analysis;
  const isOwnClass = node.kind === 'MagicConstant' && node.name === '__CLASS__';
  const written = node.kind === 'StringLiteral' ? lowerAscii(node.value) : '';
  const relative = isOwnClass ? 'self' : written;
  if (isRelativeClassName(relative)) return types.typeOfClassName(nameWrittenAt(analysis, 'class', relative, node));
  return mapAlternatives(types.typeOf(node), (type) =>
    type.kind === 'string' ? instanceNamedBy(type) : objectsIn(type),
  );
}

function objectsIn(type: Type): Type {
  return filterAlternatives(type, ({ kind }) =>
    ['class', 'intersection', 'template', 'mixed', 'object'].includes(kind),
  );
}

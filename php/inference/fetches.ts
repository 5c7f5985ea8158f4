// Reading variables, constants, properties and offsets.
import { isAccessible, type BoundMember, type MemberKind, type MemberOf } from '../reflection/member.js';
import type {
  ClassConstantFetch,
  ClassReference,
  Expression,
  MemberName,
  Name,
  OffsetAccess,
  PropertyFetch,
  StaticPropertyFetch,
  Variable,
} from '../syntax/ast.js';
import { lowerAscii } from '../text/bytes.js';
import { valueAt } from '../types/arrays.js';
import { entriesOf } from '../types/iteration.js';
import { instanceNamedBy, resolveDerived } from '../types/substitute.js';
import { upperBound } from '../types/transform.js';
import {
  alternatives,
  ARRAY,
  classNameOf,
  classString,
  classType,
  FALSE,
  isArrayType,
  listOf,
  MIXED,
  NEVER,
  NON_EMPTY_STRING,
  NULL,
  POSITIVE_INT,
  STRING,
  stringValue,
  TRUE,
  type Type,
} from '../types/type.js';
import { mapAlternatives, nullable, probably, unionOf } from '../types/union.js';
import { expressionKey } from './expression-key.js';
import type { ExpressionHints, Flow } from './flow.js';
import { globalType } from './outside/globals.js';
import { bindFromOutside } from './outside/outside-variables.js';
import { nameInGlobals } from './outside/script-outlines.js';

export const SUPERGLOBALS: ReadonlySet<string> = new Set([
  'GLOBALS',
  '_SERVER',
  '_GET',
  '_POST',
  '_FILES',
  '_COOKIE',
  '_SESSION',
  '_REQUEST',
  '_ENV',
]);
const SCRIPT_GLOBALS = new Map<string, Type>([
  ['argc', POSITIVE_INT],
  ['argv', listOf(STRING, true)],
]);
const KEYWORD_CONSTANTS = new Map([
  ['true', TRUE],
  ['false', FALSE],
  ['null', NULL],
]);

export function variableType(flow: Flow, variable: Variable): Type {
  const { name } = variable;
  if (flow.scope.isOpen && !SUPERGLOBALS.has(name) && !SCRIPT_GLOBALS.has(name)) bindFromOutside(flow, variable);
  const binding = flow.scope.variables.get(`$${name}`);
  if (!binding || binding.isUncertain) flow.findings.unsureReads.add(`$${name}`);
  return (
    binding?.type ??
    (SUPERGLOBALS.has(name) ? ARRAY : flow.scope.isOpen ? SCRIPT_GLOBALS.get(name) : undefined) ??
    MIXED
  );
}

/** What narrowing or an assignment has shown about this very expression. */
export function rememberedType(flow: Flow, node: Expression): Type | undefined {
  return flow.scope.facts.size === 0 ? undefined : flow.scope.facts.get(expressionKey(node) ?? '')?.type;
}

export function constantType(flow: Flow, name: Name): Type {
  const keyword = KEYWORD_CONSTANTS.get(lowerAscii(name.text.replace(/^\\/, '')));
  if (keyword) return keyword;
  const declaration = flow.reflector.constantNamed(name);
  return declaration ? flow.reflector.constantType(declaration) : MIXED;
}

/** An instance of the class that a name means here. */
export function namedClassType(flow: Pick<Flow, 'frame' | 'reflector'>, { resolved }: Name): Type {
  const own = flow.frame.class;
  switch (resolved) {
    case 'self':
      if (!own) return MIXED;
      if (flow.frame.isClassInexact) return { ...own.ownType, late: 'static' };
      return own.declaration.kind === 'trait' ? { ...own.ownType, late: 'self' } : own.ownType;
    case 'static': {
      const called = flow.frame.called ?? own?.ownType;
      return called ? { ...called, late: 'static' } : MIXED;
    }
    case 'parent': {
      const parent = own?.declaration.parent;
      return own && parent !== undefined
        ? (flow.reflector.asAncestor(own.ownType, parent) ?? classType(parent))
        : MIXED;
    }
    default:
      return classType(flow.reflector.findClass(resolved)?.name ?? resolved);
  }
}

/** Evaluates what stands before `::` or after `new`, and gives an instance of that class. */
export function evaluateClassReference(flow: Flow, reference: ClassReference): Type {
  if (reference.kind !== 'Name') return instanceOf(flow.expression(reference));
  const type = namedClassType(flow, reference);
  flow.findings.types.set(reference, type);
  return type;
}

/** The same, for one that has been evaluated. */
export function classReferenceType(flow: Pick<Flow, 'typeOf'>, reference: ClassReference): Type {
  return reference.kind === 'Name' ? flow.typeOf(reference) : instanceOf(flow.typeOf(reference));
}

function instanceOf(type: Type): Type {
  return mapAlternatives(type, (alternative) => {
    if (alternative.kind === 'null' && type !== alternative) return NEVER;
    return (alternative.kind === 'mixed' || alternative.kind === 'object') && alternative.likely
      ? alternative
      : instanceNamedBy(alternative);
  });
}

/** Evaluates a computed name. Gives the names that it can be; none if they are not known. */
export function evaluateMemberName(flow: Flow, name: MemberName): string[] {
  if (name.kind !== 'Identifier') flow.expression(name);
  return memberNames(flow, name);
}

export function memberNames(flow: Pick<Flow, 'typeOf'>, name: MemberName): string[] {
  if (name.kind === 'Identifier') return [name.name];
  const names = alternatives(flow.typeOf(name)).map(stringValue);
  return names.every((value) => value !== undefined) ? names : [];
}

/** The members that code in this class reaches. Its own private member wins over a subclass's of the same name. */
export function membersFrom<Kind extends MemberKind>(
  flow: Pick<Flow, 'frame' | 'reflector'>,
  receiver: Type,
  kind: Kind,
  names: readonly string[],
): BoundMember<MemberOf<Kind>>[] {
  const own = flow.frame.class;
  const named = (name: string): BoundMember<MemberOf<Kind>>[] =>
    flow.reflector.findMembers(receiver, kind, name).map((bound) => {
      if (!own || bound.member.host === own || !bound.member.host.lineage.has(own)) return bound;
      const hidden = flow.reflector.members.find(own, kind, name);
      return hidden?.visibility === 'private' && hidden.host === own ? { ...bound, member: hidden } : bound;
    });
  return names.length === 1 ? named(names[0] as string) : names.flatMap(named);
}

/** A member of a class that the receiver only probably has gives a type that is only probable. */
export function weighed(type: Type, bound: BoundMember): Type {
  return bound.isGuess ? probably(type) : type;
}

/** Whether a `?->` further down the chain may have ended it with null. */
export function mayShortCircuit(flow: Flow, node: Expression): boolean {
  for (let link = node; ;) {
    if (link.kind !== 'PropertyFetch' && link.kind !== 'MethodCall' && link.kind !== 'OffsetAccess') return false;
    const inner = link.kind === 'OffsetAccess' ? link.target : link.object;
    if (!alternatives(upperBound(flow.typeOf(inner))).some((type) => type.kind === 'null')) return false;
    if (link.kind !== 'OffsetAccess' && link.nullsafe) return true;
    link = inner;
  }
}

export function evaluateReceiverAndName(flow: Flow, node: PropertyFetch | StaticPropertyFetch): [Type, string[]] {
  const receiver =
    node.kind === 'PropertyFetch' ? flow.expression(node.object) : evaluateClassReference(flow, node.class);
  return [receiver, evaluateMemberName(flow, node.name)];
}

export function evaluatePropertyFetch(flow: Flow, node: PropertyFetch | StaticPropertyFetch): Type {
  const [receiver, names] = evaluateReceiverAndName(flow, node);
  const remembered = rememberedType(flow, node);
  if (remembered) return remembered;
  const found = unionOf(alternatives(receiver).map((type) => propertyValue(flow, type, names)));
  if (!mayShortCircuit(flow, node)) return found.kind === 'never' ? MIXED : found;
  return found.kind === 'never' && receiver.kind !== 'null' ? MIXED : nullable(found);
}

/** `never` where this alternative has no such property. */
export function propertyValue(flow: Flow, receiver: Type, names: readonly string[]): Type {
  const members = membersFrom(flow, receiver, 'property', names);
  const provided = providedProperty(flow, receiver, names, members[0]);
  if (provided) return provided;
  if (members.length > 0)
    return unionOf(members.map((bound) => weighed(flow.reflector.memberTypes.valueType(bound), bound)));
  for (const part of receiver.kind === 'intersection' ? receiver.types : [receiver]) {
    const item = part.kind === 'object' ? part.properties?.find(({ key }) => names.includes(String(key))) : undefined;
    if (item) return item.type;
  }
  const [getter] = flow.reflector.findMembers(receiver, 'method', '__get');
  if (getter)
    return weighed(resolveDerived(flow.reflector.memberTypes.signature(getter).returns, flow.reflector), getter);
  return receiver.kind === 'mixed' || receiver.kind === 'object' ? MIXED : NEVER;
}

function providedProperty(
  { callTypeProviders, reflector }: Flow,
  receiver: Type,
  [name, ...others]: readonly string[],
  found: BoundMember<MemberOf<'property'>> | undefined,
): Type | undefined {
  if (receiver.kind !== 'class' || name === undefined || others.length > 0) return undefined;
  for (const provider of callTypeProviders) {
    const type = provider.propertyType?.(receiver, name, found, reflector);
    if (type) return type;
  }
  return undefined;
}

/** For an evaluated fetch. A computed property, by magic or a hook, need not give back what it was given. */
export function declaredPropertyType(
  flow: Flow,
  node: PropertyFetch | StaticPropertyFetch,
): { writtenType: Type; readType(): Type; isComputed: boolean } | undefined {
  const receiver = node.kind === 'PropertyFetch' ? flow.typeOf(node.object) : classReferenceType(flow, node.class);
  const { memberTypes } = flow.reflector;
  const members = membersFrom(flow, receiver, 'property', memberNames(flow, node.name)).filter(
    ({ member }) => memberTypes.declaredValueType(member) && isAccessible(member, flow.frame.class),
  );
  if (members.length === 0) return undefined;
  return {
    writtenType: unionOf(members.map((bound) => memberTypes.writtenType(bound))),
    readType: () => unionOf(members.map((bound) => memberTypes.valueType(bound))),
    isComputed: members.some(
      ({ member }) => member.tag?.kind === 'property-read' || (member.declaration?.hooks?.length ?? 0) > 0,
    ),
  };
}

export function evaluateClassConstant(flow: Flow, node: ClassConstantFetch): Type {
  const owner = evaluateClassReference(flow, node.class);
  const names = evaluateMemberName(flow, node.name);
  if (node.name.kind === 'Identifier' && lowerAscii(node.name.name) === 'class') {
    const isExact = node.class.kind === 'Name' && owner.kind === 'class' && !owner.late;
    return isExact ? classNameOf(owner.name) : classStringOf(owner);
  }
  const types = membersFrom(flow, owner, 'constant', names).map((bound) =>
    weighed(flow.reflector.memberTypes.valueType(bound), bound),
  );
  return rememberedType(flow, node) ?? (types.length > 0 ? unionOf(types) : MIXED);
}

/** The name of an object's class. */
export function classStringOf(object: Type): Type {
  return classString(
    mapAlternatives(object, (type) =>
      type.kind === 'class'
        ? { ...type, args: [], enumCase: undefined, late: type.late && 'static' }
        : instanceNamedBy(type),
    ),
  );
}

export function evaluateOffsetAccess(flow: Flow, node: OffsetAccess, hints?: ExpressionHints): Type {
  const container = flow.expression(node.target);
  if (!node.offset) return MIXED;
  const offset = flow.expression(node.offset);
  const remembered = rememberedType(flow, node);
  if (remembered) return remembered;
  const global = nameInGlobals(node);
  if (global !== undefined && !hints?.isWritten) return globalType(flow, global, node);
  const value = flow.join(...alternatives(container).map((type) => offsetValue(flow, type, offset)));
  if (value.kind === 'never') return MIXED;
  return alternatives(container).some(isArrayType) ? value : withServiceGuess(value, offset);
}

/** Whatever is asked for by a class's name, as in `$container->get(Mailer::class)`, probably gives one of that class. */
export function withServiceGuess(result: Type, request: Type | undefined): Type {
  if (request?.kind !== 'string' || request.value === undefined || !request.classOf) return result;
  const likely = request.classOf;
  return mapAlternatives(result, (type) => {
    const isVague = type.kind === 'mixed' || (type.kind === 'object' && !type.properties);
    return isVague && !type.likely ? { ...type, likely } : type;
  });
}

/** `never` where this alternative cannot have the offset. */
export function offsetValue(flow: Flow, container: Type, offset: Type): Type {
  if (isArrayType(container)) return valueAt(container, offset);
  switch (container.kind) {
    case 'template':
      return mapAlternatives(container.bound, (bound) => offsetValue(flow, bound, offset));
    case 'string':
      return alternatives(offset).every((type) => type.kind === 'string') ? NEVER : NON_EMPTY_STRING;
    case 'null':
      return NULL;
    case 'iterable':
      return container.value;
    case 'mixed':
    case 'object':
      return container.likely
        ? probably(mapAlternatives(container.likely, (likely) => offsetValue(flow, likely, offset)))
        : MIXED;
    case 'class':
    case 'intersection': {
      for (const provider of flow.callTypeProviders) {
        const provided = provider.offsetType?.(container, offset, flow.reflector);
        if (provided) return provided;
      }
      const [getter] = flow.reflector.findMembers(container, 'method', 'offsetGet');
      const value = getter
        ? resolveDerived(flow.reflector.memberTypes.signature(getter).returns, flow.reflector)
        : MIXED;
      return value.kind === 'mixed' ? probably(entriesOf(container, flow.reflector).value) : value;
    }
    default:
      return NEVER;
  }
}

// The members of classes, read from their declarations. The reflector's table of members is never asked, since a
// model's members are made from the columns that a dry run is finding.
import { classNodeOf, lowerAscii, type ReflectedClass, type Syntax, toBytes } from '../../../daemon/api/index.js';
import { isFrameworks } from '../names.js';
import { factsOfClass } from './class-facts.js';
import type { Run } from './run.js';
import {
  type ClosureValue,
  configured,
  type Frame,
  isKind,
  listFrom,
  type ObjectValue,
  standIn,
  textOf,
  type Value,
} from './values.js';

export interface NamedClass {
  /** Undefined where it is computed. */
  readonly name: string | undefined;
  /** Undefined for a model, whose methods work on data and are never followed. */
  readonly class: ReflectedClass | undefined;
  readonly isModel?: boolean;
}

export function classNamedBy(run: Run, node: Syntax.Node, frame: Frame): NamedClass {
  const named = (found: ReflectedClass | undefined): NamedClass => ({ name: found?.name, class: found });
  const value = node.kind === 'Name' ? node.resolved : run.evaluate(node, frame);
  if (isKind(value, 'object')) return named(value.class);
  const name = textOf(value)?.replace(/^\\/, '');
  if (name === 'self') return named(frame.owner);
  if (name === 'static') return named(frame.calledClass);
  if (name === 'parent') return named(frame.owner?.parent);
  const facts = name ? factsOfClass(run.reflector, name) : undefined;
  if (!facts) return { name, class: undefined };
  return facts.isModel
    ? { name: facts.name, class: undefined, isModel: true }
    : named(run.reflector.findClass(facts.name));
}

export function memberNamedBy(run: Run, node: Syntax.MemberName, frame: Frame): string | undefined {
  return node.kind === 'Identifier' ? node.name : textOf(run.evaluate(node, frame));
}

export function ownerOfMethod(reflected: ReflectedClass, name: string): ReflectedClass | undefined {
  const lowerName = lowerAscii(name);
  return [...reflected.lineage].find(
    (owner) => !owner.isInterface && owner.declaration.methods.some((method) => lowerAscii(method.name) === lowerName),
  );
}

/** The method as a closure that is bound to the object, or to the class if there is none. */
export function boundMethod(
  run: Run,
  owner: ReflectedClass,
  name: string,
  calledClass: ReflectedClass,
  object: Value,
): ClosureValue | undefined {
  const lowerName = lowerAscii(name);
  const node = membersOf(run, owner, 'Method').find((method) => lowerAscii(method.name.name) === lowerName);
  const outer = { ...frameOf(owner, calledClass), this: object };
  return node?.body && { kind: 'closure', node, outer, captured: new Map() };
}

/** A case of a backed enum stands for its value. */
export function constantOf(run: Run, reflected: ReflectedClass, name: string): Value {
  const owner = [...reflected.lineage].find(({ declaration }) =>
    declaration.constants.some((own) => own.name === name),
  );
  if (!owner) return undefined;
  const constants = [
    ...membersOf(run, owner, 'ClassConstantGroup').flatMap(({ items }) => items),
    ...membersOf(run, owner, 'EnumCase'),
  ];
  return run.evaluate(constants.find((constant) => constant.name.name === name)?.value, frameOf(owner, reflected));
}

export function casesOf(run: Run, enumeration: ReflectedClass): Value {
  return listFrom((enumeration.caseNames ?? []).map((name) => constantOf(run, enumeration, name)));
}

/** `new ReflectionClass($this)`, by which a provider's parent class finds the package's folder. */
export function reflectionOf({ reflector }: Run, subject: Value): Value {
  const name = textOf(subject)?.replace(/^\\/, '');
  const named = name === undefined ? undefined : reflector.findClass(name);
  const path = (isKind(subject, 'object') ? subject.class : named)?.declaration.path;
  return standIn((call) => (call.name === 'getfilename' && path ? toBytes(path) : undefined));
}

export function propertyOf(run: Run, object: ObjectValue, name: string): Value {
  if (!object.properties.has(name)) {
    const declared = defaultOf(run, object.class, name);
    object.properties.set(name, run.surroundings.inheritedProperty(name) ?? declared);
  }
  return object.properties.get(name);
}

/** Code that was not followed may have set it, as `Passport::ignoreRoutes()` does. */
export function staticPropertyOf(run: Run, reflected: ReflectedClass, name: string): Value {
  return configured(run.staticProperties.get(staticPropertyKey(run, reflected, name)));
}

export function staticPropertyKey(run: Run, reflected: ReflectedClass, name: string): string {
  const key = `${(ownerOfProperty(reflected, name) ?? reflected).name}::${name}`;
  if (!run.staticProperties.has(key)) {
    run.staticProperties.set(key, undefined);
    run.staticProperties.set(key, defaultOf(run, reflected, name));
  }
  return key;
}

function ownerOfProperty(reflected: ReflectedClass, name: string): ReflectedClass | undefined {
  return [...reflected.lineage].find(({ declaration }) => declaration.properties.some((own) => own.name === name));
}

function defaultOf(run: Run, reflected: ReflectedClass, name: string): Value {
  const owner = ownerOfProperty(reflected, name);
  if (!owner) return undefined;
  // Those that matter, such as a migration's `$connection` and a provider's `$namespace`, start as null.
  if (isFrameworks(owner)) return null;
  const items = membersOf(run, owner, 'PropertyGroup').flatMap((group) => group.items);
  const item = items.find((property) => property.name.name === name);
  if (!item) return undefined;
  return item.default ? run.evaluate(item.default, frameOf(owner, reflected)) : null;
}

function frameOf(owner: ReflectedClass, calledClass: ReflectedClass): Frame {
  const self = owner.declaration.kind === 'trait' ? calledClass : owner;
  return { path: owner.declaration.path, variables: new Map(), owner: self, calledClass, results: [] };
}

function membersOf<Kind extends Syntax.Member['kind']>(
  { reflector }: Run,
  owner: ReflectedClass,
  kind: Kind,
): Extract<Syntax.Member, { kind: Kind }>[] {
  const members = classNodeOf(reflector, owner)?.node.members ?? [];
  return members.filter((member): member is Extract<Syntax.Member, { kind: Kind }> => member.kind === kind);
}

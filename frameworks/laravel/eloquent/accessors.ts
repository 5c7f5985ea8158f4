// The attributes that a model computes. Both `getFullNameAttribute()` and `fullName(): Attribute` give `full_name`.
import type { Location, Reflector, Syntax, Type } from '../../../daemon/api/index.js';
import { argumentOf, calledName, classType, MIXED, returnedBy, walk } from '../../../daemon/api/index.js';
import { snake } from '../names.js';
import type { ModelMethod, ModelSource } from './model-source.js';

export interface Accessor {
  readonly location: Location;
  /** Left out for a mutator that has no getter. Asking for it may read the method's body. */
  readonly type?: () => Type;
}

/** By the attribute's name. */
export function accessorsOf(reflector: Reflector, model: ModelSource): Map<string, Accessor> {
  const accessors = new Map<string, Accessor>();
  for (const method of model.methods.values()) {
    const { node, path } = method;
    const location = { path, offset: node.name.start };
    const [, verb, stem] = /^(get|set)(.+)Attribute$/.exec(node.name.name) ?? [];
    const returned = (): Type => returnTypeOf(reflector, model, method);
    if (returnsAttribute(node))
      accessors.set(snake(node.name.name), { location, type: getterType(reflector, method, returned) });
    else if (stem && verb === 'get') accessors.set(snake(stem), { location, type: returned });
    else if (stem && !accessors.has(snake(stem))) accessors.set(snake(stem), { location });
  }
  return accessors;
}

function returnsAttribute({ returnType }: Syntax.Method): boolean {
  return returnType?.kind === 'Name' && returnType.resolved.endsWith('Casts\\Attribute');
}

function returnTypeOf(reflector: Reflector, model: ModelSource, { node }: ModelMethod): Type {
  const [method] = reflector.findMembers(classType(model.reflected.name), 'method', node.name.name);
  if (!method) return MIXED;
  const { memberTypes } = reflector;
  return (returnsAttribute(node) ? memberTypes.signature(method) : memberTypes.fullSignature(method)).returns;
}

/** By `@return Attribute<Get, Set>`, or else by what the getter's closure returns. */
function getterType(reflector: Reflector, { node, path }: ModelMethod, declared: () => Type): Accessor['type'] {
  const getter = getterIn(node);
  if (getter === null) return undefined;
  return () => {
    const attribute = declared();
    const [documented = MIXED] = attribute.kind === 'class' ? attribute.args : [];
    if (documented.kind !== 'mixed' && documented.kind !== 'never') return documented;
    return (getter && reflector.signatureOfCallable(reflector.code.typeAt(path, getter))?.returns) ?? MIXED;
  };
}

/** Null if the attribute certainly has none, and undefined if it is made elsewhere. */
function getterIn(method: Syntax.Method): Syntax.Expression | null | undefined {
  let getter: Syntax.Expression | null | undefined;
  for (const returned of returnedBy(method)) {
    walk(returned, (node) => {
      const isMaker =
        node.kind === 'New' || (node.kind === 'StaticCall' && /^(?:make|get|set)$/.test(calledName(node)));
      if (!isMaker) return true;
      const given = calledName(node) === 'set' ? undefined : argumentOf(node, 0, 'get');
      getter ??= given && given.kind !== 'ConstantFetch' ? given : null;
      return false;
    });
  }
  return getter;
}

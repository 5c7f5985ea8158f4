// Which of the object's properties a piece of a method may touch, following calls on `$this`, `self` and `parent`.
// `$this->setName($name)` touches `name` if `setName` has `$this->name = …`; `register($this)` may touch any.
import type { ReflectedMethod } from '../../../php/reflection/member.js';
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import { accessAt, mayChange } from '../../../php/syntax/access.js';
import type { MethodCall, Node, StaticCall } from '../../../php/syntax/ast.js';
import { forEachChild } from '../../../php/syntax/walk.js';
import type { ClassScope } from './class-scope.js';
import { isThis, ownPropertyName } from './place.js';

/** Each may mean parsing a file. Code that calls more methods than this is taken to touch anything. */
const MAX_FOLLOWED_METHODS = 40;

export interface OwnEffects {
  /** Read or written. */
  readonly touched: Set<string>;
  readonly written: Set<string>;
  /** `$this` is handed to other code, or a name is computed. */
  mayTouchAny: boolean;
}

export function mayTouch({ touched, mayTouchAny }: OwnEffects, name: string): boolean {
  return mayTouchAny || touched.has(name);
}

/** A call that has the same `$this` as its caller. */
export function isOwnCall(node: Node): node is MethodCall | StaticCall {
  if (node.kind === 'MethodCall') return isThis(node.object);
  return (
    node.kind === 'StaticCall' && node.class.kind === 'Name' && /^(?:self|static|parent)$/.test(node.class.resolved)
  );
}

/** `within` is the class whose method has the nodes. */
export function ownEffectsOf(scope: ClassScope, nodes: readonly Node[], within = scope.owner): OwnEffects {
  const effects: OwnEffects = { touched: new Set(), written: new Set(), mayTouchAny: false };
  const followed = new Set<Node>();

  const follow = (method: ReflectedMethod): void => {
    if (followed.size >= MAX_FOLLOWED_METHODS) effects.mayTouchAny = true;
    const body = method.isStatic || followed.size >= MAX_FOLLOWED_METHODS ? undefined : scope.codeOf(method)?.body;
    if (!body || followed.has(body)) return;
    followed.add(body);
    visit(body, [], method.host);
  };
  const visit = (node: Node, outer: readonly Node[], host: ReflectedClass): void => {
    const path = [...outer, node];
    const name = ownPropertyName(node);
    if (name !== undefined) {
      effects.touched.add(name);
      if (mayChange(accessAt(path))) effects.written.add(name);
      return;
    }
    // In `$this->a()->b()`, `b` may be the object's own method too.
    if (node.kind === 'MethodCall' && isOwnCall(node.object)) effects.mayTouchAny = true;
    if (isOwnCall(node)) {
      const callees = calleesOf(scope, node, host);
      if (callees.length === 0 || node.arguments.isCallableCreation) effects.mayTouchAny = true;
      callees.forEach(follow);
      return visit(node.arguments, path, host);
    }
    // A fluent setter's `return $this` hands the object to no other code.
    if (isThis(node) && outer.at(-1)?.kind !== 'Return') effects.mayTouchAny = true;
    if (node.kind !== 'ClassLike') forEachChild(node, (child) => visit(child, path, host));
    else if (node.arguments) visit(node.arguments, path, host);
  };
  for (const node of nodes) visit(node, [], within);
  return effects;
}

/** With every override that the call may run instead. */
function calleesOf(scope: ClassScope, call: MethodCall | StaticCall, host: ReflectedClass): ReflectedMethod[] {
  if (call.name.kind !== 'Identifier') return [];
  const { name } = call.name;
  const keyword = call.kind === 'StaticCall' && call.class.kind === 'Name' ? call.class.resolved : 'static';
  const classes = keyword === 'parent' ? [host.parent] : keyword === 'self' ? [host] : [host, ...scope.holders];
  const methods = classes.map((reflected) => reflected && scope.reflector.members.find(reflected, 'method', name));
  return [...new Set(methods)].filter((method): method is ReflectedMethod => method?.declaration !== undefined);
}

// Lists the calls that a set-up method makes, with those of the parent's method and of the helpers that it calls.
//
//     function configure() { parent::configure(); $this->addOption('force'); $this->addPagingOptions(); }
import {
  argumentOf,
  calledName,
  forEachChild,
  type Literal,
  literalOf,
  methodNodeOf,
  type ReflectedClass,
  type ReflectedMethod,
  type Reflector,
  type Syntax,
} from '../../../daemon/api/index.js';

/** Where some code stands. */
export interface Code {
  readonly reflector: Reflector;
  readonly path: string;
  /** What `self` means. */
  readonly class: ReflectedClass | undefined;
  /** What `$this` is. */
  readonly object?: ReflectedClass;
  /** The function around it, for its variables. */
  readonly function?: Syntax.FunctionLike;
}

export interface WrittenCall {
  /** A method's name in lower case, or for `new`, the class's full name. */
  readonly name: string;
  readonly node: Syntax.MethodCall | Syntax.StaticCall | Syntax.New;
  readonly code: Code;
  readonly isInClosure: boolean;
}

export function methodCode(
  reflector: Reflector,
  object: ReflectedClass,
  method: ReflectedMethod | undefined,
): (Code & { readonly function: Syntax.Method }) | undefined {
  const node = methodNodeOf(reflector, method)?.node;
  return method && node && { reflector, path: method.path, class: method.host, object, function: node };
}

/** In the order in which they run. */
export function callsMadeBy(reflector: Reflector, object: ReflectedClass, methodName: string): WrittenCall[] {
  const calls: WrittenCall[] = [];
  const entered = new Set<Syntax.Node>();

  function enter(method: ReflectedMethod | undefined, isInClosure: boolean): void {
    const code = methodCode(reflector, object, method);
    if (!code?.function.body || entered.has(code.function)) return;
    entered.add(code.function);
    visit(code.function.body, code, isInClosure);
  }

  function visit(node: Syntax.Node, code: Code, isInClosure: boolean): void {
    if (node.kind === 'ClassLike') return;
    forEachChild(node, (child) => visit(child, code, isInClosure || 'parameters' in node));
    if (node.kind === 'New' && node.class.kind === 'Name')
      calls.push({ name: node.class.resolved, node, code, isInClosure });
    if (node.kind !== 'MethodCall' && node.kind !== 'StaticCall') return;
    calls.push({ name: calledName(node), node, code, isInClosure });
    enter(ownMethodCalled(node, code), isInClosure);
  }

  enter(reflector.members.find(object, 'method', methodName), false);
  return calls;
}

/** The method that `$this->a()`, `self::a()` or `parent::a()` runs. */
export function ownMethodCalled(node: Syntax.MethodCall | Syntax.StaticCall, code: Code): ReflectedMethod | undefined {
  const holder = ownClassMeant(node.kind === 'MethodCall' ? node.object : node.class, code);
  const method = holder && code.reflector.members.find(holder, 'method', calledName(node));
  // A library's `addOption()` is what is looked for, and no helper of the class that calls it.
  const leavesProject = method && code.reflector.isLibrary(method.path) && !code.reflector.isLibrary(code.path);
  return leavesProject && holder !== code.class?.parent ? undefined : method;
}

/** For `$this`, `self`, `static` and `parent`. */
export function ownClassMeant(node: Syntax.Node, code: Code): ReflectedClass | undefined {
  if (node.kind === 'Variable') return node.name === 'this' ? (code.object ?? code.class) : undefined;
  if (node.kind !== 'Name') return undefined;
  if (node.resolved === 'static') return code.object ?? code.class;
  if (node.resolved === 'self') return code.class;
  return node.resolved === 'parent' ? code.class?.parent : undefined;
}

export function argumentValue({ node, code }: WrittenCall, position: number, name?: string): Literal {
  return literalOf(argumentOf(node, position, name), code);
}

/** The item of a written array with that key. */
export function itemAt(array: Syntax.Node | undefined, key: string): Syntax.Expression | undefined {
  if (array?.kind !== 'ArrayLiteral') return undefined;
  return array.items.findLast((item) => item.key?.kind === 'StringLiteral' && item.key.value === key)?.value;
}

// What code does to a variable, a property or an offset, judged by the nodes around it.
// In `[$a, $b['k']] = f($c)`, `$a` is assigned, an element of `$b` is assigned, and `$c` is an argument.
// Writing to `$a->b` only reads `$a`, since an object is the same object wherever it is held.
import type { Argument, ArrayItem, Call, Node } from './ast.js';

export type AccessKind =
  | 'read'
  /** Given a value by `=`, destructuring, `foreach` or `catch`, or as a parameter. */
  | 'assign'
  /** Read and then assigned: `$a .= 'x'`, `$a++`. */
  | 'update'
  /** Made a reference to something else: `$a = &$b`, `global $a`, `static $a`, `foreach ($b as &$a)`. */
  | 'bind'
  /** Something else is made a reference to it: `$b = &$a`, `[&$a]`, `use (&$a)`, `foreach ($a as &$b)`. */
  | 'share'
  | 'unset'
  /** Passed to a call that may or may not take it by reference. */
  | 'argument'
  /** Passed by reference. Syntax cannot tell, so only `resolveArgument` gives this kind. */
  | 'reference-argument';

export interface Access {
  readonly kind: AccessKind;
  /** It is done to an offset of the node, as to `$a` in `$a[1][] = 2`. */
  readonly isOfElement?: boolean;
  /** Where it is an argument. */
  readonly passed?: { readonly call: Call; readonly argument: Argument };
}

type ParentOf = (node: Node) => Node | undefined;

const READ: Access = { kind: 'read' };
const PLACES: ReadonlySet<Node['kind']> = new Set([
  'Variable',
  'VariableVariable',
  'OffsetAccess',
  'PropertyFetch',
  'StaticPropertyFetch',
]);

/** An array literal is assigned where it is a destructuring pattern. Whatever else cannot be written to is read. */
export function accessOf(node: Node, parentOf: ParentOf): Access {
  if (PLACES.has(node.kind)) return accessByParent(node, parentOf);
  return isPattern(node, parentOf) ? { kind: 'assign' } : READ;
}

/** Of the last node of a path, which starts with the outermost. */
export function accessAt(path: readonly Node[]): Access {
  const node = path.at(-1);
  return node ? accessOf(node, (inner) => path[path.lastIndexOf(inner) - 1]) : READ;
}

/** Whether its value may differ afterwards. An argument counts once it is known to be a reference. */
export function mayChange({ kind }: Access): boolean {
  return kind !== 'read' && kind !== 'argument';
}

/** Whether all of it gets a new value, whatever it held. */
export function replacesValue({ kind, isOfElement }: Access): boolean {
  return (kind === 'assign' || kind === 'bind') && !isOfElement;
}

/** Whether PHP creates it without a warning if it does not exist: `$a[] = 1` does, and `$a++` does not. */
export function createsIfAbsent({ kind }: Access): boolean {
  return kind === 'assign' || kind === 'bind' || kind === 'share' || kind === 'reference-argument';
}

function accessByParent(node: Node, parentOf: ParentOf): Access {
  const parent = parentOf(node);
  if (!parent) return READ;
  switch (parent.kind) {
    case 'Parenthesized':
      return accessByParent(parent, parentOf);
    case 'OffsetAccess': {
      const ofElement = node === parent.target ? accessByParent(parent, parentOf) : READ;
      return ofElement.kind === 'read' ? READ : { ...ofElement, isOfElement: true };
    }
    case 'ArrayItem':
      return node === parent.value ? { kind: kindInArray(parent, parentOf) } : READ;
    case 'Argument':
      return accessAsArgument(parent, parentOf);
    case 'Return':
    case 'Yield':
      return node === parent.value && isInReferenceFunction(parent, parentOf) ? { kind: 'share' } : READ;
    default:
      return { kind: kindIn(parent, node) };
  }
}

/** For the constructs that decide alone, whatever stands around them. */
function kindIn(parent: Node, node: Node): AccessKind {
  switch (parent.kind) {
    case 'Assignment':
      if (node === parent.target) return parent.byRef ? 'bind' : 'assign';
      return parent.byRef || takesReferences(parent.target) ? 'share' : 'read';
    case 'CompoundAssignment':
      return node === parent.target ? 'update' : 'read';
    case 'Update':
      return 'update';
    case 'Foreach':
      if (node === parent.subject) return parent.byRef || takesReferences(parent.value) ? 'share' : 'read';
      return node === parent.value && parent.byRef ? 'bind' : 'assign';
    case 'Parameter':
      if (node !== parent.variable) return 'read';
      return parent.byRef ? 'bind' : 'assign';
    case 'Catch':
      return 'assign';
    case 'StaticVariable':
      return node === parent.variable ? 'bind' : 'read';
    case 'Global':
      return 'bind';
    case 'ClosureUse':
    case 'ArrowFunction':
      return parent.byRef ? 'share' : 'read';
    case 'Unset':
      return 'unset';
    default:
      return 'read';
  }
}

function kindInArray(item: ArrayItem, parentOf: ParentOf): AccessKind {
  const array = parentOf(item);
  if (array && isPattern(array, parentOf)) return item.byRef ? 'bind' : 'assign';
  return item.byRef ? 'share' : 'read';
}

function isPattern(node: Node, parentOf: ParentOf): boolean {
  return node.kind === 'ArrayLiteral' && replacesValue(accessByParent(node, parentOf));
}

/** `[&$first] = $list` makes a reference into `$list`. */
function takesReferences(target: Node | undefined): boolean {
  return target?.kind === 'ArrayLiteral' && target.items.some(({ byRef, value }) => byRef || takesReferences(value));
}

function accessAsArgument(argument: Argument, parentOf: ParentOf): Access {
  const list = parentOf(argument);
  const holder = list && parentOf(list);
  // An anonymous class holds the arguments of its `new`.
  const call = holder?.kind === 'ClassLike' ? parentOf(holder) : holder;
  switch (call?.kind) {
    case 'FunctionCall':
    case 'MethodCall':
    case 'StaticCall':
    case 'New':
      return { kind: 'argument', passed: { call, argument } };
    default:
      return READ;
  }
}

/** As in `function &items()`. */
function isInReferenceFunction(node: Node, parentOf: ParentOf): boolean {
  for (let outer = parentOf(node); outer; outer = parentOf(outer)) if ('parameters' in outer) return outer.byRef;
  return false;
}

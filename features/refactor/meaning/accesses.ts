// How a function reads and writes its variables. In `$b = trim($a); sort($c);`, `$b` is written, `$a` is read and `$c`
// is modified. `compact('a')`, `func_get_args()` and `fn () => $a` read variables too.
import { type Access as PlaceAccess, accessAt } from '../../../php/syntax/access.js';
import type { Call, Node, Variable } from '../../../php/syntax/ast.js';
import { calledFunction } from '../../../php/syntax/lookup.js';
import { forEachChild } from '../../../php/syntax/walk.js';
import type { Analysis } from '../../analyser.js';
import { resolveArgument } from '../../symbols/resolve-argument.js';
import { isFixedVariable } from '../names.js';
import { isFunctionLike, mayBeMissing, type ScopeNode } from './nodes.js';
import { someMethodTakesReference } from './project-facts.js';

/**
 * `write` replaces the value and `modify` may change it. `share` makes a reference to the variable, and `bind` makes
 * it a reference to something else.
 */
export type AccessMode = 'read' | 'write' | 'modify' | 'share' | 'bind' | 'unset';

export interface Access {
  readonly name: string;
  readonly mode: AccessMode;
  /** What makes the access: the variable itself, or a call or an arrow function that reads it. */
  readonly node: Node;
  /** Where it is written out, unless a call reads it by name. */
  readonly variable?: Variable;
  /** PHP does not warn there if the variable is undefined. */
  readonly isQuiet?: boolean;
}

/** The names in `compact('a', ['b'])`. Undefined for any other node, and if a name is computed. */
function compactedNames(node: Node): string[] | undefined {
  const namesIn = (value: Node | undefined): (string | undefined)[] => {
    if (value?.kind === 'ArrayLiteral') return value.items.flatMap((item) => namesIn(item.value));
    return [value?.kind === 'StringLiteral' ? value.value : undefined];
  };
  if (node.kind !== 'FunctionCall' || calledFunction(node) !== 'compact') return undefined;
  const names = node.arguments.items.flatMap(({ value }) => namesIn(value));
  return names.every((name) => name !== undefined) ? names : undefined;
}

/** Whether it can read or write variables that the code does not name. */
export function reachesAnyVariable(node: Node): boolean {
  if (node.kind !== 'FunctionCall') return ['VariableVariable', 'Include', 'Eval'].includes(node.kind);
  const name = calledFunction(node);
  if (name === 'compact') return compactedNames(node) === undefined;
  if (name === 'parse_str' || name === 'mb_parse_str') return node.arguments.items.length === 1;
  return name === 'extract' || name === 'get_defined_vars';
}

/** For a callee that the type engine does not know. */
function mayTakeReference(analysis: Analysis, call: Call): boolean {
  const hasName = (call.kind === 'MethodCall' || call.kind === 'StaticCall') && call.name.kind === 'Identifier';
  if (hasName) return someMethodTakesReference(analysis, call.name.name);
  if (call.kind !== 'FunctionCall' || call.callee.kind !== 'Name') return true;
  return analysis.types.reflector.functionNamed(call.callee)?.parameters.some(({ byRef }) => byRef) ?? true;
}

/** What is done to the path's last node. An argument that may be taken by reference counts as modified. */
export function accessModeAt(analysis: Analysis, path: readonly Node[]): AccessMode {
  const { kind, isOfElement, passed }: PlaceAccess = resolveArgument(analysis.types, accessAt(path));
  switch (kind) {
    case 'read':
    case 'share':
      return kind;
    case 'assign':
      return isOfElement ? 'modify' : 'write';
    case 'bind':
      return isOfElement ? 'share' : 'bind';
    case 'unset':
      return isOfElement ? 'modify' : 'unset';
    case 'argument':
      return passed && !mayTakeReference(analysis, passed.call) ? 'read' : 'modify';
    case 'reference-argument':
      // A constructor may keep the reference in a property.
      return passed?.call.kind === 'New' ? 'share' : 'modify';
    case 'update':
      return 'modify';
  }
}

/** In source order. `$this` and the superglobals are left out. */
export function accessesIn(analysis: Analysis, scope: ScopeNode): Access[] {
  const accesses: Access[] = [];
  const path: Node[] = [scope];
  const parameterNames = isFunctionLike(scope) ? scope.parameters.map(({ variable }) => variable.name) : [];

  const namesReadBy = (call: Node): readonly string[] =>
    /^func_get_args?$/.test(calledFunction(call) ?? '') ? parameterNames : (compactedNames(call) ?? []);
  const visit = (node: Node | undefined): void => {
    if (!node) return;
    path.push(node);
    if (node.kind === 'Variable') {
      const mode = accessModeAt(analysis, path);
      accesses.push({ name: node.name, mode, node, variable: node, isQuiet: mayBeMissing(path) });
    } else if (node.kind === 'ArrowFunction') {
      // An arrow function works on copies, so whatever it does only reads the outer variable.
      const captures = accessesIn(analysis, node).filter(
        ({ name }) => !node.parameters.some(({ variable }) => variable.name === name),
      );
      accesses.push(...captures.map((inner): Access => ({ ...inner, mode: 'read', node, isQuiet: true })));
    } else if (node.kind === 'Closure') node.uses.forEach(visit);
    else if (node.kind === 'ClassLike') visit(node.arguments);
    else if (!isFunctionLike(node)) forEachChild(node, visit);
    accesses.push(...namesReadBy(node).map((name): Access => ({ name, mode: 'read', node })));
    path.pop();
  };

  if (scope.kind === 'SourceFile') scope.statements.forEach(visit);
  else {
    scope.parameters.forEach(visit);
    // Seen from inside its closure, `use ($a)` gives `$a` a value, and `use (&$a)` binds it.
    for (const { variable, byRef } of scope.kind === 'Closure' ? scope.uses : [])
      accesses.push({ name: variable.name, mode: byRef ? 'bind' : 'write', node: variable, variable });
    visit(scope.body);
  }
  return accesses.filter(({ name }) => !isFixedVariable(name));
}

// Whether an inferred type is firm enough for a report. After `$row = null; $stmt->bind($row);` the engine may still
// say null, and a method that is seen to return `[]` may be overridden. So a value is followed back to its sources.
import { expressionKey } from '../../../../php/inference/expression-key.js';
import { mayChange } from '../../../../php/syntax/access.js';
import type * as Ast from '../../../../php/syntax/ast.js';
import type { Node } from '../../../../php/syntax/ast.js';
import { textOf } from '../../../../php/syntax/lookup.js';
import { MIXED, type Type } from '../../../../php/types/type.js';
import { provenTypeOf } from '../../../refactor/code/proven-type.js';
import { Body } from '../../../refactor/meaning/body.js';
import { GuaranteedTypes } from '../../../refactor/meaning/guaranteed-types.js';
import type { CheckedFile } from '../../checked-file.js';
import { isPropertyConfirmed, isResultConfirmed } from './confirmed-docblocks.js';

/** A value that comes through more expressions than this is not relied on. */
const MAX_SOURCES = 200;

const guarantees = new WeakMap<CheckedFile, Map<Node, GuaranteedTypes>>();
const faults = new WeakMap<CheckedFile, Set<string>>();
const variables = new WeakMap<CheckedFile, Map<string, Ast.Variable[]>>();

/** How firmly it is known that the expression's type passes the test. It is costly, so ask only before a report. */
export function trustIn(
  file: CheckedFile,
  node: Node,
  test: (type: Type) => boolean,
): 'proven' | 'documented' | 'none' {
  if (node.kind === 'Variable' && mayBeFilledByCall(file, node)) return 'none';
  if (test(guaranteedTypeOf(file, node))) return 'proven';
  if (!isReliable(file, node)) return 'none';
  return test(provenTypeOf(file.types, node)) ? 'proven' : 'documented';
}

/** One wrong docblock is one fault, however often the value is used. This remembers what it is asked. */
export function isRepeated(file: CheckedFile, node: Node, fault: string): boolean {
  let known = faults.get(file);
  if (!known) faults.set(file, (known = new Set<string>()));
  const owner = node.kind === 'Variable' ? namedFunctionAround(file, node) : file.tree;
  const key = `${owner.start} ${textOf(file.tree, node)} ${fault}`;
  return known.size === known.add(key).size;
}

/** What PHP itself ensures, whatever the docblocks say. */
function guaranteedTypeOf(file: CheckedFile, node: Node): Type {
  const owner = file.functionAround(node) ?? file.tree;
  let byOwner = guarantees.get(file);
  if (!byOwner) guarantees.set(file, (byOwner = new Map<Node, GuaranteedTypes>()));
  let types = byOwner.get(owner);
  if (!types) byOwner.set(owner, (types = new GuaranteedTypes(new Body(file.analysis, owner))));
  return file.tree.template ? MIXED : types.of(node);
}

export function isReliable(file: CheckedFile, node: Node): boolean {
  const seen = new Set([node]);
  for (const value of seen) {
    const sources = sourcesOf(file, value);
    if (!sources || seen.size > MAX_SOURCES) return false;
    for (const source of sources) seen.add(source);
  }
  return true;
}

/** The expressions that its type comes from. Undefined if that type may be wrong. */
function sourcesOf(file: CheckedFile, node: Node): readonly Node[] | undefined {
  switch (node.kind) {
    case 'Variable':
      return sourcesOfVariable(file, node);
    case 'Parenthesized':
      return [node.expression];
    case 'OffsetAccess':
      return [node.target];
    case 'Assignment':
      return [node.value];
    case 'Ternary':
      return [node.then ?? node.condition, node.else];
    case 'Binary':
      return node.operator === '??' || node.operator === '+' ? [node.left, node.right] : [];
    case 'PropertyFetch':
    case 'StaticPropertyFetch':
      return isDeclaredProperty(file, node) && !mayHaveChanged(file, node) ? [] : undefined;
    case 'FunctionCall':
    case 'MethodCall':
    case 'StaticCall':
      return sourcesOfResult(file, node);
    case 'ClassConstantFetch':
      return node.class.kind === 'Name' && node.class.resolved !== 'static' ? [] : undefined;
    case 'ConstantFetch':
      // A project's constants are often settings, which another file defines otherwise.
      return isOwnConstant(file, node) ? undefined : [];
    case 'Include':
    case 'VariableVariable':
      return undefined;
    default:
      return [];
  }
}

function isOwnConstant({ types }: CheckedFile, { name }: Ast.ConstantFetch): boolean {
  const declaration = types.reflector.constantNamed(name);
  return declaration !== undefined && declaration.extension === undefined && declaration.path !== types.document.path;
}

function isDeclaredProperty({ types }: CheckedFile, fetch: Ast.PropertyFetch | Ast.StaticPropertyFetch): boolean {
  const members = types.membersOf(fetch);
  return (
    members.length > 0 &&
    members.every(({ member }) => member.kind === 'property' && isPropertyConfirmed(types, member))
  );
}

/** Whether it was narrowed or assigned earlier, and other code has had a chance to run. */
function mayHaveChanged(file: CheckedFile, node: Ast.Expression): boolean {
  if (!file.types.analysedScopeBefore(node)?.facts.has(expressionKey(node) ?? '')) return false;
  const owner = file.functionAround(node) ?? file.tree;
  return file
    .nodes('MethodCall', 'StaticCall', 'FunctionCall', 'Yield')
    .some(({ start, end }) => start >= owner.start && end <= node.start);
}

function sourcesOfResult(
  file: CheckedFile,
  call: Ast.FunctionCall | Ast.MethodCall | Ast.StaticCall,
): readonly Node[] | undefined {
  const { reflector } = file.types;
  const calls = file.types.callsOf(call);
  if (calls.length === 0 || mayHaveChanged(file, call)) return undefined;
  let dependsOnArguments = false;
  for (const { callee } of calls) {
    const declared = callee.method
      ? reflector.memberTypes.signature(callee.method)
      : callee.function && reflector.declaredSignature(callee.function).signature;
    if (!declared || declared.isReturnUndeclared || declared.returns.kind === 'mixed') return undefined;
    if (!isResultConfirmed(file.types, callee, declared.returns)) return undefined;
    if (callee.function && reflector.twinsOfFunction(callee.function).length > 0) return undefined;
    // A shape that was read from the body is not promised by `array`, and an override may give another.
    const isSharpened = callee.signature.returns.kind === 'shape' && declared.returns.kind !== 'shape';
    if (isSharpened && callee.method && !callee.method.member.host.isFinal) return undefined;
    dependsOnArguments ||= declared.templates.length > 0 || callee.function?.extension !== undefined;
  }
  const takesArrays = dependsOnArguments && file.types.typeOf(call).kind !== 'string';
  return takesArrays ? call.arguments.items.map(({ value }) => value) : [];
}

function sourcesOfVariable(file: CheckedFile, variable: Ast.Variable): Node[] | undefined {
  if (variable.name === 'this') return [];
  const scope = file.types.analysedScopeBefore(variable);
  if (scope?.variables.get(`$${variable.name}`)?.isUncertain || mayBeFilledByCall(file, variable)) return undefined;
  const owner = namedFunctionAround(file, variable);
  const sources: Node[] = [];
  let isSetHere = false;
  for (const use of variablesNamed(file, variable.name)) {
    if (use.start < owner.start || use.end > owner.end || namedFunctionAround(file, use) !== owner) continue;
    const access = file.accessOf(use);
    if (access.kind === 'bind' || access.kind === 'share' || isCallbackParameter(file, use)) return undefined;
    if (!mayChange(access) || use.start > variable.start) continue;
    isSetHere = true;
    const source = assignedValue(file, use);
    if (source) sources.push(source);
  }
  return isSetHere && !(scope?.isOpen && hasIncludeBefore(file, owner, variable)) ? sources : undefined;
}

/** Whether it was passed by reference to code other than PHP's own, or to a callee that is not known and may take it so. */
function mayBeFilledByCall(file: CheckedFile, variable: Ast.Variable): boolean {
  const owner = namedFunctionAround(file, variable);
  return variablesNamed(file, variable.name).some((use) => {
    if (use.start < owner.start || use.start >= variable.start) return false;
    const { kind, passed } = file.accessOf(use);
    if (!passed || passed.call.end > variable.start) return false;
    const calls = file.types.callsOf(passed.call);
    if (kind === 'reference-argument') return calls.some(({ callee }) => callee.function?.extension === undefined);
    return calls.length === 0;
  });
}

/** Its type comes from the function that calls back, and from arguments that are not followed here. */
function isCallbackParameter(file: CheckedFile, variable: Ast.Variable): boolean {
  const [parameter, , around] = file.ancestorsOf(variable);
  return parameter?.kind === 'Parameter' && around?.kind === 'Argument';
}

function hasIncludeBefore(file: CheckedFile, owner: Node, variable: Node): boolean {
  return [...file.nodes('Include', 'Eval', 'VariableVariable'), ...file.callsTo('extract')].some(
    ({ start }) => start >= owner.start && start < variable.start,
  );
}

/** What `=` or `foreach` gives to the variable, also through a destructuring. */
function assignedValue(file: CheckedFile, target: Ast.Variable): Node | undefined {
  for (const outer of file.ancestorsOf(target)) {
    if (outer.kind === 'Assignment' || outer.kind === 'CompoundAssignment') return outer.value;
    if (outer.kind === 'Foreach') return outer.subject;
    if (outer.kind !== 'ArrayItem' && outer.kind !== 'ArrayLiteral') return undefined;
  }
  return undefined;
}

/** Closures count with the code around them, whose variables they may share. */
function namedFunctionAround(file: CheckedFile, node: Node): Node {
  for (const outer of file.ancestorsOf(node)) if (outer.kind === 'Function' || outer.kind === 'Method') return outer;
  return file.tree;
}

function variablesNamed(file: CheckedFile, name: string): readonly Ast.Variable[] {
  let byName = variables.get(file);
  if (!byName) {
    variables.set(file, (byName = new Map<string, Ast.Variable[]>()));
    for (const variable of file.nodes('Variable')) {
      if (!byName.get(variable.name)?.push(variable)) byName.set(variable.name, [variable]);
    }
  }
  return byName.get(name) ?? [];
}

// The functions of a file, each with what it promises to return and what analysis found in its body.
import type { Frame } from '../../../../php/inference/flow.js';
import { declareCallable } from '../../../../php/reflection/collect-declarations.js';
import type { CallableDeclaration } from '../../../../php/reflection/declarations.js';
import { docblockOf, nativeType, tagsOf } from '../../../../php/reflection/docblocks.js';
import type { FunctionLike, Node, PropertyHook } from '../../../../php/syntax/ast.js';
import { shortName } from '../../../../php/syntax/names.js';
import { equalsIgnoringCase } from '../../../../php/text/bytes.js';
import { resolveDerived } from '../../../../php/types/substitute.js';
import { MIXED, type Type } from '../../../../php/types/type.js';
import type { CheckedFile } from '../../checked-file.js';
import type { DeclaredType } from '../../mismatch.js';

export interface CheckedFunction {
  readonly node: FunctionLike;
  readonly frame: Frame;
  /** `Cart::add()`, or `The closure`. */
  readonly title: string;
  /** Undefined if nothing declares it. */
  readonly returns: DeclaredType | undefined;
}

const functionsByFile = new WeakMap<CheckedFile, CheckedFunction[]>();

/** Not those with a syntax error, since a half-typed body says little, nor those with a `goto`, which is not followed. */
export function checkedFunctions(file: CheckedFile): CheckedFunction[] {
  let functions = functionsByFile.get(file);
  if (!functions) {
    const obstacles = [...file.tree.errors, ...file.nodes('Goto')];
    functions = file
      .nodes('Function', 'Method', 'Closure', 'ArrowFunction', 'PropertyHook')
      .filter((node) => !obstacles.some(({ start }) => start >= node.start && start <= node.end))
      .flatMap((node) => checkedFunction(file, node) ?? []);
    functionsByFile.set(file, functions);
  }
  return functions;
}

export function isReached(file: CheckedFile, node: Node): boolean {
  return file.types.analysedScopeBefore(node)?.reach === 'live';
}

/** The file's own object where there is one, as its docblock is then parsed only once. */
export function declarationOfFunction(file: CheckedFile, { node, frame }: CheckedFunction): CallableDeclaration {
  const candidates: readonly CallableDeclaration[] | undefined =
    node.kind === 'Method' ? frame.class?.declaration.methods : file.analysis.document.declarations.functions;
  const known = 'name' in node ? candidates?.find(({ offset }) => offset === node.name.start) : undefined;
  return known ?? declareCallable(file.tree, node);
}

/** Whether it has a `@return` itself, and does not merely inherit one. */
export function hasReturnTag(file: CheckedFile, checked: CheckedFunction): boolean {
  if (!checked.node.doc) return false;
  return tagsOf(docblockOf(declarationOfFunction(file, checked)), 'return').some((tag) => tag.type);
}

function checkedFunction(file: CheckedFile, node: FunctionLike): CheckedFunction | undefined {
  const frame = file.types.analysedFrameOf(node);
  if (!frame) return undefined;
  const bare = { node, frame, title: titleOf(node, frame), returns: undefined };
  const returns = node.kind === 'PropertyHook' ? resultOfHook(file, node, frame) : declaredResult(file, bare);
  return { ...bare, returns };
}

function titleOf(node: FunctionLike, frame: Frame): string {
  if (node.kind === 'PropertyHook') return `The ${node.name.name} hook`;
  if (!('name' in node)) return 'The closure';
  const owner = frame.class && !frame.class.isAnonymous ? `${shortName(frame.class.name)}::` : '';
  return `${owner}${node.name.name}()`;
}

function declaredResult(file: CheckedFile, checked: CheckedFunction): DeclaredType | undefined {
  const { node, frame } = checked;
  // Some write `@return static` above a constructor, for what `new` gives.
  if (node.kind === 'Method' && equalsIgnoringCase(node.name.name, '__construct')) return undefined;
  // For a closure that declares nothing, the frame has what its context hopes for.
  if (!('name' in node) && !node.returnType && !hasReturnTag(file, checked)) return undefined;
  const native = node.returnType && nativeType(declarationOfFunction(file, checked).returnType, frame.docContext);
  const type = writtenResultOfMethod(file, checked) ?? frame.declaredReturn ?? MIXED;
  return native || type.kind !== 'mixed' ? { type: resolveDerived(type, file.types.reflector), native } : undefined;
}

/** A framework may tell callers more than a method declares. Its body need only keep its own word. */
function writtenResultOfMethod(
  { types }: CheckedFile,
  { node, frame: { class: owner } }: CheckedFunction,
): Type | undefined {
  if (node.kind !== 'Method' || !owner) return undefined;
  const { members, memberTypes } = types.reflector;
  const member = members.find(owner, 'method', node.name.name);
  if (!member || member.tag || member.offset !== node.name.start) return undefined;
  const bound = { member, through: owner.ownType, receiver: { ...owner.ownType, late: 'this' } } as const;
  return memberTypes.bind(memberTypes.declaredSignature(member).signature.returns, bound);
}

/** A `get` hook returns the type of its property. */
function resultOfHook(file: CheckedFile, hook: PropertyHook, { class: owner }: Frame): DeclaredType | undefined {
  const holder = file.parentOf(hook);
  if (hook.name.name !== 'get' || !owner) return undefined;
  if (holder?.kind !== 'Parameter' && holder?.kind !== 'PropertyGroup') return undefined;
  const name = holder.kind === 'Parameter' ? holder.variable.name : holder.items[0]?.name.name;
  const { members, memberTypes } = file.types.reflector;
  const property = members.find(owner, 'property', name ?? '');
  const type = property?.declaration && memberTypes.declaredValueType(property);
  return type && { type, native: nativeType(property.declaration.type, owner.docContext) };
}

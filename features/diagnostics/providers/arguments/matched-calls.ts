// The calls of a file, each with its arguments laid over its parameters. Unlike `checkedCalls`, it also has the calls
// of closures and of `@method` tags, whose parameters no declaration gives.
import { resolveCall } from '../../../../php/inference/arguments.js';
import type { Callee, ResolvedCall } from '../../../../php/inference/flow.js';
import type { Argument, Attribute, Call } from '../../../../php/syntax/ast.js';
import { textOf } from '../../../../php/syntax/lookup.js';
import { shortName } from '../../../../php/syntax/names.js';
import { type CheckedCall, checkedCalls } from '../../checked-calls.js';
import type { CheckedFile } from '../../checked-file.js';

export interface MatchedCall {
  readonly node: Call | Attribute;
  readonly items: readonly Argument[];
  readonly resolved: ResolvedCall;
  /** `Cart::add()`, or `$callback()` */
  readonly title: string;
  readonly isBuiltin: boolean;
  /** Set if code declares the callee. */
  readonly checked?: CheckedCall;
}

const callsByFile = new WeakMap<CheckedFile, MatchedCall[]>();

/** Only those that can be reached. */
export function matchedCalls(file: CheckedFile): MatchedCall[] {
  let calls = callsByFile.get(file);
  if (!calls) {
    const declared = checkedCalls(file).filter(({ items, node }) => items.length > 0 && isReached(file, node));
    calls = [
      ...declared.map((call) => declaredCall(file, call)),
      ...file.nodes('FunctionCall', 'MethodCall', 'StaticCall', 'New').flatMap((node) => otherCall(file, node) ?? []),
    ];
    callsByFile.set(file, calls);
  }
  return calls;
}

export function isReached(file: CheckedFile, node: Call | Attribute): boolean {
  return node.kind === 'Attribute' || file.types.analysedScopeBefore(node)?.reach === 'live';
}

function declaredCall({ types }: CheckedFile, checked: CheckedCall): MatchedCall {
  const { node, items, callee, title } = checked;
  const [analysed] = node.kind === 'Attribute' ? [] : types.callsOf(node);
  const resolveAfresh = (): ResolvedCall => {
    // A call that is passed on has the arguments of another method.
    const signature = callee.method ? types.reflector.memberTypes.signature(callee.method) : callee.signature;
    const args = items.map(({ value, label, spread }) => ({
      value,
      label: label?.name,
      spread,
      type: types.typeOf(value),
    }));
    return resolveCall(types, { ...callee, signature }, args);
  };
  const resolved = analysed?.callee === callee ? analysed : resolveAfresh();
  return { node, items, resolved, title, isBuiltin: isBuiltin(callee), checked };
}

function otherCall(file: CheckedFile, node: Call): MatchedCall | undefined {
  const calls = file.types.callsOf(node);
  const [resolved] = calls;
  const title = resolved && calls.length === 1 ? titleOfOther(file, node, resolved.callee) : undefined;
  const list = node.kind === 'New' && node.class.kind === 'ClassLike' ? node.class.arguments : node.arguments;
  if (!resolved || !title || !list?.isClosed || list.isCallableCreation || !isReached(file, node)) return undefined;
  return { node, items: list.items, resolved, title, isBuiltin: isBuiltin(resolved.callee) };
}

/** Undefined for a call that `checkedCalls` has, or has reason to leave out. */
function titleOfOther(file: CheckedFile, node: Call, { method }: Callee): string | undefined {
  if (node.kind === 'FunctionCall') {
    if (node.callee.kind === 'Name') return undefined;
    return node.callee.kind === 'Variable' ? `${textOf(file.tree, node.callee)}()` : 'The callable';
  }
  if (!method || method.isGuess || method.viaMixin) return undefined;
  if (node.kind === 'New') return node.class.kind === 'ClassLike' ? 'The constructor' : undefined;
  const { tag, host, name } = method.member;
  return tag && `${shortName(host.declaration.name)}::${name}()`;
}

function isBuiltin(callee: Callee): boolean {
  return (callee.function ?? callee.method?.member.owner.declaration)?.extension !== undefined;
}

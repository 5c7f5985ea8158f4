import type { Callee } from '../../php/inference/flow.js';
import type { CallableDeclaration } from '../../php/reflection/declarations.js';
import type { ForwardedCall, Reflector } from '../../php/reflection/reflector.js';
import type { ArgumentList, Attribute, Call } from '../../php/syntax/ast.js';
import { shortName } from '../../php/syntax/names.js';
import type { Range } from '../../php/text/bytes.js';
import { isOnExactClass, knownClassesOf, mayBeInstanceWhere } from './certainty.js';
import type { CheckedFile } from './checked-file.js';

export interface CheckedCall {
  readonly node: Call | Attribute;
  readonly name: Range;
  readonly items: ArgumentList['items'];
  readonly callee: Callee;
  readonly declaration: CallableDeclaration;
  /** `Cart::add()` */
  readonly title: string;
  /** Whether the fault is there for each declaration that the call may run, overrides too. */
  isFaultOfAll(fault: (declaration: CallableDeclaration) => boolean): boolean;
}

const callsByFile = new WeakMap<CheckedFile, CheckedCall[]>();

/** The calls by name whose callee is declared in code, and not guessed. */
export function checkedCalls(file: CheckedFile): CheckedCall[] {
  let calls = callsByFile.get(file);
  if (!calls) {
    calls = [
      ...file.nodes('FunctionCall', 'MethodCall', 'StaticCall', 'New').flatMap((call) => checkedCall(file, call) ?? []),
      ...file.nodes('Attribute').flatMap((attribute) => checkedAttribute(file, attribute) ?? []),
    ];
    callsByFile.set(file, calls);
  }
  return calls;
}

function checkedCall(file: CheckedFile, call: Call): CheckedCall | undefined {
  const name = call.kind === 'FunctionCall' ? call.callee : call.kind === 'New' ? call.class : call.name;
  if (
    (name.kind !== 'Name' && name.kind !== 'Identifier') ||
    call.arguments?.isCallableCreation ||
    call.arguments?.isClosed === false
  )
    return undefined;
  const { types } = file;
  const [first, ...others] = types.callsOf(call);
  const { method, function: declaredFunction } = first?.callee ?? {};
  const declaration = declaredFunction ?? (method?.member.tag ? undefined : method?.member.declaration);
  if (!first || !declaration || others.length > 0 || method?.isGuess || method?.viaMixin) return undefined;
  if (method?.member.host.name === 'Closure' && declaration.name === '__invoke') return undefined;
  if (call.kind === 'New' && name.kind === 'Name' && name.resolved === 'static') return undefined;
  const forwarded = method && call.kind === 'StaticCall' && types.reflector.forwardedCall(method);
  if (forwarded) return isOnExactClass(call) ? checkedForward(call, name, forwarded, first.callee) : undefined;
  return {
    node: call,
    name,
    items: call.arguments?.items ?? [],
    callee: first.callee,
    declaration,
    title: `${method ? `${shortName(method.member.host.declaration.name)}::` : ''}${declaration.name}()`,
    isFaultOfAll(fault) {
      if (!fault(declaration)) return false;
      if (twinsOf(types.reflector, first.callee).some((twin) => !twin || !fault(twin))) return false;
      if (!method || call.kind === 'New' || call.kind === 'FunctionCall') return true;
      const classes = knownClassesOf(file, types.receiverOf(call));
      // A method that is out of reach leads to `__call`.
      if (
        !classes ||
        (method.member.visibility !== 'public' &&
          types.reflector.findMembers(method.through, 'method', '__call').length > 0)
      )
        return false;
      return !mayBeInstanceWhere(file, classes, isOnExactClass(call), (reflected) => {
        const own = types.reflector.members.find(reflected, 'method', method.member.name)?.declaration;
        return !own || !fault(own);
      });
    },
  };
}

/** `#[Route('/')]` is checked as `new Route('/')` would be. */
function checkedAttribute({ types }: CheckedFile, attribute: Attribute): CheckedCall | undefined {
  const { reflector } = types;
  const [method] = reflector.findMembers(types.typeOfClassName(attribute.name), 'method', '__construct');
  const declaration = method?.member.declaration;
  if (!method || !declaration || attribute.arguments?.isClosed === false) return undefined;
  const callee = { signature: reflector.memberTypes.signature(method), method };
  return {
    node: attribute,
    name: attribute.name,
    items: attribute.arguments?.items ?? [],
    callee,
    declaration,
    title: `${shortName(method.member.host.declaration.name)}::${declaration.name}()`,
    isFaultOfAll: (fault) => [declaration, ...twinsOf(reflector, callee)].every((own) => own && fault(own)),
  };
}

/** `Job::dispatch($a, $b)` is checked as `new Job($a, $b)` would be. */
function checkedForward(
  call: Call,
  name: Range,
  { to, kept }: ForwardedCall,
  { signature }: Callee,
): CheckedCall | undefined {
  const { declaration, host } = to.member;
  const items = call.arguments?.items ?? [];
  if (!declaration || items.slice(0, kept).some(({ label, spread }) => label || spread)) return undefined;
  return {
    node: call,
    name,
    items: items.slice(kept),
    callee: { signature, method: to },
    declaration,
    title: `${shortName(host.declaration.name)}::${declaration.name}()`,
    isFaultOfAll: (fault) => fault(declaration),
  };
}

/** What runs instead if PHP has loaded another declaration of the function or class. Undefined where that has no such method. */
function twinsOf(reflector: Reflector, { method, function: declared }: Callee): (CallableDeclaration | undefined)[] {
  if (declared) return reflector.twinsOfFunction(declared);
  const receiver = method && reflector.findClass(method.through.name);
  if (!receiver) return [];
  const { name, owner } = method.member;
  return [...new Set([receiver, owner])]
    .flatMap((reflected) => reflector.twinsOfClass(reflected))
    .map((twin) => reflector.members.find(twin, 'method', name)?.declaration);
}

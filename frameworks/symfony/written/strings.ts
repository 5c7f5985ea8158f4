// Finds the strings that an expression gives, each where it is written, through constants, properties, variables and
// getters. For `self::ALL`, with `const ALL = [self::EDIT, 'view']`, they are the text of `EDIT` and `view`.
import {
  calledName,
  classNodeOf,
  literalOf,
  type Location,
  type ReflectedClass,
  returnedBy,
  type Syntax,
  walk,
} from '../../../daemon/api/index.js';
import { type Code, methodCode, ownClassMeant, ownMethodCalled } from './calls.js';

/** Constants and variables that stand for each other end here. */
const MAX_DEPTH = 8;

export interface WrittenString {
  readonly value: string;
  /** Past its quote. */
  readonly location: Location;
}

interface Placed {
  readonly node: Syntax.Node | undefined;
  readonly code: Code;
}

export function locationIn({ path }: Pick<Code, 'path'>, node: Syntax.Node): Location {
  return { path, offset: node.start + Number(node.kind === 'StringLiteral') };
}

/** Of an array, its items or else its keys. */
export function stringsOf(
  node: Syntax.Node | undefined,
  code: Code,
  part: 'items' | 'keys' = 'items',
): WrittenString[] {
  function collect({ node, code }: Placed, wanted: typeof part, depth: number): WrittenString[] {
    if (!node || depth > MAX_DEPTH) return [];
    const deeper = (inner: Placed, innerWanted = wanted): WrittenString[] => collect(inner, innerWanted, depth + 1);
    if (node.kind === 'ArrayLiteral')
      return node.items.flatMap(({ key, value, spread }) =>
        spread ? deeper({ node: value, code }) : deeper({ node: wanted === 'keys' ? key : value, code }, 'items'),
      );
    if (node.kind === 'FunctionCall' && calledName(node) === 'array_keys')
      return deeper({ node: node.arguments.items[0]?.value, code }, 'keys');
    const sources = sourcesOf(node, code);
    if (sources.length > 0) return sources.flatMap((source) => deeper(source));
    const value = wanted === 'items' ? literalOf(node, code) : undefined;
    return typeof value === 'string' ? [{ value, location: locationIn(code, node) }] : [];
  }
  return collect({ node, code }, part, 0);
}

/** What a method returns or yields. */
export function stringsGivenBy(code: Code | undefined): WrittenString[] {
  if (!code?.function) return [];
  const given: (Syntax.Node | undefined)[] = returnedBy(code.function);
  walk(code.function, (node) => void (node.kind === 'Yield' && given.push(node.value)));
  return given.flatMap((node) => stringsOf(node, code));
}

/** The expressions that this one takes its value from. */
function sourcesOf(node: Syntax.Node, code: Code): Placed[] {
  const here = (...nodes: (Syntax.Node | undefined)[]): Placed[] => nodes.map((inner) => ({ node: inner, code }));
  switch (node.kind) {
    case 'Ternary':
      return here(node.then ?? node.condition, node.else);
    case 'Binary':
      return node.operator === '+' || node.operator === '??' ? here(node.left, node.right) : [];
    case 'FunctionCall':
      return /^array_(?:merge|replace)/.test(calledName(node))
        ? here(...node.arguments.items.map(({ value }) => value))
        : [];
    case 'Variable':
      return here(...valuesAssignedTo(node.name, code));
    case 'ClassConstantFetch':
    case 'StaticPropertyFetch':
      return initialValueOf(classNamed(node.class, code), node, code);
    case 'PropertyFetch':
      // The value of an enum's case, as in `Permission::Edit->value`.
      if (node.object.kind === 'ClassConstantFetch') return here(node.object);
      return initialValueOf(ownClassMeant(node.object, code), node, code);
    case 'MethodCall':
    case 'StaticCall': {
      const called = code.object && methodCode(code.reflector, code.object, ownMethodCalled(node, code));
      return called ? returnedBy(called.function).map((value) => ({ node: value, code: called })) : [];
    }
    default:
      return [];
  }
}

export function valuesAssignedTo(variable: string, code: Pick<Code, 'function'>): Syntax.Expression[] {
  const values: Syntax.Expression[] = [];
  if (!code.function) return values;
  walk(code.function, (node) => {
    if (node.kind === 'Assignment' && node.target.kind === 'Variable' && node.target.name === variable)
      values.push(node.value);
  });
  return values;
}

function classNamed(node: Syntax.Node, code: Code): ReflectedClass | undefined {
  return ownClassMeant(node, code) ?? (node.kind === 'Name' ? code.reflector.findClass(node.resolved) : undefined);
}

function initialValueOf(
  holder: ReflectedClass | undefined,
  fetch: Syntax.ClassConstantFetch | Syntax.PropertyFetch | Syntax.StaticPropertyFetch,
  { reflector, object }: Code,
): Placed[] {
  const kind = fetch.kind === 'ClassConstantFetch' ? 'constant' : 'property';
  const member = holder && fetch.name.kind === 'Identifier' && reflector.members.find(holder, kind, fetch.name.name);
  if (!member) return [];
  const code = { reflector, path: member.path, class: member.host, object };
  for (const group of classNodeOf(reflector, member.owner)?.node.members ?? []) {
    const items = group.kind === 'EnumCase' ? [group] : 'items' in group ? group.items : [];
    const item = items.find(({ name }) => name.start === member.offset);
    if (item) return [{ node: item.kind === 'PropertyItem' ? item.default : item.value, code }];
  }
  return [];
}

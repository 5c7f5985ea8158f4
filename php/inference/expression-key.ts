import type { ArgumentList, ClassReference, Expression, MemberName } from '../syntax/ast.js';
import { isNameByte, lowerAscii } from '../text/bytes.js';
import { normaliseKey, type ArrayKey } from '../types/type.js';

/** Longer expressions are not worth remembering. */
const MAX_KEY_LENGTH = 200;

export function withoutParentheses(node: Expression): Expression {
  let inner = node;
  while (inner.kind === 'Parenthesized') inner = inner.expression;
  return inner;
}

export function isClosureLiteral(node: Expression): boolean {
  const { kind } = withoutParentheses(node);
  return kind === 'Closure' || kind === 'ArrowFunction';
}

/** Equal for expressions that read the same thing, such as `$a->b['c']`; undefined for what cannot be remembered. */
export function expressionKey(node: Expression): string | undefined {
  if (node.kind === 'Variable') return `$${node.name}`;
  return node.end - node.start <= MAX_KEY_LENGTH ? buildKey(node) : undefined;
}

export function literalOffsetKey(key: ArrayKey): string {
  return JSON.stringify(normaliseKey(key));
}

/** Whether the key starts with an offset such as `['name']` or `[0]` of that container. */
export function isLiteralOffsetOf(key: string, containerKey: string): boolean {
  if (key[containerKey.length] !== '[') return false;
  const first = key[containerKey.length + 1] ?? '';
  return (first === '"' || (first >= '0' && first <= '9')) && key.startsWith(containerKey);
}

function buildKey(node: Expression): string | undefined {
  switch (node.kind) {
    case 'Parenthesized':
      return expressionKey(node.expression);
    case 'IntLiteral':
    case 'StringLiteral':
      return literalOffsetKey(node.value);
    case 'ConstantFetch':
      return node.name.text;
    case 'OffsetAccess':
      return joined(expressionKey(node.target), '[', node.offset && expressionKey(node.offset), ']');
    case 'PropertyFetch':
      return joined(expressionKey(node.object), '->', nameKey(node.name));
    case 'StaticPropertyFetch':
      return joined(classKey(node.class), '::%', nameKey(node.name));
    case 'ClassConstantFetch':
      return joined(classKey(node.class), '::', nameKey(node.name));
    case 'MethodCall':
      return joined(expressionKey(node.object), '->', nameKey(node.name), argumentsKey(node.arguments));
    case 'StaticCall':
      return joined(classKey(node.class), '::', nameKey(node.name), argumentsKey(node.arguments));
    case 'FunctionCall':
      return node.callee.kind === 'Name'
        ? joined(lowerAscii(node.callee.resolved), argumentsKey(node.arguments))
        : undefined;
    default:
      return undefined;
  }
}

function joined(...parts: (string | undefined)[]): string | undefined {
  let key = '';
  for (const part of parts) {
    if (part === undefined) return undefined;
    key += part;
  }
  return key;
}

function nameKey(name: MemberName): string | undefined {
  return name.kind === 'Identifier' ? name.name : joined('{', expressionKey(name), '}');
}

function classKey(reference: ClassReference): string | undefined {
  return reference.kind === 'Name' ? reference.resolved : expressionKey(reference);
}

function argumentsKey({ items, isCallableCreation }: ArgumentList): string | undefined {
  if (isCallableCreation) return undefined;
  let keys = '';
  for (const { value } of items) {
    const key = expressionKey(value);
    if (key === undefined) return undefined;
    keys = keys === '' ? key : `${keys},${key}`;
  }
  return `(${keys})`;
}

/** Whether the expression `key` is, or has in it, the expression `part`. */
export function mentions(key: string, part: string): boolean {
  for (let at = key.indexOf(part); at >= 0; at = key.indexOf(part, at + 1)) {
    if (!isNameByte(key.charCodeAt(at + part.length))) return true;
  }
  return false;
}

/** Whether it is a closure, or an array with one somewhere in it. */
export function holdsClosure(value: Expression): boolean {
  if (value.kind !== 'ArrayLiteral') return isClosureLiteral(value);
  return value.items.some((item) => item.value !== undefined && holdsClosure(item.value));
}

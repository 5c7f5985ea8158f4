// What can be the value of a class constant: `[1, 2]`, `60 * 60` and `self::A . '!'`, and not `[$a]` or `static::A`.
import type { ConstantFetch, Node, NumberLiteral, SourceFile, StringLiteral } from '../../../php/syntax/ast.js';
import { textOf } from '../../../php/syntax/lookup.js';
import { forEachChild, pathAt } from '../../../php/syntax/walk.js';
import { lowerAscii } from '../../../php/text/bytes.js';
import type { Analysis } from '../../analyser.js';

const SAME_THROUGHOUT_CLASS = new Set(['__DIR__', '__FILE__', '__NAMESPACE__', '__CLASS__']);

export function isLiteral(node: Node | undefined): node is StringLiteral | NumberLiteral {
  return node?.kind === 'StringLiteral' || node?.kind === 'IntLiteral' || node?.kind === 'FloatLiteral';
}

function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  forEachChild(node, (child) => void children.push(child));
  return children;
}

/** A constant from `define()` may not exist yet when the first object is made. */
function isDefinedEarly({ types: { reflector } }: Analysis, { name }: ConstantFetch): boolean {
  if (['true', 'false', 'null'].includes(lowerAscii(name.fallback ?? name.resolved))) return true;
  const declaration = reflector.constantNamed(name);
  if (!declaration || declaration.extension !== undefined) return declaration !== undefined;
  const file = reflector.declaringFile(declaration.path)?.file;
  return file !== undefined && pathAt(file, declaration.offset).some(({ kind }) => kind === 'ConstantGroup');
}

/** PHP works out all of a class's constants when its first object is made, so the value must never fail. */
export function isConstantExpression(analysis: Analysis, node: Node): boolean {
  const hasConstantParts = (): boolean => childrenOf(node).every((child) => isConstantExpression(analysis, child));
  switch (node.kind) {
    case 'ConstantFetch':
      return isDefinedEarly(analysis, node);
    case 'MagicConstant':
      return SAME_THROUGHOUT_CLASS.has(node.name);
    case 'ClassConstantFetch':
      if (node.class.kind !== 'Name' || node.class.resolved === 'static' || node.name.kind !== 'Identifier')
        return false;
      return lowerAscii(node.name.name) === 'class' || analysis.types.membersOf(node).length > 0;
    case 'Binary': {
      const mayDivideByZero =
        ['/', '%'].includes(node.operator) && !(isLiteral(node.right) && Number(node.right.value) >= 1);
      return node.operator !== '|>' && !mayDivideByZero && hasConstantParts();
    }
    case 'Unary':
      return node.operator !== '@' && hasConstantParts();
    case 'ArrayLiteral':
    case 'ArrayItem':
    case 'Parenthesized':
    case 'Ternary':
      return hasConstantParts();
    default:
      return isLiteral(node);
  }
}

/** Equal for two constant expressions that differ only in spelling, as `['a', 0x10]` and `array("a", 16)` do. */
export function constantKey(file: SourceFile, node: Node | undefined): string {
  if (!node) return '';
  const keyOf = (label: string, parts: readonly (Node | undefined)[]): string =>
    `${label}(${parts.map((part) => constantKey(file, part)).join()})`;
  switch (node.kind) {
    case 'StringLiteral':
      return JSON.stringify(node.value);
    case 'IntLiteral':
    case 'FloatLiteral':
      // Past this size, different integers have the same value here.
      return `${node.kind} ${node.value <= Number.MAX_SAFE_INTEGER ? node.value : textOf(file, node)}`;
    case 'ArrayItem':
      return keyOf(node.spread ? '...' : '=>', [node.key, node.value]);
    case 'Binary':
    case 'Unary':
      return keyOf(node.operator, childrenOf(node));
    case 'ArrayLiteral':
    case 'Parenthesized':
      return keyOf(node.kind, childrenOf(node));
    default:
      return textOf(file, node);
  }
}

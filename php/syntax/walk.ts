import type { Range } from '../text/bytes.js';
import { countLeading } from '../text/sorted-search.js';
import type { Node, SourceFile } from './ast.js';

type Visit = (child: Node) => void;

function maybe(child: Node | undefined, visit: Visit): void {
  if (child !== undefined) visit(child);
}

function each(children: readonly Node[], visit: Visit): void {
  for (const child of children) visit(child);
}

/** In source order. */
// prettier-ignore
export function forEachChild(node: Node, visit: Visit): void {
  switch (node.kind) {
    case 'Variable': case 'Identifier': case 'Name': case 'StringLiteral': return;
    case 'Argument': maybe(node.label, visit); return visit(node.value);
    case 'ArgumentList': case 'ArrayLiteral': case 'StaticVariables': return each(node.items, visit);
    case 'ExpressionStatement': case 'Parenthesized': return visit(node.expression);
    case 'ArrayItem': case 'Yield': maybe(node.key, visit); return maybe(node.value, visit);
    case 'SourceFile': case 'Block': return each(node.statements, visit);
    case 'PropertyFetch': visit(node.object); return visit(node.name);
    case 'MethodCall': visit(node.object); visit(node.name); return visit(node.arguments);
    case 'FunctionCall': visit(node.callee); return visit(node.arguments);
    case 'Assignment': case 'CompoundAssignment': visit(node.target); return visit(node.value);
    case 'Binary': visit(node.left); return visit(node.right);
    case 'IntLiteral': case 'Modifier': case 'KeywordType': return;
    case 'ConstantFetch': case 'VariableVariable': return visit(node.name);
    case 'OffsetAccess': visit(node.target); return maybe(node.offset, visit);
    case 'Return': return maybe(node.value, visit);
    case 'If': each(node.branches, visit); return maybe(node.else, visit);
    case 'IfBranch': case 'While': visit(node.condition); return visit(node.body);
    case 'Parameter':
      each(node.attributes, visit); each(node.modifiers, visit); maybe(node.type, visit); visit(node.variable);
      maybe(node.default, visit); return each(node.hooks, visit);
    case 'Method': case 'PropertyHook':
      each(node.attributes, visit); each(node.modifiers, visit); visit(node.name); each(node.parameters, visit);
      maybe(node.returnType, visit); return maybe(node.body, visit);
    case 'StaticPropertyFetch': case 'ClassConstantFetch': visit(node.class); return visit(node.name);
    case 'StaticCall': visit(node.class); visit(node.name); return visit(node.arguments);
    case 'New': visit(node.class); return maybe(node.arguments, visit);
    case 'Unary': case 'Update': case 'Cast': case 'Empty': case 'Eval': case 'Clone': case 'Print': case 'Throw':
    case 'Include': case 'YieldFrom': case 'Exit':
      return maybe(node.operand, visit);
    case 'Instanceof': visit(node.operand); return visit(node.class);
    case 'Ternary': visit(node.condition); maybe(node.then, visit); return visit(node.else);
    case 'InterpolatedString': return each(node.parts, visit);
    case 'ChainStart': return each(node.pieces, visit);
    case 'Isset': case 'Unset': return each(node.operands, visit);
    case 'NullableType': return visit(node.type);
    case 'UnionType': case 'IntersectionType': return each(node.types, visit);
    case 'Use': maybe(node.prefix, visit); return each(node.items, visit);
    case 'UseItem': visit(node.name); return maybe(node.alias, visit);
    case 'Foreach': visit(node.subject); maybe(node.key, visit); visit(node.value); return visit(node.body);
    case 'PropertyGroup':
      each(node.attributes, visit); each(node.modifiers, visit); maybe(node.type, visit); each(node.items, visit);
      return each(node.hooks, visit);
    case 'PropertyItem': visit(node.name); return maybe(node.default, visit);
    case 'ClassConstantGroup':
      each(node.attributes, visit); each(node.modifiers, visit); maybe(node.type, visit); return each(node.items, visit);
    case 'ConstantItem': visit(node.name); return visit(node.value);
    case 'ClassLike':
      each(node.attributes, visit); each(node.modifiers, visit); maybe(node.name, visit); maybe(node.arguments, visit);
      maybe(node.backingType, visit); each(node.extends, visit); each(node.implements, visit);
      return each(node.members, visit);
    case 'Function':
      each(node.attributes, visit); visit(node.name); each(node.parameters, visit); maybe(node.returnType, visit);
      return visit(node.body);
    case 'Closure':
      each(node.attributes, visit); each(node.parameters, visit); each(node.uses, visit); maybe(node.returnType, visit);
      return visit(node.body);
    case 'ArrowFunction':
      each(node.attributes, visit); each(node.parameters, visit); maybe(node.returnType, visit); return visit(node.body);
    case 'ClosureUse': return visit(node.variable);
    case 'Match': visit(node.subject); return each(node.arms, visit);
    case 'MatchArm': each(node.conditions, visit); return visit(node.body);
    case 'AttributeGroup': return each(node.attributes, visit);
    case 'Attribute': visit(node.name); return maybe(node.arguments, visit);
    case 'EnumCase': each(node.attributes, visit); visit(node.name); return maybe(node.value, visit);
    case 'TraitUse': each(node.traits, visit); return each(node.rules, visit);
    case 'TraitRule':
      maybe(node.trait, visit); visit(node.method); each(node.insteadOf, visit); maybe(node.modifier, visit);
      return maybe(node.alias, visit);
    case 'Echo': return each(node.expressions, visit);
    case 'DoWhile': visit(node.body); return visit(node.condition);
    case 'For': each(node.init, visit); each(node.conditions, visit); each(node.steps, visit); return visit(node.body);
    case 'Switch': visit(node.subject); return each(node.cases, visit);
    case 'SwitchCase': maybe(node.test, visit); return each(node.statements, visit);
    case 'Break': case 'Continue': return maybe(node.levels, visit);
    case 'Try': visit(node.body); each(node.catches, visit); return maybe(node.finally, visit);
    case 'Catch': each(node.types, visit); maybe(node.variable, visit); return visit(node.body);
    case 'Global': return each(node.variables, visit);
    case 'StaticVariable': visit(node.variable); return maybe(node.default, visit);
    case 'Goto': case 'Label': return visit(node.label);
    case 'Declare': each(node.directives, visit); return maybe(node.body, visit);
    case 'Namespace': maybe(node.name, visit); return maybe(node.body, visit);
    case 'ConstantGroup': each(node.attributes, visit); return each(node.items, visit);
    case 'FloatLiteral': case 'StringPart': case 'MagicConstant': case 'Missing': case 'InlineHtml':
    case 'EmptyStatement': case 'HaltCompiler':
      return;
    default: return node satisfies never;
  }
}

/** Parents before children. Returning false skips a node's children. */
export function walk(node: Node, enter: (node: Node) => boolean | void): void {
  const visit: Visit = (child) => {
    if (enter(child) !== false) forEachChild(child, visit);
  };
  visit(node);
}

/** In a list with more nodes than this, a place is found by halving. */
const MAX_SCANNED = 16;

function longListIn(node: Node): readonly Node[] | undefined {
  const isBlock = node.kind === 'SourceFile' || node.kind === 'Block';
  const list = isBlock
    ? node.statements
    : node.kind === 'ClassLike'
      ? node.members
      : node.kind === 'ArrayLiteral'
        ? node.items
        : undefined;
  return list && list.length > MAX_SCANNED ? list : undefined;
}

/** The children that hold the range, in source order. Two can, where the range is empty and they meet at it. */
export function childrenAround(node: Node, { start, end }: Range): Node[] {
  const holdsRange = (child: Node): boolean => child.start <= start && end <= child.end;
  // The pieces of a chain all start where it does, and the shortest that holds the range has its code.
  if (node.kind === 'ChainStart') return node.pieces.filter(holdsRange).slice(0, 1);
  const list = longListIn(node);
  if (list?.[0] && list[0].start < start) {
    const from = countLeading(list, (child) => child.end < end);
    return list.slice(
      from,
      countLeading(list, (child) => child.start <= start),
    );
  }
  const children: Node[] = [];
  forEachChild(node, (child) => {
    if (holdsRange(child)) children.push(child);
  });
  return children;
}

function isNameOrVariable(node: Node | undefined): boolean {
  return node?.kind === 'Identifier' || node?.kind === 'Name' || node?.kind === 'Variable';
}

/** The path below `node`, innermost first. */
function pathBelow(node: Node, offset: number): Node[] {
  let best: Node[] = [];
  for (const child of childrenAround(node, { start: offset, end: offset })) {
    const path = pathBelow(child, offset);
    path.push(child);
    // Of two nodes that meet at the offset the later wins, unless only the earlier ends in a name.
    if (isNameOrVariable(path[0]) || !isNameOrVariable(best[0])) best = path;
  }
  return best;
}

/** The nodes at an offset, outermost first. An offset at a node's end counts, as a cursor there does. */
export function pathAt(file: SourceFile, offset: number): Node[] {
  return [file, ...pathBelow(file, offset).reverse()];
}

// The types that PHP itself guarantees, from native declarations, literals, `new`, casts and operators. Docblocks and
// the type engine's conclusions do not count: with `/** @param int $id */`, `$id` may still be '007'.
import { nativeType } from '../../../php/reflection/docblocks.js';
import { type BoundMember, isAccessible, type MemberKind, type MemberOf } from '../../../php/reflection/member.js';
import type * as Ast from '../../../php/syntax/ast.js';
import type { Node } from '../../../php/syntax/ast.js';
import { textOf } from '../../../php/syntax/lookup.js';
import { lowerAscii } from '../../../php/text/bytes.js';
import { alternatives, ARRAY, ARRAY_KEY, arrayOf, BOOL, classType, FLOAT, INT } from '../../../php/types/type.js';
import { isArrayType, MIXED, NULL, NUMBER, STRING, type Type } from '../../../php/types/type.js';
import { mapAlternatives, nullable, union, unionOf, withoutNull } from '../../../php/types/union.js';
import type { Access } from './accesses.js';
import type { Body } from './body.js';
import type { Step } from './flow-graph.js';
import { baseOf, hasNullsafeLink } from './nodes.js';

/** How many expressions deep a value is followed. A longer chain of assignments gets no type, and spares the stack. */
const MAX_DEPTH = 200;

const CLOSURE = classType('Closure');
const BOOLEAN_OPERATORS = new Set('&& || and or xor == != === !== < <= > >='.split(' '));
const CAST_TYPES: Partial<Record<Ast.Cast['to'], Type>> = {
  int: INT,
  float: FLOAT,
  string: STRING,
  bool: BOOL,
  array: ARRAY,
};

/** Whether every value of the type is of one of these kinds. */
export function isOnly(type: Type, ...kinds: readonly Type['kind'][]): boolean {
  return type.kind !== 'never' && alternatives(type).every(({ kind }) => kinds.includes(kind));
}

/** The type of a constant whose declared value is a plain literal. */
function typeOfLiteralText(text: string | undefined = ''): Type {
  if (/^-?\d{1,18}$/.test(text)) return INT;
  if (/^'[^']*'$|^"[^"]*"$/.test(text)) return STRING;
  return /^\[[^\]]*\]$/.test(text) ? ARRAY : MIXED;
}

/** Each answer is `mixed` where nothing is guaranteed. */
export class GuaranteedTypes {
  private readonly known = new Map<Node, Type>();
  private depth = 0;

  constructor(private readonly body: Body) {}

  of(node: Node): Type {
    const known = this.known.get(node);
    if (known || this.depth >= MAX_DEPTH) return known ?? MIXED;
    // A value that depends on itself, through a loop, finds this.
    this.known.set(node, MIXED);
    this.depth++;
    const type = this.workOut(node);
    this.depth--;
    const value = mapAlternatives(type, (part) => (part.kind === 'void' ? NULL : part));
    this.known.set(node, hasNullsafeLink(node) ? nullable(value) : value);
    return this.of(node);
  }

  /** What a variable holds when a step is reached. */
  ofVariable(name: string, step: Step): Type {
    const { body } = this;
    if (body.isShared(name) || body.dynamicAccesses.length > 0) return MIXED;
    const { accesses, reachesStart } = body.lastAccesses(name, step, (access) => this.replacesType(access));
    const types = accesses.map((access) => this.afterAccess(access));
    if (reachesStart) types.push(body.scope.kind === 'ArrowFunction' ? this.captured(name) : MIXED);
    const assigned = unionOf(types);

    const changes = body.lastAccesses(name, step, ({ mode }) => mode !== 'read').accesses;
    if (changes.every((access) => this.replacesType(access))) return assigned.kind === 'never' ? MIXED : assigned;
    if (isOnly(assigned, 'array', 'shape')) return ARRAY;
    // `$i++` overflows to a float, though not in any program's lifetime if it counts from a small literal.
    return accesses.every((access) => this.assignsSmallInteger(access)) && isOnly(assigned, 'int') ? INT : MIXED;
  }

  /** `$a[] = 1` leaves an array an array, and `$i++` leaves a counter an integer. */
  private replacesType({ mode, node }: Access): boolean {
    const parent = this.body.parentOf(node);
    return mode !== 'read' && parent?.kind !== 'Update' && !(parent?.kind === 'OffsetAccess' && parent.target === node);
  }

  private assignsSmallInteger({ node }: Access): boolean {
    const parent = this.body.parentOf(node);
    return parent?.kind === 'Assignment' && parent.value.kind === 'IntLiteral' && parent.value.value < 2 ** 32;
  }

  private afterAccess({ node, name }: Access): Type {
    const parent = this.body.parentOf(node);
    switch (parent?.kind) {
      case 'Assignment':
      case 'CompoundAssignment':
        return this.of(parent);
      case 'Parameter':
        return this.ofParameter(parent);
      case 'ClosureUse':
        return this.captured(name);
      case 'Catch':
        return unionOf(parent.types.map((type) => this.body.analysis.types.typeOfClassName(type)));
      case 'Foreach':
        // PHP turns a key like '12' into an integer, so a key is never sure to be a string.
        return parent.key === node && isOnly(this.of(parent.subject), 'array', 'shape') ? ARRAY_KEY : MIXED;
      default:
        return MIXED;
    }
  }

  private captured(name: string): Type {
    const { outer, scope } = this.body;
    return new GuaranteedTypes(outer).ofVariable(name, outer.stepBefore(scope));
  }

  private ofParameter({ type, variadic, default: fallback }: Ast.Parameter): Type {
    const { document, types } = this.body.analysis;
    if (variadic) return ARRAY;
    const declared = type && nativeType(textOf(document.file, type), types.docContextAt(type.start));
    // A native name that a docblock reads otherwise, such as a class `Resource` or `Number`, guarantees nothing here.
    const isMisread = type?.kind === 'Name' && declared?.kind !== 'class' && declared?.kind !== 'callable';
    if (!declared || isMisread) return MIXED;
    return fallback && this.of(fallback).kind === 'null' ? nullable(declared) : declared;
  }

  // prettier-ignore
  private workOut(node: Node): Type {
    switch (node.kind) {
      case 'IntLiteral': case 'Print': return INT;
      case 'FloatLiteral': return FLOAT;
      case 'StringLiteral': return STRING;
      case 'InterpolatedString': return node.style === 'shell' ? MIXED : STRING;
      case 'MagicConstant': return node.name === '__LINE__' ? INT : STRING;
      case 'Isset': case 'Empty': case 'Instanceof': return BOOL;
      case 'Closure': case 'ArrowFunction': return CLOSURE;
      case 'ArrayLiteral': return this.ofArray(node);
      case 'Cast': return CAST_TYPES[node.to] ?? MIXED;
      case 'Parenthesized': return this.of(node.expression);
      case 'Clone': return withoutNull(this.of(node.operand));
      // A typed property converts what it is given, and the assignment's value with it.
      case 'Assignment': return node.target.kind === 'Variable' && !this.body.isShared(node.target.name) ? this.of(node.value) : MIXED;
      case 'CompoundAssignment': return node.target.kind === 'Variable' ? this.ofOperator(node.operator, node.target, node.value) : MIXED;
      case 'Binary': return this.ofOperator(node.operator, node.left, node.right);
      case 'Unary': return this.ofUnary(node);
      case 'Ternary': return union(this.of(node.then ?? node.condition), this.of(node.else));
      case 'Match': return unionOf(node.arms.map(({ body }) => this.of(body)));
      case 'Variable': return this.ofVariableNode(node);
      case 'ConstantFetch': return this.ofConstant(node);
      case 'ClassConstantFetch': return this.ofClassConstant(node);
      case 'New': return node.class.kind === 'Name' ? this.classNamed(node.class) : MIXED;
      case 'FunctionCall': return node.arguments.isCallableCreation ? CLOSURE : this.ofFunctionCall(node);
      case 'MethodCall': case 'StaticCall': return node.arguments.isCallableCreation ? CLOSURE : this.ofMethodCall(node);
      case 'PropertyFetch': case 'StaticPropertyFetch': return this.ofProperty(node);
      default: return MIXED;
    }
  }

  private ofArray({ items }: Ast.ArrayLiteral): Type {
    const values = items.map(({ value, spread, byRef }) => (value && !spread && !byRef ? this.of(value) : MIXED));
    return arrayOf(ARRAY_KEY, unionOf(values));
  }

  private ofVariableNode(node: Ast.Variable): Type {
    const step = this.body.graph.before.get(node);
    if (node.name !== 'this') return step ? this.ofVariable(node.name, step) : MIXED;
    const own = this.body.analysis.types.classAt(node.start);
    // A class that uses a trait may replace the trait's members with others of any type.
    return own && own.declaration.kind !== 'trait' ? classType(own.name) : MIXED;
  }

  private ofUnary({ operator, operand }: Ast.Unary): Type {
    if (operator === '!') return BOOL;
    if (operator === '@' || operand.kind === 'IntLiteral') return this.of(operand);
    return operator === '~' ? MIXED : this.ofOperator('*', operand, operand);
  }

  private ofOperator(operator: Ast.BinaryOperator, leftNode: Node, rightNode: Node): Type {
    if (BOOLEAN_OPERATORS.has(operator)) return BOOL;
    if (operator === '.') return STRING;
    if (operator === '<=>') return INT;
    const [left, right] = [this.of(leftNode), this.of(rightNode)];
    if (operator === '??') return union(withoutNull(left), right);
    if (operator === '+' && isArrayType(left) && isArrayType(right)) return ARRAY;
    if (operator === '|>' || !isOnly(union(left, right), 'int', 'float')) return MIXED;
    if (!['+', '-', '*', '/', '**'].includes(operator)) return INT;
    // Integers overflow to a float.
    return left.kind === 'float' || right.kind === 'float' ? FLOAT : NUMBER;
  }

  private ofConstant({ name }: Ast.ConstantFetch): Type {
    const word = lowerAscii(name.fallback ?? name.resolved);
    if (word === 'true' || word === 'false') return BOOL;
    if (word === 'null') return NULL;
    const declaration = this.body.analysis.types.reflector.constantNamed(name);
    return declaration?.extension === undefined ? MIXED : typeOfLiteralText(declaration.value);
  }

  private ofClassConstant(node: Ast.ClassConstantFetch): Type {
    if (node.name.kind === 'Identifier' && lowerAscii(node.name.name) === 'class') return STRING;
    const isExactClass = node.class.kind === 'Name' && node.class.resolved !== 'static';
    return this.ofMembers(node, 'constant', ({ member: { declaration, owner } }) => {
      if (declaration?.isCase) return classType(owner.name);
      return isExactClass ? typeOfLiteralText(declaration?.value) : MIXED;
    });
  }

  private classNamed(name: Ast.Name): Type {
    const { types } = this.body.analysis;
    const type = types.typeOfClassName(name);
    const isTrait = type.kind === 'class' && types.reflector.findClass(type.name)?.declaration.kind === 'trait';
    return type.kind === 'class' && !isTrait ? classType(type.name) : MIXED;
  }

  private ofFunctionCall({ callee }: Ast.FunctionCall): Type {
    const { reflector } = this.body.analysis.types;
    const declaration = callee.kind === 'Name' ? reflector.functionNamed(callee) : undefined;
    const hasRivals =
      declaration?.extension === undefined && declaration && reflector.twinsOfFunction(declaration).length > 0;
    if (!declaration || hasRivals) return MIXED;
    return nativeType(declaration.returnType, reflector.docContext(declaration.scope)) ?? MIXED;
  }

  private ofMethodCall(node: Ast.MethodCall | Ast.StaticCall): Type {
    return this.ofMembers(node, 'method', (bound) => {
      const { owner, declaration } = bound.member;
      // The return types of PHP's own methods do not bind those that override them.
      const isTentative = owner.declaration.extension !== undefined && !owner.isFinal;
      return isTentative ? MIXED : this.declaredBy(bound, declaration?.returnType);
    });
  }

  private ofProperty(node: Ast.PropertyFetch | Ast.StaticPropertyFetch): Type {
    const type = this.ofMembers(node, 'property', (bound) => this.declaredBy(bound, bound.member.declaration?.type));
    // Reading a property of null gives null.
    const mayLackObject = node.kind === 'PropertyFetch' && alternatives(this.of(node.object)).includes(NULL);
    return mayLackObject ? nullable(type) : type;
  }

  private declaredBy(bound: BoundMember, text: string | undefined): Type {
    const declared = nativeType(text, bound.member.owner.docContext);
    return declared ? this.body.analysis.types.reflector.memberTypes.bind(declared, bound) : MIXED;
  }

  /** Joins the member's type in each class that the receiver may be. All of them have to declare it in code. */
  private ofMembers<Kind extends MemberKind>(
    node: Node & { readonly name: Node },
    kind: Kind,
    typeOfMember: (bound: BoundMember<MemberOf<Kind>>) => Type,
  ): Type {
    const { types } = this.body.analysis;
    const [base, { name }] = [baseOf(node), node];
    if (!base || name.kind !== 'Identifier') return MIXED;
    const receiver = base.kind === 'Name' ? this.classNamed(base) : withoutNull(this.of(base));
    if (!isOnly(receiver, 'class')) return MIXED;
    return mapAlternatives(receiver, (one) => {
      const [bound] = types.reflector.findMembers(one, kind, name.name);
      if (!bound || bound.viaMixin || bound.isGuess) return MIXED;
      const { member } = bound;
      const isDeclared = member.declaration && types.reflector.twinsOfClass(member.owner).length === 0;
      return isDeclared && isAccessible(member, types.classAt(node.start)) ? typeOfMember(bound) : MIXED;
    });
  }
}

// The type of an expression as far as PHP itself ensures it. A docblock can be wrong, and a native type made from it
// would convert or reject values: with `/** @param int $id */ function f($id)`, `$id` is proven to be only `mixed`.
// It trusts the engine's narrowing and a receiver's documented class, as a declaration that the user asks for may.
// Extracted code must not, and uses the stricter `meaning/guaranteed-types.ts`.
import type { FileTypes } from '../../../php/inference/file-types.js';
import type { ResolvedCall } from '../../../php/inference/flow.js';
import { nativeType } from '../../../php/reflection/docblocks.js';
import type { BoundMember, ReflectedProperty } from '../../../php/reflection/member.js';
import { isOverriddenAnywhere } from '../../../php/reflection/overrides.js';
import { accessAt, mayChange } from '../../../php/syntax/access.js';
import type { Call, FunctionLike, Node, Parameter, Variable } from '../../../php/syntax/ast.js';
import { commentsBetween, textOf } from '../../../php/syntax/lookup.js';
import { pathAt } from '../../../php/syntax/walk.js';
import { hasWholeWord, wholeWord } from '../../../php/text/identifiers.js';
import { isSubtype } from '../../../php/types/subtype.js';
import { containsType, upperBound, widenLiterals } from '../../../php/types/transform.js';
import {
  ARRAY,
  BOOL,
  CALLABLE,
  classType,
  FLOAT,
  INT,
  ITERABLE,
  MIXED,
  NEVER,
  NULL,
  STRING,
  type Type,
} from '../../../php/types/type.js';
import { mapAlternatives, nullable, unionOf } from '../../../php/types/union.js';
import { resolveArgument } from '../../symbols/resolve-argument.js';
import { propertyAssignment } from '../uses/construction.js';
import { isThis, pathsMatching } from '../uses/place.js';
import { alwaysLeaves, constructorOf, ownNodes } from './classes.js';

/** Variables, properties and untyped calls that one question may follow. What lies beyond is not proven. */
const MAX_STEPS = 100;
const ARITHMETIC = new Set(['+', '-', '*', '/', '**', '&', '|', '^', '??']);

/** It is the inferred type, with its details, if that is as wide as what is proven. */
export function provenTypeOf(types: FileTypes, expression: Node): Type {
  return new Proof().typeOf(types, expression);
}

/** Without what a native type cannot say: `'a'` is `string`, and `list<int>` is `array`. */
export function erased(type: Type): Type {
  const plain: Partial<Record<Type['kind'], Type>> = {
    bool: BOOL,
    int: INT,
    float: FLOAT,
    string: STRING,
    array: ARRAY,
    shape: ARRAY,
    iterable: ITERABLE,
    void: NULL,
  };
  return mapAlternatives(upperBound(widenLiterals(type)), (part) => {
    if (part.kind === 'class') return { ...part, args: [], enumCase: undefined };
    return part.kind === 'callable' ? { ...CALLABLE, isClosure: part.isClosure } : (plain[part.kind] ?? part);
  });
}

/** What PHP lets into the parameter's variable. */
export function nativeParameterType(types: FileTypes, parameter: Parameter): Type {
  if (parameter.variadic) return ARRAY;
  const { file } = types.document;
  const declared = nativeType(
    parameter.type && textOf(file, parameter.type),
    types.docContextAt(parameter.variable.start),
  );
  const isImplicitlyNullable = parameter.default !== undefined && /^null$/i.test(textOf(file, parameter.default));
  return !declared ? MIXED : isImplicitlyNullable ? nullable(declared) : declared;
}

/** Undefined if it has none. */
export function nativePropertyType({ declaration, owner }: ReflectedProperty): Type | undefined {
  return nativeType(declaration?.type, owner.docContext);
}

/** One origin of a value: what is proven of it, and what the engine takes it to be. */
interface Source {
  readonly proven: Type;
  readonly inferred: Type;
}

class Proof {
  private steps = 0;
  /** What is being proven further out. In `$sum = $sum + 1`, the inner `$sum` adds nothing new. */
  private readonly open = new Set<string>();

  typeOf(types: FileTypes, node: Node): Type {
    const inferred = types.typeOf(node);
    const fromValues = (...values: (Node | undefined)[]): Type =>
      this.settle(
        types,
        inferred,
        values.flatMap((value) => (value ? this.sourceOf(types, value) : [])),
      );
    const fromOperands = (...operands: Node[]): Type =>
      operands.every((operand) => agrees(types, this.sourceOf(types, operand))) ? inferred : MIXED;
    switch (node.kind) {
      case 'Parenthesized':
        return fromValues(node.expression);
      case 'Ternary':
        return fromValues(node.then ?? node.condition, node.else);
      case 'Match':
        return fromValues(...node.arms.map(({ body }) => body));
      case 'Assignment':
        return fromValues(node.value);
      case 'CompoundAssignment':
        return ARITHMETIC.has(node.operator) ? fromOperands(node.target, node.value) : inferred;
      case 'Binary':
        if (node.operator === '??') return fromValues(node.left, node.right);
        return ARITHMETIC.has(node.operator) || node.operator === '|>' ? fromOperands(node.left, node.right) : inferred;
      case 'Unary':
        return node.operator === '!' ? inferred : fromOperands(node.operand);
      case 'Update':
      case 'Clone':
        return fromOperands(node.operand);
      case 'Variable':
        return isThis(node) ? inferred : this.ofVariable(types, node, inferred);
      case 'PropertyFetch':
      case 'StaticPropertyFetch': {
        const sources = types.membersOf(node).map((bound) => this.ofProperty(types, bound));
        return this.throughReceiver(types, node, sources.length > 0 ? this.settle(types, inferred, sources) : MIXED);
      }
      case 'FunctionCall':
      case 'MethodCall':
      case 'StaticCall': {
        const sources = types
          .callsOf(node)
          .map((call) => ({ inferred, proven: this.ofCall(types, node, call, inferred) }));
        return this.throughReceiver(types, node, sources.length > 0 ? this.settle(types, inferred, sources) : MIXED);
      }
      case 'New':
        return node.class.kind === 'Name' || node.class.kind === 'ClassLike' ? inferred : MIXED;
      // What an array holds is never declared natively, and a missing key gives null.
      case 'OffsetAccess':
      case 'VariableVariable':
      case 'ChainStart':
      case 'Include':
      case 'Yield':
      case 'YieldFrom':
        return MIXED;
      default:
        return inferred;
    }
  }

  private sourceOf(types: FileTypes, node: Node): Source {
    return { proven: this.typeOf(types, node), inferred: types.typeOf(node) };
  }

  /** The engine also narrows by conditions, which can be trusted where it started from the truth. */
  private settle(types: FileTypes, inferred: Type, sources: readonly Source[]): Type {
    return sources.every((source) => agrees(types, source)) ? inferred : unionOf(sources.map(({ proven }) => proven));
  }

  /** A docblock that names the receiver's class is believed, as the member's own native type then holds. */
  private throughReceiver(types: FileTypes, node: Node, type: Type): Type {
    const mayBeNull = 'nullsafe' in node && containsType(types.typeOf(node), ({ kind }) => kind === 'null');
    return mayBeNull && type !== types.typeOf(node) ? nullable(type) : type;
  }

  private following(key: string, whenOpen: Type, prove: () => Type): Type {
    if (this.open.has(key)) return whenOpen;
    if (++this.steps > MAX_STEPS) return MIXED;
    this.open.add(key);
    const type = prove();
    this.open.delete(key);
    return type;
  }

  private ofVariable(types: FileTypes, variable: Variable, inferred: Type): Type {
    const { file, path } = types.document;
    const unit = pathAt(file, variable.end).findLast((node): node is FunctionLike => 'parameters' in node);
    if (!unit) return MIXED;
    return this.following(`${path} ${unit.start} ${variable.name}`, inferred, () => {
      const sources = pathsMatching(unit, file.source, new RegExp(wholeWord(`$${variable.name}`), 'g')).flatMap(
        (nodes) => {
          const node = nodes.at(-1);
          return node?.kind === 'Variable' && node.name === variable.name ? (this.writtenAt(types, nodes) ?? []) : [];
        },
      );
      if (sources.length === 0) return MIXED;
      const isAnnotated = commentsBetween(file, unit.start, unit.end).some((comment) => {
        const text = textOf(file, comment);
        return /@(?:\w+-)?var\b/.test(text) && (hasWholeWord(text, `$${variable.name}`) || !text.includes('$'));
      });
      const type = isAnnotated ? unionOf(sources.map(({ proven }) => proven)) : this.settle(types, inferred, sources);
      return types.scopeBefore(variable).variables.get(`$${variable.name}`)?.isUncertain ? nullable(type) : type;
    });
  }

  /** What the last node of the path is given there. Undefined if it keeps its type. */
  private writtenAt(types: FileTypes, path: readonly Node[]): Source | undefined {
    const [node, parent] = [path.at(-1), path.at(-2)];
    const access = resolveArgument(types, accessAt(path));
    if (!node || !parent || !mayChange(access) || (access.isOfElement && access.kind !== 'assign')) return undefined;
    if (access.isOfElement) return node.kind === 'Variable' ? { proven: NEVER, inferred: NEVER } : undefined;
    if (parent.kind === 'Parameter')
      return { proven: nativeParameterType(types, parent), inferred: types.typeOf(node) };
    if (parent.kind === 'Catch') return { proven: types.typeOf(node), inferred: types.typeOf(node) };
    const isByValue = access.kind === 'assign' || access.kind === 'update';
    const isOperation =
      parent.kind === 'Assignment' || parent.kind === 'CompoundAssignment' || parent.kind === 'Update';
    if (isByValue && isOperation) return this.sourceOf(types, parent.kind === 'Assignment' ? parent.value : parent);
    // A loop's item comes from a docblock if from anywhere. Through a reference, anything may come.
    return { proven: MIXED, inferred: isByValue ? types.typeOf(node) : NEVER };
  }

  private ofProperty(types: FileTypes, bound: BoundMember): Source {
    const { member } = bound;
    if (member.kind !== 'property' || bound.isGuess) return { proven: MIXED, inferred: NEVER };
    const { memberTypes } = types.reflector;
    const inferred = memberTypes.valueType({ ...bound, member });
    const native = nativePropertyType(member);
    if (native) return { proven: memberTypes.bind(native, bound), inferred };
    const key = `${member.path} ${member.offset}`;
    return { proven: this.following(key, inferred, () => this.ofUntypedProperty(types, member)), inferred };
  }

  /** Only its own class can write a private property, so all that it may hold can be seen. */
  private ofUntypedProperty(asker: FileTypes, property: ReflectedProperty): Type {
    const { name, owner, path, offset, visibility } = property;
    const isClosed = visibility === 'private' && owner.declaration.kind === 'class' && owner.traits.length === 0;
    const types = isClosed ? asker.inFile(path) : undefined;
    const around = types ? pathAt(types.document.file, offset + 1) : [];
    const classNode = around.findLast((node) => node.kind === 'ClassLike');
    const item = around.findLast((node) => node.kind === 'PropertyItem');
    if (!types || !classNode || !item || /->\s*[${]/.test(textOf(types.document.file, classNode))) return MIXED;
    const pattern = new RegExp(wholeWord(name), 'g');
    const written = pathsMatching(classNode, types.document.file.source, pattern).flatMap((nodes): Type[] => {
      const node = nodes.at(-1);
      const isFetch = node?.kind === 'PropertyFetch' || node?.kind === 'StaticPropertyFetch';
      if (!isFetch || node.name.kind !== 'Identifier' || node.name.name !== name) return [];
      return accessAt(nodes).isOfElement && mayChange(accessAt(nodes))
        ? [ARRAY]
        : [this.writtenAt(types, nodes)?.proven ?? NEVER];
    });
    const isConstructed = constructorOf(classNode)?.body?.statements.some((statement) =>
      propertyAssignment(statement, name),
    );
    const initial = item.default ? types.typeOf(item.default) : isConstructed ? NEVER : NULL;
    return unionOf([...written, initial]);
  }

  private ofCall(types: FileTypes, node: Call, call: ResolvedCall, inferred: Type): Type {
    if (node.arguments?.isCallableCreation) return inferred;
    const { signature, method, function: declaration } = call.callee;
    if (method?.isGuess) return MIXED;
    const native = signature.nativeReturns && call.instantiate(signature.nativeReturns);
    const isBuiltin = (declaration ?? method?.member.owner.declaration)?.extension !== undefined;
    if (isBuiltin) return native && native.kind !== 'mixed' ? inferred : this.ofGenericBuiltin(types, node, inferred);
    if (native) return method ? types.reflector.memberTypes.bind(native, method) : native;
    const callee = method?.member ?? declaration;
    const mayBeOverridden =
      method && isOverriddenAnywhere(types.reflector, method.member.owner.name, method.member.name) !== false;
    if (!callee || mayBeOverridden || (method && !method.member.declaration)) return MIXED;
    return this.following(`${callee.path} ${callee.offset}`, inferred, () => this.ofBody(types, callee));
  }

  /** `max($a, $b)` gives one of its arguments, and `end($list)` what a docblock says that the list holds. */
  private ofGenericBuiltin(types: FileTypes, node: Call, inferred: Type): Type {
    const isProvenScalar = ({ value }: { readonly value: Node }): boolean => {
      const source = this.sourceOf(types, value);
      return agrees(types, source) && isSubtype(source.proven, unionOf([INT, FLOAT, STRING, BOOL]), types.reflector);
    };
    return node.kind === 'FunctionCall' && node.arguments.items.every(isProvenScalar) ? inferred : MIXED;
  }

  private ofBody(asker: FileTypes, { path, offset }: { readonly path: string; readonly offset: number }): Type {
    const types = asker.inFile(path);
    const around = types ? pathAt(types.document.file, offset) : [];
    const callee = around.findLast((node) => node.kind === 'Method' || node.kind === 'Function');
    if (!types || !callee?.body) return MIXED;
    if (callee.isGenerator) return classType('Generator');
    const returns = ownNodes(callee).filter((node) => node.kind === 'Return');
    const results = returns.map(({ value }) => (value ? this.typeOf(types, value) : NULL));
    return unionOf(alwaysLeaves(callee.body) ? results : [...results, NULL]);
  }
}

function agrees({ reflector }: FileTypes, { proven, inferred }: Source): boolean {
  if (proven === inferred || inferred.kind === 'mixed') return true;
  return proven.kind !== 'mixed' && isSubtype(erased(proven), erased(inferred), reflector);
}

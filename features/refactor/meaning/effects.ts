// What running code can read and change, and so whether two pieces of code may trade places.
// `$a + 1` and `echo $b` may. `$this->total` and `$this->add()` may not, as the call can change the property.
import { isAccessible } from '../../../php/reflection/member.js';
import type * as Ast from '../../../php/syntax/ast.js';
import type { Node } from '../../../php/syntax/ast.js';
import { lowerAscii } from '../../../php/text/bytes.js';
import { containsType } from '../../../php/types/transform.js';
import { alternatives, isArrayType, type Type } from '../../../php/types/type.js';
import { entriesOfArray } from '../../../php/types/union.js';
import { isFixedVariable } from '../names.js';
import { accessModeAt, reachesAnyVariable } from './accesses.js';
import { Body } from './body.js';
import type { Step } from './flow-graph.js';
import { GuaranteedTypes, isOnly } from './guaranteed-types.js';
import { mayBeMissing, nodesRunBy } from './nodes.js';
import {
  isPropertyReferenced,
  isSetOnce,
  projectChangesSettings,
  someImplicitMethodHasEffects,
} from './project-facts.js';
import { pureFunction } from './pure-functions.js';

/**
 * Something that code can depend on: a variable (`$name`); the properties of one name, in any object (`->name`); such
 * a property that no call changes (`fixed->name`); the output; the last error of a built-in; or `anything` that a call
 * can reach, which is all but the variables and the fixed properties.
 */
type Place = string;
const ANYTHING: Place = 'anything';
const OUTPUT: Place = 'output';
const LAST_ERROR: Place = 'last error';

export interface Effects {
  readonly reads: readonly Place[];
  readonly writes: readonly Place[];
  /** It can throw in a program that has no wrong types: a call, a division, a `match`. */
  readonly mayThrow: boolean;
  /** It can warn or throw if a value is missing or of the wrong type. */
  readonly mayComplain: boolean;
  /** Each run gives another object. */
  readonly createsObject: boolean;
}

const NONE: Effects = { reads: [], writes: [], mayThrow: false, mayComplain: false, createsObject: false };
const COMPLAINS: Effects = { ...NONE, mayComplain: true };
const THROWS: Effects = { ...COMPLAINS, mayThrow: true };
const CREATES_OBJECT: Effects = { ...NONE, createsObject: true };
const READS_ANYTHING: Effects = { ...COMPLAINS, reads: [ANYTHING] };
const PRINTS: Effects = { ...NONE, writes: [OUTPUT] };
const UNKNOWN_CODE: Effects = { ...THROWS, reads: [ANYTHING], writes: [ANYTHING], createsObject: true };

const LOOSE_COMPARISONS = new Set(['==', '!=', '<', '<=', '>', '>=', '<=>']);
const HARMLESS_OPERATORS = new Set(['===', '!==', '&&', '||', 'and', 'or', 'xor', '??']);

function combined(all: readonly Effects[]): Effects {
  return {
    reads: [...new Set(all.flatMap(({ reads }) => reads))],
    writes: [...new Set(all.flatMap(({ writes }) => writes))],
    mayThrow: all.some(({ mayThrow }) => mayThrow),
    mayComplain: all.some(({ mayComplain }) => mayComplain),
    createsObject: all.some(({ createsObject }) => createsObject),
  };
}

const isVariable = (place: Place): boolean => place.startsWith('$');
const isInReachOfCalls = (place: Place): boolean => !isVariable(place) && !place.startsWith('fixed');

function overlap(one: Place, other: Place): boolean {
  return (
    one === other || ((one === ANYTHING || other === ANYTHING) && isInReachOfCalls(one) && isInReachOfCalls(other))
  );
}

/** Whether it does something that can be seen from outside the function. */
export function isVisibleOutside({ writes, mayThrow }: Effects): boolean {
  return mayThrow || !writes.every(isVariable);
}

/** Whether it reads state that cannot be told apart, as a magic property or an object's offset does. */
export function readsAnything({ reads }: Effects): boolean {
  return reads.includes(ANYTHING);
}

/** Whether `first` changes what `second` reads. Only code that counts as changing anything can read the output. */
export function changesWhatIsRead(first: Effects, second: Effects): boolean {
  return first.writes.some((place) => place !== OUTPUT && second.reads.some((read) => overlap(place, read)));
}

/** Whether their order matters. With `isInTry`, a handler can see the variables as an exception left them. */
export function conflict(one: Effects, other: Effects, isInTry: boolean): boolean {
  const disturbs = (first: Effects, second: Effects): boolean =>
    changesWhatIsRead(first, second) ||
    first.writes.some((place) => second.writes.some((written) => overlap(place, written))) ||
    (first.mayThrow && (isVisibleOutside(second) || (isInTry && second.writes.length > 0)));
  return disturbs(one, other) || disturbs(other, one);
}

/** Judges the code of one body. */
export class EffectFinder {
  readonly types: GuaranteedTypes;

  constructor(readonly body: Body) {
    this.types = new GuaranteedTypes(body);
  }

  /** Of evaluating a node, with all that is inside it. */
  of(root: Node): Effects {
    return combined([this.onVariables(root), this.ofOperation(root), this.ofEach(nodesRunBy(root).slice(1))]);
  }

  ofSteps(steps: readonly Step[]): Effects {
    return this.ofEach(steps.filter(({ isWork }) => isWork).map(({ node }) => node));
  }

  /** Of these nodes alone, without their operands. */
  private ofEach(nodes: readonly Node[]): Effects {
    return combined(nodes.flatMap((node) => [this.onVariables(node), this.ofOperation(node), this.ofEchoing(node)]));
  }

  /** `echo $a, $b` prints each value before it evaluates the next, so the printing counts as the value's work. */
  private ofEchoing(node: Node): Effects {
    return this.body.parentOf(node)?.kind === 'Echo' ? combined([PRINTS, this.ofText(node)]) : NONE;
  }

  private onVariables(node: Node): Effects {
    const { body } = this;
    const placesOf = (name: string): Place[] => (body.isShared(name) ? [`$${name}`, ANYTHING] : [`$${name}`]);
    if (reachesAnyVariable(node)) {
      const all = body.accesses.map(({ name }) => `$${name}`);
      return combined([UNKNOWN_CODE, { ...NONE, reads: all, writes: all }]);
    }
    const isSuperglobal = node.kind === 'Variable' && node.name !== 'this' && isFixedVariable(node.name);
    if (isSuperglobal) return this.onPlaces(node, [ANYTHING]);
    const accesses = body.accessesBy(node);
    return {
      ...NONE,
      reads: accesses.filter(({ mode }) => mode !== 'write').flatMap(({ name }) => placesOf(name)),
      writes: accesses.filter(({ mode }) => mode !== 'read').flatMap(({ name }) => placesOf(name)),
    };
  }

  private isWritten(node: Node): boolean {
    return accessModeAt(this.body.analysis, this.body.pathTo(node)) !== 'read';
  }

  private onPlaces(node: Node, places: readonly Place[]): Effects {
    return { ...COMPLAINS, reads: places, writes: this.isWritten(node) ? places : [] };
  }

  // prettier-ignore
  private ofOperation(node: Node): Effects {
    switch (node.kind) {
      case 'FunctionCall': return node.arguments.isCallableCreation ? CREATES_OBJECT : this.ofFunctionCall(node);
      case 'MethodCall': case 'StaticCall': case 'New': case 'Clone': case 'Throw': case 'Exit': case 'Yield':
      case 'YieldFrom':
        return UNKNOWN_CODE;
      case 'Closure': case 'ArrowFunction': return CREATES_OBJECT;
      case 'InlineHtml': case 'Echo': return PRINTS;
      case 'Print': return combined([PRINTS, this.ofText(node.operand)]);
      case 'InterpolatedString':
        return node.style === 'shell' ? UNKNOWN_CODE : combined(node.parts.map((part) => this.ofText(part)));
      case 'PropertyFetch': case 'StaticPropertyFetch': return this.ofProperty(node);
      case 'OffsetAccess': return this.ofOffset(node);
      case 'Binary': return this.ofOperator(node.operator, node.left, node.right);
      case 'CompoundAssignment': return this.ofOperator(node.operator, node.target, node.value);
      case 'Assignment': return node.target.kind === 'ArrayLiteral' ? this.ofLookingInto(node.value, 'offsetGet') : NONE;
      case 'Unary': return node.operator === '!' || this.isNumber(node.operand) ? NONE : COMPLAINS;
      case 'Cast': return node.to === 'object' ? CREATES_OBJECT : node.to === 'bool' ? NONE : this.ofText(node.operand);
      case 'Match': return node.arms.some(({ conditions }) => conditions.length === 0) ? NONE : THROWS;
      case 'Foreach': return this.ofIterating(node.subject);
      case 'Argument': case 'ArrayItem': return node.spread && node.value ? this.ofIterating(node.value) : NONE;
      default: return NONE;
    }
  }

  private isNumber(node: Node): boolean {
    return isOnly(this.types.of(node), 'int', 'float');
  }

  private ofIterating(subject: Node): Effects {
    return isOnly(this.types.of(subject), 'array', 'shape') ? NONE : UNKNOWN_CODE;
  }

  /** Of turning a value into a string. */
  private ofText(value: Node): Effects {
    return value.kind === 'StringPart' ? NONE : this.ofLookingInto(value, '__toString');
  }

  /**
   * Of an operation that calls `method` if its operand is an object. An operand of unknown type is taken to read any
   * state, and to change some only if one of the project's own methods of that name does.
   */
  private ofLookingInto(operand: Node, method: string, isDeep = false): Effects {
    const { analysis } = this.body;
    const isPlain = (type: Type): boolean =>
      alternatives(type).every((part) =>
        isArrayType(part)
          ? !isDeep || isPlain(entriesOfArray(part).value)
          : isOnly(part, 'int', 'float', 'string', 'bool', 'null'),
      );
    if (isPlain(this.types.of(operand))) return NONE;
    const inferred = analysis.types.typeOf(operand);
    const hasMethod = (type: Type): boolean =>
      type.kind === 'class' && analysis.types.reflector.findMembers(type, 'method', method).length > 0;
    const isKnownToCall = isDeep ? containsType(inferred, hasMethod) : alternatives(inferred).some(hasMethod);
    return isKnownToCall || someImplicitMethodHasEffects(analysis, method) ? UNKNOWN_CODE : READS_ANYTHING;
  }

  private ofOperator(operator: Ast.BinaryOperator, left: Node, right: Node): Effects {
    if (HARMLESS_OPERATORS.has(operator)) return NONE;
    if (operator === '|>') return UNKNOWN_CODE;
    if (operator === '.') return combined([this.ofText(left), this.ofText(right)]);
    if (LOOSE_COMPARISONS.has(operator)) {
      // An object is not looked into when it is compared with a number, a boolean or null.
      const isTrivial = [left, right].some((side) => isOnly(this.types.of(side), 'int', 'float', 'bool', 'null'));
      return isTrivial ? NONE : combined([left, right].map((side) => this.ofLookingInto(side, '__toString', true)));
    }
    const isSafeLiteral = (right.kind === 'IntLiteral' || right.kind === 'FloatLiteral') && right.value >= 1;
    if (['/', '%', '<<', '>>'].includes(operator) && !isSafeLiteral) return THROWS;
    return this.isNumber(left) && this.isNumber(right) ? NONE : COMPLAINS;
  }

  private ofOffset(node: Ast.OffsetAccess): Effects {
    const method = mayBeMissing(this.body.pathTo(node)) ? 'offsetExists' : 'offsetGet';
    const ofTarget = this.ofLookingInto(node.target, method);
    if (ofTarget === NONE) return COMPLAINS;
    return this.isWritten(node) ? combined([ofTarget, { ...NONE, writes: [ANYTHING] }]) : ofTarget;
  }

  private ofProperty(node: Ast.PropertyFetch | Ast.StaticPropertyFetch): Effects {
    const { analysis, scope } = this.body;
    const members = analysis.types.membersOf(node).map(({ member, isGuess }) => (isGuess ? undefined : member));
    const from = analysis.types.classAt(node.start);
    const declared = members.flatMap((member) =>
      member?.kind === 'property' && member.declaration && isAccessible(member, from) ? member : [],
    );
    if (declared.some(({ declaration }) => declaration?.hooks?.length)) return UNKNOWN_CODE;
    if (node.name.kind !== 'Identifier' || declared.length === 0 || declared.length < members.length) {
      const ofMagic = node.kind === 'PropertyFetch' ? this.ofLookingInto(node.object, '__get') : NONE;
      return combined([ofMagic, this.onPlaces(node, [ANYTHING])]);
    }

    const { name } = node.name;
    if (this.isWritten(node) || isPropertyReferenced(analysis, name))
      return this.onPlaces(node, [`fixed->${name}`, isPropertyReferenced(analysis, name) ? ANYTHING : `->${name}`]);
    const isUnderConstruction = scope.kind === 'Method' && /^__(?:construct|clone)$/i.test(scope.name.name);
    const isFixed = !isUnderConstruction && declared.every((member) => !member.isStatic && isSetOnce(analysis, member));
    return this.onPlaces(node, [isFixed ? `fixed->${name}` : `->${name}`]);
  }

  private ofFunctionCall({ callee, arguments: { items } }: Ast.FunctionCall): Effects {
    const declaration = callee.kind === 'Name' ? this.body.analysis.types.reflector.functionNamed(callee) : undefined;
    const traits = declaration?.extension !== undefined && pureFunction(lowerAscii(declaration.name), items.length);
    if (!traits) return UNKNOWN_CODE;
    const { looksInto, calls = '', callbackAt } = traits;
    const hasUnknownPositions = items.some(({ label, spread }) => label !== undefined || spread);
    if (callbackAt !== undefined && hasUnknownPositions) return UNKNOWN_CODE;
    const callback = callbackAt === undefined ? undefined : items[callbackAt]?.value;
    return combined([
      {
        reads: traits.readsSettings && projectChangesSettings(this.body.analysis) ? [ANYTHING] : [],
        writes: traits.setsLastError ? [LAST_ERROR] : [],
        mayThrow: traits.mayThrow === true,
        mayComplain: true,
        createsObject: traits.createsObject === true,
      },
      ...(looksInto ? items.map(({ value }) => this.ofLookingInto(value, calls, looksInto === 'items')) : []),
      callback ? this.ofCalling(callback) : NONE,
    ]);
  }

  /** Of calling what is passed as a callback: `fn ($n) => $n * 2`, or the name of a built-in. */
  private ofCalling(callback: Node): Effects {
    const { analysis } = this.body;
    if (callback.kind === 'ArrowFunction') {
      const inner = new EffectFinder(new Body(analysis, callback)).of(callback.body);
      const isOuter = (place: Place): boolean => !isVariable(place);
      return { ...inner, reads: inner.reads.filter(isOuter), writes: inner.writes.filter(isOuter) };
    }
    const traits = callback.kind === 'StringLiteral' ? pureFunction(lowerAscii(callback.value), 1) : undefined;
    if (!traits || traits.callbackAt !== undefined || traits.setsLastError) return UNKNOWN_CODE;
    if (traits.calls && someImplicitMethodHasEffects(analysis, traits.calls)) return UNKNOWN_CODE;
    return { ...(traits.looksInto ? READS_ANYTHING : COMPLAINS), mayThrow: traits.mayThrow === true };
  }
}

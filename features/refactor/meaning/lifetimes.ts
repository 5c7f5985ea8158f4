// Whether it matters when a value is released. With `$lock = new Lock(); work();`, the lock's destructor has to run
// after the work, though nothing reads `$lock` again.
import type { ReflectedClass } from '../../../php/reflection/reflected-class.js';
import type { Node } from '../../../php/syntax/ast.js';
import { alternatives, isArrayType, type Type } from '../../../php/types/type.js';
import { entriesOfArray } from '../../../php/types/union.js';
import { allSubtypes } from '../../navigation/subtypes.js';
import { type EffectFinder, isVisibleOutside } from './effects.js';
import { forwards, reachable } from './flow-graph.js';
import { isOnly } from './guaranteed-types.js';
import { isExpression, isPlace, nodesRunBy } from './nodes.js';
import { projectDeclaresDestructor } from './project-facts.js';

/** PHP's own classes that close, unlock or finish something when they are released. */
const BUILT_IN_HOLDERS = [
  'Generator',
  'Fiber',
  'SplFileObject',
  'PDO',
  'PDOStatement',
  'mysqli',
  'SQLite3',
  'ZipArchive',
];
/** How far properties are followed to an object with a destructor. Further, nearly every service would hold one. */
const MAX_PROPERTY_DEPTH = 2;
/** How many subtypes are searched for a destructor. A base class with more is judged by these. */
const MAX_SUBTYPES = 100;
/** How many variables a value is followed through. A longer chain is taken to matter, which spares the stack. */
const MAX_VARIABLE_CHAIN = 100;
/** Code that can tell whether any object is still alive. */
const WATCHES_OBJECTS = /\b(?:WeakReference|WeakMap|spl_object_id|spl_object_hash)\b/;

export class Lifetimes {
  private readonly variables = new Map<string, boolean>();
  private chainLength = 0;

  constructor(private readonly effects: EffectFinder) {}

  /** Whether releasing some value that the variable is given can be noticed. */
  mattersForVariable(name: string): boolean {
    const known = this.variables.get(name);
    if (known !== undefined || this.chainLength >= MAX_VARIABLE_CHAIN) return known ?? true;
    // A variable whose value is made from itself finds this.
    this.variables.set(name, false);
    const { body } = this.effects;
    this.chainLength++;
    const matters = body.accessesOf(name).some(({ mode, node }) => mode !== 'read' && this.mattersForWrite(node));
    this.chainLength--;
    this.variables.set(name, matters);
    return matters;
  }

  /** Whether releasing the value of an expression can be noticed. */
  mattersFor(value: Node): boolean {
    const { body, types } = this.effects;
    if (isOnly(types.of(value), 'int', 'float', 'string', 'bool', 'null')) return false;
    if (value.kind === 'Variable') return this.mattersForVariable(value.name);
    const type = body.analysis.types.typeOf(value);
    if (isOnly(type, 'int', 'float', 'string', 'bool', 'null')) return false;
    const isUnknown = alternatives(type).some(({ kind }) => kind === 'mixed' || kind === 'object');
    if (isUnknown && !isPlace(value) && this.mattersForUnknownObject()) return true;
    return this.mattersForType(type, 0, value.kind === 'New') || (!isPlace(value) && this.mayHoldPart(value));
  }

  /** Whether code with visible effects can run after the expression that consumes `use` is over. */
  hasEffectsAfter(use: Node): boolean {
    const { body } = this.effects;
    const consumer = body.pathTo(use).findLast((outer) => outer !== use && isExpression(outer)) ?? use;
    const consumed = body.graph.after.get(consumer) ?? body.stepBefore(use);
    if (body.isTopLevel || body.parentOf(consumer)?.kind === 'Echo') return true;
    // The caller takes over a value that is returned.
    if (body.parentOf(use)?.kind === 'Return' && !consumed.onThrow) return false;
    return isVisibleOutside(this.effects.ofSteps(reachable(forwards(consumed), forwards)));
  }

  /** A container keeps what it is made from: `[new Lock()]`, `new Job($lock)`, `fn () => $lock`. */
  private mayHoldPart(value: Node): boolean {
    if (value.kind === 'MethodCall' || value.kind === 'StaticCall') return this.mayHoldPart(value.arguments);
    const { body } = this.effects;
    return nodesRunBy(value).some(
      (part) =>
        (part !== value && part.kind === 'New' && this.mattersFor(part)) ||
        body.accessesBy(part).some(({ name }) => this.mattersForVariable(name)),
    );
  }

  private mattersForWrite(variable: Node): boolean {
    const { body } = this.effects;
    const writer = body.pathTo(variable).findLast((node) => !isPlace(node) && !node.kind.startsWith('Array'));
    if (writer?.kind === 'Assignment' || writer?.kind === 'CompoundAssignment') return this.mattersFor(writer.value);
    const type = body.analysis.types.typeOf(variable);
    if (writer?.kind === 'Foreach') return this.mattersForType(type, 0) && this.mattersFor(writer.subject);
    return this.mattersForType(type, 0);
  }

  private mattersForUnknownObject(): boolean {
    return this.watchesObjects() || projectDeclaresDestructor(this.effects.body.analysis);
  }

  private watchesObjects(): boolean {
    return WATCHES_OBJECTS.test(this.effects.body.analysis.document.file.source);
  }

  private mattersForType(type: Type, depth: number, isExactClass = false): boolean {
    const { reflector } = this.effects.body.analysis.types;
    return alternatives(type).some((part) => {
      if (isArrayType(part)) return this.mattersForType(entriesOfArray(part).value, depth);
      if (part.kind === 'intersection') return part.types.some((member) => this.mattersForType(member, depth));
      if (part.kind !== 'class') return part.kind === 'resource' && depth === 0;
      if (part.late === 'this') return false;
      const reflected = reflector.findClass(part.name);
      return this.watchesObjects() || (reflected !== undefined && this.mattersForClass(reflected, depth, isExactClass));
    });
  }

  private mattersForClass(reflected: ReflectedClass, depth: number, isExactClass: boolean): boolean {
    const { view, types } = this.effects.body.analysis;
    const { members, memberTypes } = types.reflector;
    const hasDestructor = (one: ReflectedClass): boolean =>
      members.find(one, 'method', '__destruct') !== undefined || BUILT_IN_HOLDERS.some((name) => one.isA(name));
    if (hasDestructor(reflected)) return true;

    let searched = 0;
    for (const subtype of isExactClass || depth > 0 ? [] : allSubtypes(view, types.reflector, reflected)) {
      if (hasDestructor(subtype)) return true;
      if (++searched >= MAX_SUBTYPES) break;
    }
    if (depth >= MAX_PROPERTY_DEPTH) return false;
    return types.reflector
      .listMembers(reflected.ownType, 'property')
      .filter(({ member }) => member.declaration && !member.isStatic)
      .some((property) => this.mattersForType(memberTypes.valueType(property), depth + 1));
  }
}

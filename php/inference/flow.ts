// What the rules for statements, expressions and conditions share. They call each other through `Flow`.
import type { FunctionDeclaration } from '../reflection/declarations.js';
import type { BoundMember, ReflectedMethod, ReflectedProperty } from '../reflection/member.js';
import type { ReflectedClass } from '../reflection/reflected-class.js';
import type { DeclaringFile, Reflector } from '../reflection/reflector.js';
import type { Call, Expression, Node, Statement } from '../syntax/ast.js';
import type { Range } from '../text/bytes.js';
import type { DocContext } from '../types/from-doc.js';
import { type ClassType, type Entries, type Signature, type SignatureParameter, type Type } from '../types/type.js';
import type { Budget } from './budget.js';
import type { Language } from './languages.js';
import type { Scope } from './scope.js';

export interface CallArgument {
  readonly value: Expression;
  readonly label: string | undefined;
  readonly spread: boolean;
  readonly type: Type;
}

/** What a call may run. A closure or other callable value has neither `method` nor `function`. */
export interface Callee {
  readonly signature: Signature;
  readonly method?: BoundMember<ReflectedMethod>;
  readonly function?: FunctionDeclaration;
}

export interface ResolvedCall {
  readonly callee: Callee;
  /** Several for a variadic parameter. A spread array has the type of its elements here. */
  readonly arguments: ReadonlyMap<SignatureParameter, readonly CallArgument[]>;
  /** A type from the callee's signature, with this call's templates and conditions settled. */
  instantiate(type: Type): Type;
}

export interface CallSite {
  readonly node: Call;
  /** The method's name, or the function's full name; undefined if it is computed. */
  readonly name: string | undefined;
  /** The object, or for a static call an instance of the class. */
  readonly receiver: Type | undefined;
  /** Undefined if nothing declares what is called. */
  readonly callee: Callee | undefined;
  readonly arguments: readonly CallArgument[];
}

/** A call, with what the analysis around it knows. */
export interface AnalysedCall extends CallSite {
  readonly source: DeclaringFile;
  /** The class in whose code it stands. */
  readonly within: ReflectedClass | undefined;
  /** What it gives if no provider answers. */
  usualType(): Type;
  /** Of an expression that this function has already evaluated. */
  typeOf(node: Node): Type;
  /** What `$object->name(…)` would give in its place. */
  resultOfMethod(method: BoundMember<ReflectedMethod>, args: readonly CallArgument[]): Type;
  /** What `$object->name` would. */
  typeOfProperty(object: Type, name: string): Type;
  /** What `$container[$offset]` would. */
  typeOfOffset(container: Type, offset: Type): Type;
  /** What one of its arguments, a callable, gives when it is called with values of these types. */
  resultOf(callable: CallArgument, parameters: readonly Type[]): Type;
  /** For a predicate among its arguments, such as `fn ($x) => $x !== null`: the items for which it has that outcome. */
  itemsWhere(predicate: Expression, outcome: boolean, items: Type): Type;
}

/** What the code that calls a closure gives it. */
export interface ClosureContext {
  readonly parameters?: readonly Type[];
  /** Its `$this`. */
  readonly boundTo?: Type;
}

/** A closure that is written as an argument, or in an array that is one. */
export interface PassedClosure {
  readonly argument: CallArgument;
  readonly position: number;
  /** The keys that lead to it in the array: `['posts']` for `with(['posts' => fn () => …])`. Empty for the argument itself. */
  readonly keys: readonly (string | number)[];
}

/** Gives the type of calls whose declarations cannot say it. The first answer wins. */
export interface CallTypeProvider {
  /** As for a `MemberProvider`. */
  readonly isTracked?: boolean;
  /** With this, `returnType` is asked about `new` too, under the name `__construct`. */
  readonly isAskedAboutNew?: boolean;
  returnType(call: AnalysedCall, reflector: Reflector): Type | undefined;
  /** Of `$container[$offset]`, which calls `offsetGet()`. */
  offsetType?(container: Type, offset: Type, reflector: Reflector): Type | undefined;
  /** Of `$object->name`. It is asked about every property that is read, so it must decline quickly. */
  propertyType?(
    object: ClassType,
    name: string,
    found: BoundMember<ReflectedProperty> | undefined,
    reflector: Reflector,
  ): Type | undefined;
  /** It is asked before the closure is evaluated, so the arguments after the closure may not be known yet. */
  closureContext?(call: AnalysedCall, closure: PassedClosure, reflector: Reflector): ClosureContext | undefined;
  /** A better signature than a function's own, such as one with assertions. */
  functionSignature?(declaration: FunctionDeclaration, declared: Signature): Signature | undefined;
}

/** What analysis has found in one file. In a loop, the last pass is what stays. */
export interface Findings {
  /** The analysis stops after this statement. */
  lastWanted?: Node;
  /** In a template, the one place that is asked about. Statements elsewhere that only print are passed over. */
  focus?: Range;
  readonly types: Map<Node, Type>;
  /** Before each statement and expression. */
  readonly scopes: Map<Node, Scope>;
  /** After each statement. */
  readonly scopesAfter: Map<Node, Scope>;
  readonly calls: Map<Node, readonly ResolvedCall[]>;
  /** For each function, closure, class and the file. */
  readonly frames: Map<Node, Frame>;
  /** The variables that have been read where they may not have been set. */
  readonly unsureReads: Set<string>;
}

export interface LoopExits {
  readonly breaks: Scope[];
  readonly continues: Scope[];
}

/** What a closure runs with, in place of the object and class of the code that it is written in. */
export interface ClosureBinding {
  /** Undefined if it has no `$this`. */
  readonly object: Type | undefined;
  /** What `self` means, and whose private members are in reach. */
  readonly class: ReflectedClass | undefined;
  readonly isClassInexact: boolean;
}

/** One function being analysed, or a script or class body. */
export interface Frame {
  readonly class: ReflectedClass | undefined;
  readonly docContext: DocContext;
  readonly declaredReturn: Type | undefined;
  readonly returns: Map<Node, { readonly type: Type | undefined; readonly scope: Scope }>;
  readonly yields: Map<Node, Entries>;
  readonly loops: LoopExits[];
  /** What `static` means, where the call that led here is known. */
  called?: ClassType;
  /** In a closure that is bound to the class of some object, which may really be a subclass of `class`. */
  isClassInexact?: boolean;
  /** For a closure: all that the code around it has bound it to. */
  binding?: ClosureBinding;
  /** For the top level of a file. */
  isScript?: boolean;
  /** The scope at each `require` and `include` that has been evaluated, by its start. */
  includes?: Map<number, Scope>;
  /** The variables that have been sought in other files in vain. */
  failedSearches?: Set<string>;
  /** Inside `try`: the scopes in which something may have thrown. */
  throwPoints?: Scope[];
  /** The `@var` tags of the statement being evaluated, by variable. */
  annotations?: ReadonlyMap<string, Type>;
}

export interface Branches {
  readonly whenTrue: Scope;
  readonly whenFalse: Scope;
}

/** Watches an analysis, and may know better than its rules. */
export interface Tracer {
  /** Has the last word on the type of each expression, once that has been evaluated. */
  expression(flow: Flow, node: Expression, type: Type): Type;
  /** What calling a value gives, if that depends on the arguments. */
  callback(callable: Type, args: readonly Type[]): Type | undefined;
  /** Whether it reads the bodies in that file itself. */
  follows(path: string): boolean;
}

export interface Environment {
  readonly tracer?: Tracer;
  readonly reflector: Reflector;
  readonly budget: Budget;
  readonly callTypeProviders: readonly CallTypeProvider[];
  readonly languages: readonly Language[];
}

export interface ExpressionHints {
  /** What the context wants, which types a closure's parameters. */
  readonly expected?: Type;
  /** From `@param-closure-this`. */
  readonly closureThis?: Type;
  /** Nothing reads the value, so no body need be read to learn it. */
  readonly isUnused?: boolean;
  /** It is about to be assigned, so its old value is of no use. */
  readonly isWritten?: boolean;
}

export interface Flow extends Environment {
  readonly source: DeclaringFile;
  readonly findings: Findings;
  readonly frame: Frame;
  /** Evaluating anything moves it forward. */
  scope: Scope;
  statement(node: Statement): void;
  expression(node: Expression, hints?: ExpressionHints): Type;
  /** Evaluates it, and gives the scopes for its two outcomes. The caller picks the one to go on with. */
  condition(node: Expression): Branches;
  /** The outcomes of an expression that has already been evaluated. */
  outcomes(scope: Scope, node: Expression): Branches;
  /** Learns that an evaluated expression is of a narrower type, with all that follows from it. */
  refine(scope: Scope, node: Expression, narrow: (type: Type) => Type): Scope;
  /** Of an evaluated node. */
  typeOf(node: Node): Type;
  merge(scopes: readonly Scope[]): Scope;
  join(...types: Type[]): Type;
  /** A flow for a closure's body. */
  enter(node: Node, frame: Frame, scope: Scope): Flow;
}

export function newFrame(owner: ReflectedClass | undefined, docContext: DocContext, declaredReturn?: Type): Frame {
  return { class: owner, docContext, declaredReturn, returns: new Map(), yields: new Map(), loops: [] };
}

export function newFindings(): Findings {
  return {
    types: new Map(),
    scopes: new Map(),
    scopesAfter: new Map(),
    calls: new Map(),
    frames: new Map(),
    unsureReads: new Set(),
  };
}

export function swapped({ whenTrue, whenFalse }: Branches): Branches {
  return { whenTrue: whenFalse, whenFalse: whenTrue };
}

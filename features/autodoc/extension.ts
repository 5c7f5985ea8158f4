// What an autodoc extension is, and what it is given. Any hook may decline, by `null` or `undefined`.
import type { oas31 } from 'openapi3-ts';
import type { CallSite } from '../../php/inference/flow.js';
import type { ReflectedClass } from '../../php/reflection/reflected-class.js';
import type { Reflector } from '../../php/reflection/reflector.js';
import type { Expression, FunctionLike, Parameter as ParameterNode } from '../../php/syntax/ast.js';
import type { ClassType, ItemNotes, Type } from '../../php/types/type.js';
import type { Location } from '../navigation/places.js';
import type { Schema } from './schema/schema.js';

export type Operation = oas31.OperationObject;
export type SecurityScheme = oas31.SecuritySchemeObject;
export type Answer<Value = Type> = Value | null | undefined;

/** A method, a closure that starts at a place, or an answer that needs no code. */
export type RouteAction =
  { readonly class: string; readonly method: string } | { readonly closure: Location } | { readonly response: Type };

export interface Route {
  /** Undefined where it cannot be worked out, as for the action. Such a route earns a warning. */
  readonly uri: string | undefined;
  readonly method: string;
  readonly action: RouteAction | undefined;
  /** Becomes the `operationId`. */
  readonly name?: string;
  readonly location?: Location;
  /** The extension that found it, such as `laravel`. */
  readonly framework?: string;
  readonly middleware?: readonly string[];
  /** By the names in the URI. */
  readonly placeholders?: ReadonlyMap<string, Placeholder>;
}

export interface Placeholder {
  /** What its schema gains, if it is a string. */
  readonly constraint?: Pick<Schema, 'pattern' | 'format'>;
  /** In `{post:slug}`, the `slug`. */
  readonly field?: string;
}

export interface Parameter extends ItemNotes {
  readonly name: string;
  readonly in: 'query' | 'header' | 'cookie' | 'path';
  readonly type: Type;
  readonly required?: boolean;
}

export interface ActionParameter {
  readonly name: string;
  readonly type: Type;
  readonly isOptional: boolean;
  readonly node: ParameterNode;
}

/** The route whose operation is being built. What is added on a path that cannot be taken does not count. */
export interface OpenRoute extends Route {
  /** With one leading slash. */
  readonly uri: string;
  readonly controller: ReflectedClass | undefined;
  readonly node: FunctionLike | undefined;
  readonly parameters: readonly ActionParameter[];
  addParameter(parameter: Parameter): void;
  /** Fields of the body, or on GET of the query. */
  addInput(type: Type): void;
  /** With `thrown`, the name of the exception behind it, a `catch` of that takes it back. */
  addResponse(type: Type, thrown?: string): void;
  addSecurity(name: string, scheme: SecurityScheme): void;
}

export interface Scope {
  readonly reflector: Reflector;
  /** None where a type is exported by itself. */
  readonly route: OpenRoute | undefined;
  /** Of an expression that has been passed, such as a part of the call at hand. */
  typeOf(node: Expression): Type;
  /** From PHPDoc notation, with full class names. */
  typeNamed(text: string): Type;
  /** What a method returns for these arguments, by its code; a constructor, its object. Undefined if there is no such method. */
  follow(receiver: Type, method: string, args?: readonly (Type | undefined)[]): Type | undefined;
  /** Likewise for a closure or another callable. */
  call(callable: Type, args?: readonly Type[]): Type;
  /** How an instance is serialised, extensions included. */
  serialised(type: ClassType): Type;
  /** How it would be if every class extension declined. */
  defaultTypeOf(subject: ClassSubject): Type;
  schemaOf(type: Type): Schema;
  /** After a method that changes its object, the variable that holds it is of this type. */
  replaceReceiver(type: Type): void;
  /** The code goes on only where this argument is truthy, or only where it is not. */
  assume(condition: Expression, isTrue: boolean): void;
}

export interface ClassSubject {
  readonly type: ClassType;
  readonly class: ReflectedClass;
  /** See `inView`. */
  readonly view?: string;
  /** Set where an action returns this very instance. Then only an answer made by `responseOf` counts. */
  readonly isResponse?: boolean;
}

/** For `new`, a static call of `__construct`. */
export interface Call extends CallSite {
  /** What the declaration says that it gives. */
  readonly type: Type;
  /** By parameter, in their order: the argument, or else the default. */
  readonly received: ReadonlyMap<string, Type | undefined>;
}

export interface Thrown extends ClassSubject {
  /** None for a `@throws` tag. */
  readonly node: Expression | undefined;
}

export interface CallExtension {
  getReturnType?(call: Call, scope: Scope): Answer;
  getRequestType?(call: Call, scope: Scope): Answer;
}

/** For each `get…` question the first answer wins. Every `handle` runs, on the result of the one before. */
export interface AutodocExtension {
  readonly name?: string;
  readonly class?: {
    getReturnType?(subject: ClassSubject, scope: Scope): Answer;
    /** The input that it implies as a parameter of the action. */
    getRequestType?(subject: ClassSubject, scope: Scope): Answer;
    getPropertyType?(subject: ClassSubject, name: string, scope: Scope): Answer;
  };
  readonly functionCall?: CallExtension;
  readonly methodCall?: CallExtension;
  readonly staticCall?: CallExtension;
  readonly throw?: { getReturnType(thrown: Thrown, scope: Scope): Answer };
  readonly operation?: { handle(operation: Operation, route: OpenRoute, scope: Scope): Answer<Operation> };
  readonly typeScript?: { handle(subject: ClassSubject, type: Type, scope: Scope): Answer };
  /** Finds more routes. */
  routes?(project: RouteSearch): Iterable<Route>;
  /** Runs before an action's code is read, for what its signature and its middleware say. */
  prepare?(route: OpenRoute, scope: Scope): void;
}

export interface RouteSearch {
  readonly root: string;
  readonly reflector: Reflector;
  /** The project's own classes whose files may name that class. */
  classesUsing(className: string): ReflectedClass[];
  warn(message: string, location?: Location): void;
}

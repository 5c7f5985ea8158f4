import type { ClassType, Signature, TemplateType, Type } from './type.js';

export interface ClassFacts {
  readonly name: string;
  readonly isInterface: boolean;
  readonly isTrait: boolean;
  readonly isFinal: boolean;
  /** False if it or any of its ancestors cannot be found. */
  readonly isFullyKnown: boolean;
  /** The class itself and all its ancestors. */
  readonly lineage: Iterable<ClassFacts>;
  readonly templates: readonly TemplateType[];
  /** Set for an enum. */
  readonly caseNames: readonly string[] | undefined;
}

/** What comparing types needs to know about classes. */
export interface Hierarchy {
  factsOf(className: string): ClassFacts | undefined;
  /** A class as one of its ancestors, or itself, with the type arguments that follow; undefined if it is not one. */
  asAncestor(type: ClassType, ancestor: string): ClassType | undefined;
  /** What calling a value of this type does: a closure, an invokable object, or a string or array that names code. */
  signatureOfCallable(type: Type): Signature | undefined;
  /** The backing values of an enum, or of one case. */
  enumValues(type: ClassType): Type | undefined;
  /** What an extension makes of a docblock's type that has a hyphen in its name, such as `builder-of<User>`. */
  providedType?(name: string, args: readonly Type[]): Type | undefined;
}

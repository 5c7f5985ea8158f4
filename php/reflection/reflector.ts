import { type CellTable } from '../derived/cell-table.js';
import { type CellGraph } from '../derived/cells.js';
import type { ClassLike, Name } from '../syntax/ast.js';
import type { Hierarchy } from '../types/hierarchy.js';
import type { ClassType, Signature, Type } from '../types/type.js';
import type { CodeEvaluator } from './code-evaluator.js';
import type { ClassDeclaration, ConstantDeclaration, DeclaringFile, FunctionDeclaration } from './declarations.js';
import { type MemberTable } from './member-table.js';
import { type MemberTypes } from './member-types.js';
import type { BoundMember, MemberKind, MemberOf, ProvidedMember, ReflectedMethod } from './member.js';
import { type ClassLookup, type ReflectedClass } from './reflected-class.js';
import type { DeclaredSignature } from './signatures.js';

export type { DeclaringFile };

/** Where `derived()` and `watched()` keep their results. */
export interface KeptResults {
  readonly graph: CellGraph;
  /** Answers for whichever request is being served. Anything that is kept holds this one, and never a request's own. */
  readonly reflector: Reflector;
  /** The cells of one such function. */
  tableOf(definition: object): CellTable;
}

/** Classes, functions and constants as one file sees them. Names are full, with no leading backslash. */
export interface Reflector extends ClassLookup, Hierarchy {
  readonly members: MemberTable;
  readonly memberTypes: MemberTypes;
  readonly code: CodeEvaluator;
  readonly knowledge: KeptResults;

  reflect(declaration: ClassDeclaration): ReflectedClass;
  /** The class that a node of that file declares. */
  classOfNode(node: ClassLike, within: DeclaringFile): ReflectedClass | undefined;
  /** What directly extends, implements or uses it, as far as the index knows. */
  subtypesOf(name: string): ReflectedClass[];
  usersOfTrait(trait: ReflectedClass): ReflectedClass[];
  /** The other declarations of a class's name. PHP may have loaded any of them instead. */
  twinsOfClass(reflected: ReflectedClass): ReflectedClass[];

  /** Parses the file, unless it is the current one. */
  declaringFile(path: string): DeclaringFile | undefined;
  /** Of a buffer or file, as bytes. It costs no parse. */
  textOf(path: string): string | undefined;
  /** The file of an absolute path, or of a relative one from the folder of the file `from` or a project folder above it. */
  findFile(path: string, from: string): string | undefined;
  /**
   * The indexed files and buffers that may have all the words of the text, such as `posts` and `index` for `posts.index`.
   * It opens none of them, and about one file in a thousand is listed in vain.
   */
  filesMentioning(text: string): readonly string[];
  /** Those of them that are the project's own and match the pattern. They are read, but not parsed. */
  ownFilesMatching(words: string, pattern: RegExp): readonly string[];
  /** The indexed files and buffers whose names end so, such as with `.twig`. */
  filesEndingWith(ending: string): readonly string[];
  /** Whether the file is a dependency's, and not the project's own. */
  isLibrary(path: string): boolean;

  findFunction(name: string): FunctionDeclaration | undefined;
  findConstant(name: string): ConstantDeclaration | undefined;
  /** For a name as it is written, which may fall back to the global namespace. */
  functionNamed(name: Pick<Name, 'resolved' | 'fallback'>): FunctionDeclaration | undefined;
  constantNamed(name: Pick<Name, 'resolved' | 'fallback'>): ConstantDeclaration | undefined;
  twinsOfFunction(declaration: FunctionDeclaration): FunctionDeclaration[];
  declaredSignature(declaration: FunctionDeclaration): DeclaredSignature;
  /** Reads the body where the return type is undeclared or says little, which may parse its file. */
  fullSignature(declaration: FunctionDeclaration): Signature;
  constantType(declaration: ConstantDeclaration): Type;

  /** The member in each alternative of the type that has it. */
  findMembers<Kind extends MemberKind>(type: Type, kind: Kind, name: string): BoundMember<MemberOf<Kind>>[];
  /** Every member that any alternative of the type has, each name once, nearest first. */
  listMembers<Kind extends MemberKind>(type: Type, kind: Kind): BoundMember<MemberOf<Kind>>[];
  /** What providers add through a type: all of it, or the members of one name. */
  providedThrough<Kind extends MemberKind>(
    type: ClassType,
    reflected: ReflectedClass,
    kind: Kind,
    name?: string,
  ): MemberOf<Kind>[];
  providedMixins(type: ClassType, reflected: ReflectedClass): ClassType[];
  /** Whether a provider knows that the class's `__call` throws for this name. */
  refusesCall(type: ClassType, method: string): boolean;
  forwardedCall(method: BoundMember<ReflectedMethod>): ForwardedCall | undefined;
}

/** Where a method passes its arguments on to, as a job's `dispatch()` does to the constructor. */
export interface ForwardedCall {
  readonly to: BoundMember<ReflectedMethod>;
  /** How many leading arguments the method keeps for itself. */
  readonly kept: number;
}

/** A class that a framework writes while it runs. */
export interface GeneratedClass {
  readonly parent: string;
  /** Where going to its definition leads. */
  readonly location: { readonly path: string; readonly offset: number };
}

/** Tells of a framework's magic. It is asked about every class that is met, so it must decline quickly. */
export interface MemberProvider {
  /**
   * Set this if it reads the project only through the reflector and `watched()`, and remembers things only with
   * `derived()`. Unless every provider does, the engine starts afresh for each request.
   */
  readonly isTracked?: boolean;
  /** Members that no code declares. Subclasses inherit them. */
  membersOf?(reflected: ReflectedClass, reflector: Reflector): Iterable<ProvidedMember>;
  /**
   * Likewise, where they depend on type arguments or are costly to find. It is asked only for a list, or after a miss,
   * and then with the `name` that is sought. So it can also give members that are too many to list.
   */
  membersThrough?(
    type: ClassType,
    reflected: ReflectedClass,
    kind: MemberKind,
    reflector: Reflector,
    name?: string,
  ): Iterable<ProvidedMember>;
  /** The classes to which it passes calls on, as `@mixin` would say. */
  mixinsOf?(type: ClassType, reflected: ReflectedClass, reflector: Reflector): Iterable<ClassType>;
  /** A better signature than the declared one. The first answer wins. */
  signatureOf?(method: BoundMember<ReflectedMethod>, declared: Signature, reflector: Reflector): Signature | undefined;
  /** The class that an undeclared name in the global namespace stands for. */
  aliasedClass?(name: string, reflector: Reflector): string | undefined;
  /** For an undeclared name in a namespace. */
  generatedClass?(name: string, reflector: Reflector): GeneratedClass | undefined;
  /** For a docblock's type that has arguments and a hyphen in its name, such as `builder-of<User>`. */
  docblockType?(name: string, args: readonly Type[], reflector: Reflector): Type | undefined;
  /** Whether the class's `__call` certainly throws for a name that is none of its known methods. That is then reported. */
  refusesCall?(type: ClassType, method: string, reflector: Reflector): boolean;
  /** The arguments of such a method are checked against the one that gets them. */
  forwardedCall?(method: BoundMember<ReflectedMethod>, reflector: Reflector): ForwardedCall | undefined;
}

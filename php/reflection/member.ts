import type { MethodTag, VariableTag } from '../phpdoc/ast.js';
import { lowerAscii } from '../text/bytes.js';
import { type ClassType, MIXED, type Signature, type Type } from '../types/type.js';
import type { ClassConstantDeclaration, MethodDeclaration, PropertyDeclaration, Visibility } from './declarations.js';
import type { ReflectedClass } from './reflected-class.js';

/** Enum cases are constants. */
export type MemberKind = 'method' | 'property' | 'constant';

/** A member that no code declares. */
export interface ProvidedMember {
  readonly kind: MemberKind;
  readonly name: string;
  readonly isStatic?: boolean;
  /** Of a property or constant. */
  readonly type?: Type;
  /** Of a method. */
  readonly signature?: Signature;
  readonly description?: string;
  /** Where going to its definition leads. By default, to the class. */
  readonly location?: { readonly path: string; readonly offset: number };
}

/** A member comes from code (`declaration`), from the class's docblock (`tag`), or from a provider (`provided`). */
interface MemberOfKind<Kind extends MemberKind, Declared, Tag> {
  readonly kind: Kind;
  /** After any trait alias. */
  readonly name: string;
  readonly visibility: Visibility;
  readonly isStatic: boolean;
  /** The class or trait in whose text it stands. */
  readonly owner: ReflectedClass;
  /** The owner or, for a member of a trait, the class that uses it. */
  readonly host: ReflectedClass;
  readonly path: string;
  readonly offset: number;
  readonly declaration?: Declared;
  readonly tag?: Tag;
  readonly provided?: ProvidedMember;
}

export type ReflectedMethod = MemberOfKind<'method', MethodDeclaration, MethodTag>;
export type ReflectedProperty = MemberOfKind<'property', PropertyDeclaration, VariableTag>;
export type ReflectedConstant = MemberOfKind<'constant', ClassConstantDeclaration, never>;
export type ReflectedMember = ReflectedMethod | ReflectedProperty | ReflectedConstant;
export type MemberOf<Kind extends MemberKind> = Extract<ReflectedMember, { kind: Kind }>;

/** A member as it is reached through a type. */
export interface BoundMember<Member extends ReflectedMember = ReflectedMember> {
  readonly member: Member;
  /** The class that has it, with the type arguments that its templates take. */
  readonly through: ClassType;
  /** What `static` and `$this` mean. It differs from `through` for a template, an intersection or a mixin. */
  readonly receiver: Type;
  readonly viaMixin?: boolean;
  /** The receiver is only likely to be of this class. */
  readonly isGuess?: boolean;
}

export const UNKNOWN_SIGNATURE: Signature = { templates: [], parameters: [], returns: MIXED, isReturnUndeclared: true };

export function memberKey(kind: MemberKind, name: string): string {
  return kind === 'method' ? lowerAscii(name) : name;
}

/** Whether code in the class `from`, or outside any class, may use the member. */
export function isAccessible(member: ReflectedMember, from: ReflectedClass | undefined): boolean {
  if (member.visibility === 'public') return true;
  if (!from) return false;
  if (from.name === member.host.name || from.name === member.owner.name) return true;
  if (member.visibility === 'private')
    return member.owner.declaration.kind === 'trait' && from.traits.some((trait) => trait.lineage.has(member.owner));
  if (from.isA(member.host.name) || member.host.isA(from.name)) return true;
  // Siblings share the protected methods of their common parent, and a trait those of the class that it requires.
  const declares = (ancestor: ReflectedClass): boolean =>
    ancestor.declaration.methods.some(({ name }) => name === member.name);
  return (
    from.declaration.kind === 'trait' ||
    (member.kind === 'method' &&
      [...member.host.lineage].some((ancestor) => from.lineage.has(ancestor) && declares(ancestor)))
  );
}

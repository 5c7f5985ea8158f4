// A convention says that a word stands for a member, as `->urgent()` does for `scopeUrgent()`. A framework gives the
// spelling and the members that it applies to. Goto, references, highlights and rename then follow the word.
import type { ProjectView } from '../../index-store/project-view.js';
import type { MemberKind, ReflectedMember } from '../../php/reflection/member.js';
import type { ReflectedClass } from '../../php/reflection/reflected-class.js';
import type { Reflector } from '../../php/reflection/reflector.js';
import type { Range } from '../../php/text/bytes.js';
import type { ClassType, Type } from '../../php/types/type.js';

/**
 * A word is written as a member of some kind, or only ever in a named string. `template` is such a string in a
 * language with a syntax of its own, as `title` is in Twig's `post.title`.
 */
export type WrittenAs = MemberKind | 'string' | 'template';

export function isMemberKind(writtenAs: WrittenAs): writtenAs is MemberKind {
  return writtenAs !== 'string' && writtenAs !== 'template';
}

/** `spelling()` makes one from two patterns. Names and words are byte strings. */
export interface Spelling {
  readonly writtenAs: WrittenAs;
  /** Undefined if the name does not have the form. */
  wordFor(name: string): string | undefined;
  /** The other way, for a rename that starts at a use. */
  nameFor(word: string): string | undefined;
}

/** A member that code declares, in a class that declares or inherits it. */
export interface HeldMember {
  readonly member: ReflectedMember;
  readonly holder: ReflectedClass;
  readonly reflector: Reflector;
}

export interface PlaceInFile extends Range {
  readonly path: string;
}

/** A place that depends on a member's name although the name is not written there. */
export interface ImpliedUse extends PlaceInFile {
  /** As text, such as `Eloquent takes the key author_id from the method's name`. */
  readonly reason: string;
  /** What to write over the range so that the place no longer depends on the name. */
  readonly replacement?: string;
  /** The user is told, but is asked for no decision. */
  readonly isNotice?: boolean;
  /** The replacement is made with no question, as the place can mean nothing else. */
  readonly isCertain?: boolean;
}

export interface Convention {
  /** What such a member is called in messages: `scope`. */
  readonly name: string;
  readonly memberKind: MemberKind;
  /** Members of one class that share a word, as a getter and a setter do, are renamed together. */
  readonly spellings?: readonly Spelling[];
  /** Whether a word that is written as a property or a string may be in any case, as a method's may. */
  readonly ignoresCase?: boolean;
  /** It is asked about members of any class, so it must decline quickly. `word` is absent for `impliedUses`. */
  appliesTo(held: HeldMember, word?: string): boolean;
  /** Whose member a word on this receiver stands for: for a `Builder<Post>`, Post's. Without it, the receiver's own. */
  subjectOf?(receiver: ClassType, reflector: Reflector): Type | undefined;
  /** Why the word must stay if the member is renamed, as where a column has that name too. This becomes a doubt. */
  keepsWord?(held: HeldMember, word: string): string | undefined;
  /** Whether a value can be set through the word, as through a mutator. A key of an array may then be meant for it. */
  isAssignable?(held: HeldMember): boolean;
  /** Places that use the member although they are no mention of it, as a resource's route does. References list them. */
  impliedReferences?(held: HeldMember): Iterable<PlaceInFile>;
  /** Each becomes a doubt of a rename. */
  impliedUses?(held: HeldMember, view: ProjectView, newName: string): Iterable<ImpliedUse>;
  /** Likewise when a parameter of the method is renamed, which a framework may fill by its name. */
  impliedUsesOfParameter?(held: HeldMember, parameter: string, newName: string): Iterable<ImpliedUse>;
}

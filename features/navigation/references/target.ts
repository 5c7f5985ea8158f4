// What a search looks for, and what it finds. All of it crosses threads, and every name is a byte string.
import type { Location } from '../places.js';
import type { MemberKind } from '../../../php/reflection/member.js';
import type { NameKind } from '../../../php/syntax/names.js';
import type { Range } from '../../../php/text/bytes.js';
import type { Word } from '../../conventions/words.js';
import type { MentionForm } from '../../symbols/mention.js';
import type { MemberFamily } from './member-family.js';

export interface NameTarget {
  readonly kind: NameKind;
  /** The full name. */
  readonly name: string;
  /** The declaring file, which tells it from its namesakes. Without one, any declaration of the name will do. */
  readonly path?: string;
}

export interface MemberTarget {
  readonly kind: 'member';
  readonly memberKind: MemberKind;
  /** Without one, every name. */
  readonly name?: string;
  /** Without one, the members of every class. */
  readonly family?: MemberFamily;
  /** What stands for it by a convention, as `urgent` does for `scopeUrgent`. */
  readonly words?: readonly Word[];
  /** The word by which the user has picked it, if not by its name. */
  readonly pickedBy?: Word;
}

/** The named arguments for one parameter of a function, or of a family of methods. */
export interface LabelTarget {
  readonly kind: 'label';
  readonly name: string;
  readonly callee: NameTarget | MemberTarget | ClosureTarget;
}

export interface ClosureTarget extends Location {
  readonly kind: 'closure';
}

export type Target = NameTarget | MemberTarget | LabelTarget;

/** Why an occurrence may not be the target, or not only the target. */
export type Risk =
  | 'unknown-receiver'
  /** The receiver's class is a guess. */
  | 'likely-receiver'
  /** Some alternatives of the receiver have this member, and some another of its name. */
  | 'union-receiver'
  /** The receiver's class, or one of its ancestors, is not installed. */
  | 'missing-class'
  /** The receiver's class lacks it, but a subclass has it, and not all that have it are of the family. */
  | 'undeclared'
  /** The receiver's class lacks it, but a magic method may pass it on. */
  | 'magic'
  | 'dynamic-name'
  /** A bare string that may be ordinary text. */
  | 'maybe-text';

/** `bare` depends on the namespace or an import, `aliased` on an import's `as`; `relative` is `namespace\X`. */
export type Spelling = 'bare' | 'aliased' | 'qualified' | 'fully-qualified' | 'relative';

/** The range is the name as written, without `$` or quotes. */
export interface Occurrence extends Range {
  readonly form: MentionForm;
  /** For a class, function or constant. Imports and strings hold full names, however they are spelt. */
  readonly spelling?: Spelling;
  /** Undefined if it is certain. */
  readonly risk?: Risk;
  /** For a member, the class that declares the one that is reached. */
  readonly className?: string;
  /** Where a word stands for the member. */
  readonly word?: Word;
}

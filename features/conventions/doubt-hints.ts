// What a framework knows about places that a rename cannot follow. A convention proves that a word stands for a member.
// A hint only says that it may, as `findByTitle()` may for `$title`, and so decides whether the place is a doubt.
import type { MemberKind } from '../../php/reflection/member.js';
import type { ReflectedClass } from '../../php/reflection/reflected-class.js';
import type { ClassLike } from '../../php/syntax/ast.js';
import type { Range } from '../../php/text/bytes.js';
import type { TextEdit } from '../refactor/change-set.js';
import type { TypedDocument } from '../typed-document.js';

/** How a word is used, which decides where it is looked for. */
export type WordUse =
  /** `title` for `getTitle()`, in templates and forms. */
  | 'accessor'
  /** `title` for `setTitle()`, in forms. */
  | 'mutator'
  /** `urgent()` for `scopeUrgent()`. */
  | 'scope'
  /** `$user->full_name` for `getFullNameAttribute()`. */
  | 'attribute'
  /** `$album->tracks` and `tracks_count` for `tracks()`. */
  | 'relation'
  /** `show` for `showAction()`. */
  | 'action'
  /** `findByTitle()` for `$title`. */
  | 'finder'
  /** `user-name` for `$userName`, in a component's tag. */
  | 'tag-attribute';

/** What is known about the member that is renamed. Names are byte strings. */
export interface MemberTraits {
  readonly name: string;
  /** The short names of the classes that have it. */
  readonly classNames: readonly string[];
  /** As they are declared in those classes. */
  readonly returnTypes: readonly string[];
  readonly isPublic: boolean;
  /** It or its class has attributes or annotations, by which a mapper, validator or serializer reaches it. */
  readonly isMapped: boolean;
  /** Its class has `__get` or `__call`. */
  readonly isMagic: boolean;
  readonly extendsDependency: boolean;
  /** An extension provides a property that is located at this method. */
  readonly isBehindProperty: boolean;
}

export interface GuessedWords {
  readonly kind: WordUse;
  readonly memberKind: MemberKind;
  appliesTo(member: MemberTraits): boolean;
  /** Its group is the part of the name that the words are made from. Without it, that is the whole name. */
  readonly pattern?: RegExp;
  readonly words: readonly ((stem: string) => string)[];
}

/** Each is tried on a name, or on the text before a place. */
export interface PlacePatterns {
  /** Calls whose first argument names a route, a view or the like, and never a member. */
  readonly takesOtherName?: RegExp;
  /** Calls whose later arguments are only data. */
  readonly takesValues?: RegExp;
  /** Calls whose array has the names of mapped properties as its keys. */
  readonly takesFieldKeys?: RegExp;
  readonly takesRelationKeys?: RegExp;
  readonly takesMethodKeys?: RegExp;
  /** Attributes, by their full names, whose argument is a method of the same class. A rename follows it. */
  readonly ownMethodAttribute?: RegExp;
  /** Likewise for the text before a name in a docblock. */
  readonly ownMethodTag?: RegExp;
  /** The text before a component's member in an HTML attribute. */
  readonly componentAttribute?: RegExp;
  /** The text before a member in an expression of a config file. */
  readonly configExpression?: RegExp;
}

/** A class that gets another name or namespace. */
export interface RenamedClass {
  /** Of the file that declares it. */
  readonly analysis: TypedDocument;
  readonly node: ClassLike;
  readonly reflected: ReflectedClass;
  /** Its new full name. */
  readonly to: string;
  /** The full name that any class has afterwards, as several may move together. */
  readonly newNameOf: (className: string) => string;
}

/** Something that a framework works out from a class's name, such as its table. It is shown in the class's file. */
export interface ClassNameDoubt {
  /** By default, the `class` keyword. */
  readonly range?: Range;
  readonly reason: string;
  /** What `--on-doubt=change` does, so that nothing depends on the name any more. */
  readonly fix?: TextEdit;
}

export interface DoubtHints {
  readonly guesses?: readonly GuessedWords[];
  readonly places?: PlacePatterns;
  /** Where one of these classes is installed, any library may read `'title'` by calling `getTitle()`. */
  readonly propertyReaders?: readonly string[];
  /** Why the framework, which finds the method by the form of its name, would not find it under the new one. */
  whyLost?(method: MemberTraits, newName: string): string | undefined;
  /** What would change with a class's name although the name is not written there. */
  impliedByClassName?(renamed: RenamedClass): readonly ClassNameDoubt[];
}

export function matchesPlace(tables: readonly PlacePatterns[], pattern: keyof PlacePatterns, text: string): boolean {
  return tables.some((table) => table[pattern]?.test(text));
}

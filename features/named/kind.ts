// What an extension tells about strings that name things, such as the view in `view('shop.basket')`.
// A kind says which things there are, and a place says where a string names one. Names are byte strings.
import type { ReflectedMember, ReflectedMethod } from '../../php/reflection/member.js';
import type { ReflectedClass } from '../../php/reflection/reflected-class.js';
import type { Reflector } from '../../php/reflection/reflector.js';
import type { Attribute, Call, Node, StringLiteral } from '../../php/syntax/ast.js';
import type { Range } from '../../php/text/bytes.js';
import type { Type } from '../../php/types/type.js';
import type { SuggestionType } from '../completion/completor.js';
import type { Location } from '../navigation/places.js';
import type { TypedDocument } from '../typed-document.js';

export interface NamedThing {
  readonly name: string;
  /** One line, for completion and hover. */
  readonly description?: string;
  /** What an editor shows beside it in a list of completions. By default `value`. */
  readonly icon?: SuggestionType;
  /** Markdown, for hover. */
  readonly documentation?: string;
  /** Where it is defined, the best first. By default, where `member` is. It may be a getter. */
  readonly locations?: readonly Location[];
  /** The PHP member that the name stands for, such as a relation's method. */
  readonly member?: ReflectedMember;
  /** The class that the name stands for. Goto and hover show it. */
  readonly class?: ReflectedClass;
  /** The method whose parameter the name is, as `$sender` or `sender`. The string counts as a named argument. */
  readonly parameterOf?: ReflectedMethod;
  /** The name may well mean something else. That is good for completion and goto, but never for an edit. */
  readonly isGuess?: boolean;
}

export interface NameKind {
  /** What places call it, such as `laravel.view`. */
  readonly id: string;
  /** What users call one, such as `view`. */
  readonly label: string;
  /** False if its names are not to be completed. */
  readonly isCompleted?: boolean;
  /** False if its names are not to be underlined as links, since code is full of them. */
  readonly isLinked?: boolean;
  /** A name of this kind is never a member's, so one that is spelt as a member is no doubt when that is renamed. */
  readonly namesNoMember?: boolean;
  /** The lines that define its things are never shown, as those of `.env` must not be. */
  readonly isSecret?: boolean;

  /** Whether the project has such things at all. It is asked before any type is, so it must be quick. */
  isActive?(reflector: Reflector): boolean;
  /** All that may be named there. For completion, `use.name` is what has been typed so far. */
  things(use: NameUse): Iterable<NamedThing>;
  /** What `use.name` names, if there is a quicker or better way than to go through `things`. */
  find?(use: NameUse): readonly NamedThing[];
  /** The one spelling of a name that has several: `shop.basket` for `shop/basket`. */
  canonical?(name: string): string;
  /** The names in a string that holds several, or more than a name. By default the whole string is one name. */
  split?(value: string, use: StringUse): readonly NamePart[];
  /** Whether it is certain that `use.name` names nothing if it is not found. Only then is it reported. */
  isWhole?(use: NameUse): boolean;
  /** The file whose creation would define `use.name`, as a template does a view. An editor offers to create it. */
  fileFor?(use: NameUse): string | undefined;
  /** What is defined at an offset that is no place, such as a key in a config file. References start from it. */
  definedAt?(analysis: TypedDocument, offset: number): readonly NamedThing[];
}

/** A name within a string's value. Its offsets count from the start of the value. */
export interface NamePart extends Range {
  /** The id of its kind, if that is not the kind which split the string. */
  readonly kind?: string;
  /** It is never reported. */
  readonly isOptional?: boolean;
}

/** One name, several with spaces between, or a list. */
export type Words = string | readonly string[];

/**
 * Where a string names a thing. Give one of `function`, `method`, `new`, `attribute`, `property`, `returnOf`,
 * `variable`, `keyOf`, `data` and `matching`.
 *
 *     { kind: 'laravel.view', class: 'Illuminate\\View\\Factory', method: 'first', in: 'items' }
 */
export interface NamePlace {
  /** The id of a kind, which any extension may have registered. */
  readonly kind: string;

  /** An argument of these functions, by their full names. */
  readonly function?: Words;
  /** An argument of these methods of `class`, called on an object or statically. */
  readonly method?: Words;
  /** An argument of the constructors of these classes and their subclasses. */
  readonly new?: Words;
  /** An argument of these attributes, or of the annotations of the same classes. */
  readonly attribute?: Words;
  /** The default of these properties in `class`, and what is assigned to them through `$this`. */
  readonly property?: Words;
  /** What these methods return or yield in `class`. */
  readonly returnOf?: Words;
  /** What is assigned to the variables of these names, such as `rules` for `$rules = […]`. */
  readonly variable?: Words;
  /** A key of the variables of these names, such as `options` for `$options['size']`. */
  readonly keyOf?: Words;
  /** The whole of a YAML, XML or JSON file that is claimed under one of these ids. */
  readonly data?: Words;
  /**
   * Any string whose value matches, wherever it stands, and also the text between the variables of `"… $id …"`. It is
   * for text that code puts together, such as a query. `when` or the kind's `split` must look at what is around it.
   */
  readonly matching?: RegExp;
  /**
   * Classes, interfaces or traits, with their subtypes. For `method`, also what passes calls on to them, as a facade or a
   * class with `@mixin` does. Without it, any class will do and no type is asked for.
   */
  readonly class?: Words;

  /** By position from 0 or by the parameter's name; either finds it however it is passed. `*` is any. By default 0. */
  readonly argument?: number | string | readonly (number | string)[];
  /**
   * Where in the value the name is: `string` (the default) for the value itself, `items` or `keys` of an array, and
   * `[uses]` for the item with that key. Dots go deeper, as in `items.items` and `[middleware].items`. `**` is any
   * number of steps.
   */
  readonly in?: Words;

  /** The name need not exist, as in `View::exists('x')`, and is never reported. */
  readonly isOptional?: boolean;
  /** The string gives a thing its name, as in `->name('home')`. */
  readonly defines?: boolean;
  /** A last test, for what the data cannot say. */
  when?(use: StringUse): boolean;
  /** For the kinds `php.method`, `php.property` and `php.constant`: the name of the class that has the member. */
  classOf?(use: StringUse): string | undefined;
}

/** A string that stands in a place. */
export interface StringUse {
  readonly analysis: TypedDocument;
  readonly reflector: Reflector;
  readonly place: NamePlace;
  readonly string: StringLiteral;
  /** The nodes around the string, from the file down to the string itself. */
  readonly path: readonly Node[];
  /** The call, `new` or attribute that gets it. */
  readonly call: Call | Attribute | undefined;
  /** What a method is called on; for a static call, an instance of the class. It is worked out on first use. */
  readonly receiver: Type | undefined;
  /** The class in whose text the string stands. It is worked out on first use. */
  readonly class: ReflectedClass | undefined;
}

/** One name in such a string. */
export interface NameUse extends StringUse {
  /** In its canonical spelling. */
  readonly name: string;
  /** The string's value up to the name: `posts.` for `comments` in `posts.comments`. */
  readonly before: string;
}

/** A name in the code, with what it names. */
export interface NamedString {
  readonly kind: NameKind;
  readonly use: NameUse;
  /** Of the name in the source, without quotes. */
  readonly range: Range;
  /** Whether its place or its part says that it need not exist. */
  readonly isOptional: boolean;
  /** Found on first use. Empty for an unknown name. */
  readonly things: readonly NamedThing[];
}

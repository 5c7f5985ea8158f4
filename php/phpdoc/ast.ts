// Names are as written; resolving them needs the templates and aliases in scope. Ranges are offsets in the file.
import type { Range } from '../text/bytes.js';

interface Base<Kind extends string> extends Range {
  readonly kind: Kind;
}

/** A keyword, class, template or `$this`, with any `<…>` arguments. `*` as an argument is the name `*`. */
export interface DocName extends Base<'name'> {
  readonly name: string;
  readonly nameRange: Range;
  readonly arguments: readonly DocType[];
}
export interface DocLiteral extends Base<'literal'> {
  readonly value: string | number;
  readonly type: 'string' | 'int' | 'float';
}
/** `A::B`, `A::PREFIX_*` or `A::*`. */
export interface DocConstant extends Base<'constant'> {
  readonly class: DocName;
  readonly name: string;
}
export interface DocCompound extends Base<'union' | 'intersection'> {
  readonly types: readonly DocType[];
}
/** `?T` and `T[]`. */
export interface DocWrapper extends Base<'nullable' | 'arrayOf'> {
  readonly type: DocType;
}
/** `T[K]` */
export interface DocOffset extends Base<'offset'> {
  readonly type: DocType;
  readonly offset: DocType;
}
export interface DocShape extends Base<'shape'> {
  /** `array`, `list`, `non-empty-array`, `non-empty-list` or `object`, in lower case. */
  readonly base: string;
  readonly items: readonly DocShapeItem[];
  /** Undefined when sealed; else the arguments of `...<K, V>`, if any. */
  readonly rest: readonly DocType[] | undefined;
}
export interface DocShapeItem {
  /** A quoted or bare key is a string, and `A::B` a DocConstant. */
  readonly key: string | number | DocConstant | undefined;
  readonly optional: boolean;
  readonly type: DocType;
  /** A `//` comment beside or above the item. */
  readonly description: string;
}
/** `callable(A, B=): R`, also with `Closure` and with `<T>` before the brackets. */
export interface DocCallable extends Base<'callable'> {
  readonly base: DocName;
  readonly templates: readonly DocTemplate[];
  readonly parameters: readonly DocParameter[];
  readonly returns: DocType | undefined;
}
export interface DocParameter {
  readonly type: DocType | undefined;
  /** Without `$`; '' if unnamed. */
  readonly name: string;
  readonly byRef: boolean;
  readonly variadic: boolean;
  readonly optional: boolean;
  /** Source text, in `@method` only. */
  readonly default: string | undefined;
}
/** `($p is A ? B : C)`; a string subject is a parameter's name without `$`. */
export interface DocConditional extends Base<'conditional'> {
  readonly subject: DocType | string;
  readonly negated: boolean;
  readonly target: DocType;
  readonly then: DocType;
  readonly else: DocType;
}
export type DocType =
  DocName | DocLiteral | DocConstant | DocCompound | DocWrapper | DocOffset | DocShape | DocCallable | DocConditional;

export interface DocTemplate {
  readonly name: string;
  readonly bound: DocType | undefined;
  readonly default: DocType | undefined;
  readonly variance?: 'covariant' | 'contravariant';
}
/** A name without its `$`; the range has it. */
export interface DocWord extends Range {
  readonly name: string;
}

interface TagBase<Kind extends string> extends Base<Kind> {
  /** As written, without `@`. */
  readonly tagName: string;
  /** 2 for a `phpstan-` form, 1 for `psalm-` or `phan-`, else 0. The highest wins. */
  readonly precedence: number;
  readonly description: string;
}
/** Type and variable may stand in either order, and either may be absent. */
export interface VariableTag extends TagBase<
  'param' | 'var' | 'global' | 'param-out' | 'param-closure-this' | 'property' | 'property-read' | 'property-write'
> {
  readonly type: DocType | undefined;
  readonly variable: DocWord | undefined;
}
/** `@template-extends`, `@this-out` and other synonyms come under these kinds. */
export interface TypeTag extends TagBase<
  | 'return'
  | 'throws'
  | 'extends'
  | 'implements'
  | 'use'
  | 'mixin'
  | 'self-out'
  | 'require-extends'
  | 'require-implements'
> {
  readonly type: DocType | undefined;
}
export interface TemplateTag extends TagBase<'template'> {
  readonly template: DocTemplate;
}
export interface MethodTag extends TagBase<'method'> {
  readonly isStatic: boolean;
  readonly returns: DocType | undefined;
  readonly name: DocWord;
  readonly templates: readonly DocTemplate[];
  readonly parameters: readonly DocParameter[];
}
export interface AssertTag extends TagBase<'assert' | 'assert-if-true' | 'assert-if-false'> {
  readonly type: DocType;
  /** `!T` */
  readonly negated: boolean;
  /** `=T` */
  readonly equality: boolean;
  readonly variable: DocWord;
  /** What follows the variable: '', `->name` or `->name()`. */
  readonly path: string;
}
export interface AliasTag extends TagBase<'type'> {
  readonly name: string;
  readonly type: DocType;
}
export interface ImportAliasTag extends TagBase<'import-type'> {
  readonly name: string;
  readonly from: DocName;
  readonly as: string | undefined;
}
/** `@see`, `@uses`, `@covers` and the like, also inline in braces, where they name code and not a URL. */
export interface ReferenceTag extends TagBase<'reference'> {
  readonly class: DocName | undefined;
  readonly member: (DocWord & { readonly memberKind: 'method' | 'property' | 'constant' }) | undefined;
}
/** Any other tag, such as `@deprecated` or a Doctrine annotation, and one too malformed to read. */
export type OtherTag = TagBase<'other'>;
export type DocTag =
  VariableTag | TypeTag | TemplateTag | MethodTag | AssertTag | AliasTag | ImportAliasTag | ReferenceTag | OtherTag;

export interface Docblock {
  /** The text before the first tag, without the stars. */
  readonly description: string;
  readonly tags: readonly DocTag[];
}

// What the Markdown templates are given. Users' templates rely on these class and field names.

export interface SymbolFacts {
  /** The full name: `Shop\Cart`, `Shop\Cart::add`, `$cart`. */
  readonly name: string;
  /** Its declaration, much as PHP would have it. */
  readonly code: string;
  /** Its own, else the nearest inherited one. */
  readonly description?: string;
  /** Set if it is deprecated, to the reason or ''. */
  readonly deprecation?: string;
  readonly tags?: readonly TagView[];
}

/** A `@param`, `@return` or `@throws` that has something to say. */
export class TagView {
  constructor(
    readonly tag: string,
    /** The parameter or the exception; '' for `@return`. */
    readonly subject: string,
    readonly description: string,
  ) {}
}

export class SymbolView {
  readonly name: string;
  readonly code: string;
  readonly description: string;
  readonly isDeprecated: boolean;
  readonly deprecation: string;
  readonly tags: readonly TagView[];

  constructor(facts: SymbolFacts) {
    this.name = facts.name;
    this.code = facts.code;
    this.description = facts.description ?? '';
    this.isDeprecated = facts.deprecation !== undefined;
    this.deprecation = facts.deprecation ?? '';
    this.tags = facts.tags ?? [];
  }
}

export class ClassView extends SymbolView {}
export class FunctionView extends SymbolView {}
export class ConstantView extends SymbolView {}
export class VariableView extends SymbolView {}
export class MemberView extends SymbolView {}
export class MethodView extends MemberView {}
export class PropertyView extends MemberView {}
export class ClassConstantView extends MemberView {}

import type { Literal, ReflectedClass, Syntax, Type } from '../../../daemon/api/index.js';

export interface ModelMethod {
  readonly node: Syntax.Method;
  readonly path: string;
  /** The class or trait in whose text it stands. */
  readonly owner: ReflectedClass;
}

/** What the readers of attributes, relations and scopes need of a model. */
export interface ModelSource {
  readonly reflected: ReflectedClass;
  /** Those that the application has written, in the class, its traits and its parents. By their names in lower case. */
  readonly methods: ReadonlyMap<string, ModelMethod>;
  /** The initial value of a property, such as `$hidden`. */
  setting(name: string): Literal;
  /** What `query()` gives. */
  builder(): Type;
  otherModel(type: Type | undefined): ModelSource | undefined;
}

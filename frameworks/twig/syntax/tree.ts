// What a Twig template is read into, on its way to PHP.
import type { Range } from '../../../daemon/api/index.js';

export interface Name extends Range {
  readonly text: string;
}

export interface Argument {
  readonly label?: Name;
  readonly value: Expression;
}

export interface MappingItem {
  /** Absent for a spread, and in `{post}`. */
  readonly key?: Expression;
  readonly value: Expression;
}

/** Operators are told apart only as far as their results differ. `concat` is `~` or an interpolated string. */
export type Operator = 'bool' | 'number' | 'range' | 'slice' | 'concat' | 'coalesce' | 'elvis' | 'ternary';

export type Expression = Range &
  (
    | { readonly kind: 'missing' }
    /** A number, `true`, `false` or `null`, as PHP spells it. */
    | { readonly kind: 'constant'; readonly php: string }
    /** The range includes its quotes, if it has any. */
    | { readonly kind: 'string'; readonly value: string }
    | { readonly kind: 'variable'; readonly name: string }
    | { readonly kind: 'sequence'; readonly items: readonly Expression[] }
    | { readonly kind: 'mapping'; readonly items: readonly MappingItem[] }
    | { readonly kind: 'spread'; readonly operand: Expression }
    | { readonly kind: 'key'; readonly object: Expression; readonly key: Expression }
    | {
        readonly kind: 'attribute';
        readonly object: Expression;
        readonly name: Expression;
        readonly arguments?: readonly Argument[];
      }
    | { readonly kind: 'function'; readonly name: Name; readonly arguments: readonly Argument[] }
    | {
        readonly kind: 'filter' | 'test';
        readonly input: Expression;
        readonly name: Name;
        readonly arguments: readonly Argument[];
      }
    | { readonly kind: 'operation'; readonly operator: Operator; readonly operands: readonly Expression[] }
    | { readonly kind: 'arrow'; readonly parameters: readonly Name[]; readonly body: Expression }
    | { readonly kind: 'assignment'; readonly targets: readonly Name[]; readonly value: Expression }
  );

export type ExpressionOf<Kind extends Expression['kind']> = Expression & { readonly kind: Kind };

/** A name that a tag introduces: a variable, a macro's parameter, or something imported. */
export interface Declared {
  readonly name: Name;
  /** A default, or a type as a string. */
  readonly value?: Expression;
  /** After `as`. */
  readonly alias?: Name;
}

/** `{% … %}`. An output has the keyword `{{`, and a comment that gives types has `{#`. */
export interface Tag extends Range {
  readonly keyword: Name;
  /** Of a block or a macro. */
  name?: Name;
  readonly declared: Declared[];
  readonly values: Expression[];
  /** What follows words such as `with`, in the order of the text. A word such as `only` has no value. */
  readonly options: Map<string, Expression | undefined>;
  /** Its grammar is an extension's, so what was read of it is a guess. */
  isUnknown?: boolean;
  /** For a tag that has an end tag: the tags in between, with any `else` among them. */
  body?: Tag[];
  /** Where the end tag starts. */
  bodyEnd?: number;
}

export interface Fault extends Range {
  readonly message: string;
}

export function stringOfName({ text, start, end }: Name): ExpressionOf<'string'> {
  return { kind: 'string', value: text, start, end };
}

export function operandsOf(expression: Expression): readonly Expression[] {
  const valuesOf = (args: readonly Argument[] = []): Expression[] => args.map(({ value }) => value);
  switch (expression.kind) {
    case 'sequence':
      return expression.items;
    case 'mapping':
      return expression.items.flatMap(({ key, value }) => (key ? [key, value] : value));
    case 'spread':
      return [expression.operand];
    case 'key':
      return [expression.object, expression.key];
    case 'attribute':
      return [expression.object, expression.name, ...valuesOf(expression.arguments)];
    case 'function':
      return valuesOf(expression.arguments);
    case 'filter':
    case 'test':
      return [expression.input, ...valuesOf(expression.arguments)];
    case 'operation':
      return expression.operands;
    case 'arrow':
      return [expression.body];
    case 'assignment':
      return [expression.value];
    default:
      return [];
  }
}

/** The tags, and those in their bodies, in the order of the text. */
export function allTags(tags: readonly Tag[]): Tag[] {
  return tags.flatMap((tag) => [tag, ...allTags(tag.body ?? [])]);
}

import type { Schema, Type } from '../../../daemon/api/autodoc.js';
import { literalMap, literalText, mapAlternatives, STRING, toText, withSchema } from '../../../daemon/api/autodoc.js';
import { patternOfRegex } from '../../http/patterns.js';
import type { Attribute } from './attributes.js';

export const CONSTRAINT = /^Symfony\\Component\\Validator\\Constraints\\/;

const FORMATS = new Map(
  Object.entries({ Email: 'email', Url: 'uri', Uuid: 'uuid', Date: 'date', Hostname: 'hostname' }),
);
const COMPARISONS = new Map<string, readonly [keyof Schema, number?]>([
  ['Positive', ['exclusiveMinimum', 0]],
  ['PositiveOrZero', ['minimum', 0]],
  ['Negative', ['exclusiveMaximum', 0]],
  ['NegativeOrZero', ['maximum', 0]],
  ['GreaterThan', ['exclusiveMinimum']],
  ['GreaterThanOrEqual', ['minimum']],
  ['LessThan', ['exclusiveMaximum']],
  ['LessThanOrEqual', ['maximum']],
  ['DivisibleBy', ['multipleOf']],
]);

export function flattened(constraints: readonly Attribute[]): Attribute[] {
  return constraints.flatMap((one) => (one.name === 'Sequentially' ? flattened(one.nested('constraints')) : one));
}

export function isRequiring(constraint: Attribute): boolean {
  return constraint.name === 'NotNull' || (constraint.name === 'NotBlank' && constraint.value('allowNull') !== true);
}

function keywordsOf(constraint: Attribute, kind: Type['kind']): Schema {
  const { name } = constraint;
  const number = (label: string, position?: number): number | undefined => {
    const value = constraint.value(label, position);
    return typeof value === 'number' ? value : undefined;
  };
  const [min, max] = ['min', 'max'].map((label) => number(label) ?? number('exactly', 0));
  if (kind === 'array') return name === 'Count' ? { minItems: min, maxItems: max } : {};
  if (name === 'Choice') {
    const choices = [...literalMap(constraint.value('choices', 0)).values()];
    const known = choices.flatMap((one) =>
      typeof one === 'string' ? toText(one) : typeof one === 'number' ? one : [],
    );
    return known.length > 0 && known.length === choices.length ? { enum: known } : {};
  }
  if (kind === 'int' || kind === 'float') {
    const [keyword, bound] = COMPARISONS.get(name) ?? [];
    return keyword
      ? { [keyword]: bound ?? number('value', 0) }
      : name === 'Range'
        ? { minimum: min, maximum: max }
        : {};
  }
  if (kind !== 'string') return {};
  if (name === 'Length') return { minLength: min, maxLength: max };
  const regex =
    name === 'Regex' && constraint.value('match') !== false ? literalText(constraint.value('pattern', 0)) : undefined;
  return { format: FORMATS.get(name), pattern: patternOfRegex(regex && toText(regex)) };
}

/** For `All` and for a `Choice` of several. An item of unknown type is what its constraints imply. */
function withItemsConstrained(type: Type, constraints: readonly Attribute[]): Type {
  const ofItems = constraints.flatMap((one) =>
    one.name === 'All'
      ? flattened(one.nested('constraints'))
      : one.name === 'Choice' && one.value('multiple') === true
        ? one
        : [],
  );
  if (type.kind !== 'array' || ofItems.length === 0) return type;
  const isText = type.value.kind === 'mixed' && ofItems.some(({ name }) => FORMATS.has(name));
  return { ...type, value: constrained(isText ? STRING : type.value, ofItems) };
}

export function constrained(type: Type, constraints: readonly Attribute[]): Type {
  return mapAlternatives(type, (given) => {
    const one = withItemsConstrained(given, constraints);
    const keywords = constraints
      .flatMap((constraint) => Object.entries(keywordsOf(constraint, one.kind)))
      .filter(([, value]) => value !== undefined);
    return keywords.length > 0 ? withSchema(one, Object.fromEntries(keywords)) : one;
  });
}

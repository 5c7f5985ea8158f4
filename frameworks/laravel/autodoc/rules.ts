// What the validation rules of one field say of its value.
import type { Schema, Type } from '../../../daemon/api/autodoc.js';
import {
  alternatives,
  BOOL,
  INT,
  listOf,
  MIXED,
  NUMBER,
  scalarValue,
  STRING,
  toText,
  withSchema,
} from '../../../daemon/api/autodoc.js';
import { byWords } from '../../classes.js';
import { patternOfRegex } from '../../http/patterns.js';
import { FILE } from '../../http/responses.js';
import { type Rule, ruleNamed } from '../validation/rules.js';

const FORMATS = byWords({
  email: 'email',
  'url active_url': 'uri',
  uuid: 'uuid',
  ipv4: 'ipv4',
  ipv6: 'ipv6',
  date: 'date',
  'current_password password': 'password',
});
const COMPARISONS = byWords({ gt: 'exclusiveMinimum', gte: 'minimum', lt: 'exclusiveMaximum', lte: 'maximum' });
const TEXTUAL =
  /^(?:string|alpha(?:_dash|_num)?|ascii|json|ip|mac_address|timezone|ulid|regex|date_format|(?:starts|ends)_with|(?:lower|upper)case|hex_color)$/;
const RFC_3339 = /^(?:c|Y-m-d\\TH:i:s(?:\.[uv])?(?:P|p|\\Z))$/;

/** By the type of the value, these bound its size, its length or its count. */
export function boundsOf(rules: readonly Rule[], low: keyof Schema, high: keyof Schema): Schema {
  const pairs = rules.flatMap(({ name, args: [first, second] }) => {
    const [min, max] =
      name === 'min'
        ? [first]
        : name === 'max'
          ? [undefined, first]
          : name === 'size'
            ? [first, first]
            : name === 'between'
              ? [first, second]
              : [];
    return [[low, Number(min)] as const, [high, Number(max)] as const];
  });
  return Object.fromEntries(
    pairs.filter(([, value]) => (low === 'minimum' ? Number.isFinite(value) : Number.isInteger(value) && value >= 0)),
  );
}

/** These rules may name another field instead of a number. */
function comparisonsOf(rules: readonly Rule[]): Schema {
  return Object.fromEntries(
    rules.flatMap(({ name, args: [written = ''] }) => {
      const keyword = COMPARISONS.get(name);
      return keyword && /^-?\d+(?:\.\d+)?$/.test(written) ? [[keyword, Number(written)]] : [];
    }),
  );
}

function allowedValues(rule: Rule | undefined): string[] | undefined {
  if (!rule?.given) return rule?.args.length ? [...rule.args] : undefined;
  const values = alternatives(rule.given).map(scalarValue);
  return values.length > 0 && values.every((one) => one !== undefined) ? values.map(String) : undefined;
}

/** For a field that has no fields of its own. Leaving null aside. */
export function typeOfRules(rules: readonly Rule[]): Type {
  const has = (...names: string[]): Rule | undefined => ruleNamed(rules, ...names);
  const given = has('enum', 'in')?.given;
  if (given && alternatives(given).every(({ kind }) => kind === 'class')) return given;
  if (has('file', 'image', 'image_file', 'mimes', 'mimetypes', 'dimensions')) return FILE;
  if (has('array', 'list')) return withSchema(listOf(MIXED), boundsOf(rules, 'minItems', 'maxItems'));
  if (has('boolean', 'bool', 'accepted', 'declined')) return BOOL;
  const values = allowedValues(has('in'));
  const isInteger = has('integer', 'int') ?? (given && alternatives(given).every(({ kind }) => kind === 'int'));
  const number = isInteger ? 'integer' : has('numeric', 'decimal') ? 'number' : undefined;
  if (number && !has('string')) {
    const listed = values?.map(Number).filter(Number.isFinite);
    return withSchema(isInteger ? INT : NUMBER, {
      ...comparisonsOf(rules),
      ...boundsOf(rules, 'minimum', 'maximum'),
      ...(listed?.length && { enum: listed }),
      ...(!isInteger && { type: 'number', format: undefined }),
    });
  }
  const dateFormat = has('date_format')?.args[0];
  const named = rules.map(({ name }) => FORMATS.get(name)).find(Boolean);
  if (!values && !named && !rules.some(({ name }) => TEXTUAL.test(name))) return MIXED;
  const ofDate = dateFormat === 'Y-m-d' ? 'date' : RFC_3339.test(dateFormat ?? '') ? 'date-time' : undefined;
  return withSchema(STRING, {
    format: number ? (isInteger ? 'integer' : 'numeric') : dateFormat === undefined ? named : ofDate,
    enum: values?.map(toText),
    pattern: patternOfRegex(toText(has('regex')?.args[0] ?? '')),
    ...(!number && boundsOf(rules, 'minLength', 'maxLength')),
  });
}

/** A sentence for each rule that makes the field required only sometimes. */
export function conditionsOf(rules: readonly Rule[]): string[] {
  return rules.flatMap(({ name, args }) => {
    const [field = '', ...values] = args.map((one) => `\`${one.replaceAll('`', '')}\``);
    const all = [field, ...values];
    const conditions: Record<string, string> = {
      required_if: `if ${field} is ${values.join(' or ')}`,
      required_unless: `unless ${field} is ${values.join(' or ')}`,
      required_if_accepted: `if ${field} is accepted`,
      required_if_declined: `if ${field} is declined`,
      required_with: `with ${all.join(' or ')}`,
      required_with_all: `with ${all.join(' and ')}`,
      required_without: `if ${all.join(' or ')} is missing`,
      required_without_all: `if ${all.join(' and ')} are missing`,
    };
    return name.startsWith('required_') && name in conditions
      ? `Required ${field ? conditions[name] : 'in some cases'}.`
      : [];
  });
}

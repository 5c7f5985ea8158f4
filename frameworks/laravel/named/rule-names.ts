// The rules in `['email' => 'required|max:80']`, with the fields, tables and columns among their parameters.
import {
  derived,
  literalText,
  type NamedThing,
  type NameKind,
  type NamePart,
  type NamePlace,
  type Reflector,
  type StringUse,
} from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import { columnThing } from '../conventions/column-things.js';
import type { Laravel } from '../laravel.js';
import { FACADES, REQUEST, snake } from '../names.js';
import { nameAndParameters, piecesOf } from './parts.js';

const [kind, column] = ['laravel.validation_rule', 'laravel.rule_column'];
const VALIDATOR = 'Illuminate\\Validation\\Validator';
const FACTORY = ['Illuminate\\Contracts\\Validation\\Factory', `${FACADES}\\Validator`];
const CONTROLLER = 'Illuminate\\Foundation\\Validation\\ValidatesRequests';
const LIVEWIRE = 'Livewire\\Component Livewire\\Form';

/** The validator's `validate…()` methods that are no rules. */
const NOT_RULES = /^(?:with_bag|attribute|using_custom_rule|d)$/;
const SHORT_NAMES = new Map([
  ['int', 'integer'],
  ['bool', 'boolean'],
]);
const TAKES_FIELDS = /^(?:(?:required|missing|present|exclude)_with(?:out)?(?:_all)?|prohibits|different)$/;
const TAKES_A_FIELD_FIRST = /_(?:if|unless)(?:_accepted|_declined)?$|^(?:same|[gl]te?|(?:after|before)(?:_or_equal)?)$/;
const TABLE_BEFORE_COLUMN = /(?:exists|unique):(?:\w+\.)?(\w+),$/;

/** Where an array of rules is given. */
export const RULE_ARRAYS: readonly Omit<NamePlace, 'kind'>[] = [
  { class: [REQUEST, `${FACADES}\\Request`], method: 'validate' },
  { method: 'validate', when: isOnUntypedRequest },
  { class: REQUEST, method: 'validateWithBag', argument: 1 },
  { class: FACTORY, method: 'make validate', argument: 1 },
  { function: 'validator', argument: 1 },
  { class: CONTROLLER, method: 'validate', argument: 1 },
  { class: CONTROLLER, method: 'validateWithBag', argument: 2 },
  { class: VALIDATOR, method: 'setRules addRules appendRules' },
  { class: LIVEWIRE, method: 'validate' },
  { returnOf: 'rules', property: 'rules', variable: 'rules' },
];

function isOnUntypedRequest({ call, receiver }: StringUse): boolean {
  const isOnRequest = call?.kind === 'MethodCall' && call.object.kind === 'Variable' && call.object.name === 'request';
  return isOnRequest && receiver?.kind === 'mixed';
}

export const RULE_PLACES: readonly NamePlace[] = [
  ...RULE_ARRAYS.map((place) => ({ ...place, kind, in: 'items items.items' })),
  { kind, class: VALIDATOR, method: 'sometimes', argument: 1, in: 'string items' },
  { kind, class: 'Illuminate\\Validation\\Rule', method: 'when unless', argument: [1, 2], in: 'string items' },
  { kind, attribute: 'Livewire\\Attributes\\Validate Livewire\\Attributes\\Rule', in: 'string items' },
  { kind, class: FACTORY, method: 'extend extendImplicit extendDependent', defines: true },
  { kind, class: FACTORY, method: 'replacer' },
];

export function ruleKind(config: Config): NameKind {
  const rules = derived((reflector) => [...customRules(config, reflector), ...frameworkRules(reflector)], {
    fallback: [],
  });
  return {
    id: kind,
    label: 'validation rule',
    isLinked: false,
    isActive: config.usesLaravel,
    split: splitRules,
    things: ({ reflector }) => rules(reflector),
    find: ({ reflector, name }) =>
      rules(reflector).filter((known) => known.name === (SHORT_NAMES.get(name) ?? snake(name))),
  };
}

/** The `email` of `unique:users,email`. */
export function ruleColumnKind({ schema }: Laravel): NameKind {
  return {
    id: column,
    label: 'column',
    isLinked: false,
    things({ reflector, before }) {
      const table = TABLE_BEFORE_COLUMN.exec(before)?.[1] ?? '';
      return Array.from(schema.tables(reflector).get(table)?.values() ?? [], (found) => columnThing(table, found));
    },
  };
}

function frameworkRules(reflector: Reflector): NamedThing[] {
  const validator = reflector.findClass(VALIDATOR);
  return (validator ? reflector.members.all(validator, 'method') : []).flatMap(
    ({ name, path, offset, declaration }) => {
      const ruleName = name.startsWith('validate') ? snake(name.slice('validate'.length)) : '';
      if (ruleName === '' || NOT_RULES.test(ruleName)) return [];
      const description = /^\/\*\*\s*\* ([^@\r\n].*)/.exec(declaration?.doc ?? '')?.[1];
      return { name: ruleName, description, locations: [{ path, offset }] };
    },
  );
}

function customRules({ setup }: Config, reflector: Reflector): NamedThing[] {
  return setup
    .of(reflector, 'extend', 'extendimplicit', 'extenddependent')
    .flatMap(({ receiver, values, locations }) => {
      const name = /validat/i.test(receiver) ? literalText(values[0]) : undefined;
      return name ? { name: snake(name), locations: locations.slice(0, 1) } : [];
    });
}

/** A pattern may hold `|`, so nothing after `regex:` is a rule. */
function splitRules(value: string): NamePart[] {
  const parts: NamePart[] = [];
  for (const piece of piecesOf(value, '|')) {
    const { name, part, parameters } = nameAndParameters(value, piece);
    parts.push(part, ...namesAmong(parameters, name, value));
    if (name.endsWith('regex')) break;
  }
  return parts;
}

function namesAmong(parameters: readonly NamePart[], rule: string, value: string): NamePart[] {
  const [first, second] = parameters;
  if (first && (rule === 'exists' || rule === 'unique')) {
    const connection = value.slice(first.start, first.end).indexOf('.') + 1;
    const table = { start: first.start + connection, end: first.end, kind: 'laravel.table' };
    return second ? [table, { ...second, kind: column }] : [table];
  }
  const fieldCount = TAKES_FIELDS.test(rule) ? parameters.length : Number(TAKES_A_FIELD_FIRST.test(rule));
  return parameters.slice(0, fieldCount).map((parameter) => ({ ...parameter, kind: 'laravel.field' }));
}

// The rules in `['email' => 'required|max:80']`, and the fields that rules give a request.
import {
  argumentOf,
  callChainOf,
  calledName,
  classTypesOf,
  derived,
  literalText,
  methodNodeOf,
  type NamedThing,
  type NameKind,
  type NamePart,
  type NamePlace,
  type NameUse,
  type ReflectedClass,
  type Reflector,
  returnedBy,
  type StringUse,
  type Syntax,
  walk,
} from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import { FACADES, isFrameworks, REQUEST, snake } from '../names.js';
import { FORM_REQUEST } from './classes.js';
import { nameAndParameters, piecesOf } from './parts.js';
import { locationOf } from './setup-calls.js';

const [rule, field] = ['laravel.validation_rule', 'laravel.field'];
const VALIDATOR = 'Illuminate\\Validation\\Validator';
const FACTORY = ['Illuminate\\Contracts\\Validation\\Factory', `${FACADES}\\Validator`];
const CONTROLLER = 'Illuminate\\Foundation\\Validation\\ValidatesRequests';
const INPUT = [REQUEST, `${FACADES}\\Request`, 'Illuminate\\Support\\ValidatedInput'];
const LIVEWIRE = 'Livewire\\Component Livewire\\Form';

/** The validator's `validate…()` methods that are no rules. */
const NOT_RULES = /^(?:with_bag|attribute|using_custom_rule|d)$/;
const SHORT_NAMES = new Map([
  ['int', 'integer'],
  ['bool', 'boolean'],
]);
const TAKES_FIELDS = /^(?:(?:required|missing|present|exclude)_with(?:out)?(?:_all)?|prohibits|different)$/;
const TAKES_A_FIELD_FIRST = /_(?:if|unless)(?:_accepted|_declined)?$|^(?:same|[gl]te?|(?:after|before)(?:_or_equal)?)$/;

/** Where an array of rules is given. */
const RULE_ARRAYS: readonly Omit<NamePlace, 'kind'>[] = [
  { class: [REQUEST, `${FACADES}\\Request`], method: 'validate' },
  { class: REQUEST, method: 'validateWithBag', argument: 1 },
  { class: FACTORY, method: 'make validate', argument: 1 },
  { function: 'validator', argument: 1 },
  { class: CONTROLLER, method: 'validate', argument: 1 },
  { class: CONTROLLER, method: 'validateWithBag', argument: 2 },
  { class: VALIDATOR, method: 'setRules addRules appendRules' },
  { class: LIVEWIRE, method: 'validate' },
  { returnOf: 'rules', property: 'rules', variable: 'rules' },
];

export const VALIDATION_PLACES: readonly NamePlace[] = [
  ...RULE_ARRAYS.map((place) => ({ ...place, kind: rule, in: 'items items.items' })),
  { kind: rule, class: VALIDATOR, method: 'sometimes', argument: 1, in: 'string items' },
  { kind: rule, class: 'Illuminate\\Validation\\Rule', method: 'when unless', argument: [1, 2], in: 'string items' },
  { kind: rule, attribute: 'Livewire\\Attributes\\Validate Livewire\\Attributes\\Rule', in: 'string items' },
  { kind: rule, class: FACTORY, method: 'extend extendImplicit extendDependent', defines: true },
  { kind: rule, class: FACTORY, method: 'replacer' },

  ...RULE_ARRAYS.map((place) => ({ ...place, kind: field, in: 'keys', defines: true })),
  { kind: field, function: 'request' },
  {
    kind: field,
    class: INPUT,
    method: `validated input get post query json old string str integer float boolean date enum enums array fluent
      file hasFile whenHas whenFilled whenMissing`,
  },
  {
    kind: field,
    class: INPUT,
    method: 'safe only except all collect has hasAny exists missing filled anyFilled isNotFilled',
    argument: '*',
    in: 'string items',
  },
  { kind: field, class: FORM_REQUEST, returnOf: 'attributes messages', in: 'keys' },
];

export function ruleKind(config: Config): NameKind {
  const rules = derived((reflector) => [...customRules(config, reflector), ...frameworkRules(reflector)], {
    fallback: [],
  });
  return {
    id: rule,
    label: 'validation rule',
    isLinked: false,
    isActive: config.usesLaravel,
    split: splitRules,
    things: ({ reflector }) => rules(reflector),
    find: ({ reflector, name }) =>
      rules(reflector).filter((known) => known.name === (SHORT_NAMES.get(name) ?? snake(name))),
  };
}

export function fieldKind(config: Config): NameKind {
  return {
    id: field,
    label: 'field',
    isLinked: false,
    isActive: config.usesLaravel,
    split: splitMessageKey,
    things(use) {
      const fields = [
        ...fieldsValidatedNearby(use),
        ...requestsOf(use).flatMap((own) => fieldsOfRequest(use.reflector, own)),
      ];
      return [
        ...fields,
        ...fields.flatMap(outerFieldOf).filter((outer) => !fields.some(({ name }) => name === outer.name)),
      ];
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
    const fieldCount = TAKES_FIELDS.test(name) ? parameters.length : Number(TAKES_A_FIELD_FIRST.test(name));
    parts.push(part, ...parameters.slice(0, fieldCount).map((parameter) => ({ ...parameter, kind: field })));
    if (name.endsWith('regex')) break;
  }
  return parts;
}

/** A key of `messages()` is a field and a rule, as in `title.required`. */
function splitMessageKey(value: string, { path, place }: StringUse): NamePart[] {
  const isMessage = place.returnOf && path.findLast((node) => node.kind === 'Method')?.name.name === 'messages';
  const dot = isMessage ? value.lastIndexOf('.') : -1;
  if (dot < 0) return [{ start: 0, end: value.length }];
  return [
    { start: 0, end: dot },
    { start: dot + 1, end: value.length, kind: rule },
  ];
}

/** `lines.*.count` makes `lines` a field too. */
function outerFieldOf({ name, locations }: NamedThing): NamedThing[] {
  return name.includes('.') ? [{ name: name.slice(0, name.indexOf('.')), description: 'array', locations }] : [];
}

/** The form request that is asked, as in `$request->safe()->only(…)`, or else the one that the code is in. */
function requestsOf(use: NameUse): ReflectedClass[] {
  const { call, analysis, reflector } = use;
  const safe = call && callChainOf(call).links.find(({ name }) => name === 'safe')?.node;
  const receiver = safe ? analysis.types.receiverOf(safe) : use.receiver;
  const asked = (receiver ? classTypesOf(receiver) : []).flatMap(({ name }) => reflector.findClass(name) ?? []);
  return [...asked, ...(!call && use.class ? [use.class] : [])];
}

/** Those of its `rules()`, and of its parent's if it calls that. */
const fieldsOfRequest = derived(
  (reflector, request: ReflectedClass): readonly NamedThing[] => {
    const declared = reflector.members.find(request, 'method', 'rules');
    const method = declared && !isFrameworks(declared.owner) ? methodNodeOf(reflector, declared) : undefined;
    if (!declared || !method) return [];
    const { node, source } = method;
    const { parent } = declared.host;
    const callsParent = source.file.source.slice(node.start, node.end).includes('parent::rules');
    return [...fieldsIn(node, source), ...(parent && callsParent ? fieldsOfRequest(reflector, parent) : [])];
  },
  { fallback: [] },
) as (reflector: Reflector, request: ReflectedClass) => readonly NamedThing[];

/** Those of the rules that are written in the same method or property, or in the same closure of a route file. */
function fieldsValidatedNearby({ path, analysis }: NameUse): NamedThing[] {
  const code = path.find((node) => 'parameters' in node || node.kind === 'PropertyItem');
  // The request's own list has these.
  if (code?.kind === 'Method' && code.name.name === 'rules') return [];
  const inRoute = path.findLast((node) => node.kind === 'Closure' || node.kind === 'ArrowFunction');
  return fieldsIn(code?.kind === 'Closure' && inRoute ? inRoute : (code ?? analysis.document.file), analysis.document);
}

function fieldsIn(code: Syntax.Node, { path, file }: { path: string; file: Syntax.SourceFile }): NamedThing[] {
  const fields: NamedThing[] = [];
  const add = (key: Syntax.Node | undefined, rules: Syntax.Node | undefined): void => {
    if (key?.kind !== 'StringLiteral' || !rules) return;
    const description = file.source.slice(rules.start, rules.end).replace(/[ \t\r\n]+/g, ' ');
    fields.push({ name: key.value, description, locations: [locationOf(path, key)] });
  };
  const addKeysOf = (array: Syntax.Node | undefined): void => {
    if (!array) return;
    walk(array, (node) => {
      if (node.kind === 'ArrayItem') add(node.key, node.value);
      return node.kind !== 'ArrayItem' || node.spread;
    });
  };
  const isRulesMethod = code.kind === 'Method' && code.name.name === 'rules';
  const isRules = (node: Syntax.Node): boolean => node.kind === 'Variable' && (isRulesMethod || node.name === 'rules');
  if (isRulesMethod) returnedBy(code).forEach(addKeysOf);
  if (code.kind === 'PropertyItem') addKeysOf(code.default);
  walk(code, (node) => {
    addKeysOf(rulesArgumentOf(node));
    if (node.kind !== 'Assignment' && node.kind !== 'CompoundAssignment') return;
    if (isRules(node.target)) addKeysOf(node.value);
    else if (node.target.kind === 'OffsetAccess' && isRules(node.target.target)) add(node.target.offset, node.value);
  });
  return fields;
}

/** By the call's name alone, as this is within a method that is known to ask a request for a field. */
function rulesArgumentOf(node: Syntax.Node): Syntax.Node | undefined {
  if (node.kind !== 'FunctionCall' && node.kind !== 'MethodCall' && node.kind !== 'StaticCall') return undefined;
  const name = calledName(node);
  const isOnValidator =
    node.kind === 'StaticCall' && node.class.kind === 'Name' && /Validator$/.test(node.class.resolved);
  if (isOnValidator || name === 'validator') return argumentOf(node, 1, 'rules');
  const isValidation = name === 'validate' || name === 'validatewithbag';
  return isValidation ? node.arguments.items.find(({ value }) => value.kind === 'ArrayLiteral')?.value : undefined;
}

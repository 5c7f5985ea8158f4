// The fields of a request, as in `$request->input('title')`, and of a form, as in `old('title')` and `@error('title')`.
import { basename, dirname } from 'node:path';
import {
  callChainOf,
  classTypesOf,
  type NamedThing,
  type NameKind,
  type NamePart,
  type NamePlace,
  type NameUse,
  type ReflectedClass,
  type StringUse,
} from '../../../daemon/api/index.js';
import { CALLS } from '../blade/generated-calls.js';
import type { Config } from '../config.js';
import { FACADES, REQUEST } from '../names.js';
import { FORM_REQUEST, TEST_RESPONSE } from './classes.js';
import { fieldsIn, fieldsOfApplication, fieldsOfRequest } from './fields.js';
import { firstOfEachName, isKeyOrListed } from './parts.js';
import { RULE_ARRAYS } from './rule-names.js';

const kind = 'laravel.field';
const INPUT = [REQUEST, `${FACADES}\\Request`, 'Illuminate\\Support\\ValidatedInput'];
const ERRORS = ['Illuminate\\Contracts\\Support\\MessageBag', 'Illuminate\\Support\\ViewErrorBag'];

/** Nothing there tells which request the form is sent to. */
const FORM_PLACES: readonly NamePlace[] = [
  { kind, function: ['old', CALLS.error] },
  { kind, class: INPUT, method: 'old' },
  { kind, class: ERRORS, method: 'first get add forget' },
  { kind, class: ERRORS, method: 'has hasAny missing', argument: '*', in: 'string items' },
  { kind, class: 'Illuminate\\Http\\RedirectResponse', method: 'withErrors', in: 'keys' },
  { kind, class: 'Illuminate\\Validation\\ValidationException', method: 'withMessages', in: 'keys' },
  {
    kind,
    class: TEST_RESPONSE,
    method: `assertSessionHasErrors assertSessionDoesntHaveErrors assertJsonValidationErrors assertJsonValidationErrorFor
      assertJsonMissingValidationErrors assertOnlyJsonValidationErrors assertInvalid assertOnlyInvalid assertValid`,
    in: 'string keys items',
    when: isKeyOrListed,
  },
];

export const FIELD_PLACES: readonly NamePlace[] = [
  ...RULE_ARRAYS.map((place) => ({ ...place, kind, in: 'keys', defines: true })),
  { kind, function: 'request' },
  {
    kind,
    class: INPUT,
    method: `validated input get post query json string str integer float boolean date enum enums array fluent
      file hasFile whenHas whenFilled whenMissing`,
  },
  {
    kind,
    class: INPUT,
    method: 'safe only except all collect has hasAny exists missing filled anyFilled isNotFilled',
    argument: '*',
    in: 'string items',
  },
  { kind, class: INPUT, method: 'merge mergeIfMissing', in: 'keys' },
  { kind, class: FORM_REQUEST, returnOf: 'attributes messages', in: 'keys' },
  ...FORM_PLACES,
];

export function fieldKind(config: Config): NameKind {
  return {
    id: kind,
    label: 'field',
    isLinked: false,
    isActive: config.usesLaravel,
    split: splitMessageKey,
    things(use) {
      const fields = FORM_PLACES.includes(use.place) ? fieldsOfApplication(config, use.reflector) : fieldsOfCode(use);
      return firstOfEachName([...fields, ...fields.flatMap(outerFieldOf)]);
    },
    find(use) {
      const near = fieldsNamed(use.name, fieldsOfCode(use));
      if (near.length > 0 || !FORM_PLACES.includes(use.place)) return near;
      return likeliestFor(
        use.analysis.document.path,
        fieldsNamed(use.name, fieldsOfApplication(config, use.reflector, use.name.replace(/\..*/, ''))),
      );
    },
  };
}

function fieldsOfCode(use: NameUse): NamedThing[] {
  return [...fieldsValidatedNearby(use), ...requestsOf(use).flatMap((own) => fieldsOfRequest(use.reflector, own))];
}

/** `lines.0.count` is the field `lines.*.count`. */
function fieldsNamed(name: string, fields: readonly NamedThing[]): NamedThing[] {
  const general = name.replace(/(?<=\.)\d+(?=\.|$)/g, '*');
  const named = fields.filter((field) => field.name === name || field.name === general);
  if (named.length > 0) return named;
  return fields
    .flatMap(outerFieldOf)
    .filter((outer) => outer.name === name)
    .slice(0, 1);
}

/** A form in `posts/create.blade.php` most likely has the rules of a file such as `StorePostRequest.php`. */
function likeliestFor(form: string, fields: NamedThing[]): NamedThing[] {
  const subject = basename(dirname(form))
    .toLowerCase()
    .replace(/[-_]|(?:ies|es|s)$/g, '');
  const related = fields.filter(({ locations }) =>
    basename(locations?.[0]?.path ?? '')
      .toLowerCase()
      .includes(subject),
  );
  return related.length > 0 ? related : fields;
}

/** A key of `messages()` is a field and a rule, as in `title.required`. */
function splitMessageKey(value: string, { path, place }: StringUse): NamePart[] {
  const isMessage = place.returnOf && path.findLast((node) => node.kind === 'Method')?.name.name === 'messages';
  const dot = isMessage ? value.lastIndexOf('.') : -1;
  if (dot < 0) return [{ start: 0, end: value.length }];
  return [
    { start: 0, end: dot },
    { start: dot + 1, end: value.length, kind: 'laravel.validation_rule' },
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

/** Those of the rules that are written in the same method or property, or in the same closure of a route file. */
function fieldsValidatedNearby({ path, analysis }: NameUse): NamedThing[] {
  const code = path.find((node) => 'parameters' in node || node.kind === 'PropertyItem');
  // The request's own list has these.
  if (code?.kind === 'Method' && code.name.name === 'rules') return [];
  const inRoute = path.findLast((node) => node.kind === 'Closure' || node.kind === 'ArrowFunction');
  return fieldsIn(code?.kind === 'Closure' && inRoute ? inRoute : (code ?? analysis.document.file), analysis.document);
}

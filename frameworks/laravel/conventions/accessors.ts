// An accessor or a mutator is used as a property: `getFullNameAttribute()`, `setFullNameAttribute()` and
// `fullName(): Attribute` as `->full_name`. One that lies over a column shares the column's name, which no rename changes.
import type {
  Convention,
  HeldMember,
  ImpliedUse,
  ReflectedMethod,
  Reflector,
  Spelling,
  Syntax,
} from '../../../daemon/api/index.js';
import {
  argumentOf,
  calledName,
  literalList,
  lowerAscii,
  methodNodeOf,
  spelling,
  toText,
  walk,
} from '../../../daemon/api/index.js';
import type { Laravel } from '../laravel.js';
import type { Model } from '../models.js';
import { snake } from '../names.js';
import { methodOf, modelHolding } from './subjects.js';

const OLDER_NAME = /^[gs]et(.+)Attribute$/;

/** Eloquent drops the underscores and ignores case, so `address_1` and `url` reach `Address1` and `URL`. */
function looseSpelling(prefix: string, wordOf: (stem: string) => string): Spelling {
  const exact = spelling(`${prefix}{Name}Attribute`, '{snake_name}', 'property');
  return {
    ...exact,
    wordFor(name) {
      const stem = name.startsWith(prefix) ? OLDER_NAME.exec(name)?.[1] : undefined;
      return stem === undefined ? undefined : wordOf(stem);
    },
  };
}

const withNumbersApart = (stem: string): string => snake(stem).replace(/(?<=[a-z])(?=\d)/g, '_');
const withCapitalsJoined = (stem: string): string => snake(stem.replace(/(?<=[A-Z])[A-Z]+(?![a-z])/g, lowerAscii));

const SPELLINGS = [
  ...['get', 'set'].flatMap((prefix) => [
    spelling(`${prefix}{Name}Attribute`, '{snake_name}', 'property'),
    spelling(`${prefix}{Name}Attribute`, '{camelName}', 'property'),
    looseSpelling(prefix, withNumbersApart),
    looseSpelling(prefix, withCapitalsJoined),
  ]),
  spelling('{name}', '{snake_name}', 'property'),
  spelling('{name}', '{camelName}', 'property'),
];

function returnsAttribute({ declaration }: ReflectedMethod): boolean {
  return /(?:^|\\)Attribute$/.test(declaration?.returnType ?? '');
}

/** The attribute's name without its underscores, in lower case. Undefined for any other method. */
function attributeKeyOf(method: ReflectedMethod): string | undefined {
  const stem = OLDER_NAME.exec(method.name)?.[1] ?? (returnsAttribute(method) ? method.name : undefined);
  return stem && keyOf(stem);
}

function keyOf(word: string): string {
  return lowerAscii(word.replaceAll('_', ''));
}

/** The getter, or else the setter. */
export function accessorFor(reflector: Reflector, model: Model, attribute: string): ReflectedMethod | undefined {
  const key = keyOf(attribute);
  return [`get${key}attribute`, key, `set${key}attribute`]
    .map((name) => (model.methods.has(name) ? methodOf(reflector, model, name) : undefined))
    .find((method) => method && attributeKeyOf(method) === key);
}

/** Why the attribute is more than its accessor. Undefined if the accessor alone computes it. */
export function storedBecause(reflector: Reflector, model: Model, accessor: ReflectedMethod): string | undefined {
  const key = attributeKeyOf(accessor);
  const stored = [...model.attributes.values()].find(({ name, isStored }) => isStored && keyOf(name) === key);
  if (stored) return `it lies over the column ${toText(stored.name)}, and would no longer apply to it`;
  const methods = [
    accessor,
    methodOf(reflector, model, `get${key}attribute`),
    methodOf(reflector, model, `set${key}attribute`),
  ];
  const readsStored = methods.some((method) => method && usesStoredValue(reflector, method));
  return readsStored ? 'it uses a stored value of the same name, such as a column or an alias in a query' : undefined;
}

/** Its body has the attribute's own name in a string, or its getter uses the value that it is given. */
function usesStoredValue(reflector: Reflector, accessor: ReflectedMethod): boolean {
  const method = methodNodeOf(reflector, accessor)?.node;
  if (!method?.body) return false;
  const getters: Syntax.Node[] = accessor.name.startsWith('get') && !returnsAttribute(accessor) ? [method] : [];
  let namesItself = false;
  walk(method.body, (node) => {
    const key = keyReadBy(node);
    namesItself ||= key?.kind === 'StringLiteral' && keyOf(key.value) === attributeKeyOf(accessor);
    const getter = returnsAttribute(accessor) ? givenToAttribute(node, 'get') : undefined;
    if (getter) getters.push(getter);
  });
  return namesItself || getters.some(usesFirstParameter);
}

/** In `$this->attributes['title']` and `$this->getRawOriginal('title')`. */
function keyReadBy(node: Syntax.Node): Syntax.Node | undefined {
  if (node.kind === 'OffsetAccess') return node.offset;
  return node.kind === 'MethodCall' && /^get(?:raw)?original$/.test(calledName(node)) ? argumentOf(node, 0) : undefined;
}

function usesFirstParameter(getter: Syntax.Node): boolean {
  if (!('parameters' in getter) || !getter.body) return false;
  const name = getter.parameters[0]?.variable.name;
  let isUsed = false;
  walk(getter.body, (node) => void (isUsed ||= node.kind === 'Variable' && node.name === name));
  return isUsed;
}

function isMutator(reflector: Reflector, method: ReflectedMethod): boolean {
  if (!returnsAttribute(method)) return method.name.startsWith('set');
  const body = methodNodeOf(reflector, method)?.node.body;
  let hasSetter = false;
  if (body) walk(body, (node) => void (hasSetter ||= givenToAttribute(node, 'set') !== undefined));
  return hasSetter;
}

/** The closure that `Attribute::make(get: …, set: …)`, `Attribute::get(…)` or `new Attribute(…)` has in that role. */
function givenToAttribute(node: Syntax.Node, role: 'get' | 'set'): Syntax.Node | undefined {
  if (node.kind !== 'New' && node.kind !== 'StaticCall') return undefined;
  if (calledName(node) === role) return argumentOf(node, 0, role);
  return node.kind === 'New' || calledName(node) === 'make'
    ? argumentOf(node, role === 'get' ? 0 : 1, role)
    : undefined;
}

const OUTSIDE_NAMES = {
  appends: (name: string) => `toArray() and JSON have it as ${name}, and that key would change`,
  fillable: (name: string) => `it may be filled from input that calls it ${name}`,
};

export function accessorConvention(laravel: Laravel): Convention {
  const keptBecause = (held: HeldMember): string | undefined => {
    const model = modelHolding(laravel, held);
    return model && held.member.kind === 'method' ? storedBecause(held.reflector, model, held.member) : undefined;
  };
  return {
    name: 'accessor',
    memberKind: 'method',
    spellings: SPELLINGS,
    ignoresCase: true,
    appliesTo(held, word) {
      const key = held.member.kind === 'method' ? attributeKeyOf(held.member) : undefined;
      return key !== undefined && key === keyOf(word ?? key) && modelHolding(laravel, held) !== undefined;
    },
    keepsWord: keptBecause,
    isAssignable: ({ member, reflector }) => member.kind === 'method' && isMutator(reflector, member),
    *impliedUses(held): Generator<ImpliedUse> {
      const { member } = held;
      const model = modelHolding(laravel, held);
      if (!model || member.kind !== 'method' || keptBecause(held)) return;
      for (const [setting, reasonFor] of Object.entries(OUTSIDE_NAMES)) {
        const listed = literalList(model.setting(setting)).find((name) => keyOf(name) === attributeKeyOf(member));
        if (listed)
          yield { path: member.path, start: member.offset, end: member.offset, reason: reasonFor(toText(listed)) };
      }
    },
  };
}

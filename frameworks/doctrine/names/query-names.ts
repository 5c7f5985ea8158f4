// The names in DQL: fields, aliases, entities and parameters.
import type { NamedThing, NameKind, NamePart, NamePlace, NameUse, StringUse } from '../../../daemon/api/index.js';
import { shortName } from '../../../daemon/api/index.js';
import { type DqlName, readDql } from '../dql/read-dql.js';
import { entityNames, type Field, hasDoctrine } from '../mapping/entities.js';
import {
  anyOf,
  certainlyLacks,
  fieldThings,
  fieldThingsNamed,
  guessed,
  type Subject,
  UNKNOWN_SUBJECT,
} from '../mapping/subjects.js';
import { type Alias, classNameIn, locationIn, textsOf } from '../queries/aliases.js';
import { codeAround, type Query, queryAt, queryStringOf } from '../queries/query-strings.js';
import { UNKNOWN } from '../queries/text.js';
import { guessByField, guessOfAlias } from './guesses.js';

const KIND_IDS: Readonly<Record<DqlName['kind'], string>> = {
  field: 'doctrine.query_field',
  alias: 'doctrine.alias',
  entity: 'doctrine.entity',
  parameter: 'doctrine.parameter',
};

const OTHER_WORD = 'doctrine.query_word';

const COMMON = { isActive: hasDoctrine, isLinked: false };

function nameAt(use: NameUse): DqlName | undefined {
  return queryStringOf(use)?.names.find(({ start }) => start === use.before.length);
}

function subjectAt(use: NameUse): Subject {
  const { aliases } = queryStringOf(use) ?? {};
  const [alias = '', ...steps] = nameAt(use)?.path ?? [];
  if (!aliases) return UNKNOWN_SUBJECT;
  const known = aliases.subjectOfPath([alias, ...steps]);
  if (aliases.subjectOf(alias).classes.length > 0) return known;
  const code = codeAround(use);
  return aliases.withGuesses((unknown) => guessOfAlias(code, unknown)).subjectOfPath([alias, ...steps]);
}

function partsOf(use: StringUse): NamePart[] {
  const query = queryStringOf(use);
  if (!query) return [];
  const { value } = use.string;
  // A word alone in its string may be joined to anything, so another query's alias does not explain it.
  const isAlias = (word: string): boolean =>
    word === value
      ? query.aliases.own.some(({ name }) => name === word)
      : query.aliases.declarationsOf(word).length > 0;
  return query.names.map(({ kind, start, end }) => {
    const isOtherWord = kind === 'alias' && !isAlias(value.slice(start, end));
    return { kind: isOtherWord ? OTHER_WORD : KIND_IDS[kind], start, end };
  });
}

const isAssociation = ({ mapped }: Field): boolean => mapped?.kind === 'toOne' || mapped?.kind === 'toMany';

const fieldKind: NameKind = {
  ...COMMON,
  id: KIND_IDS.field,
  label: 'field',
  split: (_value, use) => partsOf(use),
  things: (use) => fieldThings(use.reflector, subjectAt(use), nameAt(use)?.isJoined ? isAssociation : undefined),
  find(use) {
    const subject = subjectAt(use);
    const things = fieldThingsNamed(use.reflector, subject, use.name);
    const mayBeAny = things.length === 0 && subject.isGuess && nameAt(use)?.path?.length === 1;
    return mayBeAny ? fieldThingsNamed(use.reflector, guessByField(use.reflector, use.name), use.name) : things;
  },
  isWhole: (use) => certainlyLacks(use.reflector, subjectAt(use), use.name),
};

function aliasThing({ aliases }: Query, { name, location }: Alias): NamedThing {
  const description = aliases
    .subjectOf(name)
    .classes.map((entity) => shortName(entity.name))
    .join('|');
  return { name, description, locations: location ? [location] : [] };
}

const aliasKind: NameKind = {
  ...COMMON,
  id: KIND_IDS.alias,
  label: 'alias',
  namesNoMember: true,
  things(use) {
    const query = queryStringOf(use);
    if (!query) return [];
    const written = [...query.aliases.outer, ...query.aliases.own].filter(({ name }) => !name.includes(UNKNOWN));
    return new Map(written.map((alias) => [alias.name, aliasThing(query, alias)])).values();
  },
  find(use) {
    const query = queryStringOf(use);
    return (
      query?.aliases
        .declarationsOf(use.name)
        .slice(0, 1)
        .map((alias) => aliasThing(query, alias)) ?? []
    );
  },
};

/** It may be an alias that is being typed, but also a field, as in `$sort = 'title'; $builder->orderBy("p.$sort")`. */
const otherWordKind: NameKind = {
  ...aliasKind,
  id: OTHER_WORD,
  namesNoMember: false,
  find(use) {
    const { aliases } = queryStringOf(use) ?? {};
    const mayBeField = use.name === use.string.value && use.path.at(-2)?.kind !== 'Argument';
    const subjects = mayBeField ? aliases?.own.map(({ name }) => aliases.subjectOf(name)) : undefined;
    return fieldThingsNamed(use.reflector, guessed(anyOf(subjects ?? [])), use.name);
  },
};

const entityKind: NameKind = {
  ...COMMON,
  id: KIND_IDS.entity,
  label: 'entity',
  canonical: classNameIn,
  things: ({ reflector }) => entityNames(reflector).map((name) => ({ name })),
  find({ reflector, name }) {
    const reflected = reflector.findClass(name);
    return reflected ? [{ name, class: reflected }] : [];
  },
};

function queryOfParameter(use: StringUse): Query | undefined {
  const isInDql = use.place.matching !== undefined;
  if (isInDql) return queryStringOf(use);
  return use.call?.kind === 'MethodCall' ? queryAt(use, use.call) : undefined;
}

/** Where the query's DQL has them. */
function parametersOf(query: Query | undefined): NamedThing[] {
  const written = (query?.calls ?? []).flatMap(textsOf).flatMap((text) =>
    readDql(text.text).names.flatMap(({ kind, start, end }) => {
      const location = kind === 'parameter' ? locationIn(text, start) : undefined;
      return location ? { name: text.text.slice(start, end), locations: [location] } : [];
    }),
  );
  const plain = written.filter(({ name }) => !name.includes(UNKNOWN));
  return plain.filter(({ name }, index) => plain.findIndex((other) => other.name === name) === index);
}

const parameterKind: NameKind = {
  ...COMMON,
  id: KIND_IDS.parameter,
  label: 'query parameter',
  namesNoMember: true,
  split: (value) => [{ start: value.startsWith(':') ? 1 : 0, end: value.length }],
  things: (use) => parametersOf(queryOfParameter(use)),
};

export const QUERY_KINDS = [fieldKind, aliasKind, otherWordKind, entityKind, parameterKind];

const isOnQuery = (use: StringUse): boolean => queryOfParameter(use) !== undefined;

export const QUERY_PLACES: readonly NamePlace[] = [
  { kind: fieldKind.id, matching: /\w/, when: (use) => queryStringOf(use) !== undefined },
  { kind: parameterKind.id, method: 'setParameter', when: isOnQuery },
  { kind: parameterKind.id, method: 'setParameters execute toIterable', in: 'keys', when: isOnQuery },
];

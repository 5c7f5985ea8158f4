// Where a template names PHP's classes and constants, and Symfony's routes, translations and the like.
import { type NameKind, type NamePart, type NamePlace, QUALIFIED_WORD } from '../../../daemon/api/index.js';
import { CALLS, FIRST_FILTER_ARGUMENT, filterCalls, functionCalls } from '../generated-calls.js';

const CLASS_IN_TYPE = new RegExp(QUALIFIED_WORD, 'g');

/** A type, such as `array<string, \App\Post>`, only holds names of other kinds. */
export const typeKind: NameKind = {
  id: 'twig.type',
  label: 'type',
  things: () => [],
  split: (value) =>
    Array.from(value.matchAll(CLASS_IN_TYPE), ({ 0: word, index }): NamePart => {
      return { start: index, end: index + word.length, kind: 'php.class', isOptional: true };
    }),
};

export const PHP_PLACES: readonly NamePlace[] = [
  { kind: 'twig.type', function: CALLS.type },
  { kind: 'php.constant', function: functionCalls('constant') },
  { kind: 'php.constant', function: `${CALLS.test}_constant`, argument: FIRST_FILTER_ARGUMENT },
  { kind: 'php.class', function: functionCalls('enum enum_cases') },
  { kind: 'php.method', function: functionCalls('controller') },
];

export const SYMFONY_PLACES: readonly NamePlace[] = [
  { kind: 'symfony.route', function: functionCalls('path url'), argument: [0, 'name'] },
  { kind: 'symfony.route_parameter', function: functionCalls('path url'), argument: [1, 'parameters'], in: 'keys' },
  {
    kind: 'symfony.translation_domain',
    function: [...filterCalls('trans transchoice'), ...functionCalls('t'), CALLS.transTag],
    argument: 'domain',
  },
  { kind: 'symfony.translation', function: [...filterCalls('trans transchoice'), ...functionCalls('t')] },
  { kind: 'symfony.translation', function: CALLS.transTag, argument: 'message' },
  { kind: 'symfony.voter_attribute', function: functionCalls('is_granted access_decision') },
  { kind: 'symfony.voter_attribute', function: functionCalls('is_granted_for_user'), argument: 1 },
  { kind: 'symfony.asset', function: functionCalls('asset') },
];

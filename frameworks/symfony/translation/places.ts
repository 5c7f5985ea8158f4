// Where a string is a translation's key, and how each place tells its domain.
import {
  argumentOf,
  type DataFiles,
  dataNodeOf,
  literalOf,
  literalText,
  type NamePlace,
  type StringUse,
  type Syntax,
} from '../../../daemon/api/index.js';
import { defaultTextOf } from '../forms/form-types.js';
import { isInFormType, placesInOptions } from '../forms/option-names.js';
import { itemAt } from '../written/calls.js';
import { codeAround } from '../written/things.js';

export const TRANSLATION = 'symfony.translation';
export const DOMAIN = 'symfony.translation_domain';

interface TranslationPlace extends NamePlace {
  /** Undefined if it may be any. */
  domainOf(use: StringUse): string | undefined;
}

const COMPONENT = 'Symfony\\Component';
const CONSTRAINT = `${COMPONENT}\\Validator\\Constraint`;
const TRANSLATORS = [
  'Symfony\\Contracts\\Translation\\TranslatorInterface',
  `${COMPONENT}\\Translation\\TranslatorInterface`,
];

/** These take a key, its parameters and its domain. */
const TRANSLATING: readonly Omit<NamePlace, 'kind'>[] = [
  { class: TRANSLATORS, method: 'trans' },
  { function: `${COMPONENT}\\Translation\\t` },
  { new: `${COMPONENT}\\Translation\\TranslatableMessage` },
];

const CONSTRAINT_ATTRIBUTES = `Bic Blank CardScheme Charset Choice Cidr Count Country CssColor Currency Date DateTime
  DivisibleBy Email EqualTo Expression File GreaterThan GreaterThanOrEqual Hostname Iban IdenticalTo Image Ip IsFalse IsNull
  IsTrue Isbn Isin Issn Json Language Length LessThan LessThanOrEqual Locale Luhn MacAddress Negative NegativeOrZero NotBlank
  NotCompromisedPassword NotEqualTo NotIdenticalTo NotNull PasswordStrength Positive PositiveOrZero Range Regex Time
  Timezone Type Ulid Unique Url Uuid Week WordCount Yaml`
  .split(/\s+/)
  .map((name) => `${CONSTRAINT}s\\${name}`)
  .concat(
    'Symfony\\Bridge\\Doctrine\\Validator\\Constraints\\UniqueEntity',
    `${COMPONENT}\\Security\\Core\\Validator\\Constraints\\UserPassword`,
  );

const MESSAGE_NAMES = ['message'].concat(
  'min max exact notInRange invalid multiple mimeTypes maxSize extensions'.split(' ').map((stem) => `${stem}Message`),
);
const MESSAGE_ITEMS = MESSAGE_NAMES.map((name) => `[${name}]`);

const DOTTED_KEY = /^[\w-]+\.[\w.-]+$/;
const FORM_TEXTS = '[label] [help] [placeholder] [choices].keys [attr].[placeholder] [attr].[title]'.split(' ');

export const VALIDATION_FILES: DataFiles = {
  id: 'symfony.validation',
  paths: /\/config\/validat(?:ion|or)(?:\/.*)?\.(?:ya?ml|xml)$/,
};

function domainGivenBy(node: Syntax.Node | undefined, use: StringUse): string | undefined {
  const value = node ? literalOf(node, codeAround(use)) : null;
  return value === null ? 'messages' : literalText(value);
}

/** A field takes the domain of the form around it, which only the form type's own default can tell. */
function domainOfField(use: StringUse): string | undefined {
  const arrays = use.path.filter((node) => node.kind === 'ArrayLiteral' && node.start > (use.call?.start ?? 0));
  const written = arrays.map((array) => itemAt(array, 'translation_domain')).findLast(Boolean);
  if (written) return literalText(literalOf(written, codeAround(use)));
  return use.class && isInFormType(use) ? defaultTextOf(use.reflector, use.class, 'translation_domain') : undefined;
}

/** Options are often put together far from the form that gets them, as in `$options = ['label' => 'cart.total']`. */
function isLabelInArray({ path, string }: StringUse): boolean {
  const item = path.at(-2);
  const key = item?.kind === 'ArrayItem' && item.value === string ? item.key : undefined;
  return key?.kind === 'StringLiteral' && /^(?:label|help|placeholder|message)$/.test(key.value);
}

const inDomain = (domainOf: TranslationPlace['domainOf'], places: readonly Omit<NamePlace, 'kind'>[]): NamePlace[] =>
  places.map((place): TranslationPlace => ({ ...place, kind: TRANSLATION, domainOf }));

export const TRANSLATION_PLACES: readonly NamePlace[] = [
  ...inDomain((use) => domainGivenBy(argumentOf(use.call, 2, 'domain'), use), TRANSLATING),
  ...inDomain(
    (use) => domainGivenBy(argumentOf(use.call, 3, 'domain'), use),
    [{ class: TRANSLATORS, method: 'transChoice' }],
  ),
  ...inDomain(domainOfField, placesInOptions(TRANSLATION, FORM_TEXTS)),
  ...inDomain(
    () => 'validators',
    [
      ...placesInOptions(TRANSLATION, ['[invalid_message]']),
      ...[{ attribute: CONSTRAINT_ATTRIBUTES }, { new: CONSTRAINT }].flatMap((place) => [
        { ...place, argument: MESSAGE_NAMES },
        { ...place, in: MESSAGE_ITEMS },
      ]),
      { class: CONSTRAINT, property: MESSAGE_NAMES },
      { class: `${COMPONENT}\\Validator\\Context\\ExecutionContextInterface`, method: 'buildViolation addViolation' },
      { data: VALIDATION_FILES.id, in: MESSAGE_ITEMS.map((item) => `**.${item}`) },
      {
        data: VALIDATION_FILES.id,
        in: '**.[option].[#text]',
        when: (use) => /message$/i.test(dataNodeOf(use)?.parent?.text('name') ?? ''),
      },
    ],
  ),
  ...inDomain(
    () => 'security',
    ['Authentication', 'AccountStatus'].map((stem) => ({
      new: `${COMPONENT}\\Security\\Core\\Exception\\CustomUserMessage${stem}Exception`,
    })),
  ),
  // The template that shows these chooses their domain.
  ...inDomain(
    () => undefined,
    [
      { class: 'Symfony\\Bundle\\FrameworkBundle\\Controller\\AbstractController', method: 'addFlash', argument: 1 },
      { class: `${COMPONENT}\\HttpFoundation\\Session\\Flash\\FlashBagInterface`, method: 'add', argument: 1 },
      { class: 'Knp\\Menu\\ItemInterface', method: 'setLabel' },
      { matching: DOTTED_KEY, when: isLabelInArray },
    ],
  ),

  ...TRANSLATING.map((place) => ({ ...place, kind: DOMAIN, argument: [2, 'domain'] })),
  ...placesInOptions(DOMAIN, ['[translation_domain]', '[choice_translation_domain]']),
];

/** Undefined if it may be any. A place of another extension, as in a template, gives it as the argument `domain:`. */
export function domainOf(use: StringUse): string | undefined {
  if ('domainOf' in use.place) return (use.place as TranslationPlace).domainOf(use);
  return domainGivenBy(argumentOf(use.call, -1, 'domain'), use);
}

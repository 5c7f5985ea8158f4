// The variables that Laravel itself gives to views.
import { ARRAY, classType, listOf, nullable, type Reflector, STRING, type Type } from '../../../../daemon/api/index.js';
import { APPLICATION, PAGINATORS } from '../../names.js';

type Variables = Readonly<Record<string, Type>>;

export const GIVEN_TO_ALL: Variables = {
  __env: classType('Illuminate\\View\\Factory'),
  app: classType(APPLICATION),
  errors: classType('Illuminate\\Support\\ViewErrorBag'),
};

/** By the view's name. The application may render these itself too, so they count only where it gives nothing. */
const GIVEN_TO_SOME: readonly (readonly [RegExp, Variables])[] = [
  [/^errors(?:::|\.)\d[\dx]{2}$/, { exception: classType('Symfony\\Component\\HttpKernel\\Exception\\HttpException') }],
  [/(?:^|\.)pagination(?:::|\.)simple/, { paginator: classType(PAGINATORS.simplePaginate) }],
  [
    /(?:^|\.)(?:paginat(?:ion|or)\b|livewire(?:::|\.)(?:simple-)?(?:bootstrap|tailwind)$)/,
    { paginator: classType(PAGINATORS.paginate), elements: ARRAY },
  ],
  [
    /(?:^|\.)notifications(?:::|\.)email$/,
    {
      level: STRING,
      subject: nullable(STRING),
      greeting: nullable(STRING),
      salutation: nullable(STRING),
      introLines: listOf(STRING),
      outroLines: listOf(STRING),
      actionText: nullable(STRING),
      actionUrl: nullable(STRING),
      displayableActionUrl: STRING,
    },
  ],
];

export function givenByLaravel(viewNames: readonly string[]): Variables {
  return GIVEN_TO_SOME.find(([pattern]) => viewNames.some((name) => pattern.test(name)))?.[1] ?? {};
}

export const ATTRIBUTE_BAG = classType('Illuminate\\View\\ComponentAttributeBag');

/** Early versions of Laravel 8 have no class of their own for slots. */
export function slotType(reflector: Reflector): Type {
  const slot = 'Illuminate\\View\\ComponentSlot';
  return classType(reflector.findClass(slot) ? slot : 'Illuminate\\Support\\HtmlString');
}

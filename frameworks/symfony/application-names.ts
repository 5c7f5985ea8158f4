import {
  callTypeProviderTag,
  type Container,
  dataFilesTag,
  type Derived,
  memberProviderTag,
  type NameKind,
  nameKindTag,
  namePlacesTag,
  pathsKey,
  serviceKey,
} from '../../daemon/api/index.js';
import { SymfonyApp } from './app.js';
import { ASSET_PLACES, assetKind } from './assets.js';
import { hasPackage } from './packages.js';
import { argumentKind, commandKind, CONSOLE_PLACES, optionKind } from './console/names.js';
import { EVENT_PLACES, eventKind } from './events/names.js';
import { FIELD_PLACES, fieldKind, propertyKind } from './forms/field-names.js';
import { formTypes } from './forms/form-values.js';
import { formOptionKind, OPTION_PLACES } from './forms/option-names.js';
import { controllerKind, routeKind, routeParameterKind, routeResourceKind } from './routing/names.js';
import { ROUTE_FILES, ROUTE_PLACES } from './routing/places.js';
import { SECURITY_FILES, SECURITY_PLACES, voterAttributeKind } from './security/names.js';
import { userCalls, userParameters } from './security/user.js';
import { domainKind, translationKind } from './translation/names.js';
import { TRANSLATION_PLACES, VALIDATION_FILES } from './translation/places.js';

export const symfonyAppKey = serviceKey<SymfonyApp>('symfony.app');

type KindOf = (isActive: Derived<boolean>, app: SymfonyApp) => NameKind;

/** By the package that a project must have. Laravel has Symfony's router and translator, but no FrameworkBundle. */
const KINDS: Readonly<Record<string, readonly KindOf[]>> = {
  'Bundle/FrameworkBundle': [
    routeKind,
    routeParameterKind,
    routeResourceKind,
    controllerKind,
    translationKind,
    domainKind,
    assetKind,
    voterAttributeKind,
  ],
  'Component/Console': [commandKind, optionKind, argumentKind],
  'Component/EventDispatcher': [eventKind],
  'Component/Form': [formOptionKind, fieldKind, propertyKind],
};

const PLACES = [
  ROUTE_PLACES,
  TRANSLATION_PLACES,
  ASSET_PLACES,
  OPTION_PLACES,
  FIELD_PLACES,
  SECURITY_PLACES,
  EVENT_PLACES,
  CONSOLE_PLACES,
];

/** Registers routes, translations, assets, forms, security, events and console commands. */
export function addApplicationNames(container: Container): void {
  container.register(symfonyAppKey, () => new SymfonyApp(container.get(pathsKey).root));
  const app = (): SymfonyApp => container.get(symfonyAppKey);

  for (const [name, kinds] of Object.entries(KINDS)) {
    let isActive: Derived<boolean> | undefined;
    for (const kindOf of kinds)
      container.add(nameKindTag, () => kindOf((isActive ??= hasPackage(app().root, name)), app()));
  }
  for (const places of PLACES) container.add(namePlacesTag, () => places);
  for (const files of [ROUTE_FILES, SECURITY_FILES, VALIDATION_FILES]) container.add(dataFilesTag, () => files);
  container.add(callTypeProviderTag, () => formTypes);
  container.add(callTypeProviderTag, () => userCalls(app()));
  container.add(memberProviderTag, () => userParameters(app()));
}

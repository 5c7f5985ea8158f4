import {
  callTypeProviderTag,
  type Container,
  type NameKind,
  nameKindTag,
  namePlacesTag,
  serviceKey,
} from '../../../daemon/api/index.js';
import type { Config } from '../config.js';
import type { Laravel } from '../laravel.js';
import { BINDING_PLACES, bindingKind } from './binding-names.js';
import { CAST_PLACES, castKind } from './cast-names.js';
import { argumentKind, COMMAND_PLACES, commandKind, optionKind } from './command-names.js';
import { CONFIG_PLACES, configKind, configTypes } from './config-names.js';
import { CONFIGURED_KINDS, CONFIGURED_PLACES } from './configured-names.js';
import { ENV_PLACES, envKind } from './env-names.js';
import { FIELD_PLACES, fieldKind } from './field-names.js';
import { assetKind, FILE_PLACES, inertiaPageKind, pathKind } from './file-names.js';
import { MIDDLEWARE_PLACES, middlewareKind, rateLimiterKind } from './middleware-names.js';
import { ROUTE_PLACES, routeKind, routeParameterKind } from './route-names.js';
import { RULE_PLACES, ruleColumnKind, ruleKind } from './rule-names.js';
import { localeKind, TRANSLATION_PLACES, translationKind, translationParameterKind } from './translation-names.js';
import { Translations } from './translations.js';
import { URL_PLACES, urlKind } from './url-names.js';
import { VIEW_PLACES, viewKind } from './view-names.js';
import { Views } from './views.js';
import { WRITTEN_KINDS, WRITTEN_PLACES } from './written-names.js';

export const viewsKey = serviceKey<Views>('laravel.views');
const translationsKey = serviceKey<Translations>('laravel.translations');

const KINDS: readonly ((config: Config) => NameKind)[] = [
  routeKind,
  routeParameterKind,
  configKind,
  envKind,
  middlewareKind,
  rateLimiterKind,
  ruleKind,
  fieldKind,
  commandKind,
  optionKind,
  argumentKind,
  assetKind,
  pathKind,
  inertiaPageKind,
  urlKind,
  castKind,
  ...CONFIGURED_KINDS,
  ...WRITTEN_KINDS,
];

const PLACES = [
  VIEW_PLACES,
  ROUTE_PLACES,
  CONFIG_PLACES,
  TRANSLATION_PLACES,
  ENV_PLACES,
  MIDDLEWARE_PLACES,
  RULE_PLACES,
  FIELD_PLACES,
  COMMAND_PLACES,
  BINDING_PLACES,
  FILE_PLACES,
  URL_PLACES,
  CAST_PLACES,
  CONFIGURED_PLACES,
  WRITTEN_PLACES,
];

/** Registers the things that a Laravel application names in strings, and the places where it does. */
export function addLaravelNames(container: Container, laravel: () => Laravel): void {
  const config = (): Config => laravel().config;
  container.register(viewsKey, () => new Views(config(), config().setup, config().disk));
  container.register(translationsKey, () => new Translations(config()));

  container.add(nameKindTag, () => viewKind(config(), container.get(viewsKey)));
  for (const kindOf of [bindingKind, ruleColumnKind]) container.add(nameKindTag, () => kindOf(laravel()));
  for (const kindOf of [translationKind, translationParameterKind, localeKind])
    container.add(nameKindTag, () => kindOf(config(), container.get(translationsKey)));
  for (const kindOf of KINDS) container.add(nameKindTag, () => kindOf(config()));
  for (const places of PLACES) container.add(namePlacesTag, () => places);
  container.add(callTypeProviderTag, () => configTypes(config()));
}

import {
  analyserKey,
  callTypeProviderTag,
  completorTag,
  conventionTag,
  definitionProviderTag,
  type Extension,
  languageTag,
  type NameKind,
  nameKindTag,
  namePlacesTag,
  pathsKey,
  serviceKey,
  z,
} from '../../daemon/api/index.js';
import { SymfonyApp } from '../symfony/app.js';
import { symfonyAppKey } from '../symfony/application-names.js';
import type { ServiceContainer } from '../symfony/container/container.js';
import { serviceContainerKey } from '../symfony/container/register.js';
import { ServiceClasses } from '../symfony/container/service-classes.js';
import { twigCompletor } from './completor.js';
import { twigConventions } from './conventions.js';
import { Loader } from './loader.js';
import { ATTRIBUTE_PLACES, attributeKind } from './names/attribute-names.js';
import { BLOCK_PLACES, blockKind, macroKind } from './names/block-names.js';
import { CALLABLE_PLACES, callableKind } from './names/callable-names.js';
import { PHP_PLACES, SYMFONY_PLACES, typeKind } from './names/php-names.js';
import { TEMPLATE_PLACES, templateKind, templateLinks } from './names/template-names.js';
import { translateTwig } from './syntax/translate.js';
import { generatedCallTypes } from './types/generated-types.js';
import { Globals } from './variables/globals.js';
import { MacroCalls } from './variables/macro-calls.js';
import { Renderers } from './variables/renderers.js';
import { TemplateVariables } from './variables/template-variables.js';

const settings = {
  'twig.enabled': z.boolean().default(true).describe('Read `*.twig` files as Twig templates.'),
};

/** All that is known of one project's templates. */
class Twig {
  readonly loader: Loader;
  readonly globals: Globals;
  readonly macroCalls: MacroCalls;
  readonly variables: TemplateVariables;

  constructor(app: SymfonyApp, services: ServiceContainer | undefined) {
    this.loader = new Loader(app);
    this.globals = new Globals(
      app,
      (reflector, id) => services && new ServiceClasses(services, { reflector }).of(id)?.name,
    );
    this.macroCalls = new MacroCalls(this.loader);
    this.variables = new TemplateVariables(this.loader, new Renderers(app.root, this.loader), this.globals);
  }
}

const twigKey = serviceKey<Twig>('twig');

const KINDS: readonly ((twig: Twig) => NameKind)[] = [
  ({ variables }) => attributeKind((use) => variables.keyLocations(use)),
  () => typeKind,
  ({ loader }) => templateKind(loader),
  ({ loader }) => blockKind(loader),
  ({ loader }) => macroKind(loader),
  ({ loader }) => callableKind('Filter', loader),
  ({ loader }) => callableKind('Function', loader),
  ({ loader }) => callableKind('Test', loader),
];

const PLACES = [ATTRIBUTE_PLACES, TEMPLATE_PLACES, BLOCK_PLACES, CALLABLE_PLACES, PHP_PLACES, SYMFONY_PLACES].flat();

export const twigExtension: Extension = {
  name: 'twig',

  configure(schema) {
    schema.define(settings);
  },

  load(container) {
    if (!container.settings(settings)['twig.enabled']) return;
    const twig = container.lazy(twigKey);
    container.register(twigKey, () =>
      container.has(symfonyAppKey)
        ? new Twig(container.get(symfonyAppKey), container.get(serviceContainerKey))
        : new Twig(new SymfonyApp(container.get(pathsKey).root), undefined),
    );
    container.add(languageTag, () => ({
      name: 'twig',
      endings: ['.twig'],
      hasOwnSyntax: true,
      translate: translateTwig,
      variablesOf: (template, reflector) => twig().variables.of(template, reflector),
      filesSharingVariablesOf: (template, reflector) => twig().variables.filesSharingWith(template, reflector),
    }));
    container.add(callTypeProviderTag, () => generatedCallTypes(twig));
    container.add(completorTag, () => twigCompletor(container.lazy(analyserKey)));
    container.add(definitionProviderTag, () => twig().variables);
    container.add(definitionProviderTag, () => templateLinks(() => twig().loader));
    container.add(namePlacesTag, () => PLACES);
    for (const kindOf of KINDS) container.add(nameKindTag, () => kindOf(twig()));
    for (const convention of twigConventions()) container.add(conventionTag, () => convention);
  },
};

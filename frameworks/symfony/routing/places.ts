import { type DataFiles, dataNodeOf, type NamePlace, type StringUse } from '../../../daemon/api/index.js';
import { SECURITY_FILES } from '../security/names.js';
import { ROUTE_ATTRIBUTES } from './controller-routes.js';
import { CONTROLLER, ROUTE, ROUTE_PARAMETER, ROUTE_RESOURCE, URL_GENERATOR } from './names.js';

const FRAMEWORK = 'Symfony\\Bundle\\FrameworkBundle';
const CONTROLLERS = ['AbstractController', 'ControllerHelper', 'Controller'].map(
  (name) => `${FRAMEWORK}\\Controller\\${name}`,
);
const CONFIGURATOR = 'Symfony\\Component\\Routing\\Loader\\Configurator';

export const ROUTE_FILES: DataFiles = {
  id: 'symfony.routes',
  paths: /\/config\/(?:(?!packages\/|services\/).*\/)?rout(?:es|ing)(?:[_/].*)?\.(?:ya?ml|xml)$/,
};
const data = ROUTE_FILES.id;

/** These take a route's name, and then its parameters. */
const URL_MAKERS: readonly Omit<NamePlace, 'kind'>[] = [
  { class: CONTROLLERS, method: 'generateUrl redirectToRoute' },
  { class: URL_GENERATOR, method: 'generate' },
  { class: `${FRAMEWORK}\\Test\\BrowserKitAssertionsTrait`, method: 'assertRouteSame' },
];

/** A default, in YAML and in XML. */
function defaultPlaces(kind: string, key: string): NamePlace[] {
  const hasKey = (use: StringUse): boolean => dataNodeOf(use)?.parent?.text('key') === key;
  return [
    { kind, data, in: `**.[defaults].[${key}]` },
    { kind, data, in: '**.[default].[#text]', when: hasKey },
  ];
}

/** A firewall's settings take a route's name, or else a path. */
const isNoPath = ({ string }: StringUse): boolean => !/^[/%]|:\/\//.test(string.value);
const FIREWALL_KEYS = 'login_path check_path default_target_path failure_path check_route target_route auth_form_path';

export const ROUTE_PLACES: readonly NamePlace[] = [
  ...URL_MAKERS.map((place) => ({ ...place, kind: ROUTE })),
  ...URL_MAKERS.map((place) => ({ ...place, kind: ROUTE_PARAMETER, argument: 1, in: 'keys' })),
  { kind: ROUTE, class: 'Symfony\\Component\\Routing\\RouteCollection', method: 'get remove', isOptional: true },
  {
    kind: ROUTE,
    class: 'Symfony\\Component\\Security\\Http\\HttpUtils',
    method: 'createRedirectResponse createRequest checkRequestPath generateUri',
    argument: 1,
    when: isNoPath,
  },
  { kind: ROUTE, class: 'Knp\\Menu\\ItemInterface', method: 'addChild', argument: 1, in: '[route]' },
  { kind: ROUTE_PARAMETER, attribute: ROUTE_ATTRIBUTES, argument: ['requirements', 'defaults'], in: 'keys' },
  { kind: CONTROLLER, class: CONTROLLERS, method: 'forward' },
  { kind: ROUTE_RESOURCE, class: `${CONFIGURATOR}\\RoutingConfigurator`, method: 'import' },

  { kind: CONTROLLER, data, in: '**.[controller]' },
  ...defaultPlaces(CONTROLLER, '_controller'),
  ...defaultPlaces(ROUTE, 'route'),
  ...defaultPlaces('twig.template', 'template'),
  { kind: ROUTE, data, in: 'items.[alias] items.items.[alias]', isOptional: true },
  { kind: ROUTE_RESOURCE, data, in: '**.[resource]' },
  {
    kind: ROUTE,
    data: SECURITY_FILES.id,
    in: [...FIREWALL_KEYS.split(' ').map((key) => `**.[${key}]`), '**.[logout].[path]', '**.[logout].[target]'],
    when: isNoPath,
  },
  { kind: ROUTE, data: SECURITY_FILES.id, in: '**.[access_control].items.[route]' },
];

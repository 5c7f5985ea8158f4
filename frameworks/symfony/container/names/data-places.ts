// Where YAML, XML and `App::config([…])` name services, parameters, classes and their members.
import { type DataFiles, type NamePlace, type StringUse } from '../../../../daemon/api/index.js';
import { SERVICE_SETTINGS } from '../read/yaml.js';
import { configNodeOf, isInConfigArray } from './config-node.js';
import type { Owners } from './owners.js';
import { PARAMETER, SERVICE, SERVICE_REFERENCE } from './references.js';
import { emptyOrHaving, having } from './value-tests.js';

export const CONFIG = 'symfony.config';

/** Any `config` folder: the application's, or a bundle's. Drupal exports its settings to the folders that are left out. */
export const CONFIG_FILES: DataFiles = {
  id: CONFIG,
  paths:
    /^(?!\/(?:var|public|web|core|modules|themes|profiles)\/).*\/config\/(?!(?:sync|install|optional|schema|default|secrets)\/).*\.(?:ya?ml|xml)(?:\.dist)?$/,
};

const words = (text: string): string[] => text.trim().split(/\s+/);
const anywhere = (positions: string): string[] => words(positions).map((position) => `**.${position}`);
/** Also under `when@dev`. */
const atTop = (positions: string): string[] => words(positions).flatMap((position) => [position, `items.${position}`]);
/** In a YAML definition, or in `_instanceof`. */
const inService = (positions: string): string[] =>
  words(positions).flatMap((position) => [
    ...atTop(`[services].items.${position} [services].[_instanceof].items.${position}`),
    `**.[!service].${position}`,
  ]);
const inXml = (positions: string): string[] => words(positions).map((position) => `[container].**.${position}`);

const isItem = (index: number) => (use: StringUse) => {
  const node = configNodeOf(use);
  return node?.parent?.kind !== 'list' || node.parent.children[index] === node;
};
const hasXmlType = (type: RegExp) => (use: StringUse) => type.test(configNodeOf(use)?.parent?.text('type') ?? '');
const hasNoParameter = having(/^[^%]*$/);
const isClassName = emptyOrHaving(/^[\\A-Z][^\s%@$]*(?<!\\)$/);

/** The keys of bundles' config whose value is a service's id with no `@`. */
const KEYS_OF_IDS = `[id] [service] [handler_id] [storage_factory_id] [success_handler] [failure_handler] [entry_point]
  [access_denied_handler] [user_checker] [request_matcher] [custom_authenticator] [custom_authenticators].items [adapter]
  [pool] [formatter] [name_converter] [middleware].items`;

export function dataPlaces({ classOfService, classOfCallable }: Owners): NamePlace[] {
  const places: NamePlace[] = [
    ...servicePlaces(classOfCallable),
    ...PARAMETER_PLACES,
    ...CLASS_PLACES,
    ...OTHER_PLACES,
    {
      kind: 'php.method',
      classOf: classOfService,
      in: inService('[calls].items.[method] [calls].items.keys [constructor]'),
      when: having(/^(?!(?:method|arguments|returns_clone)$)/),
    },
    { kind: 'php.method', classOf: classOfService, in: inService('[tags].items.[method] [tags].items.items.[method]') },
    {
      kind: 'php.method',
      classOf: classOfService,
      in: inService('[calls].items.items'),
      when: (use) => configNodeOf(use)?.key === undefined && isItem(0)(use),
    },
    {
      kind: 'php.method',
      classOf: classOfService,
      in: inXml('[call].[method] [tag].[method] [service].[constructor]'),
    },
    {
      kind: 'php.method',
      classOf: classOfCallable,
      in: inService('[factory].items [configurator].items [from_callable].items'),
      when: isItem(1),
    },
    {
      kind: 'php.method',
      classOf: classOfCallable,
      in: inXml('[factory].[method] [configurator].[method] [from-callable].[method]'),
    },
    { kind: 'php.method', in: inService('[factory] [configurator]'), when: isClassName },
    {
      kind: 'php.property',
      classOf: classOfService,
      in: [...inService('[properties].keys'), ...inXml('[service].[property].[name]')],
    },
  ];
  return places.flatMap((place) => [
    { ...place, data: CONFIG },
    { ...place, method: 'config', when: (use) => isInConfigArray(use) && (place.when?.(use) ?? true) },
  ]);
}

function servicePlaces(classOf: NamePlace['classOf']): NamePlace[] {
  const kind = SERVICE;
  const isDefined = ({ string: { value } }: StringUse): boolean =>
    !SERVICE_SETTINGS.test(value) && !value.endsWith('\\');
  return [
    { kind, in: [...atTop('[services].keys'), ...inXml('[services].[service].[id]')], defines: true, when: isDefined },
    { kind, in: '**.items', when: having(SERVICE_REFERENCE), classOf },
    { kind, in: inService('[alias] [parent] [decorates]') },
    {
      kind,
      in: inXml(
        '[service].[alias] [service].[parent] [service].[decorates] [factory].[service] [configurator].[service]',
      ),
    },
    { kind, in: inXml('[argument].[id] [bind].[id] [property].[id]') },
    {
      kind,
      in: [...inService('[factory] [configurator]'), ...anywhere('[_controller] [controller]')],
      when: having(/^[a-z][\w.-]*(?:::?\w+)?$/),
      classOf,
    },
    {
      kind,
      in: KEYS_OF_IDS.split(/\s+/).map((key) => `items.**.${key}`),
      when: (use) => isOfBundle(use) && having(/^[^%:\s]+$/)(use),
    },
  ];
}

const PARAMETER_PLACES: readonly NamePlace[] = [
  { kind: PARAMETER, in: '**.items **.keys', when: having(/%/) },
  { kind: PARAMETER, in: [...atTop('[parameters].keys'), ...inXml('[parameters].[parameter].[key]')], defines: true },
];

const CLASS_PLACES: readonly NamePlace[] = [
  { kind: 'php.class', in: [...inService('[class]'), ...atTop('[services].[_instanceof].keys')], when: hasNoParameter },
  {
    kind: 'php.class',
    in: inXml('[service].[class] [factory].[class] [configurator].[class] [instanceof].[id]'),
    when: hasNoParameter,
  },
  {
    kind: 'php.class',
    in: inService('[factory].items [configurator].items'),
    when: (use) => isClassName(use) && isItem(0)(use),
  },
  { kind: 'php.class', in: atTop('[services].keys'), when: (use) => isClassName(use) && isOwnClass(use) },
  // Whether a bundle wants a class there, or a namespace, is not known.
  { kind: 'php.class', in: '**.items **.keys', when: mayBeClass, isOptional: true },
  { kind: 'php.class', in: anywhere('[class] [data_class]'), when: isClassName, isOptional: true },
  { kind: 'php.constant', in: anywhere('[!php/const] [!php/enum]'), when: having(/^[^>]*\\[^>]*$|::\w*$/) },
  {
    kind: 'php.constant',
    in: inXml('[argument].[#text] [parameter].[#text]'),
    when: (use) => hasXmlType(/^constant$/)(use) && having(/\\|::/)(use),
  },
];

const OTHER_PLACES: readonly NamePlace[] = [
  {
    kind: 'symfony.definition_key',
    in: inService('keys'),
    when: (use) => configNodeOf(use)?.parent?.name !== '_instanceof',
  },
  {
    kind: 'symfony.argument',
    in: inService('[arguments].keys [bind].keys [calls].items.items.keys'),
    when: emptyOrHaving(/\$/),
  },
  {
    kind: 'symfony.argument',
    in: inXml('[service].[argument].[key] [call].[argument].[key]'),
    when: emptyOrHaving(/^\$/),
  },
  {
    kind: 'symfony.tag',
    in: [
      ...inService('[tags].items [tags].items.[name]'),
      ...inXml('[tag].[name] [tag].[#text] [argument].[tag] [bind].[tag]'),
    ],
  },
  {
    kind: 'symfony.tag',
    in: inService('[tags].items.keys'),
    when: (use) => configNodeOf(use)?.parent?.get('name') === undefined && having(/\./)(use),
  },
  {
    kind: 'symfony.tag',
    in: ['!tagged', '!tagged_iterator', '!tagged_locator'].flatMap((tag) => anywhere(`[${tag}] [${tag}].[tag]`)),
  },
  { kind: 'symfony.service_expression', in: inXml('[argument].[#text]'), when: hasXmlType(/^expression$/) },
  {
    kind: 'symfony.config_file',
    in: [...atTop('[imports].items [imports].items.[resource]'), ...inXml('[import].[resource]')],
  },
];

/** A route's controller has a place of its own, which reports a missing class. */
function mayBeClass(use: StringUse): boolean {
  return /^\\?[A-Z]\w*\\[\w\\]*\w$/.test(use.string.value) && !/^_?controller$/.test(configNodeOf(use)?.name ?? '');
}

/** An entry with no `class`, alias or factory makes an object of the class that its id names. */
function isOwnClass(use: StringUse): boolean {
  const key = configNodeOf(use);
  const entry = key?.parent?.children.find((child) => child.key === key);
  const otherKeys = ['class', 'alias', 'factory', 'resource', 'abstract', 'synthetic', 'stack'];
  return entry?.text() === undefined && !otherKeys.some((name) => entry?.get(name));
}

/** In a bundle's section of a YAML file. */
function isOfBundle(use: StringUse): boolean {
  const isSection = (name: string | undefined): boolean => name === 'services' || name === 'parameters';
  return /\.ya?ml$/.test(use.analysis.document.path) && !configNodeOf(use)?.closest(({ name }) => isSection(name));
}
